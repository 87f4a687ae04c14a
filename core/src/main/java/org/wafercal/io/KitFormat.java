package org.wafercal.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;

/** Kits as JSON. */
public final class KitFormat {
    private static final String FORMAT = "wafercal-kit/1";

    private KitFormat() {}

    /** Whether this JSON file calls itself a kit, of whatever version. */
    public static boolean isKit(byte[] content) {
        return Json.parse(content).node().path("format").asText().startsWith("wafercal-kit/");
    }

    /** Reads a kit. The name is for messages. */
    public static Kit parse(byte[] content, String name) {
        return Json.read(content, name, FORMAT, root -> {
            root.allowing("format", "name", "line", "standards");
            Map<String, Standard> standards = new LinkedHashMap<>();
            root.get("standards")
                    .members()
                    .forEach((id, json) -> standards.put(id, json.checked(() -> standard(json))));
            return new Kit(
                    root.find("name").map(json -> json.node().asText()).orElse("Unnamed kit"),
                    root.find("line").map(KitFormat::line),
                    standards);
        });
    }

    public static byte[] toBytes(Kit kit) {
        ObjectNode root = Json.newObject().put("format", FORMAT).put("name", kit.name());
        kit.line()
                .ifPresent(line -> put(
                        root.putObject("line").put("effectivePermittivity", line.effectivePermittivity()),
                        "capacitance",
                        Quantity.CAPACITANCE_PER_LENGTH,
                        line.capacitance()));
        ObjectNode standards = root.putObject("standards");
        kit.standards()
                .forEach((id, standard) -> write(
                        standards.putObject(id).put("type", standard.type().id()), standard));
        return Json.write(root);
    }

    private static LineMedium line(Json json) {
        json.allowing("effectivePermittivity", "capacitance");
        return json.checked(() -> new LineMedium(
                json.get("effectivePermittivity").quantity(Quantity.NUMBER),
                json.findQuantity("capacitance", Quantity.CAPACITANCE_PER_LENGTH)));
    }

    private static Standard standard(Json json) {
        json.allowing(
                "type",
                "data",
                "length",
                "offset",
                "inductance",
                "capacitance",
                "resistance",
                "attenuation",
                "dcResistance",
                "model",
                "delay");
        Standard.Type type = json.get("type").oneOf(List.of(Standard.Type.values()), Standard.Type::id);
        if (json.find("data").isPresent()) {
            return new Standard.Tabulated(type, only(json, "data").get("data").text());
        }
        OptionalDouble offset = json.findQuantity("offset", Quantity.LENGTH);
        double inductance = json.findQuantity("inductance", Quantity.INDUCTANCE).orElse(0);
        return switch (type) {
            case THRU, LINE ->
                new Standard.Line(type, only(json, "length").get("length").quantity(Quantity.LENGTH));
            case SHORT -> {
                only(json, "offset", "inductance");
                yield new Standard.Reflect(type, offset, inductance);
            }
            case OPEN ->
                new Standard.Reflect(
                        type,
                        offset,
                        only(json, "offset", "capacitance")
                                .findQuantity("capacitance", Quantity.CAPACITANCE)
                                .orElse(0));
            case MATCH ->
                new Standard.Match(
                        only(json, "resistance", "inductance", "offset")
                                .findQuantity("resistance", Quantity.RESISTANCE)
                                .orElse(50),
                        inductance,
                        offset);
            case ATTENUATOR ->
                new Standard.Attenuator(
                        only(json, "attenuation", "dcResistance", "model")
                                .get("attenuation")
                                .quantity(Quantity.ATTENUATION),
                        json.find("dcResistance").map(arms -> ModelFormat.tee(arms.allowing("r1", "r2", "r3"))),
                        json.find("model").map(ModelFormat::read));
            case RECIPROCAL ->
                new Standard.Reciprocal(only(json, "delay").get("delay").quantity(Quantity.TIME));
        };
    }

    /** Refuses a key that belongs to another type of standard. */
    private static Json only(Json json, String... keys) {
        for (String key : json.members().keySet()) {
            if (!key.equals("type") && !List.of(keys).contains(key)) {
                throw json.error("\"%s\" does not apply to this standard, which takes: %s."
                        .formatted(key, String.join(", ", keys)));
            }
        }
        return json;
    }

    private static void write(ObjectNode json, Standard standard) {
        if (standard instanceof Standard.Line line) {
            json.put("length", Quantity.LENGTH.formatExactly(line.length()));
        } else if (standard instanceof Standard.Reflect reflect) {
            put(json, "offset", Quantity.LENGTH, reflect.offset());
            if (reflect.type() == Standard.Type.SHORT) {
                put(json, "inductance", Quantity.INDUCTANCE, unlessZero(reflect.parasitic()));
            } else {
                put(json, "capacitance", Quantity.CAPACITANCE, unlessZero(reflect.parasitic()));
            }
        } else if (standard instanceof Standard.Match match) {
            json.put("resistance", Quantity.RESISTANCE.formatExactly(match.resistance()));
            put(json, "inductance", Quantity.INDUCTANCE, unlessZero(match.inductance()));
            put(json, "offset", Quantity.LENGTH, match.offset());
        } else if (standard instanceof Standard.Attenuator attenuator) {
            json.put("attenuation", Quantity.ATTENUATION.formatExactly(attenuator.attenuation()));
            attenuator.dcResistance().ifPresent(arms -> ModelFormat.writeTee(json.putObject("dcResistance"), arms));
            attenuator.model().ifPresent(model -> ModelFormat.write(json.putObject("model"), model));
        } else if (standard instanceof Standard.Reciprocal reciprocal) {
            json.put("delay", Quantity.TIME.formatExactly(reciprocal.delay()));
        } else {
            json.put("data", ((Standard.Tabulated) standard).file());
        }
    }

    private static OptionalDouble unlessZero(double value) {
        return value == 0 ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static void put(ObjectNode json, String key, Quantity kind, OptionalDouble value) {
        value.ifPresent(present -> json.put(key, kind.formatExactly(present)));
    }
}
