package org.wafercal.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.ReadingFormat;
import org.wafercal.io.json.RecipeKey;
import org.wafercal.io.json.RecipeKeys;
import org.wafercal.io.json.RecipeValues;
import org.wafercal.io.json.UncertaintyFormat;
import org.wafercal.kit.shared.Maps;

/** Recipes as JSON. */
public final class RecipeFormat {
    private static final String FORMAT = "wafercal-recipe/1";

    private RecipeFormat() {}

    /** Reads a recipe that names no station profile by a path, as none does that WaferCal writes. The name is for messages. */
    public static Recipe parse(byte[] content, String name) {
        return parse(content, name, path -> {
            throw new InputException(
                    "A profile's path holds only in a recipe that is read from its own file. Put the profile itself here.");
        });
    }

    /** Reads any recipe. The function reads a station profile from its path, as the recipe has it. */
    public static Recipe parse(byte[] content, String name, Function<String, StationProfile> profiles) {
        return Json.read(content, name, FORMAT, root -> {
            root.allowing(Stream.concat(
                            Stream.of("format", "method", "kit", "measurements"),
                            RecipeKeys.ALL.stream().map(RecipeKey::name))
                    .toList());
            Recipe recipe = RecipeKeys.defaults(RecipeValues.METHOD.read(root.get("method")));
            for (RecipeKey<?> key : RecipeKeys.ALL) {
                recipe = key.read(root, recipe);
            }
            Settings keyed = recipe.settings();
            Settings settings = UncertaintyFormat.profilePath(root)
                    .map(json -> {
                        String path = json.text();
                        try {
                            return profiles.apply(path);
                        } catch (InputException e) {
                            throw json.error(String.valueOf(e.getMessage()));
                        }
                    })
                    .map(profile -> keyed.withUncertainty(keyed.uncertainty().withProfile(Optional.of(profile))))
                    .orElse(keyed);
            Map<String, Reading> measurements = Maps.mapValues(
                    root.get("measurements").members(), (id, json) -> ReadingFormat.standard(json, settings));
            return recipe.withSettings(settings)
                    .withMeasurements(measurements)
                    .withPaths(root.get("kit").text(), path -> path);
        });
    }

    public static byte[] toBytes(Recipe recipe) {
        ObjectNode root = Json.newObject()
                .put("format", FORMAT)
                .put("method", recipe.settings().method().id())
                .put("kit", recipe.kit());
        ObjectNode measurements = root.putObject("measurements");
        recipe.measurements().forEach((id, reading) -> measurements.set(id, ReadingFormat.toJson(reading)));
        RecipeKeys.ALL.forEach(key -> key.write(recipe, root));
        return Json.write(root);
    }
}
