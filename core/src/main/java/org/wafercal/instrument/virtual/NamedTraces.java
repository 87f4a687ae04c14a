package org.wafercal.instrument.virtual;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The traces of a virtual analyser that knows them by name, and the commands that select, list and delete them. */
final class NamedTraces {
    private record Trace(String parameter, TraceContent shown) {}

    private final Map<String, Trace> traces = new LinkedHashMap<>();
    private String selected;

    /** The mark is the quote around replies. */
    NamedTraces(CommandTree commands, String first, String catalogue, String mark) {
        define(first, "S21", TraceContent.S21);
        selected = first;
        commands.setting(
                ":CALCulate#:PARameter:SELect",
                request -> select(request.string(0)),
                () -> mark + selected.replace(mark, mark + mark) + mark);
        commands.command(":CALCulate#:PARameter:DELete", 1, request -> {
            traces.remove(existing(request.string(0)));
            selected = traces.containsKey(selected) ? selected : "";
        });
        commands.query(
                catalogue,
                () -> traces.entrySet().stream()
                        .map(trace -> trace.getKey() + "," + trace.getValue().parameter)
                        .collect(Collectors.joining(",", mark, mark)));
    }

    void define(String name, String parameter, TraceContent shown) {
        if (traces.putIfAbsent(name, new Trace(parameter, shown)) != null) {
            throw ScpiError.conflict("a trace has that name");
        }
    }

    void clear() {
        traces.clear();
        selected = "";
    }

    int count() {
        return traces.size();
    }

    void select(String name) {
        selected = existing(name);
    }

    TraceContent selected() {
        return shown(selected);
    }

    TraceContent shown(String name) {
        return Objects.requireNonNull(traces.get(existing(name))).shown;
    }

    private String existing(String name) {
        if (!traces.containsKey(name)) {
            throw ScpiError.illegalValue("no such trace");
        }
        return name;
    }
}
