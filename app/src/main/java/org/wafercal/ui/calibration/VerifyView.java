package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.network.Network;
import org.wafercal.report.SummaryLine;
import org.wafercal.report.checks.DeviceCheck;
import org.wafercal.report.checks.Judgement;
import org.wafercal.report.checks.Verification;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.WindowWords;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.instrument.InstrumentSession;
import org.wafercal.ui.instrument.MeasureButton;
import org.wafercal.ui.plot.CappedPane;

/** The verdict on a calibration: from its findings, its standards, and a device that is checked against limits. */
public final class VerifyView extends BorderPane {
    /** More findings scroll, so that the plots keep most of the height. */
    private static final double FINDINGS_SHARE = 0.18;

    private final VerifyModel model;
    private final VerifyPlots plots;
    private final PlaneSummary summary = new PlaneSummary();
    private final VBox verdicts = new VBox(4);
    private final FindingsView findings = new FindingsView();

    /** @param showEvidence leads to the evidence for one of the calibration's findings */
    public VerifyView(VerifyModel model, Services services, InstrumentSession session, Consumer<Finding> showEvidence) {
        this.model = model;
        this.plots = new VerifyPlots(model);
        Project project = services.project();
        Dialogs dialogs = services.dialogs();
        verdicts.setId("verdicts");
        Runnable save = () -> verified().ifPresent(model::saveCorrected);
        Runnable add = () -> verified().ifPresent(model::addCorrectedToProject);
        HBox keep = Controls.row(
                Controls.button("save-corrected", "Save corrected…", save),
                Controls.button("add-corrected", "Keep in project", add));
        Button keepChecks = Controls.button(
                "keep-checks",
                "Keep these checks…",
                () -> model.result.get().ifPresent(done -> model.keep(done.file())));
        keepChecks.disableProperty().bind(model.result.map(Optional::isEmpty));

        VerifyFileChooser device = new VerifyFileChooser(
                "device",
                model.device,
                model::devices,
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
                shownIf(any -> true, keep),
                keepChecks));
        findings.setId("verify-findings");
        findings.onChosen(finding -> model.result.get().ifPresent(done -> {
            if (done.file().calibration().findings().contains(finding)) {
                showEvidence.accept(finding);
            } else {
                plots.revealDevice();
            }
        }));
        findings.setPadding(new Insets(4, 14, 6, 4));
        findings.visibleProperty().bind(model.result.map(Optional::isPresent));
        Button report = Controls.button(
                "verify-report",
                "Write the report…",
                () -> model.result.get().ifPresent(done -> model.writeReport(done.file())),
                Styles.ACCENT);
        report.visibleProperty().bind(findings.visibleProperty());
        BorderPane.setAlignment(report, Pos.CENTER);
        BorderPane.setMargin(report, new Insets(4, 14, 4, 8));
        BorderPane results = new BorderPane(plots, new BorderPane(summary, null, report, null, null), null, null, null);
        results.setBottom(new CappedPane(findings, results, FINDINGS_SHARE));
        setCenter(results);
        Controls.acceptDrops(this, files -> model.setDevice(files.get(0)));
        model.result.subscribe(now -> showResult());
        model.form.onChange(this::showResult);
    }

    private Optional<Verification> verified() {
        return model.result.get().flatMap(VerifyModel.Result::verified);
    }

    private Node shownIf(Predicate<Verification> test, Node node) {
        return Controls.shownWhile(
                model.result.map(done ->
                        done.flatMap(VerifyModel.Result::verified).filter(test).isPresent()),
                node);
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
            Region wanted = form.control(
                    VerifyModel.wanted(check), "check-" + check.name().toLowerCase(Locale.ROOT));
            wanted.setMinWidth(USE_PREF_SIZE);
            TextField field = limitField(VerifyModel.limit(check));
            field.disableProperty()
                    .bind(form.watch(now -> !VerifyModel.wanted(check).in(now)));
            rows.getChildren().add(Controls.row(wanted, Controls.spacer(), field));
        }
        rows.getChildren()
                .add(Controls.row(
                        Controls.label("Standards: median |ΔS|"),
                        Controls.spacer(),
                        limitField(VerifyModel.STANDARDS_LIMIT)));
        rows.getChildren().add(shownIf(VerifyView::hasFlaggedPoints, form.control(VerifyModel.SKIP_FLAGGED)));
        return rows;
    }

    private TextField limitField(Field<String> limit) {
        TextField field = model.form.textField(limit, 4);
        field.setAccessibleText(limit.label());
        return field;
    }

    private void showResult() {
        List<Node> notes = verdicts.getChildren();
        notes.clear();
        summary.setVisible(false);
        plots.setVisible(model.result.get().isPresent());
        model.result.get().ifPresent(result -> {
            Judgement judged = result.judge(model.limits());
            summary.show(
                    result.file(),
                    result.verified()
                            .map(Verification::isSimulated)
                            .orElse(result.file().isSimulated()));
            plots.show(result, judged);
            boolean byFindings = judged.verdict() == Verdict.of(judged.findings());
            String others = SummaryLine.worst(judged.standards()) == Verdict.PASS ? "" : " and the standards";
            String source = "The verdict comes from the checks" + others + ".";
            findings.show(judged.verdict(), byFindings ? "" : source, judged.findings());
            notes.add(Controls.paragraph(
                    judged.headline(), "note", "overall", FindingsView.style(judged.verdict()), Styles.TEXT_BOLD));
            judged.checks().forEach(check -> notes.add(note(check.reason(), check.verdict())));
            result.verified()
                    .filter(any -> model.limits().usesDefault())
                    .flatMap(Verification::uncertainty)
                    .ifPresent(found -> notes.add(note(found.basis(), Optional.empty())));
            result.verified()
                    .map(Verification::remarks)
                    .orElse(List.of())
                    .forEach(remark -> notes.add(note(remark, Optional.of(Verdict.CAUTION))));
        });
    }

    static Label note(String text, Optional<Verdict> verdict) {
        return Controls.paragraph(
                WindowWords.of(text), "note", verdict.map(FindingsView::style).orElse("plain"), Styles.TEXT_SMALL);
    }
}
