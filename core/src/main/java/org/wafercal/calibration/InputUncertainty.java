package org.wafercal.calibration;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wafercal.kit.shared.Ranges;

/**
 * The standard uncertainties that a recipe states. An absent source is zero.
 *
 * @param stated in SI units
 * @param definitions for single standards by their id, in place of the general {@link UncertaintySource#DEFINITIONS}
 */
public record InputUncertainty(Map<UncertaintySource, Double> stated, Map<String, Double> definitions) {
    public static final InputUncertainty NONE = new InputUncertainty(Map.of(), Map.of());

    public InputUncertainty {
        Stream.concat(stated.values().stream(), definitions.values().stream())
                .forEach(value -> Ranges.requireNotNegative("A standard uncertainty", value));
        if (stated.keySet().stream().anyMatch(source -> source.quantity().isEmpty())) {
            throw new IllegalArgumentException("A source that follows from the data cannot be stated");
        }
        Map<UncertaintySource, Double> positive = new TreeMap<>(stated);
        positive.values().removeIf(value -> value == 0);
        stated = Collections.unmodifiableMap(positive);
        definitions = Collections.unmodifiableMap(new TreeMap<>(definitions));
    }

    public double of(UncertaintySource source) {
        return stated.getOrDefault(source, 0.0);
    }

    public InputUncertainty with(UncertaintySource source, double value) {
        Map<UncertaintySource, Double> changed = new TreeMap<>(stated);
        changed.put(source, value);
        return new InputUncertainty(changed, definitions);
    }
}
