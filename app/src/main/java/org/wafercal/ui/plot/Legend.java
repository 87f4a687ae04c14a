package org.wafercal.ui.plot;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.Shape;
import org.wafercal.chart.Figure;
import org.wafercal.chart.Series;
import org.wafercal.chart.Shading;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Theme;
import org.wafercal.ui.common.Controls;

/** The names of a plot's traces, each a button that hides its trace, and what the shadings mean. */
final class Legend extends FlowPane {
    /** A longer name is cut short, and given in full in its tooltip. */
    private static final double WIDEST_ENTRY = 260;

    private final Map<String, ToggleButton> buttons = new HashMap<>();
    private final Set<String> hidden;
    private List<?> shown = List.of();

    private record Entry(String name, int colour, Trace.Style style) {}

    Legend(Set<String> hidden) {
        super(4, 0);
        this.hidden = hidden;
        getStyleClass().add("legend");
    }

    /** Keeps the buttons that it has, and with them the keyboard's focus, unless the entries have changed. */
    void show(List<? extends Series> all, Figure figure, List<String> notes) {
        List<? extends Series> keyed = Series.keyed(all);
        List<Entry> entries = all.stream()
                // A hidden trace keeps its button, or nothing could bring it back.
                .filter(series -> keyed.contains(series) || hidden.contains(series.name))
                .map(series -> new Entry(series.name, series.colour, series.style))
                .toList();
        List<?> wanted = List.of(entries, Shading.in(figure), notes);
        if (!wanted.equals(shown)) {
            if (shown.isEmpty() || !entries.equals(shown.get(0))) {
                getChildren().clear();
                buttons.clear();
                entries.forEach(this::addButton);
            }
            shown = wanted;
            getChildren().remove(buttons.size(), getChildren().size());
            Shading.in(figure).forEach(this::addShading);
            notes.forEach(note -> getChildren().add(wrapping(Controls.label(note, "plot-note"), this)));
        }
        buttons.forEach((name, button) -> button.setSelected(!hidden.contains(name)));
    }

    /** A flow pane would cut off a label that is wider than itself. */
    static Label wrapping(Label label, FlowPane row) {
        label.setWrapText(true);
        label.maxWidthProperty()
                .bind(Bindings.when(row.widthProperty().greaterThan(0))
                        .then(row.widthProperty())
                        .otherwise(Double.MAX_VALUE));
        return label;
    }

    /** A short piece of a trace. */
    static Shape symbol(int colour, Trace.Style style) {
        Shape symbol = style.isLine() ? new Line(0, 0, 14, 0) : new Circle(style == Trace.Style.MARKS ? 3 : 1.5);
        symbol.setStyle("-fx-stroke: %1$s; -fx-fill: %1$s;".formatted(Theme.css(colour)));
        symbol.setStrokeWidth(style == Trace.Style.THIN ? 1 : 2.5);
        if (style == Trace.Style.DASHED) {
            symbol.getStrokeDashArray().setAll(3.5, 6.0);
        }
        return symbol;
    }

    private void addButton(Entry entry) {
        if (entry.name.isEmpty() || buttons.containsKey(entry.name)) {
            return;
        }
        ToggleButton button = new ToggleButton(entry.name, symbol(entry.colour, entry.style));
        button.setMnemonicParsing(false);
        button.setMaxWidth(WIDEST_ENTRY);
        button.getStyleClass().setAll("legend-entry");
        button.setAccessibleText("Show the trace " + entry.name);
        button.setTooltip(new Tooltip("Hide or show " + entry.name));
        button.setOnAction(event -> {
            if (!hidden.remove(entry.name)) {
                hidden.add(entry.name);
            }
        });
        buttons.put(entry.name, button);
        getChildren().add(button);
    }

    private void addShading(Shading shading) {
        Label label = Controls.label(shading.meaning(), "plot-note");
        label.setGraphic(new Rectangle(14, 10, CanvasPainter.toFx(shading.colour())));
        getChildren().add(label);
    }
}
