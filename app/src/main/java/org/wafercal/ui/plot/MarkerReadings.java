package org.wafercal.ui.plot;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.wafercal.chart.Figure;
import org.wafercal.chart.Series;
import org.wafercal.ui.common.Controls;

/** A row for each marker, with its frequency and the value of every visible trace that the legend names. */
final class MarkerReadings extends VBox {
    private static final PseudoClass ACTIVE = PseudoClass.getPseudoClass("active");

    MarkerReadings() {
        getStyleClass().add("readout");
    }

    void show(Figure figure, Markers markers) {
        int count = figure.series().isEmpty() ? 0 : markers.getValue().size();
        resize(getChildren(), count, () -> new FlowPane(2, 0));
        for (int i = 0; i < count; i++) {
            fill((FlowPane) getChildren().get(i), figure, markers, i);
        }
    }

    /** The active marker's row, for a screen reader. */
    static String spoken(Figure figure, Markers markers) {
        double hertz = markers.getValue().get(markers.active());
        return Stream.concat(
                        Stream.of(figure.markerHeading(markers.active(), hertz)),
                        figure.series().stream().map(series -> series.namedReadingAt(hertz)))
                .collect(Collectors.joining("; "));
    }

    private static void fill(FlowPane row, Figure figure, Markers markers, int marker) {
        double hertz = markers.getValue().get(marker);
        row.getStyleClass().setAll("marker-row");
        row.setMinWidth(0);
        row.pseudoClassStateChanged(ACTIVE, marker == markers.active());
        row.setOnMouseClicked(event -> markers.activate(marker));
        List<? extends Series> read = Series.keyed(figure.series());
        resize(row.getChildren(), read.size() + 1, () -> Legend.wrapping(Controls.label(""), row));
        Label name = (Label) row.getChildren().get(0);
        name.getStyleClass().setAll("label", "marker-name");
        name.setText(figure.markerHeading(marker, hertz));
        for (int i = 0; i < read.size(); i++) {
            Series series = read.get(i);
            Label label = (Label) row.getChildren().get(i + 1);
            label.setText(series.namedReadingAt(hertz));
            List<?> look = List.of(series.colour, series.style);
            if (!look.equals(label.getUserData())) {
                label.setUserData(look);
                label.setGraphic(Legend.symbol(series.colour, series.style));
            }
        }
    }

    /** Nodes are kept, since a marker that is dragged changes only their text. */
    private static void resize(ObservableList<Node> nodes, int count, Supplier<Node> another) {
        if (nodes.size() > count) {
            nodes.remove(count, nodes.size());
        }
        while (nodes.size() < count) {
            nodes.add(another.get());
        }
    }
}
