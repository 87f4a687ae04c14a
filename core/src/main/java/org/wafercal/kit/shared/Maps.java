package org.wafercal.kit.shared;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;

/** Maps that keep their order, as the standards of a kit and the parts of a file must. */
public final class Maps {
    private Maps() {}

    /** A new map with the same keys in the same order, and a new value for each. */
    public static <K, V, R> Map<K, R> mapValues(Map<K, V> map, BiFunction<K, V, R> newValue) {
        Map<K, R> mapped = new LinkedHashMap<>();
        map.forEach((key, value) -> mapped.put(key, newValue.apply(key, value)));
        return mapped;
    }
}
