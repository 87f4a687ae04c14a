package org.wafercal.ui.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.paint.Extent;
import org.wafercal.ui.common.PageState;

/** What the user has set on a plot, or on several that stand together. A stored text that cannot be read is passed over: a view holds no measurement. */
final class ViewState {
    static final String ZOOM = "zoom";

    private static final String MARKERS = "markers";
    private static final String HIDDEN = "hidden.";

    final ObservableSet<String> hidden = FXCollections.observableSet();
    Markers markers = new Markers();

    /** What the exports must say. It is not stored. */
    List<String> remarks = List.of();

    final ObjectProperty<Caveats> caveats = new SimpleObjectProperty<>(Caveats.NONE);

    boolean simulated;

    /** By their stored keys, and of plots that are not made yet too. */
    private final Map<String, ObjectProperty<@Nullable Extent>> zooms = new HashMap<>();

    /** It holds null while everything is shown. */
    ObjectProperty<@Nullable Extent> zoom(String key) {
        return zooms.computeIfAbsent(key, unknown -> new SimpleObjectProperty<>());
    }

    void resetZoom() {
        zooms.values().forEach(zoom -> zoom.set(null));
    }

    Map<String, String> toMap() {
        Map<String, String> state = new TreeMap<>(Map.of(MARKERS, text(markers.getValue())));
        hidden.forEach(name -> state.put(HIDDEN + name, "true"));
        zooms.forEach((key, zoom) -> {
            Extent extent = zoom.get();
            if (extent != null) {
                state.put(key, text(List.of(extent.left(), extent.right(), extent.bottom(), extent.top())));
            }
        });
        return state;
    }

    void restore(Map<String, String> state) {
        markers.set(numbers(state.getOrDefault(MARKERS, "")));
        hidden.clear();
        hidden.addAll(PageState.under(HIDDEN, state).keySet());
        resetZoom();
        PageState.under(ZOOM, state).forEach((plot, text) -> {
            List<Double> edges = numbers(text);
            if (edges.size() == 4) {
                Extent extent = new Extent(edges.get(0), edges.get(1), edges.get(2), edges.get(3));
                zoom(ZOOM + plot).set(extent.isUsable() ? extent : null);
            }
        });
    }

    private static String text(List<Double> numbers) {
        return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static List<Double> numbers(String text) {
        try {
            return Arrays.stream(text.split(" "))
                    .map(Double::valueOf)
                    .filter(Double::isFinite)
                    .toList();
        } catch (NumberFormatException unreadable) {
            return List.of();
        }
    }
}
