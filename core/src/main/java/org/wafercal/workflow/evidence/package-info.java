/** A stored calibration and one of its findings come in, and the curves that show why it was made go out. */
package org.wafercal.workflow.evidence;
