package org.wafercal.method.general;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** One Gauss-Newton step at one frequency, by QR of the whitened Jacobian, with all that follows from that factor. */
final class WeightedStep {
    /** An eigenvalue of I − H below this is a value that the standard alone determines. */
    private static final double SPARE = 1e-6;

    final double[] change;

    /** By how much the step lowers χ², if the model is linear. */
    final double fall;

    /** What is left of χ² after it. */
    final double chiSquared;

    private final FitWeights weights;
    private final int unknowns;

    /** Whitened, with the residuals as the last column. */
    private final DMatrixRMaj whitened;

    private final DMatrixRMaj triangle;
    private @Nullable DMatrixRMaj inverse;

    /**
     * What the other standards say of one.
     *
     * @param fall of χ² without it
     * @param freedom that goes with that; none if it cannot be judged
     * @param miss of its raw values, by the fit of the others
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record LeftOut(double fall, int freedom, double[] miss) {}

    WeightedStep(DMatrixRMaj linearised, double[] at, FitWeights weights) {
        this.weights = weights;
        unknowns = at.length;
        whitened = weights.whitened(linearised, at);
        QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
        // It reports a column of zeros, which the residuals may be. A singular Jacobian shows as a step that is not
        // finite.
        qr.decompose(whitened);
        DMatrixRMaj full = qr.getR(null, true);
        triangle = CommonOps_DDRM.extract(full, 0, unknowns, 0, unknowns);
        change = CommonOps_DDRM.extract(full, 0, unknowns, unknowns, unknowns + 1).data;
        fall = squares(change);
        chiSquared = Math.pow(full.get(unknowns, unknowns), 2);
        TriangularSolver_DDRM.solveU(triangle.data, change, unknowns);
    }

    static double squares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }

    /** Each column is one independent error of the unknowns, so that their covariance is this times its transpose. */
    DMatrixRMaj covarianceRoot() {
        if (inverse == null) {
            DMatrixRMaj lower = CommonOps_DDRM.transpose(triangle, null);
            TriangularSolver_DDRM.invertLower(lower.data, unknowns);
            inverse = CommonOps_DDRM.transpose(lower, null);
        }
        return inverse;
    }

    double variance(int unknown) {
        return squares(CommonOps_DDRM.extractRow(covarianceRoot(), unknown, null).data);
    }

    /** The smallest singular value of the Jacobian with unit columns. */
    double independence() {
        DMatrixRMaj unit = triangle.copy();
        CommonOps_DDRM.divideCols(
                unit,
                IntStream.range(0, unknowns)
                        .mapToDouble(n -> Math.sqrt(squares(CommonOps_DDRM.extractColumn(triangle, n, null).data)))
                        .toArray());
        return MatrixFeatures_DDRM.hasUncountable(unit)
                ? 0
                : Arrays.stream(SingularOps_DDRM.singularValues(unit)).min().orElse(0);
    }

    /** From a change of one standard's raw values to that of the unknowns. */
    DMatrixRMaj gain(FitStandard standard) {
        DMatrixRMaj fromWhitened = CommonOps_DDRM.multTransB(covarianceRoot(), orthonormal(standard), null);
        return CommonOps_DDRM.mult(fromWhitened, weights.of(standard), null);
    }

    /** One standard's whitened residuals after the step, as a column. */
    DMatrixRMaj residuals(FitStandard standard) {
        DMatrixRMaj left = new DMatrixRMaj(standard.rows, 1);
        for (int row = 0; row < standard.rows; row++) {
            left.data[row] = whitened.get(standard.row + row, unknowns);
            for (int n = 0; n < unknowns; n++) {
                left.data[row] -= whitened.unsafe_get(standard.row + row, n) * change[n];
            }
        }
        return left;
    }

    /** I − H_ii, with H the hat matrix: the covariance of those residuals. */
    DMatrixRMaj spare(FitStandard standard) {
        DMatrixRMaj q = orthonormal(standard);
        DMatrixRMaj spare = CommonOps_DDRM.identity(standard.rows);
        CommonOps_DDRM.multAddTransB(-1, q, q, spare);
        return spare;
    }

    /** It needs no refit: the fall is rᵀ·(I − H_ii)⁺·r. */
    LeftOut leftOut(FitStandard standard) {
        DMatrixRMaj residuals = residuals(standard);
        DMatrixRMaj miss = new DMatrixRMaj(standard.rows, 1);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(standard.rows, true, true);
        int freedom = 0;
        for (int n = eigen.decompose(spare(standard)) ? 0 : standard.rows; n < standard.rows; n++) {
            double value = eigen.getEigenvalue(n).real;
            if (value > SPARE) {
                DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(n));
                CommonOps_DDRM.addEquals(miss, CommonOps_DDRM.dot(vector, residuals) / value, vector);
                freedom++;
            }
        }
        double lowered = CommonOps_DDRM.dot(miss, residuals);
        TriangularSolver_DDRM.solveL(weights.of(standard).data, miss.data, standard.rows);
        return new LeftOut(lowered, freedom, miss.data);
    }

    /** The standard's rows of Q. */
    private DMatrixRMaj orthonormal(FitStandard standard) {
        return CommonOps_DDRM.mult(
                CommonOps_DDRM.extract(whitened, standard.row, standard.row + standard.rows, 0, unknowns),
                covarianceRoot(),
                null);
    }
}
