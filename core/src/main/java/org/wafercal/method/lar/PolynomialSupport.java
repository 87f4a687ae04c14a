package org.wafercal.method.lar;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.math.sweep.Lists;

/**
 * How far one of LAR-L's polynomials can be wrong at each frequency. Three things count: its misfit to the points
 * nearby, the scatter of its coefficients, and the terms of the next degrees that the data shows and it leaves out. The
 * last two grow quickly in a gap and beyond the ends.
 *
 * <p>They come from the polynomials that are orthonormal over the weighted points (Forsythe 1957), whose coefficients are
 * independent and all scatter alike.
 */
final class PolynomialSupport {
    /** A complex error exceeds this many deviations one time in fifty. */
    private static final double COVERAGE = 2;

    /** The misfit is averaged over this many points either side, so that noise does not count as misfit. */
    private static final int NEIGHBOURS = 2;

    private final double[] places;
    private final List<Complex> misses;

    /** Of the recurrence q[k + 1] = ((x − centre[k])·q[k] − norm[k]·q[k − 1]) / norm[k + 1]. */
    private final double[] centres;

    private final double[] norms;

    /** How large the error of each term's coefficient may be. */
    private final double[] errors;

    /** With so many further terms considered. */
    PolynomialSupport(Polynomial model, List<Polynomial.Sample> samples, int further) {
        int count = samples.size();
        int fitted = model.degree() + 1;
        int terms = Math.min(fitted + further, count);
        this.places = samples.stream().mapToDouble(Polynomial.Sample::x).toArray();
        this.misses = Lists.of(count, n -> samples.get(n).y().minus(model.at(places[n])));
        this.centres = new double[terms];
        this.norms = new double[terms];
        this.errors = new double[terms];
        double[] weights =
                samples.stream().mapToDouble(Polynomial.Sample::weight).toArray();
        double[] before = new double[count];
        double[] term = weights.clone();
        for (int k = 0; k < terms; k++) {
            norms[k] = Math.sqrt(Arrays.stream(term).map(value -> value * value).sum());
            Complex coefficient = Complex.ZERO;
            for (int n = 0; n < count; n++) {
                term[n] /= norms[k];
                centres[k] += places[n] * term[n] * term[n];
                coefficient = coefficient.plus(misses.get(n).times(weights[n] * term[n]));
            }
            errors[k] = coefficient.abs();
            for (int n = 0; n < count; n++) {
                double next = (places[n] - centres[k]) * term[n] - norms[k] * before[n];
                before[n] = term[n];
                term[n] = next;
            }
        }
        double squares = IntStream.range(0, count)
                .mapToDouble(n -> misses.get(n).times(weights[n]).absSquared())
                .sum();
        double scatter = COVERAGE * Math.sqrt(squares / Math.max(1, count - fitted));
        // A further term within the scatter is noise, which the polynomial does well to leave out.
        Arrays.setAll(errors, k -> k < fitted ? scatter : errors[k] > scatter ? errors[k] : 0);
    }

    /** In the polynomial's own unit. */
    double doubt(double x) {
        return Math.max(predicted(x), misfitNear(x));
    }

    private double predicted(double x) {
        double before = 0;
        double unscaled = 1;
        double squares = 0;
        for (int k = 0; k < errors.length; k++) {
            double term = unscaled / norms[k];
            squares += Math.pow(errors[k] * term, 2);
            unscaled = (x - centres[k]) * term - norms[k] * before;
            before = term;
        }
        return Math.sqrt(squares);
    }

    private double misfitNear(double x) {
        int found = Arrays.binarySearch(places, x);
        int nearest = Math.min(found >= 0 ? found : -found - 1, places.length - 1);
        List<Complex> near =
                misses.subList(Math.max(0, nearest - NEIGHBOURS), Math.min(places.length, nearest + NEIGHBOURS + 1));
        return near.stream().reduce(Complex.ZERO, Complex::plus).abs() / near.size();
    }
}
