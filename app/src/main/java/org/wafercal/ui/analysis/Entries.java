package org.wafercal.ui.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

/** Reads and changes what the user has entered in a page's state. What is missing or wrong is said in the user's words. */
public final class Entries {
    private Entries() {}

    public static <T> Item<T> required(PageState state, String key, ItemType<T> type, String request) {
        return state.item(key, type).orElseThrow(() -> new InputException(request));
    }

    /** Empty for a blank field. */
    public static OptionalDouble quantity(PageState state, String key, Quantity kind, String name) {
        String text = state.value(key, "");
        return text.isBlank()
                ? OptionalDouble.empty()
                : OptionalDouble.of(InputException.naming(name, () -> kind.parse(text)));
    }

    public static boolean flag(PageState state, String key) {
        return Boolean.parseBoolean(state.value(key, ""));
    }

    /** Whether the state is that of a new page. */
    public static boolean isBlank(PageState state) {
        return state.equals(PageState.of(state.kind()));
    }

    /** The state with an item under this key, if it has none yet and one is suggested. */
    public static PageState suggest(PageState state, String key, Supplier<Optional<? extends Item<?>>> suggestion) {
        return state.items().containsKey(key) ? state : state.with(key, suggestion.get());
    }

    /** The state with only the entries whose keys pass. */
    public static PageState only(PageState state, Predicate<String> keys) {
        return new PageState(
                state.kind(), only(state.values(), keys), only(state.items(), keys), only(state.files(), keys));
    }

    public static PageState without(PageState state, String key) {
        return only(state, other -> !other.equals(key));
    }

    /** The items of a list, which are kept as key-1, key-2 and so on. */
    public static <T> List<Item<T>> items(PageState state, String key, ItemType<T> type) {
        return numbered(key, each -> state.item(each, type));
    }

    public static PageState withItems(PageState state, String key, List<? extends Item<?>> items) {
        return withNumbered(state, key, items, (changed, each) -> changed.with(each.getKey(), each.getValue()));
    }

    /** As {@link #items}, for files. */
    public static List<EmbeddedFile> files(PageState state, String key) {
        return numbered(key, state::file);
    }

    public static PageState withFiles(PageState state, String key, List<EmbeddedFile> files) {
        return withNumbered(state, key, files, (changed, each) -> changed.with(each.getKey(), each.getValue()));
    }

    private static <V> List<V> numbered(String key, Function<String, Optional<V>> find) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> find.apply(key + "-" + n))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .toList();
    }

    private static <V> PageState withNumbered(
            PageState state, String key, List<V> values, BiFunction<PageState, Map.Entry<String, V>, PageState> add) {
        PageState changed = only(state, other -> !other.startsWith(key + "-"));
        List<V> distinct = values.stream().distinct().toList();
        for (int i = 0; i < distinct.size(); i++) {
            changed = add.apply(changed, Map.entry(key + "-" + (i + 1), distinct.get(i)));
        }
        return changed;
    }

    private static <V> Map<String, V> only(Map<String, V> all, Predicate<String> keys) {
        Map<String, V> kept = new LinkedHashMap<>(all);
        kept.keySet().removeIf(keys.negate());
        return kept;
    }
}
