package org.wafercal.method.trl;

import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Phase;

/**
 * γ at one frequency, for one order of the roots and with each pair on the branch that a predicted β suggests.
 *
 * @param cost how badly this order fits the prediction, in rad²
 * @param worstMiss the largest distance of a pair's phase from its prediction, in radians
 * @param phases each line's unwrapped phase less the common line's
 */
@SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
record PhaseFit(boolean swapped, Complex gamma, double cost, double worstMiss, double[] phases) {
    /** Probe placement and dispersion explain a few degrees, not this. */
    static final double MAX_MISS = Math.toRadians(30);

    /** A prediction good to 2 % is worth as much as a pair this many radians long that is read to 3°. */
    private static final double PREDICTION_WORTH = 2.5;

    /** Loss repeats better than phase, so that apparent gain counts double. */
    private static final double GAIN_WEIGHT = 2;

    static PhaseFit of(LinePairs point, double predictedBeta, boolean swapped) {
        double sign = swapped ? -1 : 1;
        int count = point.count() + 1;
        double[] phases = new double[count];
        double weight = Math.pow(PREDICTION_WORTH / predictedBeta, 2);
        double beta = predictedBeta;
        double cost = 0;
        double worstMiss = 0;
        double lengthSum = 0;
        double lengthSquares = 0;
        double lossSum = 0;
        double phaseSum = 0;
        double lossMoment = 0;
        double phaseMoment = 0;
        // Short pairs come first, and each sharpens the β that picks the branch of the next.
        for (int pair = 0; pair < point.count(); pair++) {
            double length = point.extraLength(pair);
            double miss = miss(point, pair, sign, beta);
            double loss = sign * point.loss(pair);
            double phase = beta * length + miss;
            weight += length * length;
            beta += miss * length / weight;
            cost += miss * miss + gainPenalty(point, pair, sign);
            worstMiss = Math.max(worstMiss, Math.abs(miss));
            phases[point.line(pair)] = phase;
            lengthSum += length;
            lengthSquares += length * length;
            lossSum += loss;
            phaseSum += phase;
            lossMoment += loss * length;
            phaseMoment += phase * length;
        }
        // Gauss-Markov with the covariance I + 11ᵀ that sharing the common line causes.
        Complex gamma = new Complex(lossMoment, phaseMoment)
                .minus(new Complex(lossSum, phaseSum).times(lengthSum / count))
                .times(1 / (lengthSquares - lengthSum * lengthSum / count));
        return new PhaseFit(swapped, gamma, cost, worstMiss, phases);
    }

    /** Whether the swapped order could cost less than this. Mostly its first pair alone costs more. */
    static boolean couldBeat(LinePairs point, double predictedBeta, double cost) {
        double miss = miss(point, 0, -1, predictedBeta);
        return miss * miss < cost;
    }

    /** How far a pair's phase is from what β predicts, on the nearest branch. */
    static double miss(LinePairs point, int pair, double sign, double beta) {
        return Phase.wrap(sign * point.phase(pair) - beta * point.extraLength(pair), 2 * Math.PI);
    }

    /** The cost of an order in which the longer line of a pair has the smaller loss. */
    static double gainPenalty(LinePairs point, int pair, double sign) {
        double gain = GAIN_WEIGHT * Math.min(0, sign * point.loss(pair) * Math.signum(point.extraLength(pair)));
        return gain * gain;
    }

    double meanPhase() {
        double sum = 0;
        for (double phase : phases) {
            sum += phase;
        }
        return sum / phases.length;
    }

    /** Holds each pair's loss, in nepers, to the limit of its phase. */
    boolean fitsLosses(LinePairs point) {
        return IntStream.range(0, point.count())
                .allMatch(pair -> Math.abs((swapped ? -1 : 1) * point.loss(pair) - gamma.re() * point.extraLength(pair))
                        < MAX_MISS);
    }

    boolean fits() {
        return worstMiss < MAX_MISS;
    }
}
