package org.wafercal.calibration;

import org.wafercal.kit.shared.Words;

/** How multiline TRL combines its lines. */
public enum Estimator {
    /** Pairs each line with a common one, and weights the pairs by their covariance (Marks 1991). */
    GAUSS_MARKOV,
    /** Weights all pairs in one eigenproblem (Hatab, Gadringer and Bösch 2022). */
    WEIGHTED_EIGEN;

    /** The name in a recipe. */
    public String id() {
        return Words.id(this);
    }
}
