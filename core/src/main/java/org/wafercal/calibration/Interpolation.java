package org.wafercal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.interpolation.UnivariateInterpolator;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Takes a network onto other frequencies within its range, and says so. */
public final class Interpolation {
    private Interpolation() {}

    /**
     * Points that the network has are taken as they are, and the others from cubic splines of the real and imaginary
     * parts.
     *
     * @param name of the network, for messages
     * @param warn is told if any point is interpolated
     * @throws InputException if the grid reaches beyond the network's
     */
    public static Network onto(FrequencyGrid grid, Network network, String name, Consumer<String> warn) {
        FrequencyGrid own = network.grid();
        int[] between = IntStream.range(0, own.matches(grid) ? 0 : grid.size())
                .filter(i -> own.indexOf(grid.hertz(i)).isEmpty())
                .toArray();
        if (between.length == 0) {
            return network.croppedTo(grid);
        }
        Band range = Band.of(own);
        String outside = grid.describe(i -> !range.contains(grid.hertz(i)));
        if (!outside.isEmpty()) {
            throw new InputException(
                    "%s covers %s, which leaves out %s. Nothing is extrapolated: narrow the band, or give wider data."
                            .formatted(name, range, outside));
        }
        DoubleFunction<Matrix2> straight = through(network, new LinearInterpolator());
        DoubleFunction<Matrix2> smooth = own.size() < 3 ? straight : through(network, new SplineInterpolator());
        double doubt = Arrays.stream(between)
                .mapToDouble(i -> smooth.apply(grid.hertz(i))
                        .minus(straight.apply(grid.hertz(i)))
                        .maxAbs())
                .max()
                .orElseThrow();
        warn.accept(FindingKind.INTERPOLATED.text(
                name,
                own,
                between.length,
                grid.size(),
                own.size() < 3
                        ? ""
                        : Words.format(" Straight lines would differ from the splines by up to %.1e.", doubt)));
        IntFunction<Matrix2> s = i -> {
            OptionalInt known = own.indexOf(grid.hertz(i));
            return known.isPresent() ? network.s(known.getAsInt()) : smooth.apply(grid.hertz(i));
        };
        Network result =
                network.ports() == 1 ? Network.onePort(grid, i -> s.apply(i).m11()) : Network.twoPort(grid, s);
        return result.labelled(network.referenceOhms(1), network.referenceOhms(network.ports()));
    }

    private static DoubleFunction<Matrix2> through(Network network, UnivariateInterpolator interpolator) {
        FrequencyGrid grid = network.grid();
        double[] hertz =
                IntStream.range(0, grid.size()).mapToDouble(grid::hertz).toArray();
        List<double[]> rows = IntStream.range(0, grid.size())
                .mapToObj(network::s)
                .map(s -> Complex.parts(List.of(s.m11(), s.m12(), s.m21(), s.m22())))
                .toList();
        List<UnivariateFunction> parts = Lists.of(
                rows.get(0).length,
                n -> interpolator.interpolate(
                        hertz, rows.stream().mapToDouble(row -> row[n]).toArray()));
        return at -> {
            List<Complex> s = Complex.ofParts(
                    parts.stream().mapToDouble(part -> part.value(at)).toArray());
            return new Matrix2(s.get(0), s.get(1), s.get(2), s.get(3));
        };
    }
}
