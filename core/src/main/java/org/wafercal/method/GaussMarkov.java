package org.wafercal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.wafercal.math.Complex;

/**
 * The best linear unbiased mean of the eigenvector ratios that the line pairs give (Marks 1991).
 *
 * <p>Each landing adds a small independent reflection at each probe tip. For pair j, with k its eigenvalue, d = 1/k − k
 * and m the common line's power transmission, d·error then has the covariance D + u·uᴴ, where D = m²|k|² + 1/|k|² and
 * u = k·√(1 + m²). Sherman and Morrison's formula inverts that in closed form, and working with d·error keeps a pair
 * with d = 0 harmless.
 *
 * @param deviation the standard deviation of the mean, where one lossless 90° pair gives 1
 */
record GaussMarkov(List<Complex> weights, double deviation) {

    /** For the directivities. The source matches take the reciprocal of every k and of m. */
    static GaussMarkov of(List<Complex> eigenvalues, double m) {
        int count = eigenvalues.size();
        double shared = 1 + m * m;
        Complex[] d = new Complex[count];
        double[] own = new double[count];
        Complex projection = Complex.ZERO;
        double norm = 1;
        for (int j = 0; j < count; j++) {
            Complex k = eigenvalues.get(j);
            d[j] = k.reciprocal().minus(k);
            own[j] = m * m * k.absSquared() + 1 / k.absSquared();
            projection = projection.plus(k.conjugate().times(d[j]).times(shared / own[j]));
            norm += shared * k.absSquared() / own[j];
        }
        List<Complex> weights = new ArrayList<>(count);
        double information = 0;
        for (int j = 0; j < count; j++) {
            Complex whitened = d[j].minus(eigenvalues.get(j).times(projection).times(1 / norm))
                    .times(1 / own[j]);
            weights.add(whitened.conjugate().times(d[j]));
            information += weights.get(j).re();
        }
        double scale = 1 / information;
        weights.replaceAll(weight -> weight.times(scale));
        return new GaussMarkov(weights, Math.sqrt(scale));
    }

    Complex mean(List<EigenPair> pairs, Function<EigenPair, Complex> ratio) {
        Complex sum = Complex.ZERO;
        for (int j = 0; j < pairs.size(); j++) {
            sum = sum.plus(weights.get(j).times(ratio.apply(pairs.get(j))));
        }
        return sum;
    }
}
