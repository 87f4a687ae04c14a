/**
 * What follows from calibrations. One or two of them, or a corrected device, go in; bounds on their difference, an
 * attenuator's model, capacitances and verdicts come out.
 */
@NullMarked
package org.wafercal.analysis;

import org.jspecify.annotations.NullMarked;
