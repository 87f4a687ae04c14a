package org.wafercal.ui.plot;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.layout.BorderPane;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Controls;

/** What every plot can do: zoom, pan, markers, a legend that hides traces, a table, copy and export. New data keeps all of these as they are. */
public abstract sealed class Plot extends BorderPane permits SweepPlot, SmithChart {
    static final String STYLESHEET =
            Objects.requireNonNull(Plot.class.getResource("plot.css")).toExternalForm();

    final Surface surface = new Surface(this::paint);
    private final ThemeProbe colours = new ThemeProbe(surface::invalidate);
    private final Legend legend = new Legend(this::toggle);
    private final Set<String> hidden = new TreeSet<>();
    private Markers markers = new Markers();
    private @Nullable Figure figure;

    private String note = "";

    Plot() {
        getStylesheets().add(STYLESHEET);
        getStyleClass().add("plot-pane");
        getChildren().add(colours);
        setCenter(surface);
        setBottom(legend);
    }

    /** Shows these markers in place of its own. */
    public void link(Markers shared) {
        markers = shared;
    }

    public Markers markers() {
        return markers;
    }

    /** A heading above the plot and in its exports. */
    public void setTitle(String text) {
        setTop(text.isEmpty() ? null : Controls.label(text, "plot-title"));
    }

    /** A few words beside the legend and in the exports, such as "Band: k = 2". */
    public void setNote(String text) {
        note = text;
        refresh();
    }

    /** Whether exports are labelled SIMULATED. A plot that is never told follows the badge on its page. */
    public void setSimulated(boolean isSimulated) {
        getProperties().put("simulated", isSimulated);
    }

    /** Every curve, hidden or not. */
    abstract List<? extends Curve> curves();

    abstract Figure figureOf(Predicate<Curve> visible);

    /** Call it when the data has changed. */
    final void refresh() {
        Figure fresh = figureOf(curve -> !hidden.contains(curve.name()));
        figure = fresh;
        legend.show(
                curves(),
                hidden,
                fresh,
                Stream.concat(fresh.notes().stream(), Stream.of(note))
                        .filter(text -> !text.isEmpty())
                        .toList());
        surface.show(fresh);
        surface.show(fresh.whole());
    }

    private void toggle(String name) {
        if (!hidden.remove(name)) {
            hidden.add(name);
        }
        refresh();
    }

    private void paint(Painter painter) {
        if (figure != null) {
            figure.paint(
                    painter,
                    figure.viewport(
                            figure.whole(),
                            surface.getCanvas().getWidth(),
                            surface.getCanvas().getHeight()),
                    colours.theme(),
                    markers.getValue());
        }
    }
}
