package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.ModelUncertainty;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Network;

/** Carries the uncertainty of a reference calibration, and of the attenuator's reading, into the attenuator's model. */
public final class ModelCovariance {
    private static final int LINE = ModelUncertainty.LINE_ENTRIES;

    /** The parameters of a table at one frequency: the parts of Z_in and Z_out. */
    private static final int TABLE_ROW = 4;

    private final Sensitivities calibration;
    private final int[] used;
    private final List<PointResponse> responses;
    private final FitSlopes slopes;

    /** One for a fit; for a table, one for each frequency, since LAR uses one at a time. */
    private final double[][] blocks;

    private final int blockSize;

    /** The part of the {@link #variance} that each estimate has given. */
    private final Map<Input.Estimate, Double> estimated = new LinkedHashMap<>();

    private ModelCovariance(LinearUncertainty reference, Network raw, AttenuatorFit fit) {
        calibration = reference.calibration;
        DeviceOnGrid device = reference.device(RawDevice.of(raw));
        int[] fitted =
                IntStream.range(0, device.points.length).filter(fit::uses).toArray();
        used = Arrays.stream(fitted).map(n -> device.points[n]).toArray();
        responses = Arrays.stream(used)
                .parallel()
                .mapToObj(i -> PointResponse.of(calibration, device, i))
                .toList();
        slopes = new FitSlopes(fit, device.corrected, fitted);
        blockSize = LINE + (slopes.isTable() ? TABLE_ROW : fit.model().parameters().length);
        blocks = new double[slopes.isTable() ? used.length : 1][blockSize * blockSize];
    }

    /** The reference must be the calibration that measured the attenuator, at the thru's centre. */
    public static ModelUncertainty of(LinearUncertainty reference, Network rawAttenuator, AttenuatorFit fit) {
        ModelCovariance covariance = new ModelCovariance(reference, rawAttenuator, fit);
        covariance.addCommon();
        covariance.addNoise(reference.parameterCovariances);
        double freedom =
                LinearUncertainty.welchSatterthwaite(covariance.variance(), covariance.estimated, Double::doubleValue);
        return new ModelUncertainty(covariance.columns(), freedom);
    }

    private void addCommon() {
        List<double[]> gammas = relativeGammas();
        List<PointResponse.Change> inputs = responses.get(0).common;
        IntStream.range(0, inputs.size())
                .forEach(n -> counting(inputs.get(n).input(), () -> {
                    double[] line = n < gammas.size()
                            ? joined(gammas.get(n), new double[] {relativeCapacitance(n)})
                            : new double[LINE];
                    List<double[]> changes =
                            throughFit(response -> response.common.get(n).vector());
                    for (int block = 0; block < blocks.length; block++) {
                        RealVectors.addSquare(blocks[block], joined(line, changes.get(block)), 1);
                    }
                }));
    }

    /** Noise leaves γ out, since {@link StoredGamma} finds it in the stored values. */
    private void addNoise(Map<Input, double[]> parameterCovariances) {
        List<List<double[]>> ofParameters =
                Lists.of(calibration.parameters.size(), p -> throughFit(each -> each.parameters.get(p)));
        List<PointResponse.Noise> parts = responses.get(0).noise;
        IntStream.range(0, parts.size())
                .forEach(part -> counting(parts.get(part).input(), () -> {
                    for (int n = 0; n < used.length; n++) {
                        PointResponse.Noise noise = responses.get(n).noise.get(part);
                        int block = slopes.isTable() ? n : 0;
                        PointResponse.addNoise(
                                blocks[block],
                                joined(new double[LINE], slopes.effect(n, noise.vector())),
                                combined(ofParameters, block, noise.pull()));
                    }
                }));
        parameterCovariances.forEach((input, covariance) -> counting(input, () -> {
            for (double[] column : RealVectors.root(covariance, ofParameters.size())) {
                for (int block = 0; block < blocks.length; block++) {
                    RealVectors.addSquare(blocks[block], combined(ofParameters, block, column), 1);
                }
            }
        }));
    }

    private void counting(Input input, Runnable add) {
        double before = variance();
        add.run();
        input.estimate().ifPresent(group -> estimated.merge(group, variance() - before, Double::sum));
    }

    /** A block's change for one of the reference's own fitted parameters. */
    private double[] combined(List<List<double[]>> ofParameters, int block, double[] weights) {
        return joined(
                new double[LINE],
                RealVectors.weighted(blockSize - LINE, p -> ofParameters.get(p).get(block), weights));
    }

    /** The change of each block's parameters, given that of the corrected attenuator at each used point. */
    private List<double[]> throughFit(Function<PointResponse, double[]> change) {
        List<double[]> effects = Lists.of(used.length, n -> slopes.effect(n, change.apply(responses.get(n))));
        return slopes.isTable() ? effects : List.of(RealVectors.sum(blockSize - LINE, effects));
    }

    /** For each input of the calibration, the one factor on γ that fits the sweep. An error of length is just that. */
    private List<double[]> relativeGammas() {
        List<double[]> moments = Lists.of(calibration.model.inputs.size(), input -> new double[2]);
        double norm = 0;
        for (int i : used) {
            Complex gamma = calibration.nominal.points().get(i).standards().gamma();
            if (gamma.isFinite()) {
                norm += gamma.absSquared();
                List<PointResponse.Change> changes = new PointResponse(
                                calibration,
                                i,
                                2,
                                each -> Complex.parts(List.of(
                                        TermVector.gamma(each.terms().at(i)).times(gamma.conjugate()))))
                        .common;
                for (int n = 0; n < moments.size(); n++) {
                    RealVectors.addTo(moments.get(n), changes.get(n).vector(), 1);
                }
            }
        }
        double factor = norm > 0 ? 1 / norm : 0;
        return moments.stream()
                .map(moment -> RealVectors.scaled(moment, factor))
                .toList();
    }

    private double relativeCapacitance(int input) {
        UncertainProblem model = calibration.model;
        UncertaintySource source = model.inputs.all.get(input).source();
        return source == UncertaintySource.LINE_CAPACITANCE
                ? model.inputs.stated.of(source)
                        / model.problem.kit().line().orElseThrow().capacitance().orElseThrow()
                : 0;
    }

    /** Of the model's own parameters, summed. */
    private double variance() {
        return Arrays.stream(blocks)
                .mapToDouble(block -> IntStream.range(LINE, blockSize)
                        .mapToDouble(n -> block[n * blockSize + n])
                        .sum())
                .sum();
    }

    /** The line comes first in every block, so that their roots share its entries and can be laid side by side. */
    private List<List<Double>> columns() {
        List<List<double[]>> roots = Arrays.stream(blocks)
                .map(block -> RealVectors.root(block, blockSize))
                .toList();
        return IntStream.range(0, blockSize)
                .mapToObj(c -> DoubleStream.concat(
                                Arrays.stream(roots.get(0).get(c), 0, LINE),
                                roots.stream().flatMapToDouble(root -> Arrays.stream(root.get(c), LINE, blockSize)))
                        .mapToObj(value -> Double.valueOf(Float.toString((float) value)))
                        .toList())
                .filter(column -> column.stream().anyMatch(value -> value != 0))
                .toList();
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
