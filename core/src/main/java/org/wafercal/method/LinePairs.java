package org.wafercal.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * The lines at one frequency, each paired with the common line. Nothing here depends on an estimate.
 *
 * <p>All pairs are solved in the frame of the best pair's eigenvectors. That gives their roots one order, so that a
 * single choice, swapped or not, is left for the whole frequency.
 *
 * @param partner the line that makes the best pair with the common one
 * @param pairs from the smallest difference in length to the largest
 * @param separation sin Φ of the best pair among all lines
 */
record LinePairs(
        List<Matrix2> cascades, int common, int partner, EigenPair frame, List<Pair> pairs, double separation) {
    /** A product of eigenvector ratios this far below 1 leaves little doubt about their order. */
    private static final double CLEARLY_ORDERED = 0.3;

    /**
     * One line against the common line.
     *
     * @param extraLength its length less the common line's
     * @param exponent −ln k, which is ±γ·extraLength up to whole turns
     */
    record Pair(int line, double extraLength, EigenPair solution, Complex exponent) {}

    /** Null where the lines cannot be told apart, as at 0 Hz, or where one does not transmit. */
    static @Nullable LinePairs at(List<Measured<Standard.Line>> lines, int point) {
        List<Matrix2> cascades = cascades(lines, point);
        double[][] separations = separations(cascades);
        int common = commonLine(separations);
        if (common < 0 || lines.get(0).reading().grid().hertz(point) == 0) {
            return null;
        }
        double best = 0;
        for (double[] ofLine : separations) {
            best = Math.max(best, ofLine[bestPartner(ofLine)]);
        }
        LinePairs pairs = paired(lines, cascades, common, bestPartner(separations[common]), best);
        return pairs.frame.separation() > EigenPair.DEGENERATE ? pairs : null;
    }

    /** With the same common line and frame, for slightly changed lines. */
    LinePairs again(List<Measured<Standard.Line>> lines, int point) {
        return paired(lines, cascades(lines, point), common, partner, separation);
    }

    private static List<Matrix2> cascades(List<Measured<Standard.Line>> lines, int point) {
        List<Matrix2> cascades = new ArrayList<>(lines.size());
        lines.forEach(line -> cascades.add(line.cascade(point)));
        return cascades;
    }

    private static LinePairs paired(
            List<Measured<Standard.Line>> lines, List<Matrix2> cascades, int common, int partner, double separation) {
        Matrix2 commonInverse = cascades.get(common).inverse();
        EigenPair frame = EigenPair.of(cascades.get(partner).times(commonInverse));
        Matrix2 intoFrame = frame.eigenvectors(false).inverse();
        Matrix2 outOfFrame = commonInverse.times(frame.eigenvectors(false));
        List<Pair> pairs = new ArrayList<>(lines.size());
        for (int line = 0; line < lines.size(); line++) {
            if (line != common) {
                EigenPair solution =
                        EigenPair.of(intoFrame.times(cascades.get(line)).times(outOfFrame));
                double extraLength = lines.get(line).standard().length()
                        - lines.get(common).standard().length();
                pairs.add(
                        new Pair(line, extraLength, solution, solution.k().log().negate()));
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> Math.abs(pair.extraLength())));
        return new LinePairs(cascades, common, partner, frame, pairs, separation);
    }

    private double nonReciprocity() {
        double worst = 0;
        for (Pair pair : pairs) {
            worst = Math.max(worst, pair.solution().nonReciprocity());
        }
        return worst;
    }

    /** Whether the point is sound enough to steer the choices at other points. */
    boolean isSound() {
        return separation >= EigenPair.WELL_CONDITIONED && nonReciprocity() < EigenPair.MAX_NON_RECIPROCITY;
    }

    /** Whether swapping the roots would need error boxes that reflect far more than they pass. */
    boolean isClearlyOrdered() {
        return frame.upper().times(frame.lower()).abs() < CLEARLY_ORDERED;
    }

    /** sin Φ of every pair, from the trace alone: (k − 1/k)² = tr²/det − 4. */
    private static double[][] separations(List<Matrix2> cascades) {
        int count = cascades.size();
        Complex[] determinants = new Complex[count];
        double[][] separations = new double[count][count];
        for (int i = 0; i < count; i++) {
            Matrix2 a = cascades.get(i);
            determinants[i] = a.determinant();
            for (int j = 0; j < i; j++) {
                Matrix2 b = cascades.get(j);
                Complex trace = a.m11()
                        .times(b.m22())
                        .plus(a.m22().times(b.m11()))
                        .minus(a.m12().times(b.m21()))
                        .minus(a.m21().times(b.m12()));
                Complex squared = trace.times(trace).dividedBy(determinants[i].times(determinants[j]));
                double separation = Math.sqrt(squared.minus(Complex.real(4)).abs()) / 2;
                separations[i][j] = Double.isFinite(separation) ? Math.min(1, separation) : Double.NaN;
                separations[j][i] = separations[i][j];
            }
        }
        return separations;
    }

    /** The line whose worst pair has the largest Φ; −1 if a line has no cascade matrix. */
    private static int commonLine(double[][] separations) {
        int common = -1;
        double bestWorst = -1;
        for (int line = 0; line < separations.length; line++) {
            double worst = 1;
            for (int other = 0; other < separations.length; other++) {
                worst = other == line ? worst : Math.min(worst, separations[line][other]);
            }
            if (worst > bestWorst) {
                common = line;
                bestWorst = worst;
            }
        }
        return common;
    }

    private static int bestPartner(double[] separations) {
        int best = 0;
        for (int other = 1; other < separations.length; other++) {
            best = separations[other] > separations[best] ? other : best;
        }
        return best;
    }
}
