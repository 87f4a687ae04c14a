package org.wafercal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** Assertions on complex values. NaN fails each of them. */
public final class Checks {
    private Checks() {}

    public static void assertClose(Complex actual, Complex expected, double tolerance) {
        assertThat(actual.minus(expected).abs() <= tolerance)
                .as("%s within %s of %s", actual, tolerance, expected)
                .isTrue();
    }

    public static void assertClose(Matrix2 actual, Matrix2 expected, double tolerance) {
        assertThat(actual.minus(expected).maxAbs() <= tolerance)
                .as("%s within %s of %s", actual, tolerance, expected)
                .isTrue();
    }

    public static void assertClose(Network actual, Network expected, double tolerance) {
        assertThat(actual.ports()).isEqualTo(expected.ports());
        assertThat(actual.grid().matches(expected.grid()))
                .as("%s matches %s", actual.grid(), expected.grid())
                .isTrue();
        for (int i = 0; i < actual.grid().size(); i++) {
            assertClose(actual.s(i), expected.s(i), tolerance);
        }
    }

    /** Asserts an error for the user that holds all of these words. */
    public static void assertRefused(Runnable action, String... words) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    public static Complex random(Random random, double smallest, double largest) {
        return Complex.polar(random.nextDouble(smallest, largest), random.nextDouble(-Math.PI, Math.PI));
    }

    /** A two-port that is neither matched nor reciprocal. */
    public static Matrix2 randomTwoPort(Random random) {
        return new Matrix2(
                random(random, 0, 0.5), random(random, 0.2, 1), random(random, 0.2, 1), random(random, 0, 0.5));
    }

    /** Two S-matrices in a row, by the flow graph: independent of the cascade matrices under test. */
    public static Matrix2 connect(Matrix2 left, Matrix2 right) {
        Complex loop = Complex.ONE.minus(left.m22().times(right.m11())).reciprocal();
        return new Matrix2(
                left.m11().plus(left.m12().times(right.m11()).times(left.m21()).times(loop)),
                left.m12().times(right.m12()).times(loop),
                left.m21().times(right.m21()).times(loop),
                right.m22()
                        .plus(right.m21().times(left.m22()).times(right.m12()).times(loop)));
    }

    /** The ratios that an analyser reads when its idle port reflects, by ending the two-port in that reflection. */
    public static Matrix2 withSwitchTerms(Matrix2 s, Complex forward, Complex reverse) {
        Matrix2 driving1 = connect(s, new Matrix2(forward, Complex.ZERO, Complex.ONE, Complex.ZERO));
        Matrix2 driving2 = connect(new Matrix2(Complex.ZERO, Complex.ONE, Complex.ZERO, reverse), s);
        return new Matrix2(driving1.m11(), driving2.m12(), driving1.m21(), driving2.m22());
    }
}
