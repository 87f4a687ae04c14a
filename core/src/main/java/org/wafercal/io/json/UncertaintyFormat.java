package org.wafercal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Quantity;

/** A recipe's "uncertainty". A profile is always written whole, so that what WaferCal stores needs no other file. */
public final class UncertaintyFormat {
    private static final String FROM_DATA = "fromData";
    private static final String EXAMPLES = "examples";
    private static final String PROFILE = "profile";

    /** Stands for every standard whose definition has no uncertainty of its own. */
    private static final String OTHERS = "*";

    private static final List<UncertaintySource> STATED = Arrays.stream(UncertaintySource.values())
            .filter(source -> source.quantity().isPresent())
            .toList();

    private UncertaintyFormat() {}

    /** The path of a recipe's profile, if it names one instead of holding it. {@link #read} leaves that to the caller. */
    public static Optional<Json> profilePath(Json recipe) {
        return recipe.find("uncertainty")
                .flatMap(json -> json.find(PROFILE))
                .filter(profile -> !profile.node().isObject());
    }

    static InputUncertainty read(Json json) {
        json.allowing(Stream.concat(STATED.stream().map(UncertaintySource::id), Stream.of(FROM_DATA, EXAMPLES, PROFILE))
                .toList());
        Map<UncertaintySource, Double> stated = new EnumMap<>(UncertaintySource.class);
        Map<String, Double> definitions = new LinkedHashMap<>();
        for (UncertaintySource source : STATED) {
            json.find(source.id()).ifPresent(value -> {
                if (source == UncertaintySource.DEFINITIONS && value.node().isObject()) {
                    value.members().forEach((id, each) -> definitions.put(id, each.quantity(Quantity.NUMBER)));
                    stated.put(source, Objects.requireNonNullElse(definitions.remove(OTHERS), 0.0));
                } else {
                    stated.put(source, value.quantity(source.quantity().orElseThrow()));
                }
            });
        }
        return new InputUncertainty(
                stated,
                definitions,
                json.isSet(FROM_DATA),
                json.find(PROFILE).filter(profile -> profile.node().isObject()).map(StationFormat::read),
                json.find(EXAMPLES).map(list -> examples(list, stated.keySet())).orElse(Set.of()));
    }

    static JsonNode toJson(InputUncertainty uncertainty) {
        ObjectNode json = Json.newObject();
        if (uncertainty.fromData()) {
            json.put(FROM_DATA, true);
        }
        uncertainty
                .stated()
                .forEach((source, value) -> json.set(
                        source.id(), Json.number(value, source.quantity().orElseThrow())));
        if (!uncertainty.definitions().isEmpty()) {
            ObjectNode each = json.putObject(UncertaintySource.DEFINITIONS.id())
                    .put(OTHERS, uncertainty.of(UncertaintySource.DEFINITIONS));
            uncertainty.definitions().forEach(each::put);
        }
        uncertainty
                .examples()
                .forEach(source -> json.withArrayProperty(EXAMPLES).add(source.id()));
        uncertainty.profile().ifPresent(profile -> json.set(PROFILE, StationFormat.toJson(profile)));
        return json;
    }

    private static Set<UncertaintySource> examples(Json list, Set<UncertaintySource> stated) {
        Set<UncertaintySource> examples = EnumSet.noneOf(UncertaintySource.class);
        for (Json element : list.elements()) {
            UncertaintySource source = element.oneOf(STATED, UncertaintySource::id);
            if (!stated.contains(source)) {
                throw element.error("\"%s\" is marked as an example, but has no value. State one, or remove the mark."
                        .formatted(source.id()));
            }
            examples.add(source);
        }
        return examples;
    }
}
