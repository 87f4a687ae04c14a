package org.wafercal.uncertainty;

import java.util.Arrays;

/** How a calibration's {@link TermVector} change at each frequency when one thing changes. Single precision is ample for that. */
final class TermChanges {
    private final float[] values;

    TermChanges(int points) {
        values = new float[Math.multiplyExact(points, TermVector.SIZE)];
    }

    /** What does not exist, as the γ of a method without lines, does not change. */
    void add(int point, double[] change, double factor) {
        for (int n = 0; n < TermVector.SIZE; n++) {
            values[point * TermVector.SIZE + n] += Double.isFinite(change[n]) ? (float) (factor * change[n]) : 0;
        }
    }

    double[] at(int point) {
        double[] change = new double[TermVector.SIZE];
        Arrays.setAll(change, n -> values[point * TermVector.SIZE + n]);
        return change;
    }
}
