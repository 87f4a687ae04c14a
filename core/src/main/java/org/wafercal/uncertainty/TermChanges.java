package org.wafercal.uncertainty;

import java.util.Arrays;

/** How a calibration's {@link TermVector} change at each frequency when one thing changes. Single precision is ample for that. */
final class TermChanges {
    private final int size;
    private final float[] values;

    TermChanges(int points, int size) {
        this.size = size;
        values = new float[Math.multiplyExact(points, size)];
    }

    /** What does not exist, as the γ of a method without lines, does not change. */
    void set(int point, double[] change) {
        for (int n = 0; n < size; n++) {
            values[point * size + n] = Double.isFinite(change[n]) ? (float) change[n] : 0;
        }
    }

    double[] at(int point) {
        double[] change = new double[size];
        Arrays.setAll(change, n -> values[point * size + n]);
        return change;
    }
}
