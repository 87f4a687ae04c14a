package org.wafercal.method.trl;

import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.reference.ErrorBoxes;

/**
 * The eigenvectors of all lines from one weighted eigenproblem (Hatab, Gadringer and Bösch 2022).
 *
 * <p>Line i reads M = z·E1 + y·E2, with z = e^(−γ·length), y = 1/z, E1 the product of X's first column and Y's first row,
 * and E2 that of the second ones. Under ⟨U, V⟩ = tr(adj U·V) and the weights W = conj(z·yᵀ − y·zᵀ), the 4×4 map
 * V → Σ W_ij·M_i·⟨M_j, V⟩/det M_j has E1 and E2 as its eigenvectors for +λ and −λ. W has rank two, so the problem is
 * solved in closed form in the plane that the map reaches.
 */
final class WeightedEigen {
    private WeightedEigen() {}

    /** Σ conj(w)·M, and the same with each M divided by its determinant. */
    private record Sum(Matrix2 plain, Matrix2 dual) {
        static Sum of(List<Matrix2> lines, List<Complex> weights) {
            Matrix2 plain = Matrix2.diagonal(Complex.ZERO, Complex.ZERO);
            Matrix2 dual = plain;
            for (int n = 0; n < lines.size(); n++) {
                Matrix2 term = lines.get(n).times(weights.get(n).conjugate());
                plain = plain.plus(term);
                dual = dual.plus(term.times(lines.get(n).determinant().reciprocal()));
            }
            return new Sum(plain, dual);
        }

        /** ⟨dual, other's plain⟩. */
        Complex with(Sum other) {
            return dual.plus(other.plain)
                    .determinant()
                    .minus(dual.determinant())
                    .minus(other.plain.determinant());
        }
    }

    /**
     * X and Y with ones on their diagonals.
     *
     * @param lines their cascade matrices, in a frame in which they are nearly diagonal
     * @param z of each line, up to a factor that all share
     */
    static ErrorBoxes boxes(List<Matrix2> lines, List<Complex> z) {
        List<Complex> y = z.stream().map(Complex::reciprocal).toList();
        // Taking z out of y leaves W as it is, and spares a cancellation near a half-wave point.
        List<Complex> unitZ = unit(z);
        Complex overlap = IntStream.range(0, z.size())
                .mapToObj(n -> unitZ.get(n).conjugate().times(y.get(n)))
                .reduce(Complex.ZERO, Complex::plus);
        Sum zs = Sum.of(lines, unitZ);
        Sum ys = Sum.of(
                lines, unit(Lists.of(z.size(), n -> y.get(n).minus(unitZ.get(n).times(overlap)))));
        // In the basis of the two sums the map is [[a, b], [−c, −d]], and a and d are close to λ.
        Complex b = ys.with(ys);
        Complex c = zs.with(zs);
        Complex mean = ys.with(zs).plus(zs.with(ys)).times(0.5);
        Complex pivot = mean.plus(mean.times(mean).minus(b.times(c)).sqrt().withSignOf(mean));
        Matrix2 first = zs.plain.times(pivot).minus(ys.plain.times(c));
        Matrix2 second = ys.plain.times(pivot).minus(zs.plain.times(b));
        return new ErrorBoxes(
                Matrix2.unitDiagonal(
                        second.m12().dividedBy(second.m22()), first.m21().dividedBy(first.m11())),
                Matrix2.unitDiagonal(
                        first.m12().dividedBy(first.m11()), second.m21().dividedBy(second.m22())));
    }

    private static List<Complex> unit(List<Complex> vector) {
        double length =
                Math.sqrt(vector.stream().mapToDouble(Complex::absSquared).sum());
        return vector.stream().map(value -> value.times(1 / length)).toList();
    }
}
