package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Quality;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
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
        HBox keep = Controls.row(
                Controls.button("save-corrected", "Save corrected…", model::saveCorrected),
                Controls.button("add-corrected", "Keep in project", model::addCorrectedToProject));

        setLeft(Controls.sidePanel(
                330,
                Controls.heading("Device", "calibration-verify"),
                new SourceChooser(
                        "device",
                        model.device,
                        () -> Stream.concat(
                                model.candidates.stream(),
                                project.measurements().stream().map(Source::of)),
                        () -> dialogs.openFile("Raw file of the device", Dialogs.Kind.MEASUREMENT)
                                .ifPresent(model::setDevice),
                        model::setDevice),
                MeasureButton.device(
                        session, measured -> model.setDevice(measured.files().get(0))),
                port(),
                Controls.heading("Reference data or calibration"),
                new SourceChooser(
                        "reference",
                        model.reference,
                        () -> Stream.concat(project.calibrations().stream(), project.measurements().stream())
                                .map(Source::of),
                        () -> dialogs.openFile("Reference data or calibration", Dialogs.Kind.REFERENCE)
                                .ifPresent(model::setReference),
                        model::setReference),
                limits(),
                Controls.message("verify-problem", model.problem, "note", "fail"),
                verdicts,
                Controls.shownWhile(model.result.isNotNull(), keep)));
        setCenter(new BorderPane(plots, summary, null, null, null));
        Controls.acceptDrops(this, files -> model.setDevice(files.get(0)));
        model.result.subscribe(this::showResult);
        Stream.<ObservableValue<?>>concat(
                        Stream.of(model.skipFlagged),
                        model.limits.stream().flatMap(limit -> Stream.of(limit.wanted(), limit.text())))
                .forEach(value -> value.subscribe((before, now) -> showResult(model.result.get())));
    }

    private Node port() {
        ComboBox<Integer> port = Controls.choice("port", List.of(1, 2), number -> "Measured on port " + number);
        port.setAccessibleText("Port of the device");
        port.valueProperty().bindBidirectional(model.port);
        return Controls.shownWhile(
                model.result
                        .map(done -> done.calibration().onlyPort().isEmpty()
                                && done.comparison()
                                                .map(Verification.Comparison::device)
                                                .orElse(done.corrected().network())
                                                .ports()
                                        == 1)
                        .orElse(false),
                port);
    }

    private Node limits() {
        VBox rows = new VBox(4, Controls.heading("Checks and their limits"));
        for (VerifyModel.Limit limit : model.limits) {
            Check check = limit.check();
            CheckBox wanted = tick("check-" + check.name().toLowerCase(Locale.ROOT), check.title, limit.wanted());
            wanted.setMinWidth(USE_PREF_SIZE);
            TextField field = Controls.field(check.id, limit.text(), check.usualLimit, 4);
            field.setAccessibleText("Limit on " + check.quantity);
            field.disableProperty().bind(limit.wanted().not());
            rows.getChildren().add(Controls.row(wanted, Controls.spacer(), field));
        }
        rows.getChildren()
                .add(Controls.shownWhile(
                        model.result
                                .map(done -> done.calibration().count(Quality.Status.GOOD)
                                        < done.calibration().grid().size())
                                .orElse(false),
                        tick("skip-flagged", "Leave out the flagged points", model.skipFlagged)));
        return rows;
    }

    private static CheckBox tick(String id, String text, BooleanProperty value) {
        CheckBox box = new CheckBox(text);
        box.setId(id);
        box.selectedProperty().bindBidirectional(value);
        return box;
    }

    private void showResult(@Nullable Verification result) {
        verdicts.getChildren().clear();
        plots.show(result);
        summary.setVisible(result != null);
        if (result != null) {
            summary.show(result.file(), result.isSimulated());
            List<Check.Result> results = model.judge(result);
            Label overall = overall(results);
            overall.getStyleClass().add(Styles.TEXT_BOLD);
            verdicts.getChildren().add(overall);
            results.forEach(
                    judged -> verdicts.getChildren().add(note(judged.text(), judged.outcome(), Styles.TEXT_SMALL)));
            result.remarks()
                    .forEach(remark ->
                            verdicts.getChildren().add(note(remark, Check.Outcome.UNJUDGED, Styles.TEXT_SMALL)));
        }
    }

    /** Nothing passes as a whole while a check that the user wants could not be made. */
    private Label overall(List<Check.Result> results) {
        Check.Outcome worst = results.stream()
                .map(Check.Result::outcome)
                .max(Comparator.naturalOrder())
                .orElse(Check.Outcome.NOT_ASKED);
        long passed = results.stream()
                .filter(judged -> judged.outcome() == Check.Outcome.PASS)
                .count();
        String tally = passed + " of " + results.size() + (results.size() == 1 ? " check" : " checks") + " passed";
        return note(
                switch (worst) {
                    case NOT_ASKED -> "Nothing is checked";
                    case PASS -> "PASS: " + tally + (model.skipFlagged.get() ? ", flagged points aside" : "");
                    case UNJUDGED -> "INCOMPLETE: " + tally;
                    case FAIL -> "FAIL: " + tally;
                },
                worst,
                "overall");
    }

    private static Label note(String text, Check.Outcome outcome, String style) {
        return Controls.paragraph(
                text,
                "note",
                style,
                switch (outcome) {
                    case NOT_ASKED -> "plain";
                    case PASS -> "pass";
                    case UNJUDGED -> "caution";
                    case FAIL -> "fail";
                });
    }
}
