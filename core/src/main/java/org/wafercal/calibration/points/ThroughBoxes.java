package org.wafercal.calibration.points;

import java.util.Objects;
import org.wafercal.calibration.Readings;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/** A standard as the error boxes alone show it: without leakage and switch terms. */
public final class ThroughBoxes {
    private ThroughBoxes() {}

    public static MatrixSweep of(Readings readings, String id) {
        Network raw = Objects.requireNonNull(readings.standards().get(id), id);
        Network leakage = readings.isolationReading().orElse(null);
        MatrixSweep free = i -> {
            Matrix2 s = raw.s(i);
            FlatMatrix read = leakage == null
                    ? FlatMatrix.of(s)
                    : FlatMatrix.of(
                            s.m11(),
                            s.m12().minus(leakage.s(i).m12()),
                            s.m21().minus(leakage.s(i).m21()),
                            s.m22());
            SwitchTerms terms = readings.switchTerms(i);
            return readings.hasSwitchTerms() ? read.withoutSwitchTerms(terms.forward(), terms.reverse()) : read;
        };
        // A long sweep is worked out whenever it is read, so that memory holds no second copy.
        int points = readings.grid().size();
        return points > MatrixSweep.LONG_SWEEP ? free : MatrixSweep.stored(points, free);
    }
}
