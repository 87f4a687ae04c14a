package org.wafercal.ui.kit;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.support.DesignText;
import org.wafercal.ui.common.PageState;

/** Fields as typed. A blank field has no entry. */
record Texts(Map<Key, String> typed) {
    static final Texts NONE = new Texts(Map.of());

    Texts {
        typed = Map.copyOf(typed);
    }

    static Texts restore(PageState state, String prefix) {
        Texts texts = NONE;
        for (Key key : Key.values()) {
            texts = texts.with(key, state.value(prefix + key, ""));
        }
        return texts;
    }

    void store(Map<String, String> values, String prefix) {
        new TreeMap<>(typed).forEach((key, text) -> values.put(prefix + key, text));
    }

    String get(Key key) {
        return typed.getOrDefault(key, "");
    }

    boolean hasAny(Key... keys) {
        return Stream.of(keys).anyMatch(typed::containsKey);
    }

    Texts with(Key key, String text) {
        Map<Key, String> changed = new HashMap<>(typed);
        changed.compute(key, (same, old) -> text.isBlank() ? null : text);
        return new Texts(changed);
    }

    Texts with(Key key, double value) {
        return with(key, key.format(value));
    }

    Texts with(Key key, OptionalDouble value) {
        return value.isPresent() ? with(key, value.getAsDouble()) : this;
    }

    Texts with(Key key, DoubleStream values) {
        return with(key, values.mapToObj(key::format).collect(Collectors.joining("; ")));
    }

    /** For a field that means zero when it is blank. */
    Texts unlessZero(Key key, double value) {
        return value == 0 ? this : with(key, value);
    }

    OptionalDouble optional(Key key) {
        return hasAny(key) ? OptionalDouble.of(key.parse(get(key))) : OptionalDouble.empty();
    }

    double orZero(Key key) {
        return optional(key).orElse(0);
    }

    double required(Key key) {
        return key.parse(requiredText(key));
    }

    double[] list(Key key) {
        return DesignText.split(requiredText(key)).stream()
                .mapToDouble(key::parse)
                .toArray();
    }

    private String requiredText(Key key) {
        if (!hasAny(key)) {
            throw new InputException("Fill in \"" + key.label + "\".");
        }
        return get(key);
    }
}
