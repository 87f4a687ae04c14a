package org.wafercal.method.trl;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.math.sweep.Phase;
import org.wafercal.method.roots.EigenPair;
import org.wafercal.method.standards.LineStandards;

/**
 * The lines at one frequency, each paired with the common line. Nothing here depends on an estimate.
 *
 * <p>All pairs are solved in the frame of the best pair's eigenvectors. That gives their roots one order, so that a
 * single choice, swapped or not, is left for the whole frequency.
 */
final class LinePairs {
    /** A product of eigenvector ratios this far below 1 leaves little doubt about their order. */
    private static final double CLEARLY_ORDERED = 0.3;

    // Every point of a sweep is held at once, so each pair's values lie in one array.
    private static final int K = 0;
    private static final int UPPER = 2;
    private static final int LOWER = 4;
    private static final int LOSS = 6;
    private static final int PHASE = 7;
    private static final int PER_PAIR = 8;

    /**
     * The other lines of one common line, from the smallest difference in length to the largest.
     *
     * @param extraLengths the length of each minus the common line's
     */
    @SuppressWarnings("ArrayRecordComponent") // They are never changed or compared.
    record Pairing(int common, int[] lines, double[] extraLengths) {
        /** With each line in turn as the common one. */
        static List<Pairing> all(LineStandards standards) {
            double[] lengths = standards.lengths().toArray();
            return Lists.of(lengths.length, common -> of(lengths, common));
        }

        private static Pairing of(double[] lengths, int common) {
            int[] lines = IntStream.range(0, lengths.length)
                    .filter(line -> line != common)
                    .boxed()
                    .sorted(Comparator.comparingDouble(line -> Math.abs(lengths[line] - lengths[common])))
                    .mapToInt(line -> line)
                    .toArray();
            return new Pairing(
                    common,
                    lines,
                    IntStream.of(lines)
                            .mapToDouble(line -> lengths[line] - lengths[common])
                            .toArray());
        }
    }

    private final Pairing pairing;
    /** The line that makes the best pair with the common one. */
    private final int partner;

    private final double separation;
    /** The frame follows the last pair. */
    private final double[] values;

    private final boolean solvable;
    private final boolean reciprocal;

    private LinePairs(FlatMatrix[] cascades, Pairing pairing, int partner, double separation) {
        this.pairing = pairing;
        this.partner = partner;
        this.separation = separation;
        this.values = new double[PER_PAIR * count() + 4];
        FlatMatrix commonInverse = cascades[pairing.common].inverse();
        EigenPair frame = EigenPair.of(cascades[partner].times(commonInverse));
        MatrixSweep.put(values, PER_PAIR * count(), frame.upper());
        MatrixSweep.put(values, PER_PAIR * count() + 2, frame.lower());
        FlatMatrix eigenvectors = frame.eigenvectors(false);
        FlatMatrix intoFrame = eigenvectors.inverse();
        FlatMatrix outOfFrame = commonInverse.times(eigenvectors);
        double nonReciprocity = 0;
        for (int pair = 0; pair < count(); pair++) {
            EigenPair solution =
                    EigenPair.of(intoFrame.times(cascades[line(pair)]).times(outOfFrame));
            Complex k = solution.k();
            MatrixSweep.put(values, PER_PAIR * pair + K, k);
            MatrixSweep.put(values, PER_PAIR * pair + UPPER, solution.upper());
            MatrixSweep.put(values, PER_PAIR * pair + LOWER, solution.lower());
            values[PER_PAIR * pair + LOSS] = -Math.log(k.absSquared()) / 2;
            values[PER_PAIR * pair + PHASE] = -Phase.of(k);
            nonReciprocity = Math.max(nonReciprocity, solution.nonReciprocity());
        }
        this.solvable = frame.separation() > EigenPair.DEGENERATE;
        this.reciprocal = nonReciprocity < EigenPair.MAX_NON_RECIPROCITY;
    }

    /** Null where the lines cannot be told apart, as at 0 Hz, or where one does not transmit. */
    static @Nullable LinePairs at(LineStandards standards, List<Pairing> pairings, int point) {
        FlatMatrix[] cascades = standards.cascades(point);
        int count = cascades.length;
        double[] separations = separations(cascades);
        int common = commonLine(separations, count);
        if (common < 0 || standards.grid().hertz(point) == 0) {
            return null;
        }
        double best = 0;
        int partner = 0;
        for (int n = 0; n < separations.length; n++) {
            best = separations[n] > best ? separations[n] : best;
        }
        for (int line = 1; line < count; line++) {
            partner = separations[common * count + line] > separations[common * count + partner] ? line : partner;
        }
        LinePairs pairs = new LinePairs(cascades, pairings.get(common), partner, Math.sqrt(Math.sqrt(best)));
        return pairs.solvable ? pairs : null;
    }

    /** With the same common line and frame, for slightly changed lines. */
    LinePairs again(LineStandards standards, List<Pairing> pairings, int point) {
        return new LinePairs(standards.cascades(point), pairings.get(common()), partner, separation);
    }

    int common() {
        return pairing.common;
    }

    /** Of the pairs, which run from the smallest difference in length to the largest. */
    int count() {
        return pairing.lines.length;
    }

    int line(int pair) {
        return pairing.lines[pair];
    }

    double extraLength(int pair) {
        return pairing.extraLengths[pair];
    }

    /** The pair's eigenvalue k, or 1/k. */
    Complex eigenvalue(int pair, boolean inverted) {
        double re = values[PER_PAIR * pair + K];
        double im = values[PER_PAIR * pair + K + 1];
        double scale = inverted ? 1 / (re * re + im * im) : 1;
        return new Complex(re * scale, im * (inverted ? -scale : scale));
    }

    /** The upper or the lower ratio of the pair's eigenvectors, in the frame. */
    Complex ratio(int pair, boolean upper) {
        return MatrixSweep.get(values, PER_PAIR * pair + (upper ? UPPER : LOWER));
    }

    /** In nepers: the real part of −ln k, which is ±γ·extraLength up to whole turns. */
    double loss(int pair) {
        return values[PER_PAIR * pair + LOSS];
    }

    /** The imaginary part of −ln k. */
    double phase(int pair) {
        return values[PER_PAIR * pair + PHASE];
    }

    FlatMatrix frame(boolean swapped) {
        return EigenPair.eigenvectors(
                MatrixSweep.get(values, PER_PAIR * count()), MatrixSweep.get(values, PER_PAIR * count() + 2), swapped);
    }

    /** sin Φ of the best pair among all lines. */
    double separation() {
        return separation;
    }

    /** Whether the point is sound enough to steer the choices at other points. */
    boolean isSound() {
        return separation >= EigenPair.WELL_CONDITIONED && reciprocal;
    }

    /** Whether swapping the roots would need error boxes that reflect far more than they pass. */
    boolean isClearlyOrdered() {
        return frame(false).roundTrip() < CLEARLY_ORDERED;
    }

    /** sin⁴ Φ of every pair, row by row. It needs only the trace: (k − 1/k)² = tr²/det − 4. */
    private static double[] separations(FlatMatrix[] cascades) {
        int count = cascades.length;
        double[] separations = new double[count * count];
        Complex[] determinants = new Complex[count];
        for (int i = 0; i < count; i++) {
            determinants[i] = cascades[i].determinant();
            for (int j = 0; j < i; j++) {
                Complex trace = cascades[i].traceWithAdjugateOf(cascades[j]);
                Complex product = determinants[i].times(determinants[j]);
                double re = trace.re() * trace.re() - trace.im() * trace.im() - 4 * product.re();
                double im = 2 * trace.re() * trace.im() - 4 * product.im();
                double fourth = (re * re + im * im) / (16 * product.absSquared());
                separations[i * count + j] = Double.isFinite(fourth) ? Math.min(1, fourth) : Double.NaN;
                separations[j * count + i] = separations[i * count + j];
            }
        }
        return separations;
    }

    /** The line whose worst pair has the largest Φ; −1 if a line has no cascade matrix. */
    private static int commonLine(double[] separations, int count) {
        int common = -1;
        double bestWorst = -1;
        for (int line = 0; line < count; line++) {
            double worst = 1;
            for (int other = 0; other < count; other++) {
                worst = other == line ? worst : Math.min(worst, separations[line * count + other]);
            }
            if (worst > bestWorst) {
                common = line;
                bestWorst = worst;
            }
        }
        return common;
    }
}
