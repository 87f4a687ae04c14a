package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/**
 * The noise of the γ that a kit stores with a measured model. A line's γ is smooth, so the noise shows in how far each
 * point lies from the cubic through its four neighbours.
 */
final class StoredGamma {
    private static final int NEIGHBOURS = 2;

    /** The misses of so many points on either side are pooled, which finds the noise to about 20 %. */
    private static final int POOLED = 7;

    /** By the id of the attenuator: the standard deviation of each part at each stored point, in 1/m. */
    private final Map<String, double[]> sizes = new LinkedHashMap<>();

    private final List<Inputs.Slot> parts;

    StoredGamma(Map<String, Standard> standards, Inputs inputs) {
        standards.forEach((id, standard) -> {
            // In a table that is relative to the lines, the table's own covariance holds this noise.
            if (standard instanceof Standard.Attenuator pad
                    && pad.model().orElse(null) instanceof MeasuredModel model
                    && !(model.relativeToLines() && model.kind() == AttenuatorModel.Kind.TABLE)) {
                model.line()
                        .map(MeasuredModel.MeasuredLine::gamma)
                        .filter(gamma -> gamma.grid().size() > 2 * NEIGHBOURS)
                        .ifPresent(gamma -> sizes.put(id, noise(gamma)));
            }
        });
        parts = Lists.of(2, n -> inputs.add(Input.stated(UncertaintySource.STORED_GAMMA), sizes.isEmpty() ? 0 : 1));
    }

    /** All points move together, which is the same at each frequency as if they moved apart. */
    Kit moved(Kit kit, double[] draw) {
        Complex deviation = new Complex(parts.get(0).in(draw), parts.get(1).in(draw));
        Kit moved = kit;
        for (Map.Entry<String, double[]> size : sizes.entrySet()) {
            Standard.Attenuator pad = (Standard.Attenuator) kit.standard(size.getKey());
            MeasuredModel model = (MeasuredModel) pad.model().orElseThrow();
            MeasuredModel.MeasuredLine line = model.line().orElseThrow();
            Curve gamma = Curve.of(
                    line.gamma().grid(), i -> line.gamma().values().get(i).plus(deviation.times(size.getValue()[i])));
            MeasuredModel noisy = new MeasuredModel(
                    model.fit(),
                    model.band(),
                    model.relativeToLines(),
                    Optional.of(new MeasuredModel.MeasuredLine(gamma, line.capacitance())),
                    model.origin(),
                    model.uncertainty());
            moved = moved.with(
                    size.getKey(), new Standard.Attenuator(pad.attenuation(), pad.dcResistance(), Optional.of(noisy)));
        }
        return moved;
    }

    private static double[] noise(Curve gamma) {
        int points = gamma.grid().size();
        double[] variances = IntStream.range(NEIGHBOURS, points - NEIGHBOURS)
                .mapToDouble(i -> variance(gamma, i))
                .toArray();
        return IntStream.range(-NEIGHBOURS, points - NEIGHBOURS)
                .mapToDouble(n -> Math.sqrt(
                        Arrays.stream(variances, Math.max(0, n - POOLED), Math.min(variances.length, n + POOLED + 1))
                                .average()
                                .orElseThrow()))
                .toArray();
    }

    /** From the fourth divided difference, which is zero for a cubic. */
    private static double variance(Curve gamma, int centre) {
        FrequencyGrid grid = gamma.grid();
        Complex miss = Complex.ZERO;
        double gain = 0;
        for (int i = centre - NEIGHBOURS; i <= centre + NEIGHBOURS; i++) {
            double weight = 1;
            for (int other = centre - NEIGHBOURS; other <= centre + NEIGHBOURS; other++) {
                weight /= other == i ? 1 : grid.hertz(i) - grid.hertz(other);
            }
            miss = miss.plus(gamma.values().get(i).times(weight));
            gain += weight * weight;
        }
        return miss.absSquared() / (2 * gain);
    }
}
