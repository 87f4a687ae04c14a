/** Removes the pads from a corrected device, with the help of dummy structures, and checks those dummies. */
package org.wafercal.analysis.pads;
