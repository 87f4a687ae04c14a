package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.ListChangeListener;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.paint.Theme;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.io.text.Text;
import org.wafercal.math.sweep.Lists;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.device.DevicePage;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.ui.plot.NetworkViewer;

/** The sweeps of one file, listed by their variables. Those that are selected are plotted over each other. */
final class SweepsPage extends SimplePage {
    static final String KIND = "sweeps";

    /** The key of the selected sweeps' numbers, from 1. */
    private static final String SHOWN = "sweeps";

    /** More traces than this take too long to draw at once, so a new page shows a selection spread over the file. */
    private static final int MOST_AT_FIRST = 100;

    private final Item<SweepFile> item;
    private final List<String> labels;
    private final ListView<Integer> list = new ListView<>();
    private final NetworkViewer viewer = new NetworkViewer();
    private final FindingsView findings = new FindingsView();
    private final StringProperty count = new SimpleStringProperty("");
    private final Map<Integer, NamedNetwork> networks = new HashMap<>();

    /** The colour of each sweep that is plotted, by its index. */
    private Map<Integer, Integer> colours = Map.of();

    SweepsPage(PageState state, Services services) {
        super(KIND, item(state).name());
        item = item(state);
        labels = item.value().labels();
        viewer.restore(state.values());
        list.getItems().setAll(Lists.of(labels.size(), index -> index));
        list.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        int[] shown = shownIn(state);
        if (shown.length > 0) {
            list.getSelectionModel().selectIndices(shown[0], shown);
        }
        list.getSelectionModel().getSelectedIndices().addListener((ListChangeListener<Integer>) change -> plot());
        plot();

        SplitPane both = new SplitPane(chooser(services), viewer);
        both.setDividerPositions(0.21);
        SplitPane.setResizableWithParent(both.getItems().get(0), false);
        viewer.setPadding(new Insets(0, 0, 0, 6));
        setTop(header(services));
        setCenter(both);
        if (item.findings().isPresent()) {
            setBottom(new CappedPane(findings, this, MeasurementPage.FINDINGS_SHARE));
        }
        setPadding(new Insets(8, 12, 4, 12));
    }

    static PageState of(Item<SweepFile> item) {
        return PageState.of(KIND).with(KIND, item);
    }

    @Override
    public PageState state() {
        return of(item).with(viewer.state())
                .with(SHOWN, selected().stream().map(index -> "" + (index + 1)).collect(Collectors.joining(" ")));
    }

    private static Item<SweepFile> item(PageState state) {
        return state.item(KIND, ItemType.SWEEPS)
                .orElseThrow(() -> new InputException("This page holds no file of sweeps. Open one from the project."));
    }

    private int[] shownIn(PageState state) {
        int size = labels.size();
        int spread = Math.min(size, MOST_AT_FIRST);
        return state.values().containsKey(SHOWN)
                ? Text.words(state.value(SHOWN, "")).stream()
                        .filter(word -> word.matches("\\d{1,9}"))
                        .mapToInt(word -> Integer.parseInt(word) - 1)
                        .filter(index -> index >= 0 && index < size)
                        .toArray()
                : IntStream.range(0, spread)
                        .map(n -> n * (size - 1) / Math.max(1, spread - 1))
                        .toArray();
    }

    private List<Integer> selected() {
        return list.getSelectionModel().getSelectedIndices().stream().sorted().toList();
    }

    private void plot() {
        List<Integer> shown = selected();
        colours = new HashMap<>();
        shown.forEach(index -> colours.put(index, Theme.inOrder(colours.size(), shown.size())));
        viewer.showInOrder(shown.stream().map(this::network).toList());
        findings.show(viewer.caveats().findings());
        count.set(shown.size() + " of " + labels.size() + " sweeps are shown");
        list.refresh();
    }

    private NamedNetwork network(int index) {
        return networks.computeIfAbsent(
                index,
                n -> NamedNetwork.of(labels.get(n), item.value().sweeps().get(n).file()));
    }

    private Node chooser(Services services) {
        list.setId("sweep-list");
        list.setAccessibleText("The sweeps to plot");
        list.getStyleClass().addAll(Styles.DENSE, Styles.TEXT_SMALL);
        list.setFixedCellSize(22);
        list.setCellFactory(view -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable Integer index, boolean empty) {
                super.updateItem(index, empty);
                setText(index == null ? null : (index + 1) + ":  " + labels.get(index));
                setGraphic(index == null ? null : swatch(colours.get(index)));
            }
        });
        Button all = Controls.button("sweep-all", "All", list.getSelectionModel()::selectAll);
        Button keep = Controls.button(
                "sweep-keep",
                "Add to project",
                () -> selected().forEach(index -> services.keep(Item.sweepOf(item, index + 1))));
        keep.setTooltip(
                new Tooltip("Lists each selected sweep as a measurement of its own, which every other page can use."));
        keep.disableProperty().bind(Bindings.isEmpty(list.getSelectionModel().getSelectedIndices()));
        Stream.of(all, keep).forEach(button -> button.getStyleClass().add(Styles.SMALL));
        VBox chooser = new VBox(
                4,
                Controls.paragraph("sweep-count", count, Styles.TEXT_SMALL),
                Controls.growing(list),
                Controls.row(all, keep));
        chooser.setPadding(new Insets(0, 6, 0, 0));
        return chooser;
    }

    private static Node swatch(@Nullable Integer colour) {
        Rectangle swatch = new Rectangle(14, 4);
        swatch.setStyle("-fx-fill: " + (colour == null ? "transparent" : Theme.css(colour)));
        return swatch;
    }

    private Node header(Services services) {
        List<FileSweep> sweeps = item.value().sweeps();
        String fixed = sweeps.get(0).variables().stream()
                .filter(variable ->
                        item.value().agreesIn(sweep -> sweep.variables().contains(variable)))
                .map(Variable::toString)
                .collect(Collectors.joining(", "));
        String grids =
                item.value().agreesIn(FileSweep::grid) ? sweeps.get(0).grid().toString() : "The frequencies differ";
        String facts = item.value().agreesIn(sweep -> MeasurementPage.essentials(sweep.alone()))
                ? MeasurementPage.essentials(sweeps.get(0).alone())
                : "These sweeps differ in plane, impedance or flagged points. File header shows how.";
        return MeasurementPage.header(
                title(),
                grids + (fixed.isEmpty() ? "" : "; " + fixed),
                Stream.of(facts),
                comments(),
                KIND,
                () -> DevicePage.open(services, List.of(item)));
    }

    private String comments() {
        List<String> shared = item.value().sharedComments();
        List<String> lines = new ArrayList<>(shared);
        for (int n = 0; n < labels.size(); n++) {
            String sweep = "Sweep " + (n + 1) + ": ";
            item.value().sweeps().get(n).commentsBeyond(shared).forEach(line -> lines.add(sweep + line));
        }
        return String.join("\n", lines);
    }
}
