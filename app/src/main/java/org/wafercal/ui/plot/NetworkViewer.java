package org.wafercal.ui.plot;

import java.util.List;
import java.util.Map;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.BorderPane;
import org.wafercal.ui.common.Controls;

/** Networks in any format, overlaid or set against one of them, with linked markers and a table. */
public final class NetworkViewer extends BorderPane {
    private final Markers markers = new Markers();
    private final PlotBoard board = new PlotBoard(plot -> plot.link(markers));
    private final ComboBox<Format> format = Controls.choice("plot-format", List.of(Format.values()), Format::title);
    private final ComboBox<Layout> layout = Controls.choice("plot-layout", List.of(Layout.values()), Layout::title);
    private final ComboBox<Comparison> comparison =
            Controls.choice("plot-comparison", List.of(Comparison.values()), Comparison::title);
    private List<NamedNetwork> networks = List.of();
    private String baseline = "";

    public NetworkViewer() {
        format.setValue(Format.OVERVIEW);
        layout.setValue(Layout.ALL);
        comparison.setValue(Comparison.OVERLAY);
        List.of(format, layout, comparison).forEach(box -> box.valueProperty().subscribe((before, now) -> arrange()));
        setTop(Controls.row(format, layout, comparison));
        setCenter(board);
    }

    /** Keeps the format, zoom, markers and hidden traces. An empty list clears the plots. */
    public void show(List<NamedNetwork> wanted) {
        networks = List.copyOf(wanted);
        arrange();
    }

    public void setFormat(Format wanted) {
        format.setValue(wanted);
    }

    public void setLayout(Layout wanted) {
        layout.setValue(wanted);
    }

    /** Sets the other networks against the one of this name, or the first if there is none. */
    public void compare(Comparison how, String baselineName) {
        baseline = baselineName;
        comparison.setValue(how);
        arrange();
    }

    /** To {@link Plot#link} other plots to these. */
    public Markers markers() {
        return markers;
    }

    /** What the user has chosen, for a project to store. */
    public Map<String, String> state() {
        return Map.of(
                "format", format.getValue().name(), "layout", layout.getValue().name());
    }

    /** Takes a {@link #state}, before or after {@link #show}. What it does not know it passes over. */
    public void restore(Map<String, String> state) {
        format.getItems().stream()
                .filter(option -> option.name().equals(state.get("format")))
                .forEach(format::setValue);
        layout.getItems().stream()
                .filter(option -> option.name().equals(state.get("layout")))
                .forEach(layout::setValue);
    }

    private void arrange() {
        Arrangement arrangement = new Arrangement(
                networks,
                format.getValue(),
                layout.getValue(),
                comparison.getValue(),
                Math.max(0, networks.stream().map(NamedNetwork::name).toList().indexOf(baseline)));
        board.show(arrangement.cells(), arrangement.flagged());
    }
}
