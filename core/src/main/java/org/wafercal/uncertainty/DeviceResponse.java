package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Network;

/** How a corrected device changes at one frequency, by the chain rule from the calibration's {@link Sensitivities}. */
final class DeviceResponse {
    /** Relative to each error term, or to a small one where it is zero. */
    private static final double TERM_STEP = 1e-7;

    private static final double SMALL_TERM = 0.01;

    /** To each common input: the calibration's, and then the device's. */
    final List<double[]> common = new ArrayList<>();

    /** To each part of the noise at this frequency with the fits held: the standards', and then the device's. */
    final List<double[]> noise = new ArrayList<>();

    /** To each fitted parameter. */
    final List<double[]> parameters = new ArrayList<>();

    private final double[][] slopes = new double[TermVector.GAMMA][];

    /** The device's readings, each moved by a step of one input. */
    record Moved(Network unmoved, List<Network> common, List<Network> noise) {
        static Moved of(DeviceOnGrid device) {
            UncertainReading reading = device.reading;
            IntFunction<Network> common = n -> reading.moved(device.inputs.moving(n, Sensitivities.STEP));
            IntFunction<Network> noise = part -> reading.movedPart(part, Sensitivities.STEP);
            int noisy = reading.noise > 0 ? UncertainNetwork.PARTS : 0;
            return new Moved(reading.mean, Lists.of(device.inputs.size(), common), Lists.of(noisy, noise));
        }
    }

    DeviceResponse(Sensitivities calibration, DeviceOnGrid device, Moved moved, int point) {
        Calibration.Point nominal = calibration.nominal.points().get(point);
        Matrix2 raw = moved.unmoved.s(point);
        TwelveTerms twelve = nominal.terms().toTwelveTerms();
        double[] value = device.correct(twelve, raw);
        double[] terms = TermVector.of(nominal);
        for (int n = 0; n < slopes.length; n += 2) {
            double step = TERM_STEP * Math.max(SMALL_TERM, Math.hypot(terms[n], terms[n + 1]));
            double[] stepped = terms.clone();
            stepped[n] += step;
            slopes[n] = Double.isFinite(step)
                    ? RealVectors.slope(device.correct(TermVector.errorTerms(stepped), raw), value, step)
                    : new double[value.length];
            // The correction is analytic in each term, so an imaginary step gives j times as much.
            slopes[n + 1] = RealVectors.of(RealVectors.matrix(slopes[n]).times(Complex.imaginary(1)));
        }
        Function<Network, double[]> ofDevice =
                reading -> RealVectors.slope(device.correct(twelve, reading.s(point)), value, Sensitivities.STEP);
        calibration.common.forEach(response -> common.add(through(response, point)));
        moved.common.forEach(reading -> common.add(ofDevice.apply(reading)));
        calibration.noise.forEach(part -> noise.add(through(part.direct(), point)));
        moved.noise.forEach(reading -> noise.add(ofDevice.apply(reading)));
        calibration.parameters.forEach(response -> parameters.add(through(response, point)));
    }

    /** What a change of the fitted parameters does here. */
    double[] throughFits(double[] change) {
        return RealVectors.weighted(UncertainNetwork.PARTS, parameters::get, change);
    }

    private double[] through(TermChanges response, int point) {
        double[] change = response.at(point);
        double[] sum = new double[UncertainNetwork.PARTS];
        for (int n = 0; n < slopes.length; n++) {
            if (change[n] != 0) {
                RealVectors.addTo(sum, slopes[n], change[n]);
            }
        }
        return sum;
    }
}
