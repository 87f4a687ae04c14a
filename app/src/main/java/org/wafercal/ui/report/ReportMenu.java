package org.wafercal.ui.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.FileNames;
import org.wafercal.io.OutputFiles;
import org.wafercal.report.Report;
import org.wafercal.report.SummaryLine;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Audit;

/** The Report menu. */
public final class ReportMenu extends Menu {
    private final Services services;
    private final Preferences preferences;
    private final ObservableValue<String> projectTitle;
    private final Supplier<Optional<Page>> front;
    private final Supplier<List<Project.NamedPage>> open;

    /** After a report that was refused, the form returns as it was filled in. */
    private Optional<ReportModel> unfinished = Optional.empty();

    private record Written(Report.Pdf pdf, List<SummaryLine> verdicts) {}

    /** The form proposes the calibration of the page in front. The checks and campaigns of the open pages are reported. */
    public ReportMenu(
            Services services,
            Preferences preferences,
            ObservableValue<String> projectTitle,
            Supplier<Optional<Page>> front,
            Supplier<List<Project.NamedPage>> open) {
        super("_Report");
        this.services = services;
        this.preferences = preferences;
        this.projectTitle = projectTitle;
        this.front = front;
        this.open = open;
        getItems()
                .addAll(
                        Controls.menuItem("Write a report…", this::report),
                        Controls.menuItem("Verify a file…", this::verify));
    }

    private void report() {
        ReportModel model = unfinished.orElseGet(this::proposed);
        unfinished = Optional.empty();
        ObservableValue<Boolean> complete = model.obstacle.map(String::isEmpty);
        if (!services.dialogs().show("Write a report", new ReportForm(model), "Save as PDF…", complete)) {
            return;
        }
        model.remember();
        unfinished = Optional.of(model);
        String project = projectTitle.getValue().replaceFirst("\\*$", "");
        String stem = model.form.get(ReportModel.WHOLE_PROJECT)
                ? project
                : model.form.get(ReportModel.CALIBRATION).stem();
        services.dialogs()
                .saveFile("Save the report", Dialogs.Kind.PDF, new FileNames().safe(stem + ".pdf"))
                .ifPresent(target -> write(model, project, target));
    }

    private ReportModel proposed() {
        ReportModel model = new ReportModel(services, preferences);
        List<Item<CalibrationFile>> listed = services.project().calibrations();
        front.get()
                .flatMap(page -> page.state().item(CalibrationPage.KIND, ItemType.CALIBRATION))
                .or(() -> listed.stream().reduce((earlier, later) -> later))
                .ifPresent(item -> model.form.set(ReportModel.CALIBRATION, item));
        return model;
    }

    private void write(ReportModel model, String project, Path target) {
        Project.Contents contents = services.project().now();
        PageState entries = model.form.state();
        List<Path> inputs = model.inputs(contents);
        List<Project.NamedPage> pages = open.get();
        Background.Work<Written> work = progress -> {
            Report report = ReportModel.report(entries, contents, pages, project, services.project());
            return new Written(report.toPdf(), report.verdicts());
        };
        Consumer<Written> save = written -> {
            Runnable write = () -> OutputFiles.write(target, written.pdf.bytes(), inputs);
            services.background().save(target, write, () -> saved(written), services.dialogs()::error);
        };
        services.runWithProgress("Writing the report", work, save);
    }

    private void saved(Written written) {
        unfinished = Optional.empty();
        long failed = SummaryLine.count(written.verdicts, Verdict.FAIL);
        long incomplete = SummaryLine.count(written.verdicts, Verdict.INCOMPLETE);
        List<String> remarks = new ArrayList<>(written.pdf.notes());
        if (incomplete > 0) {
            remarks.add(0, "Checks that could not be made: " + incomplete + ".");
        }
        if (failed > 0) {
            remarks.add(0, "Checks that FAILED: " + failed + ". See its summary.");
        }
        if (!remarks.isEmpty()) {
            services.dialogs().inform("The report is saved. " + String.join(" ", remarks));
        }
    }

    private void verify() {
        services.dialogs()
                .openFile("Choose a calibration or a project to verify", Dialogs.Kind.ANY)
                .ifPresent(this::verify);
    }

    private void verify(Path file) {
        Consumer<Audit> show = audit -> services.dialogs()
                .show("Verification", new AuditView(file.toString(), audit), "OK", new SimpleBooleanProperty(true));
        services.runWithProgress("Verifying " + file.getFileName(), progress -> Audit.of(file), show);
    }
}
