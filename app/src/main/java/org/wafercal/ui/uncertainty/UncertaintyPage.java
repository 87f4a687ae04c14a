package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.FileNames;
import org.wafercal.io.OutputFiles;
import org.wafercal.ui.calibration.PlaneSummary;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.ui.plot.NetworkViewer;
import org.wafercal.ui.plot.ViewState;
import org.wafercal.uncertainty.MonteCarlo;

/** A corrected device with its uncertainty, the budget behind it, and the two checks on it. */
public final class UncertaintyPage implements Page {
    public static final String KIND = "uncertainty";

    private static final String VIEWER = "viewer.";
    private static final String TAB = "tab";

    /** The notes scroll once they would take more than this share of the height. */
    private static final double NOTES_SHARE = 0.12;

    private final Services services;
    private final UncertaintyModel model;
    private final MonteCarloModel monteCarlo;
    private final CertificateModel certificate;
    private final NetworkViewer viewer = new NetworkViewer();
    private final PlaneSummary summary = new PlaneSummary();
    private final StringProperty notes = new SimpleStringProperty("");
    private final Focus focus;
    private final BudgetView budgetView;
    private final MonteCarloView monteCarloView;
    private final CertificateView certificateView;
    private final TabPane tabs;
    private final BorderPane node;

    public UncertaintyPage(PageState state, Services services) {
        this.services = services;
        model = new UncertaintyModel(state, services);
        // The models hear of a new analysis before the views, which so never see it with an old check.
        monteCarlo = new MonteCarloModel(model, state, services);
        certificate = new CertificateModel(model, state, services);
        viewer.restore(ViewState.under(VIEWER, state.values()));
        focus = new Focus(model, viewer.markers(), state);
        budgetView = new BudgetView(model, focus, state);
        monteCarloView = new MonteCarloView(model, monteCarlo, focus, state);
        certificateView = new CertificateView(model, certificate, focus, state, services.dialogs());
        tabs = new TabPane(
                tab("result", "Corrected device", viewer),
                tab("budget", "Budget", budgetView),
                tab("monte-carlo", "Monte Carlo", monteCarloView),
                tab("certificate", "Certificate", certificateView));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add(Styles.DENSE);
        tabs.getTabs().stream()
                .filter(tab -> tab.getId().equals(state.value(TAB, "")))
                .forEach(tabs.getSelectionModel()::select);
        node = new BorderPane(results(), null, null, null, new InputsPanel(model, services));
        node.getStylesheets().add(SourcesForm.STYLESHEET);
        node.getStyleClass().add("uncertainty-page");
        model.analysis.subscribe(now -> show());
        model.sources.examples.subscribe(this::show);
    }

    public static PageState with(Item<CalibrationFile> calibration) {
        return PageState.of(KIND).with(UncertaintyModel.CALIBRATION, calibration);
    }

    @Override
    public String title() {
        return "Uncertainty";
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public PageState state() {
        return certificate
                .store(model.state(KIND))
                .with(monteCarlo.state())
                .with(focus.state())
                .with(ViewState.prefixed(VIEWER, viewer.state()))
                .with(budgetView.state())
                .with(monteCarloView.state())
                .with(certificateView.state())
                .with(TAB, tabs.getSelectionModel().getSelectedItem().getId());
    }

    @Override
    public boolean isUnsaved() {
        return model.edited.get();
    }

    @Override
    public String closingQuestion() {
        return "The uncertainties typed here are in no calibration. Close the tab, and drop them?";
    }

    @Override
    public void dispose() {
        model.dispose();
        monteCarlo.clear();
    }

    private Node results() {
        Node coverage = Choices.bound(
                "uncertainty-coverage",
                "Coverage probability of the bands, the ellipses and the expanded uncertainty",
                List.of(Level.values()),
                level -> level.title + " coverage",
                model.level);
        HBox tools = Controls.row(coverage, exports());
        tools.getStyleClass().add("tools");
        tools.setMinWidth(Region.USE_PREF_SIZE);
        tabs.setMinSize(0, 0);
        BorderPane results = new BorderPane(tabs, new BorderPane(summary, null, tools, null, null), null, null, null);
        results.setBottom(Controls.shownWhile(
                notes.isNotEmpty(),
                new CappedPane(
                        Controls.message("uncertainty-notes", notes, "note", "caution", Styles.TEXT_SMALL),
                        results,
                        NOTES_SHARE)));
        results.visibleProperty().bind(model.analysis.map(Optional::isPresent));
        tabs.disableProperty().bind(model.stale);
        Label obstacle = Controls.message("uncertainty-obstacle", model.obstacle, "placeholder");
        StackPane holder = new StackPane(obstacle);
        holder.visibleProperty().bind(results.visibleProperty().not());
        StackPane both = new StackPane(results, holder);
        both.setMinSize(0, 0);
        return both;
    }

    private Node exports() {
        MenuButton menu = new MenuButton(
                "Save",
                null,
                export(
                        "Values with standard uncertainties (CSV)…",
                        Dialogs.Kind.TABLE,
                        ".uncertainty.csv",
                        (analysis, check) -> analysis.study()
                                .toCsv(analysis.budget(), analysis.device().isSimulated())),
                export(
                        "Budget by source, with any Monte Carlo run (CSV)…",
                        Dialogs.Kind.TABLE,
                        ".budget.csv",
                        (analysis, check) -> analysis.study()
                                .toBudgetCsv(
                                        analysis.budget(),
                                        check,
                                        analysis.device().isSimulated())),
                export(
                        "Values with their covariance (METAS .sdatcv)…",
                        Dialogs.Kind.MEASUREMENT,
                        ".sdatcv",
                        (analysis, check) -> CovarianceFile.toBytes(analysis.total())));
        menu.setId("uncertainty-export");
        menu.disableProperty().bind(model.stale);
        return menu;
    }

    /** Not every format has a place for the two labels, so the suggested name carries them. */
    private MenuItem export(
            String text,
            Dialogs.Kind kind,
            String extension,
            BiFunction<Analysis, Optional<MonteCarlo>, byte[]> content) {
        return Controls.menuItem(
                text,
                () -> model.analysis.get().ifPresent(analysis -> {
                    Optional<MonteCarlo> check = monteCarlo.result.get();
                    List<Path> inputs = Stream.concat(model.inputs().stream(), certificate.origin().stream())
                            .toList();
                    String name = analysis.device().repeats().get(0).stem()
                            + (analysis.isSimulated() ? "-simulated" : "")
                            + (model.hasExamples() ? "-example" : "");
                    services.save(
                            text.replace("…", ""),
                            kind,
                            new FileNames().safe(name + extension),
                            target -> OutputFiles.write(target, content.apply(analysis, check), inputs),
                            target -> {});
                }));
    }

    private void show() {
        model.analysis.get().ifPresent(analysis -> {
            summary.show(analysis.study().calibration(), analysis.isSimulated());
            viewer.show(List.of(analysis.corrected().withDescription(focus.caption(analysis))));
            Stream<String> examples = model.hasExamples()
                    ? Stream.of(
                            "EXAMPLE: the marked sources are not values of your station, so quote none of these results.")
                    : Stream.empty();
            notes.set(Stream.concat(examples, analysis.notes().stream()).collect(Collectors.joining("  •  ")));
        });
    }

    private static Tab tab(String id, String title, Node content) {
        Tab tab = new Tab(title, content);
        tab.setId("tab-" + id);
        return tab;
    }
}
