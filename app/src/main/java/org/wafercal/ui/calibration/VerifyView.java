package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.instrument.InstrumentSession;
import org.wafercal.ui.instrument.MeasureButton;

/** Corrects a device, plots it, and says whether it is passive, reciprocal and in agreement with a reference. */
public final class VerifyView extends BorderPane {
    private final VerifyModel model;
    private final VerifyPlots plots;
    private final PlaneSummary summary = new PlaneSummary();
    private final VBox verdicts = new VBox(4);

    public VerifyView(VerifyModel model, Services services, InstrumentSession session) {
        this.model = model;
        this.plots = new VerifyPlots(model);
        Project project = services.project();
        Dialogs dialogs = services.dialogs();
        verdicts.setId("verdicts");
        Runnable save = () -> model.result.get().ifPresent(model::saveCorrected);
        Runnable add = () -> model.result.get().ifPresent(model::addCorrectedToProject);
        HBox keep = Controls.row(
                Controls.button("save-corrected", "Save corrected…", save),
                Controls.button("add-corrected", "Keep in project", add));

        VerifyFileChooser device = new VerifyFileChooser(
                "device",
                model.device,
                () -> Stream.concat(
                        model.candidates.stream(),
                        project.measurements().stream().map(VerifyFile::of)),
                () -> dialogs.openFile("Raw file of the device", Dialogs.Kind.MEASUREMENT),
                model::setDevice);
        VerifyFileChooser reference = new VerifyFileChooser(
                "reference",
                model.reference,
                () -> Stream.concat(project.calibrations().stream(), project.measurements().stream())
                        .map(VerifyFile::of),
                () -> dialogs.openFile("Reference data or calibration", Dialogs.Kind.REFERENCE),
                model::setReference);
        setLeft(Controls.sidePanel(
                330,
                Controls.heading("Device", "calibration-verify"),
                device,
                MeasureButton.device(
                        session, measured -> model.setDevice(measured.files().get(0))),
                shownIf(VerifyView::hasChoiceOfPort, model.form.control(VerifyModel.PORT)),
                Controls.heading("Reference data or calibration"),
                reference,
                limits(),
                Controls.problem("verify-problem", model.problem),
                verdicts,
                shownIf(any -> true, keep)));
        setCenter(new BorderPane(plots, summary, null, null, null));
        Controls.acceptDrops(this, files -> model.setDevice(files.get(0)));
        model.result.subscribe(now -> showResult());
        model.form.onChange(this::showResult);
    }

    private Node shownIf(Predicate<Verification> test, Node node) {
        return Controls.shownWhile(model.result.map(done -> done.filter(test).isPresent()), node);
    }

    private static boolean hasChoiceOfPort(Verification done) {
        Network whole = done.corrected().network();
        Network compared =
                done.comparison().map(Verification.Comparison::device).orElse(whole);
        return done.calibration().onlyPort().isEmpty() && compared.ports() == 1;
    }

    private static boolean hasFlaggedPoints(Verification done) {
        Calibration calibration = done.calibration();
        return calibration.count(Quality.Status.GOOD) < calibration.grid().size();
    }

    private Node limits() {
        Form form = model.form;
        VBox rows = new VBox(4, Controls.heading("Checks and their limits"));
        for (DeviceCheck check : DeviceCheck.values()) {
            Region wanted = form.control(check.wanted, "check-" + check.name().toLowerCase(Locale.ROOT));
            wanted.setMinWidth(USE_PREF_SIZE);
            TextField field = form.textField(check.limit, 4);
            field.setAccessibleText(check.limit.label());
            field.disableProperty().bind(form.watch(now -> !check.wanted.in(now)));
            rows.getChildren().add(Controls.row(wanted, Controls.spacer(), field));
        }
        rows.getChildren().add(shownIf(VerifyView::hasFlaggedPoints, form.control(VerifyModel.SKIP_FLAGGED)));
        return rows;
    }

    private void showResult() {
        List<Node> notes = verdicts.getChildren();
        notes.clear();
        plots.show();
        summary.setVisible(false);
        model.result.get().ifPresent(result -> {
            summary.show(result.file(), result.isSimulated());
            List<DeviceCheck.Result> results = model.judge(result);
            notes.add(overall(results));
            results.forEach(judged -> notes.add(note(judged.text(), judged.outcome())));
            result.remarks().forEach(remark -> notes.add(note(remark, DeviceCheck.Outcome.UNJUDGED)));
        });
    }

    /** Nothing passes as a whole while a check that the user wants could not be made. */
    private Label overall(List<DeviceCheck.Result> results) {
        List<DeviceCheck.Outcome> outcomes =
                results.stream().map(DeviceCheck.Result::outcome).toList();
        DeviceCheck.Outcome worst = outcomes.isEmpty() ? DeviceCheck.Outcome.NOT_ASKED : Collections.max(outcomes);
        int passed = Collections.frequency(outcomes, DeviceCheck.Outcome.PASS);
        String tally = passed + " of " + results.size() + (results.size() == 1 ? " check" : " checks") + " passed";
        String text = switch (worst) {
            case NOT_ASKED -> "Nothing is checked";
            case PASS -> "PASS: " + tally + (model.form.get(VerifyModel.SKIP_FLAGGED) ? ", flagged points aside" : "");
            case UNJUDGED -> "INCOMPLETE: " + tally;
            case FAIL -> "FAIL: " + tally;
        };
        return Controls.paragraph(text, "note", "overall", worst.style, Styles.TEXT_BOLD);
    }

    private static Label note(String text, DeviceCheck.Outcome outcome) {
        return Controls.paragraph(text, "note", outcome.style, Styles.TEXT_SMALL);
    }
}
