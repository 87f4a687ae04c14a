package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.Table;
import org.wafercal.kit.shared.Words;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.workflow.StandardFits;

/** Everything that speaks for or against a calibration: its plane and impedance, its plots and its findings. */
public final class Evidence extends BorderPane {
    /** About four lines on a small screen. More warnings scroll, so that the plots keep most of it. */
    private static final double FINDINGS_SHARE = 0.24;

    private final PlaneSummary summary = new PlaneSummary();
    private final CalibrationPlots plots = new CalibrationPlots();
    private final StandardFits fits = new StandardFits();
    private final Label count = Controls.paragraph("", "note", Styles.TEXT_SMALL);
    private final Label worst = Controls.paragraph("", "note", Styles.TEXT_SMALL);
    private final VBox warnings = new VBox(4);
    private final MenuButton export = Controls.menuButton("export-table", "Export");
    private final Services services;
    private final Background.Latest fitting;
    private List<Object> fitted = List.of();
    private List<Object> worded = List.of();

    public Evidence(Services services) {
        this.services = services;

        fitting = services.background().latest();
        setTop(Controls.row(Controls.stretched(summary), export, Help.button("calibration-evidence"), new Region()));
        setCenter(plots);
        count.setMinWidth(USE_PREF_SIZE);
        worst.setId("worst-standard");
        worst.visibleProperty().bind(worst.textProperty().isNotEmpty());
        VBox findings = new VBox(4, new HBox(4, count, Controls.stretched(worst)), warnings);
        findings.setId("findings");
        findings.setPadding(new Insets(4, 12, 4, 12));
        setBottom(new CappedPane(findings, this, FINDINGS_SHARE));
    }

    /**
     * Reuses the charts, and draws only those in sight.
     *
     * @param inputs which no table may be written over
     * @param notes shown before the calibration's own warnings
     */
    public void show(CalibrationFile file, Supplier<List<Path>> inputs, List<String> notes) {
        summary.show(file, file.isSimulated());
        showFindings(file.calibration(), notes);
        export.getItems().clear();
        for (Table table : Table.values()) {
            String name = table.id() + ".csv";
            Runnable save = () -> services.export(
                    "Export " + table.id(), Dialogs.Kind.TABLE, name, () -> table.toCsv(file), inputs, () -> {});
            export.getItems().add(Controls.menuItem(table.id() + "…", save));
        }
        plots.show(file);
        Recipe recipe = file.recipe();
        List<Object> standards = List.of(recipe.measurements(), recipe.switchTerms(), recipe.band(), file.kit());
        if (!standards.equals(fitted)) {
            fitted = standards;
            showFit(Optional.empty());
        }
        // It takes a solve for each line, so it follows the plots, on a thread that holds up no live solve.
        fitting.runWithProgress(
                "Comparing the lines", progress -> fits.of(file), this::showFit, problem -> showFit(Optional.empty()));
    }

    private void showFindings(Calibration calibration, List<String> notes) {
        List<String> cautions = new ArrayList<>(notes);
        cautions.addAll(calibration.warnings());
        int good = calibration.count(Quality.Status.GOOD);
        count.setText(good + " of " + calibration.grid().size() + " points are good."
                + (cautions.isEmpty() ? " No warnings." : " Warnings: " + cautions.size() + "."));
        style(count, "pass", cautions.isEmpty());
        String figures = calibration.fitted().stream()
                .map(each -> each.name() + ": " + each.text())
                .collect(Collectors.joining(". "));
        if (!List.of(figures, cautions).equals(worded)) {
            worded = List.of(figures, cautions);
            List<Node> shown = warnings.getChildren();
            shown.clear();
            if (!figures.isEmpty()) {
                shown.add(Controls.paragraph(figures + ".", "note", Styles.TEXT_SMALL));
            }
            cautions.forEach(text -> shown.add(Controls.paragraph(text, "note", "caution", Styles.TEXT_SMALL)));
        }
    }

    private void showFit(Optional<StandardFit> fit) {
        worst.setText(fit.map(Evidence::describe).orElse(""));
        style(worst, "caution", fit.filter(StandardFit::standsOut).isPresent());
        plots.showFit(fit);
    }

    private static String describe(StandardFit fit) {
        String text = fit.standsOut()
                ? "%s fits the others worst: without it the scatter falls from %.2g to %.2g."
                : "%s fits worst, but does not stand out (scatter %.2g; %.2g without it).";
        StandardFit.Omission line = fit.worst();
        return Words.format(text, line.id(), fit.scatter(), line.scatterOfOthers());
    }

    private static void style(Label label, String style, boolean wanted) {
        if (label.getStyleClass().contains(style) != wanted) {
            Styles.toggleStyleClass(label, style);
        }
    }
}
