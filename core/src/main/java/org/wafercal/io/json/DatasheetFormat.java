package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.kit.OffsetLine;
import org.wafercal.kit.Standard;
import org.wafercal.kit.Termination;
import org.wafercal.math.Quantity;

/** The keys of a standard that is defined by a datasheet's coefficients, or by the fuller model of a load. */
public final class DatasheetFormat {
    private static final List<String> OFFSET_LINE = List.of("offsetDelay", "offsetLoss", "offsetImpedance");
    private static final List<String> INDUCTANCE = List.of("l0", "l1", "l2", "l3");
    private static final List<String> CAPACITANCE = List.of("c0", "c1", "c2", "c3");
    private static final List<String> LOAD = List.of("capacitance", "gapCapacitance", "viaInductance");
    private static final Pattern LOSS = Pattern.compile("(.*?)\\s*(G?)(?:[Oo]hms?|[Ω\u2126])/s");

    private DatasheetFormat() {}

    /** The keys that make a standard of this type a datasheet's. */
    public static List<String> keys(Standard.Type type) {
        List<String> own = switch (type) {
            case SHORT -> INDUCTANCE;
            case OPEN -> CAPACITANCE;
            case MATCH -> LOAD;
            default -> List.of();
        };
        return own.isEmpty() && type != Standard.Type.THRU
                ? own
                : Stream.concat(own.stream(), OFFSET_LINE.stream()).toList();
    }

    public static Standard.Datasheet read(Standard.Type type, Json json) {
        if (json.find("length").isPresent()) {
            throw json.error("Give either a length or an offsetDelay, not both.");
        }
        Optional<OffsetLine> line = OFFSET_LINE.stream()
                        .anyMatch(key -> json.find(key).isPresent())
                ? Optional.of(new OffsetLine(
                        json.get("offsetDelay").quantity(Quantity.TIME),
                        json.find("offsetLoss").map(DatasheetFormat::loss).orElse(0.0),
                        json.findQuantity("offsetImpedance", Quantity.RESISTANCE)
                                .orElse(50)))
                : Optional.empty();
        Termination termination = new Termination(
                json.findQuantity("resistance", Quantity.RESISTANCE).orElse(type == Standard.Type.MATCH ? 50 : 0),
                polynomial(json, INDUCTANCE, "inductance", Quantity.INDUCTANCE),
                polynomial(json, CAPACITANCE, "capacitance", Quantity.CAPACITANCE),
                json.findQuantity("gapCapacitance", Quantity.CAPACITANCE).orElse(0),
                json.findQuantity("viaInductance", Quantity.INDUCTANCE).orElse(0));
        return new Standard.Datasheet(type, termination, json.findQuantity("offset", Quantity.LENGTH), line);
    }

    public static void write(ObjectNode json, Standard.Datasheet standard) {
        Termination end = standard.termination();
        switch (standard.type()) {
            case SHORT -> write(json, INDUCTANCE, Quantity.INDUCTANCE, end.inductance());
            case OPEN -> write(json, CAPACITANCE, Quantity.CAPACITANCE, end.capacitance());
            case MATCH -> {
                json.put("resistance", Quantity.RESISTANCE.formatExactly(end.resistance()));
                write(json, List.of("inductance"), Quantity.INDUCTANCE, end.inductance());
                write(json, List.of("capacitance"), Quantity.CAPACITANCE, end.capacitance());
                json.put("gapCapacitance", Quantity.CAPACITANCE.formatExactly(end.gapCapacitance()));
                json.put("viaInductance", Quantity.INDUCTANCE.formatExactly(end.viaInductance()));
            }
            default -> {}
        }
        standard.offset().ifPresent(offset -> json.put("offset", Quantity.LENGTH.formatExactly(offset)));
        standard.offsetLine()
                .ifPresent(line -> json.put("offsetDelay", Quantity.TIME.formatExactly(line.delay()))
                        .put("offsetLoss", line.loss())
                        .put("offsetImpedance", Quantity.RESISTANCE.formatExactly(line.impedance())));
    }

    private static List<Double> polynomial(Json json, List<String> keys, String plainKey, Quantity kind) {
        if (json.find(plainKey).isPresent() && json.find(keys.get(0)).isPresent()) {
            throw json.error(
                    "\"%s\" and \"%s\" are the same value. Keep one of them.".formatted(plainKey, keys.get(0)));
        }
        double first = json.findQuantity(plainKey, kind)
                .orElse(json.findQuantity(keys.get(0), kind).orElse(0));
        return Stream.concat(
                        Stream.of(first),
                        keys.stream()
                                .skip(1)
                                .map(key ->
                                        json.findQuantity(key, Quantity.NUMBER).orElse(0)))
                .toList();
    }

    private static void write(ObjectNode json, List<String> keys, Quantity kind, List<Double> coefficients) {
        json.put(keys.get(0), kind.formatExactly(coefficients.isEmpty() ? 0 : coefficients.get(0)));
        IntStream.range(1, coefficients.size()).forEach(n -> json.put(keys.get(n), coefficients.get(n)));
    }

    private static double loss(Json json) {
        if (json.node().isNumber()) {
            return json.quantity(Quantity.NUMBER);
        }
        Matcher parts = LOSS.matcher(json.text().strip());
        if (!parts.matches()) {
            throw json.error("This is not an offset loss. Write it with its unit, like \"2.2 Gohm/s\".");
        }
        return json.checked(() -> Quantity.NUMBER.parse(parts.group(1)))
                * (parts.group(2).isEmpty() ? 1 : 1e9);
    }
}
