package org.wafercal.method.fit;

import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;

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
        // Each complex factor is a rotation of the real and the imaginary part.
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
        DMatrixRMaj values =
                new DMatrixRMaj(Complex.parts(rows.stream().map(Row::value).toList()));
        double[] powers = CommonOps_DDRM.sumRows(CommonOps_DDRM.elementMult(inverse, inverse, null), null).data;
        return new LinearFit(
                Complex.ofParts(CommonOps_DDRM.mult(inverse, values, null).data),
                Lists.of(
                        count, n -> Double.isNaN(powers[2 * n]) ? Double.POSITIVE_INFINITY : Math.sqrt(powers[2 * n])));
    }
}
