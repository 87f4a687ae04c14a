package org.wafercal.method.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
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
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows.size(), count);
        for (int row = 0; row < rows.size(); row++) {
            for (int n = 0; n < count; n++) {
                Complex factor = rows.get(row).factors.get(n);
                matrix.set(row, n, factor.re(), factor.im());
            }
        }
        LinearSolverDense<ZMatrixRMaj> solver = LinearSolverFactory_ZDRM.qr(rows.size(), count);
        if (!solver.setA(matrix)) {
            return new LinearFit(
                    Collections.nCopies(count, Complex.NAN), Collections.nCopies(count, Double.POSITIVE_INFINITY));
        }
        ZMatrixRMaj inverse = new ZMatrixRMaj(count, rows.size());
        solver.solve(CommonOps_ZDRM.identity(rows.size()), inverse);
        List<Complex> unknowns = new ArrayList<>();
        List<Double> gains = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            Complex sum = Complex.ZERO;
            double power = 0;
            for (int row = 0; row < rows.size(); row++) {
                Complex weight = new Complex(inverse.getReal(n, row), inverse.getImag(n, row));
                sum = sum.plus(weight.times(rows.get(row).value));
                power += weight.absSquared();
            }
            unknowns.add(sum);
            gains.add(Double.isNaN(power) ? Double.POSITIVE_INFINITY : Math.sqrt(power));
        }
        return new LinearFit(unknowns, gains);
    }
}
