package org.wafercal.method.reference;

import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.math.Complex;

/**
 * One solved frequency with the plane at the thru's centre, referred to the line along which the plane can move.
 *
 * @param gamma of that line, measured or assumed
 * @param impedance of that line in ohms, to which the boxes are referred; NaN if it is unknown
 */
public record LinePoint(
        ErrorBoxes boxes, Complex gamma, Complex impedance, SolvedStandards standards, Quality quality) {
    public static final LinePoint UNSOLVED = ofLines(NativePoint.UNSOLVED, Complex.NAN);

    /** A solution whose own impedance is the lines' Zc. */
    public static LinePoint ofLines(NativePoint point, Complex zc) {
        return new LinePoint(
                point.boxes(),
                point.gamma(),
                zc,
                new SolvedStandards(point.gamma(), point.reflect(), point.attenuator(), zc, zc),
                point.quality());
    }
}
