package org.wafercal.support;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.analysis.Ohms;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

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
            List<Complex> mean =
                    Lists.of(input.size(), n -> input.get(n).plus(output.get(n)).times(0.5));
            List<String> lines = new ArrayList<>(inOmega("Z_in", input));
            lines.addAll(inOmega("Z_out", output));
            lines.addAll(inOmega("Zref", mean));
            return lines;
        }
        return List.of("A table of " + ((ImpedanceTable) model).input().grid());
    }

    /** The mean impedances, each under its symbol. What follows a comma explains the symbol. */
    public static Map<String, String> means(MeasuredAttenuator measured) {
        Map<String, String> means = new LinkedHashMap<>();
        means.put("Z1, in series on port 1", Ohms.format(measured.mean(MeasuredAttenuator.Point::z1)));
        means.put("Z2, in series on port 2", Ohms.format(measured.mean(MeasuredAttenuator.Point::z2)));
        means.put("Z3, in shunt", Ohms.format(measured.mean(MeasuredAttenuator.Point::z3)));
        means.put("Z_in", Ohms.format(measured.mean(point -> point.impedances().input())));
        means.put("Z_out", Ohms.format(measured.mean(point -> point.impedances().output())));
        means.put(
                "Zref, their mean",
                Ohms.format(measured.mean(point -> point.impedances().mean())));
        return means;
    }

    /** Its values, and how the kit stores them. */
    public static String coefficients(AttenuatorFit fit) {
        String values = String.join("\n", values(fit.model()));
        if (!(fit.model() instanceof ImpedancePolynomials polynomials)) {
            return values + "\nValid from " + fit.band();
        }
        return "In the thesis's form, in ohms and with ω in rad/s:\n" + values
                + "\n\nAs the kit stores them, in powers of x, which runs from −1 to 1 over " + fit.band() + ":"
                + "\nZ_in: " + stored(polynomials.input()) + "\nZ_out: " + stored(polynomials.output());
    }

    /** What the kit stores about a model that was measured, each fact under its name. */
    public static Map<String, String> origin(MeasuredModel stored) {
        MeasuredModel.Origin origin = stored.origin();
        OptionalDouble capacitance =
                stored.line().map(line -> line.capacitance()).orElse(OptionalDouble.empty());
        String flagged = origin.illConditioned().stream().map(Band::toString).collect(Collectors.joining(", "));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Model", stored.kind().id() + (stored.relativeToLines() ? ", relative to the lines' Zc" : ", in ohms"));
        facts.put("Valid band", stored.band().toString());
        facts.put("Residual", Words.format("%.3g Ω rms", origin.residual()));
        facts.put("Date", origin.date().toString());
        facts.put("SHA-256 of the reference calibration", origin.calibration());
        facts.put("SHA-256 of the raw reading", origin.reading());
        Optional<FrequencyGrid> gamma = stored.line().map(line -> line.gamma().grid());
        facts.put("The lines' γ", gamma.map(grid -> "as measured, " + grid).orElse("not measured"));
        String used = capacitance.isEmpty()
                ? "none was used"
                : Quantity.CAPACITANCE_PER_LENGTH.format(capacitance.getAsDouble());
        facts.put("The lines' capacitance", used);
        facts.put("LAR will be flagged at", flagged.isEmpty() ? "no frequency" : flagged);
        if (!origin.findings().isEmpty()) {
            facts.put(
                    "LAR will inherit",
                    origin.findings().stream()
                            .map(each -> (each.isFault() ? "fault " : "caution ") + each.code())
                            .distinct()
                            .collect(Collectors.joining(", ")));
        }
        facts.put("Data", origin.simulated() ? "simulated" : "measured");
        return facts;
    }

    private static String stored(Polynomial polynomial) {
        return polynomial.coefficients().stream()
                .map(c -> Words.format("%.6g %s j%.6g", c.re(), c.im() < 0 ? "−" : "+", Math.abs(c.im())))
                .collect(Collectors.joining(";  "));
    }

    private static String arm(int n, TeeCircuit.Arm arm) {
        return Words.format("R%d = %.3f Ω, L%d = %.3f pH", n, arm.resistance(), n, arm.inductance() * 1e12);
    }

    private static List<String> inOmega(String name, List<Complex> coefficients) {
        return List.of(sum("Re " + name, coefficients, Complex::re), sum("Im " + name, coefficients, Complex::im));
    }

    private static String sum(String name, List<Complex> coefficients, ToDoubleFunction<Complex> part) {
        StringBuilder text =
                new StringBuilder(Words.format("%s = %.6g", name, part.applyAsDouble(coefficients.get(0))));
        for (int n = 1; n < coefficients.size(); n++) {
            double value = part.applyAsDouble(coefficients.get(n));
            String power = n == 1 ? "" : "²³⁴⁵⁶⁷⁸".substring(n - 2, n - 1);
            text.append(Words.format(" %s %.5e·ω%s", value < 0 ? "−" : "+", Math.abs(value), power));
        }
        return text.toString();
    }
}
