package org.wafercal.method.general;

import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.wafercal.math.sweep.Lists;

/** Makes the residuals at one frequency independent and of variance 1, and adds a row for each inductance. */
final class FitWeights {
    /** No direction is trusted over a thousand times more than the others, whichever sources are absent. */
    private static final double RIDGE = 1e-6;

    private final FitModel model;
    private final List<Expected> inductances;

    /** For each standard, the inverse of the Cholesky factor of its covariance. */
    private final List<DMatrixRMaj> whiteners;

    /** What is expected of an inductance before a frequency is fitted, in nanohenries. */
    record Expected(double value, double deviation) {}

    FitWeights(FitModel model, IntFunction<DMatrixRMaj> covariance, List<Expected> inductances) {
        this.model = model;
        this.inductances = inductances;
        whiteners = Lists.of(model.standards.size(), n -> whitener(covariance.apply(n)));
    }

    DMatrixRMaj of(FitStandard standard) {
        return whiteners.get(model.standards.indexOf(standard));
    }

    /** A last row of zeros lets QR take the residuals as a column even where nothing is spare. */
    DMatrixRMaj whitened(DMatrixRMaj linearised, double[] unknowns) {
        int columns = linearised.numCols;
        DMatrixRMaj whitened = new DMatrixRMaj(Math.max(model.rows + inductances.size() + 1, columns), columns);
        for (int n = 0; n < whiteners.size(); n++) {
            FitStandard standard = model.standards.get(n);
            for (int row = 0; row < standard.rows; row++) {
                for (int from = 0; from <= row; from++) {
                    double weight = whiteners.get(n).unsafe_get(row, from);
                    int target = (standard.row + row) * columns;
                    int source = (standard.row + from) * columns;
                    for (int column = 0; column < columns; column++) {
                        whitened.data[target + column] += weight * linearised.data[source + column];
                    }
                }
            }
        }
        for (int n = 0; n < inductances.size(); n++) {
            Expected expected = inductances.get(n);
            if (columns > 1) {
                whitened.set(model.rows + n, model.inductances[n], 1 / expected.deviation);
            }
            whitened.set(
                    model.rows + n,
                    columns - 1,
                    (expected.value - unknowns[model.inductances[n]]) / expected.deviation);
        }
        return whitened;
    }

    double chiSquared(int point, double[] unknowns) {
        return WeightedStep.squares(whitened(new DMatrixRMaj(model.residuals(point, unknowns)), unknowns).data);
    }

    private static DMatrixRMaj whitener(DMatrixRMaj covariance) {
        int size = covariance.numRows;
        for (int n = 0; n < size; n++) {
            covariance.times(n * size + n, 1 + RIDGE);
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(covariance)) {
            covariance.fill(Double.NaN);
            return covariance;
        }
        TriangularSolver_DDRM.invertLower(covariance.data, size);
        return covariance;
    }
}
