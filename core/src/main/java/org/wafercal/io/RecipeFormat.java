package org.wafercal.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.JsonValues;
import org.wafercal.io.json.UncertaintyFormat;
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
                    "port",
                    "deembed",
                    "differingGrids",
                    "substrateCapacitance",
                    "uncertainty");
            Settings settings = settings(root);
            Map<String, Reading> measurements = new LinkedHashMap<>();
            root.get("measurements").members().forEach((id, json) -> measurements.put(id, standard(json, settings)));
            return new Recipe(
                    settings,
                    root.get("kit").text(),
                    measurements,
                    root.find("switchTerms").map(RecipeFormat::switchTerms),
                    root.find("isolation").map(json -> reading(json, List.of())),
                    root.find("band").map(RecipeFormat::band).orElse(Recipe.Band.WHOLE),
                    root.find("deembed").map(RecipeFormat::deembedding).orElse(Deembedding.NONE),
                    root.find("differingGrids")
                            .map(json -> json.oneOf(List.of(DifferingGrids.values()), DifferingGrids::id))
                            .orElse(DifferingGrids.REFUSE));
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
        if (settings.estimator() != Estimator.GAUSS_MARKOV) {
            root.put("estimator", settings.estimator().id());
        }
        if (settings.port() != 1) {
            root.put("port", settings.port());
        }
        recipe.deembedding()
                .port1()
                .ifPresent(path -> root.withObjectProperty("deembed").put("port1", path));
        recipe.deembedding()
                .port2()
                .ifPresent(path -> root.withObjectProperty("deembed").put("port2", path));
        if (recipe.differingGrids() != DifferingGrids.REFUSE) {
            root.put("differingGrids", recipe.differingGrids().id());
        }
        if (!settings.uncertainty().equals(InputUncertainty.NONE)) {
            UncertaintyFormat.write(root.putObject("uncertainty"), settings.uncertainty());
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
        if (plane instanceof ReferencePlane.Deembedded beyond) {
            return toJson(beyond.from());
        }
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
        Settings defaults = Settings.of(method(root.get("method")));
        Settings settings = root.find("port")
                .map(json -> json.checked(() -> defaults.withPort(JsonValues.whole(json))))
                .orElse(defaults)
                .withPlane(root.find("referencePlane").map(RecipeFormat::plane).orElse(defaults.plane()))
                .withEstimator(root.find("estimator")
                        .map(json -> json.oneOf(List.of(Estimator.values()), Estimator::id))
                        .orElse(defaults.estimator()));

        Settings full = settings.withLarCorrection(root.find("larCorrection")
                        .map(json -> json.oneOf(List.of(LarCorrection.values()), LarCorrection::id))
                        .orElse(settings.larCorrection()))
                .withModelExtrapolated(
                        root.find("extrapolateModel").map(JsonValues::flag).orElse(false))
                .withUncertainty(
                        root.find("uncertainty").map(UncertaintyFormat::read).orElse(InputUncertainty.NONE))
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

    private static Deembedding deembedding(Json json) {
        json.allowing("port1", "port2");
        return new Deembedding(
                json.find("port1").map(Json::text), json.find("port2").map(Json::text));
    }

    private static Reading switchTerms(Json json) {
        if (json.node().isObject()
                && json.allowing("forward", "reverse", "reciprocal")
                        .find("reciprocal")
                        .isPresent()) {
            if (json.members().size() > 1) {
                throw json.error("Give either forward and reverse, or reciprocal.");
            }
            return json.checked(() -> new Reading.Reciprocals(json.get("reciprocal").elements().stream()
                    .map(each -> reading(each, List.of()))
                    .toList()));
        }
        return reading(json, List.of(Reading.Kind.DIRECTIONS));
    }

    /** A one-port calibration reads one port, so it needs no file for the other. */
    private static Reading standard(Json json, Settings settings) {
        String port = "port" + settings.port();
        return settings.method() == Method.ONE_PORT
                        && json.node().isObject()
                        && json.members().keySet().equals(Set.of(port))
                ? new Reading.Single(json.get(port).text())
                : reading(json, OF_STANDARDS);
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
        if (reading instanceof Reading.Reciprocals reciprocals) {
            return Json.newObject().set("reciprocal", toJson(new Reading.Repeats(reciprocals.devices())));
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
