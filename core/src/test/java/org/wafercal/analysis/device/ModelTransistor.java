package org.wafercal.analysis.device;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** A small-signal model, as its Y over ω, with the textbook's closed forms of its limits. */
public record ModelTransistor(DoubleFunction<Matrix2> y, double ft, double fmax) {
    private static final double TURN = 2 * Math.PI;

    /** fT = gm/(2π(Cπ + Cμ)) and fmax = √(fT/(8π·rb·Cμ)), with β = 200 and the term in 1/β that the latter then has. */
    public static ModelTransistor hybridPi(double gm) {
        double cPi = 90e-15;
        double cMu = 10e-15;
        double rb = 15;
        double ft = gm / (TURN * (cPi + cMu));
        return new ModelTransistor(
                omega -> inSeries(
                        new Matrix2(
                                new Complex(gm / 200, omega * (cPi + cMu)),
                                Complex.imaginary(-omega * cMu),
                                new Complex(gm, -omega * cMu),
                                Complex.imaginary(omega * cMu)),
                        Complex.real(rb)),
                ft,
                Math.sqrt(ft / (4 * TURN * rb * cMu) / (1 + cMu / (200 * (cPi + cMu)))));
    }

    /** fT = gm/(2π(Cgs + Cgd)) and fmax = gm/(4π·Cgs·√(Ri·gds)). */
    public static ModelTransistor fet(double gm) {
        double cGs = 60e-15;
        double cGd = 15e-15;
        double ri = 6;
        double gds = 8e-3;
        return new ModelTransistor(
                omega -> {
                    Complex share = new Complex(1, omega * ri * cGs).reciprocal();
                    Complex feedback = Complex.imaginary(omega * cGd);
                    return new Matrix2(
                            Complex.imaginary(omega * cGs).times(share).plus(feedback),
                            feedback.negate(),
                            share.times(gm).minus(feedback),
                            new Complex(gds, omega * 12e-15).plus(feedback));
                },
                gm / (TURN * (cGs + cGd)),
                gm / (2 * TURN * cGs * Math.sqrt(ri * gds)));
    }

    public double limit(GainLimit limit) {
        return limit == GainLimit.FT ? ft : fmax;
    }

    /** With a capacitance across the input, behind an inductance: a pad that was left on. */
    ModelTransistor behindLead(double henry, double farad) {
        return new ModelTransistor(
                omega -> inSeries(y.apply(omega), Complex.imaginary(omega * henry))
                        .plus(Matrix2.diagonal(Complex.imaginary(omega * farad), Complex.ZERO)),
                ft,
                fmax);
    }

    public Network on(FrequencyGrid grid) {
        return Network.twoPort(grid, i -> Parameters.yToS(y.apply(grid.omega(i)), Complex.real(50)));
    }

    public static Network noisy(Network clean, double noise, Random random) {
        double[] parts = new double[8 * clean.grid().size()];
        Arrays.setAll(parts, n -> noise * random.nextGaussian());
        List<Complex> errors = Complex.ofParts(parts);
        return Network.twoPort(
                clean.grid(),
                i -> clean.s(i)
                        .plus(new Matrix2(
                                errors.get(4 * i),
                                errors.get(4 * i + 1),
                                errors.get(4 * i + 2),
                                errors.get(4 * i + 3))));
    }

    private static Matrix2 inSeries(Matrix2 y, Complex atInput) {
        return Matrix2.IDENTITY
                .plus(y.times(Matrix2.diagonal(atInput, Complex.ZERO)))
                .inverse()
                .times(y);
    }
}
