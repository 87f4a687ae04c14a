package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.math.sweep.Median;

/** Finds an attenuator whose measured attenuation is not the one that the kit states. */
public final class NominalAttenuationCheck implements Check {
    /** In dB. With less loss than this, noise could decide which root is the passive one. */
    public static final double LEAST_ATTENUATION = 0.5;
    /** In dB. An attenuator's spread and its mismatch stay well within this of its nominal value. */
    private static final double TOLERANCE = 3;

    /** Both in dB. */
    public static boolean disagree(double measured, double nominal) {
        return Math.abs(measured - nominal) > Math.min(TOLERANCE, nominal / 3);
    }

    @Override
    public void run(Solved solved, FindingLog findings) {
        solved.standards().attenuator().ifPresent(pad -> {
            List<Calibration.Point> points = solved.calibration().points();
            double measured = Median.of(
                    points.size(),
                    i -> -20 * Math.log10(points.get(i).standards().attenuator().abs()));
            if (disagree(measured, pad.standard().attenuation())) {
                findings.add(
                        FindingKind.ATTENUATION_NOT_NOMINAL,
                        pad,
                        rough(measured),
                        rough(pad.standard().attenuation()));
            }
        });
    }
}
