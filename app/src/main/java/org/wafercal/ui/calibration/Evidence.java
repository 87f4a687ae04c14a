package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.kit.shared.Words;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.workflow.CalibrationTables;
import org.wafercal.workflow.StandardFits;

/** Everything that speaks for or against a calibration: its plane and impedance, its plots and its findings. */
public final class Evidence extends BorderPane {
    /** About five lines on a small screen. More findings scroll, so that the plots keep most of it. */
    private static final double FINDINGS_SHARE = 0.3;

    private final PlaneSummary summary = new PlaneSummary();
    private final CalibrationPlots plots;
    private final StandardFits fits = new StandardFits();
    private final FindingsView findings = new FindingsView();
    private final StringProperty worst = new SimpleStringProperty("");
    private final StringProperty remarks = new SimpleStringProperty("");
    private final MenuButton export = Controls.menuButton("export-table", "Export");
    private final Services services;
    private final Background.Latest fitting;
    private final Background.Latest exhibiting;
    private List<Object> fitted = List.of();
    private Optional<StandardFit> fit = Optional.empty();
    private @Nullable CalibrationFile shown;

    /** For a stored calibration, which is mended by reopening it in the wizard. */
    public Evidence(Services services) {
        this(services, null);
    }

    /** @param mend carries out a remedy for a finding */
    public Evidence(Services services, @Nullable BiConsumer<Remedy, Finding> mend) {
        this.services = services;
        plots = new CalibrationPlots(services.background());
        fitting = services.background().latest();
        exhibiting = services.background().latest();
        setTop(Controls.row(Controls.stretched(summary), export, Help.button("calibration-evidence"), new Region()));
        setCenter(plots);
        findings.onChosen(this::reveal);
        findings.setRemedies(finding -> buttons(finding, mend));
        findings.getChildren()
                .addAll(
                        Controls.message("remarks", remarks, "note", Styles.TEXT_SMALL),
                        Controls.message("worst-standard", worst, "note", Styles.TEXT_SMALL));
        setBottom(new CappedPane(findings, this, FINDINGS_SHARE));
    }

    /** The state of a wizard that is filled from a calibration's own recipe, kit and raw files. */
    public static PageState inWizard(Item<CalibrationFile> calibration) {
        return PageState.of("wizard").with(CalibrationPage.KIND, calibration);
    }

    /**
     * Reuses the charts, and draws only those in sight.
     *
     * @param inputs which no table may be written over
     * @param notes shown under the findings
     */
    public void show(CalibrationFile file, Supplier<List<Path>> inputs, List<String> notes) {
        shown = file;
        exhibiting.drop();
        summary.show(file, file.isSimulated());
        showFindings(file.calibration(), notes);
        export.getItems().clear();
        for (String table : CalibrationTables.names(file)) {
            Runnable save = () -> services.runWithProgress(
                    "Making the table",
                    progress -> CalibrationTables.toCsv(table, file, progress::report),
                    csv -> services.export(
                            "Export " + table, Dialogs.Kind.TABLE, table + ".csv", () -> csv, inputs, () -> {}));
            export.getItems().add(Controls.menuItem(table + "…", save));
        }
        plots.show(file);
        Recipe recipe = file.recipe();
        List<Object> standards = List.of(recipe.measurements(), recipe.switchTerms(), recipe.band(), file.kit());
        if (!standards.equals(fitted)) {
            fitted = standards;
            fit = Optional.empty();
        }
        showFit(fit);
        // It takes a solve for each line, so it follows the plots, on a thread that holds up no live solve.
        fitting.runWithProgress(
                "Comparing the lines", progress -> fits.of(file), this::showFit, problem -> showFit(Optional.empty()));
    }

    private void showFindings(Calibration calibration, List<String> notes) {
        String good = calibration.count(Quality.Status.GOOD) + " of "
                + calibration.grid().size() + " points are good.";
        findings.show(Verdict.of(calibration.findings()), good, calibration.findings());
        Stream<String> figures = calibration.fitted().stream().map(each -> each.name() + ": " + each.text() + ".");
        remarks.set(Stream.concat(notes.stream(), figures).collect(Collectors.joining(" ")));
    }

    /** Brings forward the evidence for a finding of the calibration that is shown. */
    public void reveal(Finding finding) {
        CalibrationFile file = Objects.requireNonNull(shown);
        Set<String> tabs = plots.titles();
        exhibiting.run(
                "Finding the evidence",
                () -> Exhibit.of(file, finding, tabs),
                exhibit -> plots.reveal(finding, exhibit),
                services.dialogs()::error);
    }

    private List<FindingsView.Action> buttons(Finding finding, @Nullable BiConsumer<Remedy, Finding> mend) {
        List<Remedy> remedies = Remedy.of(finding, Objects.requireNonNull(shown));
        if (mend != null) {
            return remedies.stream()
                    .map(remedy -> remedy.button(() -> mend.accept(remedy, finding)))
                    .toList();
        }
        return remedies.isEmpty()
                ? List.of()
                : List.of(new FindingsView.Action("mend-in-wizard", "Mend in the wizard", this::reopen));
    }

    private void reopen() {
        CalibrationFile file = Objects.requireNonNull(shown);
        Item<CalibrationFile> item = services.project().calibrations().stream()
                .filter(listed -> listed.value().equals(file))
                .findFirst()
                .orElseGet(() -> Item.of(file.calibration().method().title(), file));
        services.project().open(inWizard(item).with("step", "SOLVE"));
    }

    private void showFit(Optional<StandardFit> found) {
        fit = found;
        List<Finding> made = Objects.requireNonNull(shown).calibration().findings();
        worst.set(
                found.filter(each -> agrees(each, made)).map(Evidence::describe).orElse(""));
        plots.showFit(found);
    }

    /**
     * Any mistake spoils the lines' agreement, and some line is then the worst. So where a finding has a cause, the
     * ranking is told only if it singles out the same line.
     */
    static boolean agrees(StandardFit fit, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.FAULT
                        || FindingKind.SWITCH_TERMS_MISSING.is(finding)
                        || FindingKind.LENGTH_DISAGREES.is(finding))
                .allMatch(finding -> fit.standsOut()
                        && finding.standard().equals(Optional.of(fit.worst().id())));
    }

    private static String describe(StandardFit fit) {
        String text = fit.standsOut()
                ? "%s fits the others worst: without it the scatter falls from %.2g to %.2g."
                : "%s fits worst, but does not stand out (scatter %.2g; %.2g without it).";
        StandardFit.Omission line = fit.worst();
        return Words.format(text, line.id(), fit.scatter(), line.scatterOfOthers());
    }
}
