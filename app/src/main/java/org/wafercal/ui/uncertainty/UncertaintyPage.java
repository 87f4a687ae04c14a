package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.FileNames;
import org.wafercal.ui.analysis.AnalysisPage;
import org.wafercal.ui.calibration.PlaneSummary;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.ui.plot.NetworkViewer;
import org.wafercal.uncertainty.MonteCarlo;

/** A corrected device with its uncertainty, the budget behind it, and the two checks on it. */
public final class UncertaintyPage extends AnalysisPage<UncertaintyModel> {
    public static final String KIND = "uncertainty";

    private static final double INPUTS_WIDTH = 330;
    private static final String VIEWER = "viewer.";
    private static final String TAB = "tab";

    /** The findings and notes scroll once they would take more than this share of the height. */
    private static final double NOTES_SHARE = 0.17;

    private final MonteCarloModel monteCarlo;
    private final NetworkViewer viewer = new NetworkViewer();
    private final PlaneSummary summary = new PlaneSummary();
    private final StringProperty notes = new SimpleStringProperty("");
    private final Label remarks = Controls.message("uncertainty-notes", notes, "note", "caution", Styles.TEXT_SMALL);
    private final FindingsView findings = new FindingsView();
    private final Focus focus;
    private final TabPane tabs;

    public UncertaintyPage(PageState state, Services services) {
        super(new UncertaintyModel(state, services), "Uncertainty");
        // This model hears of a new analysis before the views, which so never see it with an old run.
        monteCarlo = new MonteCarloModel(model, state);
        viewer.restore(PageState.under(VIEWER, state.values()));
        focus = new Focus(model, viewer.markers(), state);
        tabs = Controls.tabs(
                Controls.tab("tab-result", "Corrected device", viewer),
                Controls.tab("tab-budget", "Budget", new BudgetView(model, focus)),
                Controls.tab("tab-monte-carlo", "Monte Carlo", new MonteCarloView(model, monteCarlo, focus)),
                Controls.tab("tab-certificate", "Certificate", new CertificateView(model, focus)));
        tabs.getStyleClass().add(Styles.DENSE);
        tabs.getTabs().stream()
                .filter(tab -> tab.getId().equals(state.value(TAB, "")))
                .forEach(tabs.getSelectionModel()::select);
        Label obstacle = Controls.message("uncertainty-obstacle", model.obstacle, "placeholder");
        setResults(model.analysis.map(Optional::isPresent), new StackPane(obstacle), results());
        addInputs();
        Controls.styled(this, "uncertainty-page", UncertaintyPage.class, "uncertainty.css");
        Changes.after(this::show, model.analysis);
        show();
    }

    public static PageState with(Item<CalibrationFile> calibration) {
        return UncertaintyModel.CALIBRATION.set(PageState.of(KIND), calibration);
    }

    @Override
    public PageState state() {
        return model.state()
                .with(monteCarlo.state())
                .with(focus.state())
                .with(PageState.prefixed(VIEWER, viewer.state()))
                .with(TAB, tabs.getSelectionModel().getSelectedItem().getId());
    }

    @Override
    public boolean isUnsaved() {
        return model.hasUnsavedEntries();
    }

    @Override
    public String closingQuestion() {
        return "The uncertainties typed here are in no calibration. Close the tab, and drop them?";
    }

    private void addInputs() {
        Button save = Controls.button("u-save-profile", "Save as a profile…", model::saveProfile, Styles.SMALL);
        save.setTooltip(new Tooltip(
                "Saves what these standards show of the station, for calibrations that have none to spare"));
        save.disableProperty().bind(model.sources.redundant.not());
        SourcesForm sources = new SourcesForm(model.sources, save);
        sources.disableProperty()
                .bind(form.watch(UncertaintyModel.CALIBRATION::find).map(Optional::isEmpty));
        setInputs(
                INPUTS_WIDTH,
                Controls.heading("Calibration and device", "uncertainty"),
                form.control(UncertaintyModel.CALIBRATION),
                new DeviceChooser(model),
                form.control(UncertaintyModel.PORT),
                sources);
        String adds =
                "Adds the calibration with these uncertainties to the project, for corrected files, attenuator models and reports";
        addAction("add", "Add as a new calibration", model.edited, model::addCalibration)
                .setTooltip(new Tooltip(adds));
        addAction("revert", "Revert", model.edited, model::revert)
                .setTooltip(new Tooltip("Back to what the calibration states"));
    }

    private Node results() {
        HBox tools = Controls.row(form.control(UncertaintyModel.LEVEL), exports());
        tools.getStyleClass().add("tools");
        tools.setMinWidth(Region.USE_PREF_SIZE);

        BorderPane results = new BorderPane(tabs, new BorderPane(summary, null, tools, null, null), null, null, null);

        results.setBottom(new CappedPane(findings, results, NOTES_SHARE));

        tabs.disableProperty().bind(model.stale);
        return results;
    }

    private Node exports() {
        MenuButton menu = new MenuButton(
                "Save",
                null,
                export(
                        "Values with standard uncertainties (CSV)…",
                        Dialogs.Kind.TABLE,
                        ".uncertainty.csv",
                        (analysis, check) -> analysis.toCsv()),
                export(
                        "Budget by source, with any Monte Carlo run (CSV)…",
                        Dialogs.Kind.TABLE,
                        ".budget.csv",
                        Analysis::toBudgetCsv),
                export(
                        "Values with their covariance (METAS .sdatcv)…",
                        Dialogs.Kind.MEASUREMENT,
                        ".sdatcv",
                        (analysis, check) -> analysis.toSdatcv()));
        menu.setId("uncertainty-export");
        menu.disableProperty().bind(model.stale);
        return menu;
    }

    /** The suggested name carries the two labels too. */
    private MenuItem export(
            String text,
            Dialogs.Kind kind,
            String extension,
            BiFunction<Analysis, Optional<MonteCarlo>, byte[]> content) {
        return Controls.menuItem(text, () -> {
            Analysis analysis = model.analysis.get().orElseThrow();
            Optional<MonteCarlo> check = monteCarlo.result.get();
            String stem = analysis.device().repeats().get(0).stem()
                    + (analysis.isSimulated() ? "-simulated" : "")
                    + (analysis.hasExamples() ? "-example" : "");
            String name = new FileNames().safe(stem + extension);
            model.export(text.replace("…", ""), kind, name, () -> content.apply(analysis, check));
        });
    }

    private void show() {
        model.analysis.get().ifPresent(analysis -> {
            summary.show(analysis.study().calibration(), analysis.isSimulated());
            viewer.show(List.of(analysis.corrected().withDescription(focus.caption(analysis))));
            findings.show(analysis.caveats().findings());
            List<String> all = new ArrayList<>(analysis.notes());

            if (analysis.hasExamples()) {
                all.add(0, "EXAMPLE: some sources are not values of your station, so quote none of these results.");
            }
            notes.set(String.join("  •  ", all));
            findings.getChildren().remove(remarks);
            // The notes on a station are long, and would push a caution or a fault out of sight.
            if (analysis.budget().station().isPresent()
                    && !analysis.hasExamples()
                    && Verdict.of(analysis.caveats().findings()) != Verdict.PASS) {
                findings.getChildren().add(remarks);
            } else {
                findings.addUnderVerdict(remarks);
            }
        });
    }
}
