package org.wafercal.analysis.pads;

import static org.wafercal.Checks.connect;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** Pads, dummies and devices from closed forms, joined by flow graphs. It shares no formula with the de-embedding. */
public final class PadCircuits {
    public static final FrequencyGrid GRID = FrequencyGrid.linear(1e9, 110e9, 110);
    public static final Matrix2 OPEN = Matrix2.IDENTITY;
    public static final Matrix2 SHORT = OPEN.times(Complex.real(-1));
    public static final Matrix2 THRU = new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);
    private static final Complex OHMS = Complex.real(50);

    /** An S-matrix over ω. A pad has the probe on its port 1. */
    public interface Circuit extends DoubleFunction<Matrix2> {
        default Circuit then(Circuit next) {
            return omega -> connect(apply(omega), next.apply(omega));
        }

        default Circuit turned() {
            return omega -> {
                Matrix2 s = apply(omega);
                return new Matrix2(s.m22(), s.m21(), s.m12(), s.m11());
            };
        }

        default Circuit around(Circuit device) {
            return then(device).then(turned());
        }

        default Network on(FrequencyGrid grid) {
            return Network.twoPort(grid, i -> apply(grid.omega(i)));
        }

        /** The method's dummies of this pad. */
        default List<Network> dummies(PadMethod method, FrequencyGrid grid) {
            return method.dummies().stream()
                    .map(kind -> around(omega -> kind == Dummy.OPEN ? OPEN : kind == Dummy.SHORT ? SHORT : THRU)
                            .on(grid))
                    .toList();
        }
    }

    private PadCircuits() {}

    public static Circuit series(double ohms, double henries) {
        return omega -> {
            Complex z = new Complex(ohms, omega * henries).times(1 / 50.0);
            return symmetric(z, Complex.real(2), z.plus(Complex.real(2)));
        };
    }

    public static Circuit shunt(double siemens, double farads) {
        return omega -> shunt(new Complex(siemens, omega * farads));
    }

    /** An oxide in series with a substrate that has a resistance and a capacitance. */
    public static Circuit onSilicon(double oxideFarads, double ohms, double farads) {
        return omega -> shunt(Complex.imaginary(omega * oxideFarads)
                .reciprocal()
                .plus(new Complex(1 / ohms, omega * farads).reciprocal())
                .reciprocal());
    }

    public static Circuit line(double ohms, double seconds) {
        return omega -> {
            double ratio = ohms / 50;
            double sine = Math.sin(omega * seconds);
            return symmetric(
                    Complex.imaginary((ratio - 1 / ratio) * sine),
                    Complex.real(2),
                    new Complex(2 * Math.cos(omega * seconds), (ratio + 1 / ratio) * sine));
        };
    }

    /** A field-effect transistor of 30 mS, 25 fF and 6 fF. */
    public static Circuit transistor() {
        return omega -> {
            Complex feedback = Complex.imaginary(omega * 6e-15);
            Complex input = new Complex(4, -1 / (omega * 25e-15)).reciprocal();
            return Parameters.yToS(
                    new Matrix2(
                            input.plus(feedback),
                            feedback.negate(),
                            Complex.real(0.03).minus(feedback),
                            new Complex(2e-3, omega * 8e-15).plus(feedback)),
                    OHMS);
        };
    }

    public static Network noisy(Network network, DoubleUnaryOperator sigmaAtHertz, long seed) {
        Random random = new Random(seed);
        Supplier<Complex> draw = () -> new Complex(random.nextGaussian(), random.nextGaussian());
        List<Matrix2> noise = Stream.generate(() -> new Matrix2(draw.get(), draw.get(), draw.get(), draw.get()))
                .limit(network.grid().size())
                .toList();
        return Network.twoPort(
                network.grid(),
                i -> network.s(i)
                        .plus(noise.get(i)
                                .times(Complex.real(sigmaAtHertz.applyAsDouble(
                                        network.grid().hertz(i))))));
    }

    private static Matrix2 shunt(Complex siemens) {
        Complex y = siemens.times(50);
        return symmetric(y.negate(), Complex.real(2), y.plus(Complex.real(2)));
    }

    private static Matrix2 symmetric(Complex reflected, Complex transmitted, Complex divisor) {
        return new Matrix2(reflected, transmitted, transmitted, reflected).times(divisor.reciprocal());
    }
}
