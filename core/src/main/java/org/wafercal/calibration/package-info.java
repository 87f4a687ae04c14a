/**
 * What goes into a solve and what comes out of it: Readings and Settings, and a Calibration with its error terms,
 * quality and findings. A calibration takes a raw measurement and gives the corrected device.
 */
@NullMarked
package org.wafercal.calibration;

import org.jspecify.annotations.NullMarked;
