package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.FitTraces;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Standard;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.plot.NetworkPlots;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.SweepPlot;

/** One tab of a general fit's statistics: a note above its plots. It keeps its plots, and so their zoom. */
final class FitView extends BorderPane {
    static final String MISFIT = FitTraces.MISFIT;
    static final String SCORES = "Scores";
    static final String STANDARDS = "Standards";
    static final String UNCERTAINTY = "Uncertainty";
    static final List<String> TITLES = List.of(MISFIT, SCORES, STANDARDS, UNCERTAINTY);

    private static final double TABLE_WIDTH = 280;

    private final String title;
    private final Label note = Controls.withId("fit-note", Controls.paragraph("", Styles.TEXT_SMALL));
    private final BorderPane results = new BorderPane();
    private final ObservableList<List<String>> scores = FXCollections.observableArrayList();
    private final ChoiceList<String> standard = new ChoiceList<>("solved-standard", List.of(), id -> id);
    private @Nullable FitTraces fit;

    FitView(String title) {
        this.title = title;
        HBox top = Controls.row(Controls.stretched(note));
        top.setPadding(new Insets(6, 10, 0, 10));
        if (title.equals(STANDARDS)) {
            standard.setAccessibleText("Standard");
            standard.setMinWidth(USE_PREF_SIZE);
            standard.setMaxWidth(TABLE_WIDTH);
            standard.disableProperty().bind(results.disabledProperty());
            standard.onPicked(id -> show(Objects.requireNonNull(fit), Optional.empty()));
            top.getChildren().add(0, standard);
        } else if (title.equals(SCORES)) {
            TableView<List<String>> table = Tables.of(
                    "fit-scores",
                    scores,
                    "",
                    List.of(
                            Tables.column("Standard", 135, row -> row.get(0)),
                            Tables.column("Median score", 130, row -> row.get(1))));
            table.setPrefSize(TABLE_WIDTH, 0);
            BorderPane.setMargin(table, new Insets(8, 8, 4, 0));
            results.setRight(table);
        }
        setTop(top);
        setCenter(results);
        setMinSize(0, 0);
    }

    /** What it shows belongs to the calibration before, and is greyed until the new statistics arrive. */
    void await() {
        results.setDisable(true);
        if (fit == null) {
            note.setText("Solving the fit again for its statistics…");
        }
    }

    void fail(String problem) {
        fit = null;
        results.setVisible(false);
        note.setText(problem.startsWith("Cancelled") ? "Cancelled. Open this tab anew to start again." : problem);
    }

    /** @param named the standard of a finding, which is brought forward */
    List<? extends Plot> show(FitTraces shown, Optional<String> named) {
        fit = shown;
        results.setDisable(false);
        results.setVisible(true);
        List<String> ids = shown.study().statistics().standards();
        List<? extends Plot> plots = switch (title) {
            case MISFIT -> sweeps(shown, shown.misfitNote(), List.of(FitTraces.MISFIT), List.of(shown.misfit()));
            case SCORES -> {
                // The worst comes first, and those that cannot be judged last.
                scores.setAll(ids.stream()
                        .sorted(Comparator.comparingDouble(id -> -shown.study().medianScore(id)))
                        .map(id -> List.of(id, shown.medianScore(id)))
                        .toList());
                List<Trace> traces = CalibrationPlots.stressed(shown.scores(), named);
                yield sweeps(shown, shown.scoresNote(), List.of(FitTraces.SCORE), List.of(traces));
            }
            case STANDARDS ->
                solved(
                        shown,
                        named.or(() -> Optional.ofNullable(standard.getValue())).filter(ids::contains));
            default ->
                sweeps(
                        shown,
                        shown.uncertaintyNote(),
                        List.of("Standard uncertainty", "Relative standard uncertainty"),
                        shown.study().lackOfCovariance().isEmpty()
                                ? List.of(shown.reflectionTerms(), shown.trackingTerms())
                                : List.of(List.of(), List.of()));
        };
        CalibrationFile file = shown.study().file();
        // The solved standards have a plane and an impedance of their own, which the note gives.
        String reference = title.equals(STANDARDS) ? standard.getValue() + "." : ResultText.planeAndImpedance(file);
        for (Plot plot : plots) {
            plot.setRemarks(List.of(file.calibration().method().title() + ". " + reference, note.getText()));
            plot.setCaveats(Caveats.of(file.calibration()));
        }
        return plots;
    }

    private List<SweepPlot> sweeps(FitTraces shown, String words, List<String> quantities, List<List<Trace>> traces) {
        note.setText(words);
        PlotTiles tiles = results.getCenter() instanceof PlotTiles made
                ? made
                : new PlotTiles(quantities.stream()
                        .map(quantity -> new SweepPlot(quantity, 1).logarithmic())
                        .toList());
        results.setCenter(tiles);
        tiles.setVisible(!traces.get(0).isEmpty());
        Calibration calibration = shown.study().file().calibration();
        for (int n = 0; n < traces.size(); n++) {
            tiles.plots.get(n).show(calibration.grid(), traces.get(n), new CalibrationTraces(calibration)::isFlagged);
        }
        return tiles.plots;
    }

    /** The lines have a tab of their own, so another standard comes first. */
    private List<Plot> solved(FitTraces shown, Optional<String> chosen) {
        CalibrationFile file = shown.study().file();
        List<String> ids = shown.study().statistics().standards();
        String id = chosen.or(() -> ids.stream()
                        .filter(each -> !(file.kit().standard(each) instanceof Standard.Line))
                        .findFirst())
                .orElse(ids.get(0));
        standard.follow(ids, id);
        note.setText(
                shown.solvedNote() + " Solved for in this one: " + shown.study().unknowns(id) + ".");
        NetworkPlots plots = results.getCenter() instanceof NetworkPlots made ? made : new NetworkPlots("");
        results.setCenter(plots);
        plots.show(file.calibration().grid(), shown.solved(id), new CalibrationTraces(file.calibration())::isFlagged);
        return plots.plots();
    }
}
