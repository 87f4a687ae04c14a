package org.wafercal.ui.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.calibration.ReportSaving;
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
        Project.Contents contents = services.project().now();
        PageState entries = model.form.state();
        List<Path> inputs = model.inputs(contents);
        List<Project.NamedPage> pages = open.get();
        ReportSaving.ask(
                services,
                stem,
                () -> ReportModel.report(entries, contents, pages, project, services.project()),
                () -> inputs,
                () -> unfinished = Optional.empty());
    }

    private ReportModel proposed() {
        ReportModel model = new ReportModel(services, preferences);
        List<Item<CalibrationFile>> listed = services.project().calibrations();
        front.get()
                .flatMap(page -> page.state().item(CalibrationPage.KIND, ItemType.CALIBRATION))
                .or(() -> listed.stream().reduce((earlier, later) -> later))
                .ifPresentOrElse(
                        item -> model.form.set(ReportModel.CALIBRATION, item),
                        // Files that came corrected need no calibration.
                        () -> model.form.set(
                                ReportModel.WHOLE_PROJECT,
                                open.get().stream()
                                        .anyMatch(page -> page.state().kind().equals(StoredDevice.KIND))));
        return model;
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
