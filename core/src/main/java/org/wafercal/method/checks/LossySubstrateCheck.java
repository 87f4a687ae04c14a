package org.wafercal.method.checks;

import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Finds a lossy substrate in the measured γ. */
public final class LossySubstrateCheck {
    record Measured(double hertz, Complex gamma) {}

    static List<Measured> soundGammas(Calibration calibration) {
        FrequencyGrid grid = calibration.grid();
        return IntStream.range(0, grid.size())
                .filter(i -> calibration.status(i) == Quality.Status.GOOD)
                .mapToObj(i -> new Measured(
                        grid.hertz(i), calibration.points().get(i).standards().gamma()))
                .filter(each -> each.gamma.isFinite())
                .toList();
    }
}
