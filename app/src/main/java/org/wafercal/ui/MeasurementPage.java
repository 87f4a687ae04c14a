package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.device.DevicePage;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.ui.plot.NetworkViewer;

/** The plots of one or more measurements, under what their headers say. */
final class MeasurementPage extends SimplePage {
    static final String KIND = "measurements";

    /** More lines above the plots would leave them no room. */
    private static final int MOST_LINES = 4;

    /** The findings scroll once they would take more than this share of the height. */
    static final double FINDINGS_SHARE = 0.2;

    private final List<Item<TouchstoneFile>> measurements;
    private final NetworkViewer viewer = new NetworkViewer();

    MeasurementPage(PageState state, Services services) {
        super(KIND, name(measurements(state)));
        measurements = measurements(state);
        viewer.show(measurements.stream()
                .map(item -> NamedNetwork.of(item.name(), item.value()))
                .toList());
        viewer.restore(state.values());
        setTop(header(services));
        setCenter(viewer);
        if (measurements.stream().anyMatch(item -> item.findings().isPresent())) {
            FindingsView findings = new FindingsView();
            findings.show(viewer.caveats().findings());
            setBottom(new CappedPane(findings, this, FINDINGS_SHARE));
        }
        setPadding(new Insets(8, 12, 4, 12));
    }

    private static List<Item<TouchstoneFile>> measurements(PageState state) {
        List<Item<TouchstoneFile>> measurements =
                ItemType.MEASUREMENT.among(state.items().values());
        if (measurements.isEmpty()) {
            throw new InputException("This page holds no measurement. Open one from the project.");
        }
        return measurements;
    }

    static PageState of(List<Item<TouchstoneFile>> measurements) {
        Map<String, Item<?>> numbered = new LinkedHashMap<>();
        measurements.forEach(item -> numbered.put(Integer.toString(numbered.size() + 1), item));
        return new PageState(KIND, Map.of(), numbered, Map.of());
    }

    /** The page that plots an item, if it holds S-parameters. */
    static Optional<PageState> showing(Item<?> item) {
        return item.as(ItemType.MEASUREMENT)
                .map(one -> of(List.of(one)))
                .or(() -> item.as(ItemType.SWEEPS).map(SweepsPage::of));
    }

    @Override
    public PageState state() {
        return of(measurements).with(viewer.state());
    }

    private Node header(Services services) {
        String grids = measurements.stream()
                .map(item -> item.value().network().grid().toString())
                .distinct()
                .collect(Collectors.joining("; "));
        Map<String, List<Item<TouchstoneFile>>> byFacts = measurements.stream()
                .collect(Collectors.groupingBy(
                        item -> essentials(item.value()), LinkedHashMap::new, Collectors.toList()));
        Stream<String> lines = byFacts.size() > MOST_LINES
                ? Stream.of("These files differ in plane, impedance or flagged points. File header shows how.")
                : byFacts.entrySet().stream()
                        .map(group -> (byFacts.size() == 1 ? "" : name(group.getValue()) + ": ") + group.getKey());
        String comments = measurements.stream()
                .map(item -> item.name() + "\n" + String.join("\n", item.value().comments()))
                .collect(Collectors.joining("\n\n"));
        return header(
                title(), grids, lines, comments, KIND, () -> DevicePage.open(services, List.copyOf(measurements)));
    }

    /** A title with its grids, the lines that stay in sight, and the comments behind a button. */
    static Node header(
            String name, String grids, Stream<String> lines, String comments, String help, Runnable analyse) {
        ToggleButton showComments = Controls.toggle("show-header", "File header", Styles.SMALL);
        showComments.setMinWidth(Region.USE_PREF_SIZE);
        HBox title = Controls.row(Controls.label(name, Styles.TITLE_4), Controls.label(grids, Styles.TEXT_MUTED));
        title.getChildren()
                .addAll(
                        Controls.spacer(),
                        Controls.button("analyse-device", DevicePage.OFFER, analyse, Styles.SMALL),
                        showComments,
                        Help.button(help));
        TextArea text = new TextArea(comments);
        text.setEditable(false);
        text.setPrefRowCount(7);
        text.setAccessibleText("The files' comments");

        VBox header = new VBox(2, title);
        lines.forEach(line -> header.getChildren().add(Controls.hint(line)));
        header.getChildren().add(Controls.shownWhile(showComments.selectedProperty(), text));
        header.setPadding(new Insets(0, 0, 6, 0));
        return header;
    }

    private static String name(List<Item<TouchstoneFile>> items) {
        return items.get(0).name() + (items.size() == 1 ? "" : " + " + (items.size() - 1));
    }

    /** What must stay in sight: the plane, the impedance, flagged points, and anything that reading left out. */
    static String essentials(TouchstoneFile file) {
        List<String> stated = file.comments().stream()
                .filter(line -> Stream.of("Reference plane: ", TouchstoneFile.IMPEDANCE, "The calibration is ")
                        .anyMatch(line::startsWith))
                .map(line -> line.replaceFirst("; the R 50 below.*", ""))
                .toList();
        Stream<String> facts = stated.isEmpty() ? Stream.of("The header states no reference plane") : stated.stream();
        return Stream.concat(facts, file.notes().stream())
                .map(fact -> fact.endsWith(".") ? fact : fact + ".")
                .collect(Collectors.joining("  "));
    }
}
