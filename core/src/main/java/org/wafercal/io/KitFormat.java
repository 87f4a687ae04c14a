package org.wafercal.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.io.archive.DefinitionFile;
import org.wafercal.io.csv.ImpedanceCsv;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.LineFormat;
import org.wafercal.io.json.StandardFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.kit.shared.Maps;

/** Kits as JSON. */
public final class KitFormat {
    private static final String FORMAT = "wafercal-kit/1";

    private KitFormat() {}

    /** Whether this JSON file calls itself a kit, of whatever version. */
    public static boolean isKit(byte[] content) {
        return Json.parse(content).node().path("format").asText().startsWith("wafercal-kit/");
    }

    /** Reads a kit that holds its impedance table itself, if it has one. The name is for messages. */
    public static Kit parse(byte[] content, String name) {
        return parse(content, name, LineFormat::read);
    }

    /** Reads a kit, and from this folder the impedance table that it names. */
    public static Kit parse(byte[] content, String name, Path folder) {
        return parse(
                content,
                name,
                line -> LineFormat.read(
                        line, path -> ImpedanceCsv.read(InputFiles.read(InputFiles.resolve(folder, path)), path)));
    }

    private static Kit parse(byte[] content, String name, Function<Json, LineMedium> line) {
        return Json.read(content, name, FORMAT, root -> {
            root.allowing("format", "name", "line", "standards");
            Map<String, Standard> standards =
                    Maps.mapValues(root.get("standards").members(), (id, json) -> json.checked(() -> standard(json)));
            return new Kit(
                    root.find("name").map(json -> json.node().asText()).orElse("Unnamed kit"),
                    root.find("line").map(line),
                    standards);
        });
    }

    /** Data that has been read is written into the kit, which then works wherever it is saved. */
    public static byte[] toBytes(Kit kit) {
        ObjectNode root = Json.newObject().put("format", FORMAT).put("name", kit.name());
        kit.line().ifPresent(line -> root.set("line", LineFormat.toJson(line)));
        ObjectNode standards = root.putObject("standards");
        kit.standards()
                .forEach((id, standard) -> write(
                        standards.putObject(id).put("type", standard.type().id()), standard));
        return Json.write(root);
    }

    private static Standard standard(Json json) {
        json.allowing(Stream.concat(
                        Stream.of("type", "data", "port1", "port2"),
                        Arrays.stream(Standard.Type.values()).flatMap(type -> StandardFormat.keys(type).stream()))
                .toList());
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
        return json.find("data").isPresent()
                ? tabulated(type, only(json, List.of("data")).get("data"))
                : StandardFormat.read(type, only(json, StandardFormat.keys(type)));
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
        return DefinitionFile.parse(type, json.get("name").text(), content);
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
        if (standard instanceof Standard.PerPort ports) {
            write(json.putObject("port1"), ports.port1());
            write(json.putObject("port2"), ports.port2());
        } else if (standard instanceof Standard.Tabulated tabulated) {
            tabulated
                    .data()
                    .map(StandardData::bytes)
                    .ifPresentOrElse(
                            bytes -> json.putObject("data")
                                    .put("name", tabulated.file())
                                    .put("sha256", InputFiles.sha256(bytes))
                                    .put("base64", Base64.getEncoder().encodeToString(bytes)),
                            () -> json.put("data", tabulated.file()));
        } else {
            json.setAll(StandardFormat.toJson(standard));
        }
    }
}
