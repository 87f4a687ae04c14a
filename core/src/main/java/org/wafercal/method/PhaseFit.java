package org.wafercal.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.wafercal.math.Complex;

/**
 * γ at one frequency, for one order of the roots and with each pair on the branch that a predicted β suggests.
 *
 * @param cost how badly this order fits the prediction, in rad²
 * @param worstMiss the largest distance of a pair's phase from its prediction, in radians
 * @param phases each line's unwrapped phase less the common line's
 */
record PhaseFit(boolean swapped, Complex gamma, double cost, double worstMiss, List<Double> phases) {
    /** Probe placement and dispersion explain a few degrees, not this. */
    static final double MAX_MISS = Math.toRadians(30);

    /** A prediction good to 2 % is worth as much as a pair this many radians long that is read to 3°. */
    private static final double PREDICTION_WORTH = 2.5;

    /** Loss repeats better than phase, so that apparent gain counts double. */
    private static final double GAIN_WEIGHT = 2;

    static PhaseFit of(LinePairs point, double predictedBeta, boolean swapped) {
        double sign = swapped ? -1 : 1;
        int count = point.cascades().size();
        List<Double> phases = new ArrayList<>(Collections.nCopies(count, 0.0));
        double weight = Math.pow(PREDICTION_WORTH / predictedBeta, 2);
        double beta = predictedBeta;
        double cost = 0;
        double worstMiss = 0;
        double lengthSum = 0;
        double lengthSquares = 0;
        Complex exponentSum = Complex.ZERO;
        Complex moment = Complex.ZERO;
        // Short pairs come first, and each sharpens the β that picks the branch of the next.
        for (LinePairs.Pair pair : point.pairs()) {
            double length = pair.extraLength();
            double miss = Robust.wrap(sign * pair.exponent().im() - beta * length, 2 * Math.PI);
            Complex exponent = new Complex(sign * pair.exponent().re(), beta * length + miss);
            weight += length * length;
            beta += miss * length / weight;
            cost += miss * miss + gainPenalty(pair, sign);
            worstMiss = Math.max(worstMiss, Math.abs(miss));
            phases.set(pair.line(), exponent.im());
            lengthSum += length;
            lengthSquares += length * length;
            exponentSum = exponentSum.plus(exponent);
            moment = moment.plus(exponent.times(length));
        }
        // Gauss-Markov with the covariance I + 11ᵀ that sharing the common line causes.
        Complex gamma = moment.minus(exponentSum.times(lengthSum / count))
                .times(1 / (lengthSquares - lengthSum * lengthSum / count));
        return new PhaseFit(swapped, gamma, cost, worstMiss, phases);
    }

    /** The cost of an order in which the longer line of a pair has the smaller loss. */
    static double gainPenalty(LinePairs.Pair pair, double sign) {
        double gain = GAIN_WEIGHT * Math.min(0, sign * pair.exponent().re() * Math.signum(pair.extraLength()));
        return gain * gain;
    }

    boolean fits() {
        return worstMiss < MAX_MISS;
    }
}
