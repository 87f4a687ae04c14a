package org.wafercal.ui.analysis;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.wafercal.ui.common.PageState;

/** One of a few options, which a page's state keeps by its id. The first is the default. */
public record Choice<E>(String key, List<E> options, Function<E, String> id, Function<E, String> title) {
    /** Stored as the constant's name in lower case. */
    public static <E extends Enum<E>> Choice<E> of(String key, Class<E> type, Function<E, String> title) {
        return new Choice<>(
                key, List.of(type.getEnumConstants()), option -> option.name().toLowerCase(Locale.ROOT), title);
    }

    public E in(PageState state) {
        return options.stream()
                .filter(option -> id.apply(option).equals(state.value(key, "")))
                .findFirst()
                .orElse(options.get(0));
    }

    public PageState set(PageState state, E option) {
        return state.with(key, id.apply(option));
    }
}
