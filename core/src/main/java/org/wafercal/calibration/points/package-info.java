/**
 * How long sweeps are held. Raw measurements, or the points of a calibration, go in; the same values come out from as
 * little memory as their length calls for.
 */
@NullMarked
package org.wafercal.calibration.points;

import org.jspecify.annotations.NullMarked;
