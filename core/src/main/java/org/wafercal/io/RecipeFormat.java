package org.wafercal.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.wafercal.Product;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.math.Quantity;

/** Recipes as JSON. */
public final class RecipeFormat {
    private static final String FORMAT = "wafercal-recipe/1";
    private static final List<Reading.Kind> OF_STANDARDS = List.of(Reading.Kind.PORTS, Reading.Kind.WAVES);

    private RecipeFormat() {}

    /** Reads a recipe. The name is for messages. */
    public static Recipe parse(byte[] content, String name) {
        return Json.read(content, name, FORMAT, root -> {
            root.allowing(
                    "format",
                    "method",
                    "kit",
                    "measurements",
                    "switchTerms",
                    "isolation",
                    "band",
                    "referencePlane",
                    "referenceImpedance",
                    "larCorrection",
                    "larDegree",
                    "extrapolateModel",
                    "estimator",
                    "substrateCapacitance",
                    "uncertainty");
            Settings settings = settings(root);
            Map<String, Reading> measurements = new LinkedHashMap<>();
            root.get("measurements").members().forEach((id, json) -> measurements.put(id, reading(json, OF_STANDARDS)));
            return new Recipe(
                    settings,
                    root.get("kit").text(),
                    measurements,
                    root.find("switchTerms").map(json -> reading(json, List.of(Reading.Kind.DIRECTIONS))),
                    root.find("isolation").map(json -> reading(json, List.of())),
                    root.find("band").map(RecipeFormat::band).orElse(Recipe.Band.WHOLE));
        });
    }

    public static byte[] toBytes(Recipe recipe) {
        Settings settings = recipe.settings();
        ObjectNode root = Json.newObject()
                .put("format", FORMAT)
                .put("method", settings.method().id())
                .put("kit", recipe.kit());
        ObjectNode measurements = root.putObject("measurements");
        recipe.measurements().forEach((id, reading) -> measurements.set(id, toJson(reading)));
        recipe.switchTerms().ifPresent(reading -> root.set("switchTerms", toJson(reading)));
        recipe.isolation().ifPresent(reading -> root.set("isolation", toJson(reading)));
        if (!recipe.band().equals(Recipe.Band.WHOLE)) {
            ObjectNode band = root.putObject("band")
                    .put("from", Quantity.FREQUENCY.formatExactly(recipe.band().from()));
            if (Double.isFinite(recipe.band().to())) {
                band.put("to", Quantity.FREQUENCY.formatExactly(recipe.band().to()));
            }
        }
        root.set("referencePlane", toJson(settings.plane()));
        settings.impedance().ifPresent(impedance -> root.put("referenceImpedance", toText(impedance)));
        if (settings.larCorrection() != LarCorrection.PER_PORT) {
            root.put("larCorrection", settings.larCorrection().id());
        }
        settings.larDegree().ifPresent(degree -> root.put("larDegree", degree));
        if (settings.extrapolatesModel()) {
            root.put("extrapolateModel", true);
        }
        if (settings.substrateCapacitance() != 0) {
            root.put("substrateCapacitance", Quantity.CAPACITANCE.formatExactly(settings.substrateCapacitance()));
        }
        return Json.write(root);
    }

    static ReferencePlane plane(Json json) {
        if (!json.node().isObject()) {
            return json.oneOf(List.of(ReferencePlane.THRU_CENTRE, ReferencePlane.PROBE_TIPS), ReferencePlane::describe);
        }
        json.allowing("port1", "port2");
        return new ReferencePlane.Shifted(
                json.get("port1").quantity(Quantity.LENGTH), json.get("port2").quantity(Quantity.LENGTH));
    }

    static JsonNode toJson(ReferencePlane plane) {
        if (plane instanceof ReferencePlane.Shifted shifted && !shifted.isCentre()) {
            return Json.newObject()
                    .put("port1", Quantity.LENGTH.formatExactly(shifted.port1()))
                    .put("port2", Quantity.LENGTH.formatExactly(shifted.port2()));
        }
        return TextNode.valueOf(plane.describe());
    }

    static ReferenceImpedance impedance(Json json) {
        return json.node().asText().equals("native")
                ? ReferenceImpedance.NATIVE
                : json.checked(() -> new ReferenceImpedance.Real(json.quantity(Quantity.RESISTANCE)));
    }

    static String toText(ReferenceImpedance impedance) {
        return impedance instanceof ReferenceImpedance.Real real
                ? Quantity.RESISTANCE.formatExactly(real.ohms())
                : "native";
    }

    static Method method(Json json) {
        return json.oneOf(List.of(Method.values()), Method::id);
    }

    private static Settings settings(Json root) {
        Settings settings = Settings.of(method(root.get("method")))
                .withPlane(root.find("referencePlane").map(RecipeFormat::plane).orElse(ReferencePlane.THRU_CENTRE));
        // Ignoring what cannot be done would give a plausible wrong result.
        root.find("estimator").ifPresent(json -> json.oneOf(List.of("gauss-markov"), id -> id));
        if (root.find("uncertainty").isPresent()) {
            throw root.get("uncertainty")
                    .error("This is not available in WaferCal " + Product.version() + ". Remove the key.");
        }
        Settings full = settings.withLarCorrection(root.find("larCorrection")
                        .map(json -> json.oneOf(List.of(LarCorrection.values()), LarCorrection::id))
                        .orElse(settings.larCorrection()))
                .withModelExtrapolated(
                        root.find("extrapolateModel").map(JsonValues::flag).orElse(false))
                .withSubstrateCapacitance(root.findQuantity("substrateCapacitance", Quantity.CAPACITANCE)
                        .orElse(0));
        Settings withDegree = root.find("larDegree")
                .map(json -> json.checked(() -> full.withLarDegree(OptionalInt.of(JsonValues.whole(json)))))
                .orElse(full);
        return root.find("referenceImpedance")
                .map(RecipeFormat::impedance)
                .map(withDegree::withImpedance)
                .orElse(withDegree);
    }

    private static Recipe.Band band(Json json) {
        json.allowing("from", "to");
        return json.checked(() -> new Recipe.Band(
                json.findQuantity("from", Quantity.FREQUENCY).orElse(Recipe.Band.WHOLE.from()),
                json.findQuantity("to", Quantity.FREQUENCY).orElse(Recipe.Band.WHOLE.to())));
    }

    private static Reading reading(Json json, List<Reading.Kind> kinds) {
        if (json.node().isArray()) {
            return json.checked(() -> new Reading.Repeats(
                    json.elements().stream().map(each -> reading(each, kinds)).toList()));
        }
        if (!json.node().isObject() || kinds.isEmpty()) {
            return new Reading.Single(json.text());
        }
        json.allowing(kinds.stream().flatMap(kind -> keys(kind).stream()).toArray(String[]::new));
        Reading.Kind kind = kinds.stream()
                .filter(candidate -> keys(candidate).containsAll(json.members().keySet()))
                .findFirst()
                .orElseThrow(() -> json.error("Give either port1 and port2, or a and b."));
        return new Reading.Pair(
                kind,
                json.get(keys(kind).get(0)).text(),
                json.get(keys(kind).get(1)).text());
    }

    private static JsonNode toJson(Reading reading) {
        if (reading instanceof Reading.Repeats repeats) {
            return Json.newObject()
                    .arrayNode()
                    .addAll(repeats.readings().stream()
                            .map(RecipeFormat::toJson)
                            .toList());
        }
        if (reading instanceof Reading.Pair pair) {
            return Json.newObject()
                    .put(keys(pair.kind()).get(0), pair.first())
                    .put(keys(pair.kind()).get(1), pair.second());
        }
        return TextNode.valueOf(((Reading.Single) reading).path());
    }

    private static List<String> keys(Reading.Kind kind) {
        return switch (kind) {
            case PORTS -> List.of("port1", "port2");
            case WAVES -> List.of("a", "b");
            case DIRECTIONS -> List.of("forward", "reverse");
        };
    }
}
