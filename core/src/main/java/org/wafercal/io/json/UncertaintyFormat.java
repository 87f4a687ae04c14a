package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Quantity;

/** The uncertainty key of a recipe. */
public final class UncertaintyFormat {
    private static final String OTHERS = "*";

    private UncertaintyFormat() {}

    public static InputUncertainty read(Json json) {
        List<UncertaintySource> sources = Arrays.stream(UncertaintySource.values())
                .filter(source -> source.quantity().isPresent())
                .toList();
        json.allowing(sources.stream().map(UncertaintySource::id).toArray(String[]::new));
        Map<UncertaintySource, Double> stated = new EnumMap<>(UncertaintySource.class);
        Map<String, Double> definitions = new LinkedHashMap<>();
        for (UncertaintySource source : sources) {
            json.find(source.id()).ifPresent(value -> {
                if (source == UncertaintySource.DEFINITIONS && value.node().isObject()) {
                    value.members().forEach((id, each) -> definitions.put(id, each.quantity(Quantity.NUMBER)));
                    stated.put(source, Objects.requireNonNullElse(definitions.remove(OTHERS), 0.0));
                } else {
                    stated.put(source, value.quantity(source.quantity().orElseThrow()));
                }
            });
        }
        return json.checked(() -> new InputUncertainty(stated, definitions));
    }

    public static void write(ObjectNode json, InputUncertainty uncertainty) {
        uncertainty.stated().forEach((source, value) -> {
            Quantity kind = source.quantity().orElseThrow();
            if (kind == Quantity.NUMBER) {
                json.put(source.id(), value);
            } else {
                json.put(source.id(), kind.formatExactly(value));
            }
        });
        if (!uncertainty.definitions().isEmpty()) {
            ObjectNode each = json.putObject(UncertaintySource.DEFINITIONS.id())
                    .put(OTHERS, uncertainty.of(UncertaintySource.DEFINITIONS));
            uncertainty.definitions().forEach(each::put);
        }
    }
}
