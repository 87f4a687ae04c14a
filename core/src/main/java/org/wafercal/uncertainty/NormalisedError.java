package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * A measurement against certified values, at the frequencies that they share. For each parameter E_n is the distance
 * between the two in their joint covariance, over that of the ellipse that holds 95 %. Up to 1 they agree.
 *
 * @param points at each frequency, E_n of S11, S21, S12 and S22, or of a one-port's reflection alone
 */
public record NormalisedError(FrequencyGrid grid, List<List<Double>> points) {
    /** √χ² for two degrees of freedom at 95 %. */
    private static final double ELLIPSE = Math.sqrt(-2 * Math.log(0.05));

    /** A variance that stands for rounding, so that values without any uncertainty can still agree. */
    private static final double ROUNDING = 1e-24;

    public NormalisedError {
        points = points.stream().map(List::copyOf).toList();
    }

    /** Nothing is interpolated. The two are taken to be independent. */
    public static NormalisedError of(UncertainNetwork measured, UncertainNetwork certified) {
        Network ours = measured.network();
        Network theirs = certified.network();
        if (ours.ports() != theirs.ports()) {
            throw new InputException(
                    "The device is a %d-port, but the certified values are of a %d-port. For a one-port, say which port it was measured on."
                            .formatted(ours.ports(), theirs.ports()));
        }
        if (IntStream.rangeClosed(1, ours.ports())
                .anyMatch(port -> ours.referenceOhms(port) != theirs.referenceOhms(port))) {
            String measuredAt = Quantity.RESISTANCE.format(ours.referenceOhms(1));
            throw new InputException(
                    "The device is referred to %s, but the certified values to %s. Solve the calibration for that impedance."
                            .formatted(measuredAt, Quantity.RESISTANCE.format(theirs.referenceOhms(1))));
        }
        DoubleStream.Builder shared = DoubleStream.builder();
        List<List<Double>> errors = new ArrayList<>();
        for (int i = 0; i < ours.grid().size(); i++) {
            int point = i;
            theirs.grid().indexOf(ours.grid().hertz(point)).ifPresent(n -> {
                shared.add(ours.grid().hertz(point));
                errors.add(
                        Lists.of(measured.parts() / 2, p -> distance(measured, point, certified, n, 2 * p) / ELLIPSE));
            });
        }
        if (errors.isEmpty()) {
            throw new InputException(
                    "The certified values have %s, and none of them was measured. Nothing is interpolated: measure at their frequencies."
                            .formatted(theirs.grid()));
        }
        return new NormalisedError(FrequencyGrid.of(shared.build().toArray()), errors);
    }

    public double largest() {
        return values().max().orElseThrow();
    }

    /** The share of all values that is at most 1. */
    public double shareWithin() {
        return values().map(value -> value <= 1 ? 1 : 0).average().orElseThrow();
    }

    /** Whether every value is at most 1. */
    public boolean passes() {
        return largest() <= 1;
    }

    /** The verdict in a sentence or two. */
    public String describe() {
        String figures = Words.format("the largest normalised error is %.2f over %s.", largest(), grid);
        return passes()
                ? "PASS: " + figures
                : Words.format(
                        "FAIL: %s It is above 1 at %s. That is %.1f %% of the values, where chance alone gives up to 5 %%.",
                        figures,
                        grid.describe(i -> points.get(i).stream().anyMatch(value -> !(value <= 1))),
                        100 * (1 - shareWithin()));
    }

    private DoubleStream values() {
        return points.stream().flatMap(List::stream).mapToDouble(Double::doubleValue);
    }

    private static double distance(UncertainNetwork one, int i, UncertainNetwork other, int n, int re) {
        double x = one.value(i, re) - other.value(n, re);
        double y = one.value(i, re + 1) - other.value(n, re + 1);
        double xx = one.covariance(i, re, re) + other.covariance(n, re, re);
        double yy = one.covariance(i, re + 1, re + 1) + other.covariance(n, re + 1, re + 1);
        double xy = one.covariance(i, re, re + 1) + other.covariance(n, re, re + 1);
        double floor = ROUNDING + 1e-12 * (xx + yy);
        return Math.sqrt((x * x * (yy + floor) - 2 * x * y * xy + y * y * (xx + floor))
                / ((xx + floor) * (yy + floor) - xy * xy));
    }
}
