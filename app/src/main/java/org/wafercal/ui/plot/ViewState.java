package org.wafercal.ui.plot;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.wafercal.chart.paint.Extent;

/** The text of a stored view. What cannot be read is passed over: a view holds no measurement. */
public final class ViewState {
    static final String ZOOM = "zoom";
    private static final String MARKERS = "markers";
    private static final String HIDDEN = "hidden.";

    private ViewState() {}

    static Map<String, String> of(Markers markers, Set<String> hidden) {
        Map<String, String> state = new TreeMap<>();
        state.put(MARKERS, text(markers.getValue().stream().mapToDouble(hertz -> hertz)));
        hidden.forEach(name -> state.put(HIDDEN + name, "true"));
        return state;
    }

    static void restore(Map<String, String> state, Markers markers, Set<String> hidden) {
        markers.set(
                Arrays.stream(numbers(state.getOrDefault(MARKERS, ""))).boxed().toList());
        hidden.clear();
        hidden.addAll(under(HIDDEN, state).keySet());
    }

    /** The entries whose keys have a prefix, without it. */
    public static Map<String, String> under(String prefix, Map<String, String> state) {
        return state.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    /** The reverse of {@link #under}, for a page that stores several views. */
    public static Map<String, String> prefixed(String prefix, Map<String, String> state) {
        return state.entrySet().stream()
                .collect(Collectors.toMap(entry -> prefix + entry.getKey(), Map.Entry::getValue));
    }

    static String text(Extent extent) {
        return text(DoubleStream.of(extent.left(), extent.right(), extent.bottom(), extent.top()));
    }

    static Optional<Extent> extent(String text) {
        return Optional.of(numbers(text))
                .filter(edges -> edges.length == 4)
                .map(edges -> new Extent(edges[0], edges[1], edges[2], edges[3]))
                .filter(Extent::isUsable);
    }

    private static String text(DoubleStream numbers) {
        return numbers.mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private static double[] numbers(String text) {
        try {
            return Arrays.stream(text.split(" "))
                    .mapToDouble(Double::parseDouble)
                    .filter(Double::isFinite)
                    .toArray();
        } catch (NumberFormatException unreadable) {
            return new double[0];
        }
    }
}
