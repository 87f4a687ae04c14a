package org.wafercal.support;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;

/** An attenuator's model in words, for the command line and the window alike. */
public final class ModelText {
    private ModelText() {}

    /** Its values, a line each. Polynomials are given in the thesis's form, in powers of ω in rad/s. */
    public static List<String> values(AttenuatorModel model) {
        if (model instanceof MeasuredModel measured) {
            return values(measured.fit());
        }
        if (model instanceof TeeCircuit circuit) {
            return List.of(arm(1, circuit.series1()), arm(2, circuit.series2()), arm(3, circuit.shunt()));
        }
        if (model instanceof ImpedancePolynomials polynomials) {
            List<Complex> input = polynomials.input().inPowersOf(2 * Math.PI);
            List<Complex> output = polynomials.output().inPowersOf(2 * Math.PI);
            List<Complex> mean = IntStream.range(0, input.size())
                    .mapToObj(n -> input.get(n).plus(output.get(n)).times(0.5))
                    .toList();
            return Stream.of(inOmega("Z_in", input), inOmega("Z_out", output), inOmega("Zref", mean))
                    .flatMap(List::stream)
                    .toList();
        }
        return List.of("A table of " + ((ImpedanceTable) model).input().grid());
    }

    private static String arm(int n, TeeCircuit.Arm arm) {
        return String.format(
                Locale.ROOT, "R%d = %.3f Ω, L%d = %.3f pH", n, arm.resistance(), n, arm.inductance() * 1e12);
    }

    private static List<String> inOmega(String name, List<Complex> coefficients) {
        return List.of(sum("Re " + name, coefficients, Complex::re), sum("Im " + name, coefficients, Complex::im));
    }

    private static String sum(String name, List<Complex> coefficients, ToDoubleFunction<Complex> part) {
        StringBuilder text = new StringBuilder(
                String.format(Locale.ROOT, "%s = %.6g", name, part.applyAsDouble(coefficients.get(0))));
        for (int n = 1; n < coefficients.size(); n++) {
            double value = part.applyAsDouble(coefficients.get(n));
            text.append(String.format(
                    Locale.ROOT,
                    " %s %.5e·ω%s",
                    value < 0 ? "−" : "+",
                    Math.abs(value),
                    n == 1 ? "" : "²³⁴⁵⁶⁷⁸".charAt(n - 2)));
        }
        return text.toString();
    }
}
