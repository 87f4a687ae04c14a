package org.wafercal.calibration;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.wafercal.kit.shared.Ranges;

/**
 * What a recipe says of the uncertainty of its inputs. An absent source is zero.
 *
 * @param stated standard uncertainties in SI units
 * @param definitions for single standards by their id, in place of the general {@link UncertaintySource#DEFINITIONS}
 * @param fromData whether the station's own sources are estimated from redundant standards
 * @param profile those sources as an earlier calibration found them. With {@code fromData} it serves only where the
 *     standards are too few
 * @param examples the stated sources whose values are examples, measured on no station
 */
public record InputUncertainty(
        Map<UncertaintySource, Double> stated,
        Map<String, Double> definitions,
        boolean fromData,
        Optional<StationProfile> profile,
        Set<UncertaintySource> examples) {
    public static final InputUncertainty NONE = new InputUncertainty(Map.of(), Map.of());

    public InputUncertainty {
        Stream.concat(stated.values().stream(), definitions.values().stream())
                .forEach(value -> Ranges.requireNotNegative("A standard uncertainty", value));
        if (stated.keySet().stream().anyMatch(source -> source.quantity().isEmpty())) {
            throw new IllegalArgumentException("A source that follows from the data cannot be stated");
        }
        Map<UncertaintySource, Double> positive = new TreeMap<>(stated);
        positive.values().removeIf(value -> value == 0);
        Set<UncertaintySource> marked = new TreeSet<>(examples);
        boolean ownDefinitions = !definitions.isEmpty();
        marked.removeIf(source ->
                !positive.containsKey(source) && !(source == UncertaintySource.DEFINITIONS && ownDefinitions));
        stated = Collections.unmodifiableMap(positive);
        definitions = Collections.unmodifiableMap(new TreeMap<>(definitions));
        examples = Collections.unmodifiableSet(marked);
    }

    /** With stated sources alone. */
    public InputUncertainty(Map<UncertaintySource, Double> stated, Map<String, Double> definitions) {
        this(stated, definitions, false, Optional.empty(), Set.of());
    }

    public double of(UncertaintySource source) {
        return stated.getOrDefault(source, 0.0);
    }

    /** The new value is no example. */
    public InputUncertainty with(UncertaintySource source, double value) {
        Map<UncertaintySource, Double> changed = new TreeMap<>(stated);
        changed.put(source, value);
        Set<UncertaintySource> others = new TreeSet<>(examples);
        others.remove(source);
        return new InputUncertainty(changed, definitions, fromData, profile, others);
    }

    public InputUncertainty withoutExamples() {
        Map<UncertaintySource, Double> own = new TreeMap<>(stated);
        own.keySet().removeAll(examples);
        return new InputUncertainty(own, definitions, fromData, profile, Set.of());
    }

    public InputUncertainty withFromData(boolean estimate) {
        return new InputUncertainty(stated, definitions, estimate, profile, examples);
    }

    public InputUncertainty withProfile(Optional<StationProfile> station) {
        return new InputUncertainty(stated, definitions, fromData, station, examples);
    }
}
