package org.wafercal.instrument.virtual;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The traces of a virtual analyser that knows them by name, and the commands that select, list and delete them. */
final class NamedTraces {
    private record Trace(String listed, TraceContent shown) {}

    private final Map<String, Trace> traces = new LinkedHashMap<>();
    private String selected;

    /** The mark is the quote around replies. */
    NamedTraces(CommandTree commands, String first, String catalogue, String mark) {
        define(first, "S21", TraceContent.S21);
        selected = first;
        Supplier<String> quoted = () -> mark + selected.replace(mark, mark + mark) + mark;
        commands.setting(":CALCulate#:PARameter:SELect", request -> select(request.string(0)), quoted);
        commands.command(":CALCulate#:PARameter:DELete", 1, request -> {
            traces.remove(existing(request.string(0)));
            selected = traces.containsKey(selected) ? selected : "";
        });
        Supplier<List<String>> listed =
                () -> traces.values().stream().map(Trace::listed).toList();
        commands.query(catalogue, () -> mark + String.join(",", listed.get()) + mark);
    }

    void define(String name, String parameter, TraceContent shown) {
        if (traces.putIfAbsent(name, new Trace(name + "," + parameter, shown)) != null) {
            throw ScpiError.conflict("a trace has that name");
        }
    }

    /** Replaces all traces by so many of S11, whose names are numbered from 1. */
    void reset(int count, String prefix) {
        traces.clear();
        selected = "";
        for (int number = 1; number <= count; number++) {
            define(prefix + number, "S11", TraceContent.S11);
        }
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
