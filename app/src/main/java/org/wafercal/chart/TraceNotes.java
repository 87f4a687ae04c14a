package org.wafercal.chart;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Remarks on the traces of one plot. */
public final class TraceNotes {
    private TraceNotes() {}

    /** Each remark once, and if the traces differ, after the names of those that it is about. An empty one is left out. */
    public static <T> Stream<String> of(List<T> traces, Function<T, String> name, Function<T, String> remark) {
        Map<String, String> names = traces.stream()
                .collect(Collectors.groupingBy(
                        remark, LinkedHashMap::new, Collectors.mapping(name, Collectors.joining(", "))));
        return names.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty())
                .map(entry -> names.size() == 1 ? entry.getKey() : entry.getValue() + ": " + entry.getKey());
    }
}
