package org.wafercal.ui.common;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What a {@link Page} needs to open again. Build it as
 * {@code PageState.of("comparison").with("limit", "0.02").with("test", item)}. Items are held by value, so they survive
 * being renamed in or removed from the project; the project file stores equal bytes once. Read every key as optional.
 *
 * @param kind names the page's factory, in stored projects too, so it never changes
 */
public record PageState(
        String kind, Map<String, String> values, Map<String, Item<?>> items, Map<String, EmbeddedFile> files) {
    public PageState {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        items = Collections.unmodifiableMap(new LinkedHashMap<>(items));
        files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
    }

    public static PageState of(String kind) {
        return new PageState(kind, Map.of(), Map.of(), Map.of());
    }

    public PageState with(String key, String value) {
        return with(Map.of(key, value));
    }

    public PageState with(Map<String, String> more) {
        return new PageState(kind, merged(values, more), items, files);
    }

    public PageState with(String key, Item<?> item) {
        return new PageState(kind, values, merged(items, Map.of(key, item)), files);
    }

    /** Adds the item if there is one, as an {@link ItemChooser} gives it. */
    public PageState with(String key, Optional<? extends Item<?>> item) {
        return item.map(present -> with(key, present)).orElse(this);
    }

    public PageState with(String key, EmbeddedFile file) {
        return new PageState(kind, values, items, merged(files, Map.of(key, file)));
    }

    /** With only the entries whose keys pass. */
    public PageState only(Predicate<String> keys) {
        return new PageState(kind, only(values, keys), only(items, keys), only(files, keys));
    }

    public PageState without(String key) {
        return only(other -> !other.equals(key));
    }

    /** Whether it is that of a new page. */
    public boolean isBlank() {
        return equals(of(kind));
    }

    public String value(String key, String otherwise) {
        return values.getOrDefault(key, otherwise);
    }

    public <T> Optional<Item<T>> item(String key, ItemType<T> type) {
        return Optional.ofNullable(items.get(key)).flatMap(item -> item.as(type));
    }

    public Optional<EmbeddedFile> file(String key) {
        return Optional.ofNullable(files.get(key));
    }

    /** The entries whose keys start with a prefix, without it. */
    public static <V> Map<String, V> under(String prefix, Map<String, V> all) {
        Map<String, V> own = new LinkedHashMap<>();
        all.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return own;
    }

    /** The reverse of {@link #under}, so that several parts of a page can share one state. */
    public static <V> Map<String, V> prefixed(String prefix, Map<String, V> own) {
        Map<String, V> all = new LinkedHashMap<>();
        own.forEach((key, value) -> all.put(prefix + key, value));
        return all;
    }

    private static <V> Map<String, V> only(Map<String, V> all, Predicate<String> keys) {
        Map<String, V> kept = new LinkedHashMap<>(all);
        kept.keySet().removeIf(keys.negate());
        return kept;
    }

    private static <V> Map<String, V> merged(Map<String, V> first, Map<String, V> second) {
        Map<String, V> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return both;
    }
}
