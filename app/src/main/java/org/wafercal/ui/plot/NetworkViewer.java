package org.wafercal.ui.plot;

import atlantafx.base.theme.Styles;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.TraceMaths;
import org.wafercal.chart.export.DataTable;
import org.wafercal.ui.common.Controls;

/** Networks in any format, overlaid or set against one of them, with linked markers and a table. */
public final class NetworkViewer extends BorderPane {
    /** The notes scroll once they would take more than this share of the height. */
    private static final double NOTES_SHARE = 0.15;

    private final PlotBoard board = new PlotBoard();
    private final ComboBox<Format> format = choice("plot-format", "Format", Format.values(), each -> each.title);
    private final ComboBox<Layout> layout = choice("plot-layout", "Parameters", Layout.values(), Layout::title);
    private final ComboBox<TraceMaths> comparison =
            choice("plot-comparison", "Comparison", TraceMaths.values(), TraceMaths::title);
    private final ComboBox<String> baseline =
            choice("plot-baseline", "Network to compare with", new String[0], name -> name);
    private final ToggleButton tableShown = new ToggleButton("Table");
    private final DataTableView table = new DataTableView(() -> exports().copyData());
    private final BooleanProperty several = new SimpleBooleanProperty();
    private final BooleanProperty simulated = new SimpleBooleanProperty();
    private final BooleanProperty twoPorts = new SimpleBooleanProperty();
    private final StringProperty noteText = new SimpleStringProperty("");
    private final StringProperty tableNotes = new SimpleStringProperty("");
    private final Node tablePane =
            new BorderPane(table, Controls.message("table-notes", tableNotes, "plot-note"), null, null, null);
    private List<NamedNetwork> networks = List.of();
    private List<String> notes = List.of();

    /** Kept while no network has this name, as when a state is restored before the data arrives. */
    private String baselineName = "";

    private boolean arranging;

    public NetworkViewer() {
        Controls.styled(this, "network-viewer", Plot.class, "plot.css");
        tableShown.setId("plot-table-toggle");
        format.valueProperty().subscribe((before, now) -> arrange());
        layout.valueProperty().subscribe((before, now) -> arrange());
        comparison.valueProperty().subscribe((before, now) -> compareAnew());
        baseline.valueProperty().subscribe((before, now) -> {
            if (!arranging && now != null) {
                baselineName = now;
                compareAnew();
            }
        });
        tableShown.selectedProperty().subscribe((before, now) -> showTable());

        Label noted = Controls.message("plot-notes", noteText, "note", "caution", Styles.TEXT_SMALL);
        setTop(new VBox(
                4, bar(), Controls.shownWhile(noteText.isNotEmpty(), new CappedPane(noted, this, NOTES_SHARE))));
        setCenter(board);
    }

    /** Keeps the format, zoom, markers and hidden traces. An empty list clears the plots. */
    public void show(List<NamedNetwork> wanted) {
        Set<String> taken = new HashSet<>();
        networks = wanted.stream()
                .map(named -> named.named(unique(named.name(), taken)))
                .toList();
        several.set(networks.size() > 1);
        simulated.set(networks.stream().anyMatch(NamedNetwork::simulated));
        twoPorts.set(networks.stream().anyMatch(named -> named.network().ports() == 2));
        arrange();
    }

    /** Sets the other networks against the one of this name, or the first if there is none. */
    public void compare(TraceMaths how, String name) {
        baselineName = name;
        comparison.setValue(how);
        arrange();
    }

    /** To {@link Plot#link} other plots to these. */
    public Markers markers() {
        return board.markers;
    }

    /** What the user has chosen, for a project to store. */
    public Map<String, String> state() {
        Map<String, String> state = board.state();
        state.put("format", format.getValue().name());
        state.put("layout", layout.getValue().name());
        state.put("comparison", comparison.getValue().name());
        state.put("baseline", baselineName);
        state.put("table", Boolean.toString(tableShown.isSelected()));
        return state;
    }

    /** Takes a {@link #state}, before or after {@link #show}. What it does not know it passes over. */
    public void restore(Map<String, String> state) {
        select(format, state.getOrDefault("format", ""));
        select(layout, state.getOrDefault("layout", ""));
        select(comparison, state.getOrDefault("comparison", ""));
        baselineName = state.getOrDefault("baseline", baselineName);
        tableShown.setSelected(Boolean.parseBoolean(state.get("table")));
        board.restore(state);
        arrange();
    }

    private Node bar() {
        Button export = Controls.button("plot-export", "Export ▾", () -> {});
        export.setAccessibleText("Copy or export all the plots");
        export.setOnAction(event -> {
            List<MenuItem> items = exports().menu();
            // The keys act on one plot, and these items on all.
            items.forEach(item -> item.setAccelerator(null));
            new ContextMenu(items.toArray(MenuItem[]::new)).show(export, Side.BOTTOM, 0, 0);
        });
        export.disableProperty().bind(board.empty);
        baseline.setMaxWidth(220);
        FlowPane bar = new FlowPane(
                8,
                4,
                format,
                Controls.shownWhile(twoPorts, layout),
                Controls.shownWhile(several, comparison),
                Controls.shownWhile(several.and(comparison.valueProperty().isNotEqualTo(TraceMaths.OVERLAY)), baseline),
                tableShown,
                export,
                Controls.shownWhile(simulated, Controls.simulatedBadge()));
        bar.getStyleClass().add("viewer-bar");
        return bar;
    }

    /** The values are of another size now, so the old zoom would show nothing. */
    private void compareAnew() {
        board.resetZoom();
        arrange();
    }

    private void arrange() {
        List<String> names = networks.stream().map(NamedNetwork::name).toList();
        int chosen = Math.max(0, names.indexOf(baselineName));
        arranging = true;
        if (!names.equals(baseline.getItems())) {
            baseline.getItems().setAll(names);
        }
        baseline.setValue(names.isEmpty() ? null : names.get(chosen));
        arranging = false;
        Arrangement arrangement =
                new Arrangement(networks, format.getValue(), layout.getValue(), comparison.getValue(), chosen);
        noteText.set(String.join("\n", arrangement.notes()));
        notes = Stream.concat(
                        networks.stream().flatMap(named -> named.caption(names.size() == 1).stream()),
                        arrangement.notes().stream())
                .toList();
        board.show(arrangement.cells(), arrangement.flagged());
        board.describe(simulated.get(), notes);
        showTable();
    }

    private void showTable() {
        if (tableShown.isSelected()) {
            List<FigureView> plots = board.plots().stream().map(Plot::capture).toList();
            table.show(new DataTable(plots));
            tableNotes.set(plots.stream()
                    .flatMap(plot -> plot.notes().stream())
                    .distinct()
                    .collect(Collectors.joining("; ")));
        }
        setCenter(tableShown.isSelected() ? tablePane : board);
    }

    private Exports exports() {
        return new Exports(this, board.plots(), notes);
    }

    private static String unique(String name, Set<String> taken) {
        String candidate = name;
        for (int count = 2; !taken.add(candidate); count++) {
            candidate = name + " (" + count + ")";
        }
        return candidate;
    }

    private static <T extends Enum<T>> void select(ComboBox<T> box, String name) {
        box.getItems().stream().filter(option -> option.name().equals(name)).forEach(box::setValue);
    }

    private static <T> ComboBox<T> choice(String id, String meaning, T[] options, Function<T, String> name) {
        ComboBox<T> box = Controls.choice(id, List.of(options), name);
        box.setAccessibleText(meaning);
        box.setTooltip(new Tooltip(meaning));
        box.setVisibleRowCount(Format.values().length);
        box.getSelectionModel().selectFirst();
        return box;
    }
}
