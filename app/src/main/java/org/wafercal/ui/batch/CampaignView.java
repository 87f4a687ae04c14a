package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.Wording;
import org.wafercal.report.campaign.Campaign;
import org.wafercal.report.campaign.CampaignTable;
import org.wafercal.report.campaign.CampaignTraces;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.SweepPlot;

/** All corrected devices overlaid, above one table of their values with its statistics. */
final class CampaignView extends VBox {
    /** The limits are in the side panel, so the table needs no rows for them. */
    private static final List<CampaignTable.Statistic> SHOWN =
            List.of(CampaignTable.Statistic.MEAN, CampaignTable.Statistic.STANDARD_DEVIATION);

    /** A small screen shows only a few rows. A suspect device comes before one that only shares the calibration's fault. */
    private static final Comparator<Campaign.Row> GRAVEST_FIRST = Comparator.comparing(
                    (Campaign.Row row) -> row.verdict().orElse(Verdict.PASS))
            .thenComparing(Campaign.Row::suspect)
            .reversed();

    /** In pixels, with room for bold type. */
    private static final int LETTER_WIDTH = 8;

    private final CampaignModel model;
    private final Form form;
    private final SplitPane split = new SplitPane();
    private final BorderPane plotPlace = new BorderPane();

    /** One for each quantity, since a plot's axis is fixed. */
    private final Map<String, SweepPlot> plots = new HashMap<>();

    private final ObservableList<Line> lines = FXCollections.observableArrayList();
    private final List<TableColumn<Line, String>> columns = new ArrayList<>();
    private final TableView<Line> table =
            Tables.of("campaign-table", lines, "Correct some files to see them here together.", columns);
    private final CheckBox onlySuspects = Controls.check("campaign-suspects", "Only problems");
    private List<Trace> overlay = List.of();

    /** A row of the table: a statistic, or a device. */
    private record Line(String name, String verdict, List<Double> values, String remarks, Optional<Campaign.Row> row) {}

    CampaignView(CampaignModel model, Supplier<PageState> page) {
        super(6);
        this.model = model;
        form = model.form;
        setPadding(new Insets(6, 0, 0, 0));
        table.setFixedCellSize(23);
        table.setAccessibleText("The values of each device");
        table.setColumnResizePolicy(TableView.UNCONSTRAINED_RESIZE_POLICY);
        Tables.mark(
                table,
                Styles.STATE_DANGER,
                line -> line.row.filter(Campaign.Row::suspect).isPresent());
        split.setOrientation(Orientation.VERTICAL);
        split.getItems().addAll(plotPlace, table);
        plotPlace.setMinSize(0, 0);
        split.setMinHeight(0);
        split.setDividerPositions(0.56);
        ObservableValue<String> detail = table.getSelectionModel()
                .selectedItemProperty()
                .map(line -> line.remarks.isEmpty() ? "" : line.name + ": " + line.remarks)
                .orElse("");
        ObservableValue<String> remarks = model.campaign.map(
                made -> made.map(each -> String.join(" ", each.remarks())).orElse(""));
        getChildren()
                .addAll(
                        actions(page),
                        Controls.message("campaign-remarks", remarks, Styles.TEXT_SMALL, Styles.WARNING),
                        Controls.growing(split),
                        Controls.message("campaign-detail", detail, "note", Styles.TEXT_SMALL));
        model.campaign.subscribe((before, now) -> showAll());
        form.part(CampaignModel.PARAMETER, CampaignModel.FORMAT).subscribe((before, now) -> showOverlay());
        onlySuspects.selectedProperty().subscribe((before, now) -> showTable());
        table.getSelectionModel().selectedItemProperty().subscribe((before, now) -> draw());
        showAll();
    }

    private Node actions(Supplier<PageState> page) {
        Label badge = Controls.withId("campaign-verdict", Controls.label(""));
        badge.setMinWidth(Region.USE_PREF_SIZE);
        Controls.shownWhile(model.campaign.map(Optional::isPresent), badge);
        model.campaign.subscribe(made -> made.ifPresent(each -> FindingsView.showBadge(badge, each.verdict())));
        Label tally = Controls.paragraph(
                "campaign-summary",
                model.campaign.map(made -> made.map(Campaign::tally).orElse("")),
                Styles.TEXT_BOLD);
        Button leave = Controls.button("campaign-leave-out", "Leave out", () -> model.toggle(selected()), Styles.SMALL);
        Controls.described(leave, "Leave the selected devices out of the campaign, or take them in again");
        leave.textProperty()
                .bind(table.getSelectionModel()
                        .selectedItemProperty()
                        .map(line ->
                                line.row.filter(row -> row.verdict().isEmpty()).isPresent() ? "Take in" : "Leave out")
                        .orElse("Leave out"));
        leave.disableProperty()
                .bind(table.getSelectionModel()
                        .selectedItemProperty()
                        .map(line -> line.row.isEmpty())
                        .orElse(true));
        Button export = Controls.button(
                "campaign-export", "Export CSV…", () -> model.campaign.get().ifPresent(model::export), Styles.SMALL);
        Button keep = Controls.button("campaign-keep", "Keep…", () -> model.keep(page), Styles.SMALL);
        export.disableProperty().bind(model.campaign.map(Optional::isEmpty));
        Controls.described(keep, "Keep this campaign in the project's tree");
        keep.disableProperty().bind(export.disableProperty());
        onlySuspects.setMinWidth(Region.USE_PREF_SIZE);
        return Controls.row(badge, Controls.stretched(tally), onlySuspects, leave, export, keep);
    }

    private List<Campaign.Row> selected() {
        return table.getSelectionModel().getSelectedItems().stream()
                .flatMap(line -> line.row.stream())
                .toList();
    }

    private void showAll() {
        overlay = List.of();
        showTable();
        showOverlay();
    }

    private void showTable() {
        lines.clear();
        columns.clear();
        model.campaign.get().ifPresent(campaign -> {
            int longest = campaign.rows().stream()
                    .mapToInt(row -> row.device().name().length())
                    .max()
                    .orElse(0);
            columns.add(Tables.column("Device", Math.max(170, Math.min(320, LETTER_WIDTH * longest)), Line::name));
            TableColumn<Line, String> verdict = Tables.column("Verdict", 105, Line::verdict);
            verdict.getStyleClass().add("batch-result");
            columns.add(verdict);
            for (int n = 0; n < campaign.titles().size(); n++) {
                int index = n;
                columns.add(Tables.column(
                        campaign.titles().get(n),
                        Math.max(185, LETTER_WIDTH * campaign.titles().get(n).length()),
                        line -> Numbers.reading(line.values.get(index))));
            }
            columns.add(Tables.column("Remarks and findings", 700, Line::remarks));
            Stream<Line> statistics = CampaignTable.Statistic.shownIn(campaign).stream()
                    .filter(SHOWN::contains)
                    .map(each -> new Line(each.title, "", each.in(campaign), "", Optional.empty()));
            Stream<Line> devices = campaign.rows().stream()
                    .filter(row -> !onlySuspects.isSelected()
                            || row.suspect()
                            || row.verdict().equals(Optional.of(Verdict.INCOMPLETE)))
                    .sorted(GRAVEST_FIRST)
                    .map(row ->
                            new Line(row.device().name(), row.word(), row.values(), row.remarks(), Optional.of(row)));
            lines.setAll(Stream.concat(statistics, devices).toList());
        });
        table.getColumns().setAll(columns);
    }

    private Optional<CampaignTraces> traces() {
        return model.campaign
                .get()
                .map(campaign -> new CampaignTraces(
                        campaign, form.get(CampaignModel.PARAMETER), form.get(CampaignModel.FORMAT)));
    }

    private void showOverlay() {
        overlay = traces().map(CampaignTraces::all).orElse(List.of());
        draw();
    }

    private void draw() {
        CampaignTraces traces = traces().orElse(null);
        if (traces == null) {
            plotPlace.setCenter(null);
            return;
        }
        SweepPlot plot = plots.computeIfAbsent(traces.quantity(), CampaignView::newPlot);
        CalibrationFile file = traces.campaign().calibration();
        Calibration calibration = file.calibration();
        plot.setRemarks(List.of(calibration.method().title() + ". " + Wording.reference(calibration)));
        plot.setCaveats(Caveats.of(calibration).and(Caveats.of(traces.campaign().findings())));
        plot.setSimulated(traces.campaign().isSimulated());
        Optional<Trace> chosen = Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                .flatMap(Line::row)
                .flatMap(traces::of);
        plot.show(
                calibration.grid(),
                Stream.concat(overlay.stream(), chosen.stream()).toList(),
                new CalibrationTraces(calibration)::isFlagged);
        plotPlace.setCenter(plot);
    }

    private static SweepPlot newPlot(String quantity) {
        SweepPlot plot = Controls.withId("campaign-plot", new SweepPlot(quantity, 1e-3));
        // A reading for each of hundreds of devices would bury the plot, and the table has them.
        plot.hideReadings();

        return plot;
    }
}
