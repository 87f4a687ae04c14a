package org.wafercal.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.io.json.DatasheetFormat;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.ModelFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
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

    /** Data that has been read is written into the kit, which then works wherever it is saved. */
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
        json.allowing(Stream.concat(
                        Stream.of("type", "data", "port1", "port2"),
                        Arrays.stream(Standard.Type.values()).flatMap(type -> keys(type).stream()))
                .toArray(String[]::new));
        Standard.Type type = json.get("type").oneOf(List.of(Standard.Type.values()), Standard.Type::id);
        if (json.find("port1").isEmpty() && json.find("port2").isEmpty()) {
            return definition(type, json);
        }
        only(json, List.of("port1", "port2"));
        Function<Json, Standard> port = each -> {
            each.find("type").ifPresent(own -> own.oneOf(List.of(type), Standard.Type::id));
            return each.checked(() -> definition(type, each));
        };
        return new Standard.PerPort(port.apply(json.get("port1")), port.apply(json.get("port2")));
    }

    private static Standard definition(Standard.Type type, Json json) {
        if (json.find("data").isPresent()) {
            return tabulated(type, only(json, List.of("data")).get("data"));
        }
        only(json, keys(type));
        if (DatasheetFormat.keys(type).stream().anyMatch(key -> json.find(key).isPresent())) {
            return DatasheetFormat.read(type, json);
        }
        OptionalDouble offset = json.findQuantity("offset", Quantity.LENGTH);
        double inductance = json.findQuantity("inductance", Quantity.INDUCTANCE).orElse(0);
        return switch (type) {
            case THRU, LINE -> new Standard.Line(type, json.get("length").quantity(Quantity.LENGTH));
            case SHORT -> new Standard.Reflect(type, offset, inductance);
            case OPEN ->
                new Standard.Reflect(
                        type,
                        offset,
                        json.findQuantity("capacitance", Quantity.CAPACITANCE).orElse(0));
            case MATCH ->
                new Standard.Match(
                        json.findQuantity("resistance", Quantity.RESISTANCE).orElse(50), inductance, offset);
            case ATTENUATOR ->
                new Standard.Attenuator(
                        json.get("attenuation").quantity(Quantity.ATTENUATION),
                        json.find("dcResistance").map(arms -> ModelFormat.tee(arms.allowing("r1", "r2", "r3"))),
                        json.find("model").map(ModelFormat::read));
            case RECIPROCAL -> new Standard.Reciprocal(json.get("delay").quantity(Quantity.TIME));
        };
    }

    private static List<String> keys(Standard.Type type) {
        Stream<String> plain = switch (type) {
            case THRU, LINE -> Stream.of("length");
            case SHORT -> Stream.of("offset", "inductance");
            case OPEN -> Stream.of("offset", "capacitance");
            case MATCH -> Stream.of("resistance", "inductance", "offset");
            case ATTENUATOR -> Stream.of("attenuation", "dcResistance", "model");
            case RECIPROCAL -> Stream.of("delay");
        };
        return Stream.concat(plain, DatasheetFormat.keys(type).stream()).toList();
    }

    /** A path, or the file itself. */
    private static Standard.Tabulated tabulated(Standard.Type type, Json json) {
        if (!json.node().isObject()) {
            return new Standard.Tabulated(type, json.text());
        }
        json.allowing("name", "sha256", "base64");
        byte[] content;
        try {
            content = Base64.getDecoder().decode(json.get("base64").text());
        } catch (IllegalArgumentException e) {
            content = new byte[0];
        }
        if (!InputFiles.sha256(content).equals(json.get("sha256").text())) {
            throw json.error("This copy of a file has been altered. Give the path of the original in its place.");
        }
        return KitData.parse(type, json.get("name").text(), content);
    }

    /** Refuses a key that belongs to another type of standard. */
    private static Json only(Json json, List<String> keys) {
        for (String key : json.members().keySet()) {
            if (!key.equals("type") && !keys.contains(key)) {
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
        } else if (standard instanceof Standard.Datasheet datasheet) {
            DatasheetFormat.write(json, datasheet);
        } else if (standard instanceof Standard.PerPort ports) {
            write(json.putObject("port1"), ports.port1());
            write(json.putObject("port2"), ports.port2());
        } else {
            Standard.Tabulated tabulated = (Standard.Tabulated) standard;
            tabulated
                    .data()
                    .map(StandardData::bytes)
                    .ifPresentOrElse(
                            bytes -> json.putObject("data")
                                    .put("name", tabulated.file())
                                    .put("sha256", InputFiles.sha256(bytes))
                                    .put("base64", Base64.getEncoder().encodeToString(bytes)),
                            () -> json.put("data", tabulated.file()));
        }
    }

    private static OptionalDouble unlessZero(double value) {
        return value == 0 ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static void put(ObjectNode json, String key, Quantity kind, OptionalDouble value) {
        value.ifPresent(present -> json.put(key, kind.formatExactly(present)));
    }
}
