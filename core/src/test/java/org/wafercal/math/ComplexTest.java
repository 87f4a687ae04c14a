package org.wafercal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertClose;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ComplexTest {
    @Test
    void rootsLieInTheRightHalfPlane() {
        assertClose(new Complex(3, 4).sqrt(), new Complex(2, 1), 1e-15);
        assertClose(new Complex(-3, -4).sqrt(), new Complex(1, -2), 1e-15);
        assertClose(Complex.real(-4).sqrt(), Complex.imaginary(2), 0);
        assertClose(Complex.ZERO.sqrt(), Complex.ZERO, 0);
    }

    @Test
    void aRootKeepsATinyRealPart() {
        assertThat(new Complex(-1, 2e-20).sqrt().re()).isCloseTo(1e-20, withinPercentage(1e-10));
    }

    @Property(seed = "1")
    void logarithmUndoesExponential(
            @ForAll @DoubleRange(min = -9, max = 9) double re,
            @ForAll @DoubleRange(min = -3.14, max = 3.14) double im) {
        assertClose(new Complex(re, im).exp().log(), new Complex(re, im), 1e-14);
    }

    @Test
    void divisionByZeroIsNotFinite() {
        assertThat(Complex.ONE.dividedBy(Complex.ZERO).isFinite()).isFalse();
        assertThat(Matrix2.unitDiagonal(Complex.ONE, Complex.ONE).inverse().isFinite())
                .isFalse();
    }
}
