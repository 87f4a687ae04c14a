package org.wafercal.uncertainty;

import java.util.Arrays;

/** How a calibration's {@link Terms} change at each frequency when one thing changes. Single precision is ample for that. */
final class Response {
    private final float[] values;

    Response(int points) {
        values = new float[Math.multiplyExact(points, Terms.SIZE)];
    }

    /** What does not exist, as the γ of a method without lines, does not change. */
    void add(int point, double[] change, double factor) {
        for (int n = 0; n < Terms.SIZE; n++) {
            values[point * Terms.SIZE + n] += Double.isFinite(change[n]) ? (float) (factor * change[n]) : 0;
        }
    }

    double[] at(int point) {
        double[] change = new double[Terms.SIZE];
        Arrays.setAll(change, n -> values[point * Terms.SIZE + n]);
        return change;
    }
}
