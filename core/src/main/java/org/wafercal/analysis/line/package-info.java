/** The error boxes of a probe-tip calibration and of one on lines come in. The lines' Zc and their pads go out. */
package org.wafercal.analysis.line;
