package org.wafercal.uncertainty;

import java.util.ArrayList;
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

    /** A variance that earlier columns explain to this share is explained; the rest is rounding. */
    private static final double EXPLAINED = 1e-9;

    private final Sensitivities calibration;
    private final DeviceOnGrid device;
    private final int[] used;
    private final List<DeviceResponse> responses;
    private final FitSlopes slopes;

    /** One for a fit; for a table, one for each frequency, since LAR uses one at a time. */
    private final double[][] blocks;

    private final int blockSize;

    private ModelCovariance(LinearUncertainty reference, Network raw, AttenuatorFit fit) {
        calibration = reference.calibration;
        device = new DeviceOnGrid(RawDevice.of(raw), calibration.model, calibration.nominal);
        DeviceResponse.Moved moved = DeviceResponse.Moved.of(device);
        int[] fitted =
                IntStream.range(0, device.points.length).filter(fit::uses).toArray();
        used = Arrays.stream(fitted).map(n -> device.points[n]).toArray();
        responses = Arrays.stream(used)
                .parallel()
                .mapToObj(i -> new DeviceResponse(calibration, device, moved, i))
                .toList();
        slopes = new FitSlopes(fit, device.corrected, fitted);
        blockSize = LINE + (slopes.isTable() ? TABLE_ROW : fit.model().parameters().length);
        blocks = new double[slopes.isTable() ? used.length : 1][blockSize * blockSize];
    }

    /** The reference must be the calibration that measured the attenuator, at the thru's centre. */
    public static ModelUncertainty of(LinearUncertainty reference, Network rawAttenuator, AttenuatorFit fit) {
        ModelCovariance covariance = new ModelCovariance(reference, rawAttenuator, fit);
        List<Input> inputs = reference.inputs(covariance.device);
        Map<Input, Double> estimated = new LinkedHashMap<>();
        for (int n = 0; n < inputs.size(); n++) {
            double before = covariance.variance();
            covariance.addCommon(n);
            if (Double.isFinite(inputs.get(n).degreesOfFreedom())) {
                estimated.merge(inputs.get(n), covariance.variance() - before, Double::sum);
            }
        }
        covariance.addNoise();
        double freedom = LinearUncertainty.welchSatterthwaite(covariance.variance(), estimated, Double::doubleValue);
        return new ModelUncertainty(covariance.columns(), freedom);
    }

    private void addCommon(int input) {
        double[] line = new double[LINE];
        if (input < calibration.common.size()) {
            Complex gamma = relativeGamma(calibration.common.get(input));
            line = new double[] {gamma.re(), gamma.im(), relativeCapacitance(input)};
        }
        List<double[]> changes = throughFit(response -> response.common.get(input));
        for (int block = 0; block < blocks.length; block++) {
            RealVectors.addSquare(blocks[block], joined(line, changes.get(block)), 1);
        }
    }

    /** Noise leaves γ out: over a plane's shift, which is short beside the lines, it is negligible. */
    private void addNoise() {
        List<List<double[]>> ofParameters =
                Lists.of(calibration.parameters.size(), p -> throughFit(each -> each.parameters.get(p)));
        double[] noLine = new double[LINE];
        for (int part = 0; part < responses.get(0).noise.size(); part++) {
            for (int n = 0; n < used.length; n++) {
                double[] change = slopes.effect(n, responses.get(n).noise.get(part));
                int block = slopes.isTable() ? n : 0;
                if (!ofParameters.isEmpty() && part < calibration.noise.size()) {
                    // As for a device: the cross term here, and all that goes through the reference's own fits below.
                    double[] indirect = combined(
                            ofParameters,
                            block,
                            calibration.noise.get(part).pulls().get(used[n]));
                    RealVectors.addTo(change, indirect, 1);
                    RealVectors.addSquare(blocks[block], joined(noLine, indirect), -1);
                }
                RealVectors.addSquare(blocks[block], joined(noLine, change), 1);
            }
        }
        for (double[] column : root(calibration.parameterCovariance(), ofParameters.size())) {
            for (int block = 0; block < blocks.length; block++) {
                RealVectors.addSquare(blocks[block], joined(noLine, combined(ofParameters, block, column)), 1);
            }
        }
    }

    private double[] combined(List<List<double[]>> ofParameters, int block, double[] weights) {
        return RealVectors.weighted(blockSize - LINE, p -> ofParameters.get(p).get(block), weights);
    }

    /** The change of each block's parameters, given that of the corrected attenuator at each used point. */
    private List<double[]> throughFit(Function<DeviceResponse, double[]> change) {
        List<double[]> effects = Lists.of(used.length, n -> slopes.effect(n, change.apply(responses.get(n))));
        return slopes.isTable() ? effects : List.of(RealVectors.sum(blockSize - LINE, effects));
    }

    /** The one factor on γ that fits the sweep. An error of length or of placement is just that. */
    private Complex relativeGamma(TermChanges response) {
        Complex moment = Complex.ZERO;
        double norm = 0;
        for (int i : used) {
            Complex gamma = calibration.nominal.points().get(i).standards().gamma();
            double[] change = response.at(i);
            moment = moment.plus(
                    new Complex(change[TermVector.GAMMA], change[TermVector.GAMMA + 1]).times(gamma.conjugate()));
            norm += gamma.absSquared();
        }
        return norm > 0 ? moment.times(1 / norm) : Complex.ZERO;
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
        List<List<double[]>> roots =
                Arrays.stream(blocks).map(block -> root(block, blockSize)).toList();
        return IntStream.range(0, blockSize)
                .mapToObj(c -> DoubleStream.concat(
                                Arrays.stream(roots.get(0).get(c), 0, LINE),
                                roots.stream().flatMapToDouble(root -> Arrays.stream(root.get(c), LINE, blockSize)))
                        .mapToObj(value -> Double.valueOf(Float.toString((float) value)))
                        .toList())
                .filter(column -> column.stream().anyMatch(value -> value != 0))
                .toList();
    }

    /** Cholesky's columns. Written out, since the libraries refuse a matrix of less than full rank or reorder it. */
    private static List<double[]> root(double[] covariance, int size) {
        double[] left = covariance.clone();
        List<double[]> columns = new ArrayList<>();
        for (int c = 0; c < size; c++) {
            double[] column = new double[size];
            double pivot = left[c * size + c];
            for (int row = c; row < size && pivot > EXPLAINED * covariance[c * size + c] && pivot > 0; row++) {
                column[row] = left[row * size + c] / Math.sqrt(pivot);
            }
            RealVectors.addSquare(left, column, -1);
            columns.add(column);
        }
        return columns;
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
