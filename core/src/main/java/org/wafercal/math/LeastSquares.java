package org.wafercal.math;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * A non-linear fit over the points of a sweep. Parameters should be scaled to the order of 1, as ohms and picohenries
 * are, since the derivatives are numerical.
 */
public record LeastSquares(int points, Residuals residuals) {
    /** Near the cube root of the machine's precision, which is best for central differences. */
    private static final double STEP = 1e-5;

    private static final int MAX_EVALUATIONS = 300;

    /** What a model misses the data by at one point, already weighted. Every point gives as many values. */
    public interface Residuals {
        double[] at(double[] parameters, int point);
    }

    /** The parameters with the least sum of squares near the start, or nothing if the search does not settle. */
    public Optional<double[]> solve(double[] start) {
        int rows = points * residuals.at(start, 0).length;
        try {
            double[] found = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-14)
                    .withParameterRelativeTolerance(1e-12)
                    .withOrthoTolerance(1e-12)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .target(new double[rows])
                            .model(parameters -> linearised(parameters.toArray(), rows))
                            .maxEvaluations(MAX_EVALUATIONS)
                            .maxIterations(MAX_EVALUATIONS)
                            .build())
                    .getPoint()
                    .toArray();
            return Optional.of(found).filter(values -> Arrays.stream(values).allMatch(Double::isFinite));
        } catch (MathIllegalStateException unsettled) {
            return Optional.empty();
        }
    }

    /** A point's term in the normal equations, one for each parameter. A fit's terms sum to zero. */
    public double[] score(double[] parameters, int point) {
        double[] values = residuals.at(parameters, point);
        double[][] slopes = slopes(parameters, point, values.length);
        double[] score = new double[parameters.length];
        for (int row = 0; row < values.length; row++) {
            for (int n = 0; n < score.length; n++) {
                score[n] -= slopes[row][n] * values[row];
            }
        }
        return score;
    }

    private Pair<RealVector, RealMatrix> linearised(double[] parameters, int rows) {
        double[] values = new double[rows];
        double[][] jacobian = new double[rows][];
        int each = rows / points;
        for (int point = 0; point < points; point++) {
            System.arraycopy(residuals.at(parameters, point), 0, values, point * each, each);
            System.arraycopy(slopes(parameters, point, each), 0, jacobian, point * each, each);
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }

    private double[][] slopes(double[] parameters, int point, int rows) {
        double[][] slopes = new double[rows][parameters.length];
        for (int n = 0; n < parameters.length; n++) {
            double step = STEP * Math.max(1, Math.abs(parameters[n]));
            double[] moved = parameters.clone();
            moved[n] = parameters[n] + step;
            double[] above = residuals.at(moved, point);
            moved[n] = parameters[n] - step;
            double[] below = residuals.at(moved, point);
            for (int row = 0; row < rows; row++) {
                slopes[row][n] = (above[row] - below[row]) / (2 * step);
            }
        }
        return slopes;
    }
}
