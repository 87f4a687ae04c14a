package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.ModelUncertainty;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/** An attenuator's model within a kit file. */
final class ModelFormat {
    private ModelFormat() {}

    static AttenuatorModel read(Json json) {
        AttenuatorModel fit = json.checked(() -> switch (json.get("kind")
                .oneOf(List.of(AttenuatorModel.Kind.values()), AttenuatorModel.Kind::id)) {
            case CIRCUIT -> tee(allowing(json, "r1", "l1", "r2", "l2", "r3", "l3"));
            case POLYNOMIAL -> polynomials(allowing(json, "span", "zIn", "zOut"));
            case TABLE -> table(allowing(json, "frequency", "zIn", "zOut"));
        });
        return json.find("origin")
                .<AttenuatorModel>map(origin -> measured(fit, origin))
                .orElse(fit);
    }

    static void write(ObjectNode json, AttenuatorModel model) {
        json.put("kind", model.kind().id());
        if (model instanceof MeasuredModel measured) {
            write(json, measured.fit());
            writeOrigin(json.putObject("origin"), measured);
        } else if (model instanceof TeeCircuit circuit) {
            writeTee(json, circuit);
        } else if (model instanceof ImpedancePolynomials polynomials) {
            putBand(json.putObject("span"), polynomials.band());
            putComplexes(json, "zIn", polynomials.input().coefficients());
            putComplexes(json, "zOut", polynomials.output().coefficients());
        } else if (model instanceof ImpedanceTable table) {
            putGrid(json, "frequency", table.input().grid());
            putComplexes(json, "zIn", table.input().values());
            putComplexes(json, "zOut", table.output().values());
        }
    }

    static TeeCircuit tee(Json json) {
        IntFunction<TeeCircuit.Arm> arm = n -> new TeeCircuit.Arm(
                json.get("r" + n).quantity(Quantity.RESISTANCE),
                json.findQuantity("l" + n, Quantity.INDUCTANCE).orElse(0));
        return json.checked(() -> new TeeCircuit(arm.apply(1), arm.apply(2), arm.apply(3)));
    }

    static void writeTee(ObjectNode json, TeeCircuit circuit) {
        int n = 1;
        for (TeeCircuit.Arm arm : List.of(circuit.series1(), circuit.series2(), circuit.shunt())) {
            json.put("r" + n, Quantity.RESISTANCE.formatExactly(arm.resistance()));
            if (arm.inductance() != 0) {
                json.put("l" + n, Quantity.INDUCTANCE.formatExactly(arm.inductance()));
            }
            n++;
        }
    }

    private static Json allowing(Json json, String... keys) {
        return json.allowing(
                Stream.concat(Stream.of("kind", "origin"), Stream.of(keys)).toList());
    }

    private static AttenuatorModel polynomials(Json json) {
        Band span = band(json.get("span"));
        return new ImpedancePolynomials(
                new Polynomial(span.from(), span.to(), complexes(json.get("zIn"))),
                new Polynomial(span.from(), span.to(), complexes(json.get("zOut"))));
    }

    private static AttenuatorModel table(Json json) {
        return new ImpedanceTable(curve(json, "zIn"), curve(json, "zOut"));
    }

    static Curve curve(Json json, String key) {
        return json.get(key).checked(() -> new Curve(grid(json.get("frequency")), complexes(json.get(key))));
    }

    private static MeasuredModel measured(AttenuatorModel fit, Json json) {
        json.allowing(
                "date",
                "band",
                "residual",
                "calibration",
                "reading",
                "relativeToLines",
                "simulated",
                "illConditioned",
                "findings",
                "line",
                "covariance");
        return json.checked(() -> new MeasuredModel(
                fit,
                band(json.get("band")),
                json.isSet("relativeToLines"),
                json.find("line")
                        .map(line -> new MeasuredModel.MeasuredLine(
                                curve(line.allowing("capacitance", "frequency", "gamma"), "gamma"),
                                line.findQuantity("capacitance", Quantity.CAPACITANCE_PER_LENGTH))),
                new MeasuredModel.Origin(
                        date(json.get("date")),
                        json.get("calibration").text(),
                        json.get("reading").text(),
                        json.get("residual").quantity(Quantity.RESISTANCE),
                        json.find("illConditioned").stream()
                                .flatMap(bands -> bands.elements().stream())
                                .map(ModelFormat::band)
                                .toList(),
                        json.isSet("simulated"),
                        FindingFormat.readStored(json)),
                json.find("covariance").map(ModelFormat::uncertainty).orElse(ModelUncertainty.NONE)));
    }

    private static ModelUncertainty uncertainty(Json json) {
        json.allowing("degreesOfFreedom", "root");
        return json.checked(() -> new ModelUncertainty(
                json.get("root").elements().stream()
                        .map(column -> Arrays.stream(numbers(column, Quantity.NUMBER))
                                .boxed()
                                .toList())
                        .toList(),
                json.findQuantity("degreesOfFreedom", Quantity.NUMBER).orElse(Double.POSITIVE_INFINITY)));
    }

    private static LocalDate date(Json json) {
        try {
            return LocalDate.parse(json.text());
        } catch (DateTimeParseException e) {
            throw json.error("A date is needed here, written like \"2026-12-21\".");
        }
    }

    private static void writeOrigin(ObjectNode json, MeasuredModel model) {
        MeasuredModel.Origin origin = model.origin();
        putBand(json.put("date", origin.date().toString()).putObject("band"), model.band());
        json.put("residual", Quantity.RESISTANCE.formatExactly(origin.residual()))
                .put("calibration", origin.calibration())
                .put("reading", origin.reading())
                .put("relativeToLines", model.relativeToLines())
                .put("simulated", origin.simulated());
        origin.illConditioned()
                .forEach(band -> putBand(json.withArray("illConditioned").addObject(), band));
        FindingFormat.writeStored(json, origin.findings());
        if (!model.uncertainty().columns().isEmpty()) {
            ObjectNode covariance = json.putObject("covariance");
            if (Double.isFinite(model.uncertainty().degreesOfFreedom())) {
                covariance.put("degreesOfFreedom", model.uncertainty().degreesOfFreedom());
            }
            model.uncertainty()
                    .columns()
                    .forEach(column ->
                            column.forEach(covariance.withArray("root").addArray()::add));
        }
        model.line().ifPresent(line -> {
            ObjectNode node = json.putObject("line");
            line.capacitance()
                    .ifPresent(value -> node.put("capacitance", Quantity.CAPACITANCE_PER_LENGTH.formatExactly(value)));
            putGrid(node, "frequency", line.gamma().grid());
            putComplexes(node, "gamma", line.gamma().values());
        });
    }

    private static double[] numbers(Json json, Quantity kind) {
        return json.elements().stream()
                .mapToDouble(value -> value.quantity(kind))
                .toArray();
    }

    private static void putNumbers(ObjectNode json, String key, DoubleStream values) {
        values.forEach(json.putArray(key)::add);
    }

    /** From {"re": [...], "im": [...]}. */
    private static List<Complex> complexes(Json json) {
        double[] re = numbers(json.allowing("re", "im").get("re"), Quantity.NUMBER);
        double[] im = numbers(json.get("im"), Quantity.NUMBER);
        if (re.length != im.length) {
            throw json.error(
                    "There are %d real and %d imaginary parts. Give as many of each.".formatted(re.length, im.length));
        }
        return Lists.of(re.length, n -> new Complex(re[n], im[n]));
    }

    static void putComplexes(ObjectNode json, String key, List<Complex> values) {
        ObjectNode parts = json.putObject(key);
        putNumbers(parts, "re", values.stream().mapToDouble(Complex::re));
        putNumbers(parts, "im", values.stream().mapToDouble(Complex::im));
    }

    private static FrequencyGrid grid(Json json) {
        return json.checked(() -> FrequencyGrid.of(numbers(json, Quantity.FREQUENCY)));
    }

    static void putGrid(ObjectNode json, String key, FrequencyGrid grid) {
        putNumbers(json, key, IntStream.range(0, grid.size()).mapToDouble(grid::hertz));
    }

    static Band band(Json json) {
        json.allowing("from", "to");
        return json.checked(() -> new Band(
                json.get("from").quantity(Quantity.FREQUENCY), json.get("to").quantity(Quantity.FREQUENCY)));
    }

    static void putBand(ObjectNode json, Band band) {
        json.put("from", Quantity.FREQUENCY.formatExactly(band.from()))
                .put("to", Quantity.FREQUENCY.formatExactly(band.to()));
    }
}
