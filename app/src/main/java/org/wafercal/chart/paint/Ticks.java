package org.wafercal.chart.paint;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Round values along an axis. */
public final class Ticks {
    private Ticks() {}

    /** Multiples of 1, 2 or 5 times a power of ten, in at most about so many steps. */
    public static double[] linear(double from, double to, double steps) {
        double rough = (to - from) / Math.max(steps, 3);
        if (!(rough > 0 && Double.isFinite(rough))) {
            return new double[0];
        }
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> factor * power * 1.2 >= rough)
                        .findFirst()
                        .orElse(10);
        // The slack keeps a tick that lies on an end but for rounding.
        return LongStream.rangeClosed((long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
                .mapToDouble(k -> k * step)
                .toArray();
    }

    /** The nearest round value that is not less, but for rounding error. */
    public static double roundedUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power
                * DoubleStream.of(1, 1.2, 1.5, 2, 3, 4, 5, 6, 8)
                        .filter(factor -> factor * power * (1 + 1e-9) >= value)
                        .findFirst()
                        .orElse(10);
    }

    /** The ends and the ticks are logarithms to base ten. */
    public static double[] logarithmic(double from, double to, double steps) {
        double decades = to - from;
        if (decades < 1) {
            return Arrays.stream(linear(Math.pow(10, from), Math.pow(10, to), steps))
                    .filter(tick -> tick > 0)
                    .map(Math::log10)
                    .toArray();
        }
        if (decades > Math.max(2, steps / 2.5)) {
            return Arrays.stream(linear(from, to, Math.min(steps, decades)))
                    .filter(tick -> tick == Math.rint(tick))
                    .toArray();
        }
        return IntStream.rangeClosed((int) Math.floor(from), (int) to)
                .boxed()
                .flatMapToDouble(decade -> DoubleStream.of(1, 2, 5).map(factor -> decade + Math.log10(factor)))
                .filter(tick -> tick >= from && tick <= to)
                .toArray();
    }
}
