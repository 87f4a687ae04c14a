/** From the files of a device and its dummies to the device itself: corrected, without its pads, and with its findings. */
package org.wafercal.workflow.pads;
