package org.wafercal.analysis;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/**
 * What a raw two-port shows before any calibration. Raw readings have no absolute scale, so each figure compares it
 * with a thru's reading on the same grid, and is a median or a slope over the sweep.
 *
 * @param loss in dB, the mean of both directions
 * @param attenuation the iterative attenuation in dB, which neither the error boxes nor a mismatch affect; over the
 *     lowest third of the sweep, where a pad is nearest to its nominal value
 * @param unevenness how far that attenuation varies over the middle half of its values, in dB
 * @param delay in seconds
 * @param reflection roughly its magnitude, the mean of both ports
 * @param imbalance of S21 over S12 in dB, zero for a reciprocal device
 */
public record RawTraits(
        double loss, double attenuation, double unevenness, double delay, double reflection, double imbalance) {
    /** Crosstalk between probes stays below this, and a line or a device rarely gets there. */
    private static final double BLOCKING_DECIBELS = 20;

    /** Half way between a load and a reflect. An uncalibrated port's own mismatch stays below it. */
    private static final double REFLECTING = 0.5;

    /** Switch terms that are still in the data unbalance a reciprocal device by a fraction of this. */
    private static final double RECIPROCAL_DECIBELS = 2;

    /** A resistive pad is flat within this, where crosstalk rises with frequency and noise scatters. */
    private static final double FLAT_DECIBELS = 2.5;

    /** Thin-film pads meet their nominal value within a fifth, or within this at the weak end. */
    private static final double ATTENUATOR_DECIBELS = 1.4;

    private static final double ATTENUATOR_SHARE = 0.2;

    public static RawTraits of(Network reading, Network thru) {
        int points = thru.grid().size();
        double[] attenuations = IntStream.range(0, (points + 2) / 3)
                .mapToDouble(i -> iterativeAttenuation(reading.s(i), thru.s(i)))
                .toArray();
        return new RawTraits(
                Median.of(points, i -> 10 * Math.log10(roundTrip(thru.s(i)) / roundTrip(reading.s(i)))),
                Median.of(attenuations),
                Median.quantile(attenuations, 0.75) - Median.quantile(attenuations, 0.25),
                delay(reading, thru),
                Median.of(points, i -> {
                    Matrix2 returned = reading.s(i).minus(thru.s(i));
                    return Math.sqrt(returned.m11().times(returned.m22()).abs() / roundTrip(thru.s(i)));
                }),
                Median.of(points, i -> Math.abs(20 * Math.log10(balance(reading.s(i)) / balance(thru.s(i))))));
    }

    /** The median of |S21·S12|, by which the best thru of a set of readings is found. */
    public static double transmission(Network reading) {
        return Median.of(reading.grid().size(), i -> roundTrip(reading.s(i)));
    }

    /** Whether a reading passes more than crosstalk, judged by itself alone. */
    public static boolean couldBeThru(Network reading) {
        // 15 dB each way: the raw directivity of a poor set-up can exceed its transmission, but not by that much.
        double crosstalk = 1e-3;
        IntToDoubleFunction returned =
                i -> reading.s(i).m11().times(reading.s(i).m22()).abs();
        return Median.of(reading.grid().size(), i -> roundTrip(reading.s(i)) / returned.applyAsDouble(i)) > crosstalk;
    }

    /** The median over the sweep of the largest |ΔS_ij|, relative to the largest |S_ij|. */
    public static double distance(Network one, Network other) {
        return Median.of(
                one.grid().size(),
                i -> one.s(i).minus(other.s(i)).maxAbs() / one.s(i).maxAbs());
    }

    public boolean blocks() {
        return !(loss < BLOCKING_DECIBELS);
    }

    public boolean reflects() {
        return reflection > REFLECTING;
    }

    public boolean isReciprocal() {
        return imbalance < RECIPROCAL_DECIBELS;
    }

    /** Whether it reads as a resistive pad of about this many dB. */
    public boolean attenuatesBy(double nominal) {
        return isReciprocal()
                && unevenness < FLAT_DECIBELS
                && Math.abs(attenuation - nominal) < Math.max(ATTENUATOR_DECIBELS, ATTENUATOR_SHARE * nominal);
    }

    /** From the eigenvalues of T·T_thru⁻¹, which are those of the device alone. */
    private static double iterativeAttenuation(Matrix2 reading, Matrix2 thru) {
        Matrix2 product = Parameters.sToT(reading).times(Parameters.sToT(thru).inverse());
        Complex half = product.m11().plus(product.m22()).times(0.5);
        Complex root = half.times(half).minus(product.determinant()).sqrt();
        return Math.abs(10 * Math.log10(half.plus(root).abs() / half.minus(root).abs()));
    }

    /** The slope of the unwrapped phase, which the ripple of a mismatch hardly moves. */
    private static double delay(Network reading, Network thru) {
        SimpleRegression slope = new SimpleRegression();
        Complex before = Complex.ONE;
        double phase = 0;
        for (int i = 0; i < thru.grid().size(); i++) {
            Complex ratio = reading.s(i).m21().dividedBy(thru.s(i).m21());
            if (ratio.isFinite() && ratio.absSquared() > 0) {
                phase -= ratio.dividedBy(before).arg();
                before = ratio;
                slope.addData(thru.grid().omega(i), phase);
            }
        }
        return slope.getSlope();
    }

    private static double roundTrip(Matrix2 s) {
        return s.m21().times(s.m12()).abs();
    }

    private static double balance(Matrix2 s) {
        return s.m21().abs() / s.m12().abs();
    }
}
