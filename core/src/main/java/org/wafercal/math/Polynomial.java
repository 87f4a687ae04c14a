package org.wafercal.math;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.wafercal.InputException;

/**
 * A complex polynomial over an interval. Its variable runs from −1 at {@code from} to 1 at {@code to}, since powers of
 * a raw frequency would lose every digit.
 *
 * @param coefficients of that variable, the constant first
 */
public record Polynomial(double from, double to, List<Complex> coefficients) {
    public Polynomial {
        coefficients = List.copyOf(coefficients);
        if (coefficients.isEmpty() || !(from < to || (from == to && coefficients.size() == 1))) {
            throw new InputException(
                    "A polynomial needs at least one coefficient, and a band that ends above its start.");
        }
    }

    /** A value to be fitted. Its residual is multiplied by the weight before it is squared. */
    public record Sample(double x, Complex y, double weight) {}

    /** The least-squares fit over the span of the samples, which must be in order and outnumber the degree. */
    public static Polynomial fit(List<Sample> samples, int degree) {
        if (degree < 0 || samples.size() <= degree) {
            throw new InputException(
                    "A polynomial of degree %d cannot be fitted to %d usable points. Lower the degree, or widen the band."
                            .formatted(degree, samples.size()));
        }
        Polynomial span = new Polynomial(samples.get(0).x, samples.get(samples.size() - 1).x, List.of(Complex.ZERO));
        DMatrixRMaj powers = new DMatrixRMaj(samples.size(), degree + 1);
        // The real and the imaginary part are two right-hand sides.
        DMatrixRMaj values = new DMatrixRMaj(samples.size(), 2);
        for (int row = 0; row < samples.size(); row++) {
            Sample sample = samples.get(row);
            double power = sample.weight;
            for (int n = 0; n <= degree; n++, power *= span.scaled(sample.x)) {
                powers.set(row, n, power);
            }
            values.set(row, 0, sample.weight * sample.y.re());
            values.set(row, 1, sample.weight * sample.y.im());
        }
        DMatrixRMaj solution = new DMatrixRMaj(degree + 1, 2);
        CommonOps_DDRM.solve(powers, values, solution);
        return span.withParameters(solution.getData());
    }

    public int degree() {
        return coefficients.size() - 1;
    }

    public Complex at(double x) {
        double scaled = scaled(x);
        Complex sum = Complex.ZERO;
        for (int n = degree(); n >= 0; n--) {
            sum = sum.times(scaled).plus(coefficients.get(n));
        }
        return sum;
    }

    /** The coefficients of the same polynomial in powers of {@code factor}·x, the constant first. */
    public List<Complex> inPowersOf(double factor) {
        double slope = from == to ? 0 : 2 / ((to - from) * factor);
        Complex[] sum = new Complex[coefficients.size()];
        Arrays.fill(sum, Complex.ZERO);
        for (int n = degree(); n >= 0; n--) {
            for (int power = degree(); power >= 0; power--) {
                sum[power] = sum[power]
                        .times(scaled(0))
                        .plus(power == 0 ? coefficients.get(n) : sum[power - 1].times(slope));
            }
        }
        return List.of(sum);
    }

    /** The real and the imaginary part of each coefficient in turn. */
    public double[] parameters() {
        return Complex.parts(coefficients);
    }

    public Polynomial withParameters(double[] parameters) {
        return new Polynomial(from, to, Complex.ofParts(parameters));
    }

    /** A sample's term in the normal equations, one for each of the {@link #parameters}. A fit's terms sum to zero. */
    public double[] score(Sample sample) {
        Complex term = sample.y.minus(at(sample.x)).times(sample.weight * sample.weight);
        double[] score = new double[2 * coefficients.size()];
        for (int n = 0; n <= degree(); n++, term = term.times(scaled(sample.x))) {
            score[2 * n] = term.re();
            score[2 * n + 1] = term.im();
        }
        return score;
    }

    private double scaled(double x) {
        return from == to ? 0 : (2 * x - from - to) / (to - from);
    }
}
