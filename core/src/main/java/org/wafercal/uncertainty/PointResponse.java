package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;

/** How a real vector that depends on the calibration, such as a corrected device, changes at one frequency. */
final class PointResponse {
    private static final int PARTS = UncertainNetwork.PARTS;

    /** To each common input, with what it does through the fits: the calibration's, and then each device's. */
    final List<Change> common = new ArrayList<>();

    /** To each part of the noise at this frequency, with the fits held. */
    final List<Noise> noise = new ArrayList<>();

    /** To each fitted parameter. */
    final List<double[]> parameters;

    private final int point;
    private final int size;

    /** For one standard uncertainty. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Change(Input input, double[] vector) {}

    /** The same, with the change of the fitted parameters that this frequency's noise causes. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Noise(Input input, double[] vector, double[] pull) {}

    /** @param effect the change of the vector, which has this size, in one of the calibration's responses */
    PointResponse(Sensitivities calibration, int point, int size, Function<Sensitivities.Response, double[]> effect) {
        this.point = point;
        this.size = size;
        parameters = calibration.parameters.stream().map(effect).toList();
        double[][] changes = new double[calibration.model.inputs.size()][];
        calibration.ofKit.forEach((input, response) -> changes[input] = effect.apply(response));
        calibration.ofReadings.forEach((reading, parts) -> add(
                reading,
                parts.stream().map(effect).toList(),
                part -> parameters.isEmpty()
                        ? new double[0]
                        : parts.get(part).pulls().get(point),
                changes));
        for (int input = 0; input < changes.length; input++) {
            RealVectors.addTo(changes[input], throughFits(calibration.fitted.get(input)), 1);
            common.add(new Change(calibration.model.inputs.all.get(input), changes[input]));
        }
    }

    /** @param slopes the vector's derivatives with respect to each part of the {@link TermVector} */
    PointResponse(Sensitivities calibration, int point, List<double[]> slopes) {
        this(
                calibration,
                point,
                slopes.get(0).length,
                each -> RealVectors.weighted(
                        slopes.get(0).length, slopes::get, each.terms().at(point)));
    }

    /** Of a corrected device. */
    static PointResponse of(Sensitivities calibration, DeviceOnGrid device, int point) {
        return of(calibration, device, Dummies.NONE, point, UnaryOperator.identity());
    }

    /**
     * Of a corrected device with its dummies removed, by the chain rule. A change of the error terms reaches all of
     * them at once, which is how it can cancel.
     *
     * @param ofResult the vector's change, given that of the result's S-parameters
     */
    static PointResponse of(
            Sensitivities calibration,
            DeviceOnGrid device,
            Dummies dummies,
            int point,
            UnaryOperator<double[]> ofResult) {
        double[] terms = calibration.vector(calibration.nominal.points().get(point));
        List<DeviceOnGrid> all = dummies.with(device);
        List<Matrix2> raws = Lists.of(all.size(), n -> all.get(n).reading.mean.s(point));
        Function<double[], List<double[]>> correct =
                at -> Lists.of(all.size(), n -> all.get(n).correct(at, raws.get(n)));
        List<double[]> slopes = TermVector.slopes(terms, moved -> dummies.remove(correct.apply(moved)));
        PointResponse response = new PointResponse(
                calibration, point, slopes.stream().map(ofResult).toList());
        List<double[]> corrected = correct.apply(terms);
        double[] value = dummies.remove(corrected);
        Complex step = Complex.real(calibration.partStep);
        for (int n = 0; n < all.size(); n++) {
            DeviceOnGrid one = all.get(n);
            List<double[]> moved = new ArrayList<>(corrected);
            List<double[]> ofParts = new ArrayList<>();
            for (int re = 0; re < PARTS; re += 2) {
                Matrix2 stepped = raws.get(n).plus(RealVectors.unit(re).times(step));
                moved.set(n, one.correct(terms, stepped));
                double[] slope = RealVectors.slope(dummies.remove(moved), value, step.re());
                Collections.addAll(ofParts, ofResult.apply(slope), ofResult.apply(RealVectors.timesJ(slope)));
            }
            double[][] changes = new double[one.inputs.size()][];
            response.add(one.reading, ofParts, part -> new double[0], changes);
            for (int input = 0; input < changes.length; input++) {
                response.common.add(new Change(one.inputs.all.get(input), changes[input]));
            }
        }
        return response;
    }

    /** Makes this the response of the sum of two vectors, of which the other belongs to another frequency. */
    PointResponse include(PointResponse other) {
        for (int n = 0; n < common.size(); n++) {
            RealVectors.addTo(common.get(n).vector, other.common.get(n).vector, 1);
        }
        for (int n = 0; n < parameters.size(); n++) {
            RealVectors.addTo(parameters.get(n), other.parameters.get(n), 1);
        }
        noise.addAll(other.noise);
        return this;
    }

    /**
     * The vector's covariance from each kind of input, row by row. This frequency's noise acts directly and through the
     * fits at once; that of all the others only through the fits.
     *
     * @param ofParameters as {@link Sensitivities#parameterCovariances} gives them
     */
    Map<Input, double[]> covariances(Map<Input, double[]> ofParameters) {
        Map<Input, double[]> covariances = new LinkedHashMap<>();
        Function<Input, double[]> of = input -> covariances.computeIfAbsent(input, key -> new double[size * size]);
        common.forEach(change -> RealVectors.addSquare(of.apply(change.input), change.vector, 1));
        noise.forEach(part -> addNoise(of.apply(part.input), part.vector, throughFits(part.pull)));
        int fitted = parameters.size();
        ofParameters.forEach((input, covariance) -> {
            double[] sum = of.apply(input);
            for (int n = 0; n < fitted; n++) {
                double[] row = throughFits(Arrays.copyOfRange(covariance, n * fitted, (n + 1) * fitted));
                for (int entry = 0; entry < sum.length; entry++) {
                    sum[entry] += parameters.get(n)[entry / size] * row[entry % size];
                }
            }
        });
        return covariances;
    }

    /** The square of the sum, without that of the indirect change, which the parameters' covariance holds. */
    static void addNoise(double[] covariance, double[] direct, double[] indirect) {
        RealVectors.addSquare(covariance, RealVectors.sum(direct.length, List.of(direct, indirect)), 1);
        RealVectors.addSquare(covariance, indirect, -1);
    }

    private void add(
            UncertainReading reading, List<double[]> ofParts, IntFunction<double[]> pulls, double[][] changes) {
        double[][] ofReading = reading.changes(point);
        for (int n = 0; n < ofReading.length; n++) {
            changes[reading.common.get(n).input()] = RealVectors.weighted(size, ofParts::get, ofReading[n]);
        }
        for (UncertainReading.Noise kind : reading.noise) {
            for (int part = 0; part < PARTS; part++) {
                double deviation = kind.size().at(point, part / 2);
                noise.add(new Noise(
                        kind.input(),
                        RealVectors.scaled(ofParts.get(part), deviation),
                        RealVectors.scaled(pulls.apply(part), deviation)));
            }
        }
    }

    private double[] throughFits(double[] change) {
        return RealVectors.weighted(size, parameters::get, change);
    }
}
