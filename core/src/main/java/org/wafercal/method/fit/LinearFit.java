package org.wafercal.method.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.wafercal.math.Complex;

/**
 * The least-squares solution of complex linear equations. It is not finite where they are singular.
 *
 * @param gains for each unknown, its scatter over that of the equations
 */
public record LinearFit(List<Complex> unknowns, List<Double> gains) {
    /** One equation: the sum of each factor times its unknown is the value. */
    public record Row(List<Complex> factors, Complex value) {}

    public static LinearFit of(List<Row> rows) {
        int count = rows.get(0).factors.size();
        // In real numbers, a factor a + jb is the block [a −b; b a]. EJML's complex jar cannot be on the module path.
        DMatrixRMaj matrix = new DMatrixRMaj(2 * rows.size(), 2 * count);
        for (int row = 0; row < rows.size(); row++) {
            for (int n = 0; n < count; n++) {
                Complex factor = rows.get(row).factors.get(n);
                matrix.set(2 * row, 2 * n, factor.re());
                matrix.set(2 * row, 2 * n + 1, -factor.im());
                matrix.set(2 * row + 1, 2 * n, factor.im());
                matrix.set(2 * row + 1, 2 * n + 1, factor.re());
            }
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.qr(matrix.numRows, matrix.numCols);
        if (!solver.setA(matrix)) {
            return new LinearFit(
                    Collections.nCopies(count, Complex.NAN), Collections.nCopies(count, Double.POSITIVE_INFINITY));
        }
        DMatrixRMaj inverse = new DMatrixRMaj(matrix.numCols, matrix.numRows);
        solver.solve(CommonOps_DDRM.identity(matrix.numRows), inverse);
        List<Complex> unknowns = new ArrayList<>();
        List<Double> gains = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            Complex sum = Complex.ZERO;
            double power = 0;
            for (int row = 0; row < rows.size(); row++) {
                Complex weight = new Complex(inverse.get(2 * n, 2 * row), inverse.get(2 * n + 1, 2 * row));
                sum = sum.plus(weight.times(rows.get(row).value));
                power += weight.absSquared();
            }
            unknowns.add(sum);
            gains.add(Double.isNaN(power) ? Double.POSITIVE_INFINITY : Math.sqrt(power));
        }
        return new LinearFit(unknowns, gains);
    }
}
