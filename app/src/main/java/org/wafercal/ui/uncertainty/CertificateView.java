package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Trace;
import org.wafercal.report.Certificate;
import org.wafercal.report.Wording;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Notice;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.uncertainty.NormalisedError;
import org.wafercal.uncertainty.UncertainNetwork;

/** The normalised error against a certificate, over frequency and with its limit. */
final class CertificateView extends BorderPane {
    private static final String PURPOSE =
            "If this is a verification device, choose its certified values: a METAS .sdatcv, a certificate's table, or plain S-parameters.";
    /** The palette's place after the four parameters. */
    private static final int LIMIT_COLOUR = 4;

    private final UncertaintyModel model;
    private final Focus focus;
    private final SweepPlot plot;
    private final ObjectProperty<Notice> verdict = new SimpleObjectProperty<>(Notice.NONE);

    CertificateView(UncertaintyModel model, Focus focus) {
        this.model = model;
        this.focus = focus;
        plot = focus.join("certificate-plot", new SweepPlot("Normalised error", 1));
        Field<EmbeddedFile> file = UncertaintyModel.CERTIFICATE;
        Runnable browse = () -> model.services
                .dialogs()
                .openFile("Certified values of this device", Dialogs.Kind.MEASUREMENT)
                .ifPresent(model::readCertificate);
        Button remove = Controls.button("certificate-remove", "Remove", () -> model.form.clear(file), Styles.FLAT);
        HBox bar = Controls.row(
                Controls.button("certificate-file", "Certified values…", browse),
                Controls.stretched(model.form.control(file, "certificate-name")),
                Controls.shownWhile(model.form.watch(state -> file.find(state).isPresent()), remove));
        VBox top = new VBox(6, bar, Notice.label("certificate-verdict", verdict));
        top.getStyleClass().add("tab-bar");
        setTop(top);
        setCenter(PlotGrid.linked(1, plot));
        Controls.acceptDrops(this, files -> model.readCertificate(files.get(0)));
        Changes.after(this::show, model.analysis, model.certified.isCurrent(), model.certified.problem());

        show();
    }

    private void show() {
        getCenter().setVisible(false);
        String problem = model.certified.problem().getValue();
        Analysis analysis = model.analysis.get().orElse(null);
        Certificate certified = model.certified.get().flatMap(values -> values).orElse(null);
        if (!problem.isEmpty()) {
            verdict.set(Notice.verdict(problem, false));
        } else if (analysis == null
                || certified == null
                || !model.certified.isCurrent().get()) {
            verdict.set(Notice.plain(PURPOSE));
        } else {
            Attempt<NormalisedError> errors = Attempt.of(() ->
                    NormalisedError.of(analysis.total(), certified.values().value()));
            errors.value()
                    .ifPresentOrElse(
                            found -> draw(analysis, found, certified),
                            () -> verdict.set(Notice.verdict(errors.problem(), false)));
        }
    }

    /** What the verdict rests on. */
    private static String basis(NormalisedError errors, UncertainNetwork certified) {
        int points = certified.network().grid().size();
        boolean exact = IntStream.range(0, points)
                .allMatch(
                        i -> IntStream.range(0, certified.parts()).allMatch(part -> certified.standard(i, part) == 0));
        return "Compared at the %d of the certificate's %d frequencies that were measured; nothing is interpolated."
                        .formatted(errors.grid().size(), points)
                + (exact ? " The file states no uncertainty, so its values count as exact." : "");
    }

    private void draw(Analysis analysis, NormalisedError errors, Certificate certified) {
        List<Finding> own = certified.findings(analysis.calibration());
        Caveats caveats = analysis.caveats().and(Caveats.of(own));
        Verdict overall = Verdict.of(caveats.findings()).and(errors.passes() ? Verdict.PASS : Verdict.FAIL);
        List<String> lines = new ArrayList<>(
                List.of(errors.describe(), basis(errors, certified.values().value())));
        if (errors.passes() && overall != Verdict.PASS) {
            lines.add(0, overall + " because of the findings: " + Wording.count(caveats.findings()));
        }
        own.forEach(finding -> lines.add(finding.text()));
        verdict.set(new Notice(String.join("\n", lines), FindingsView.style(overall)));
        getCenter().setVisible(true);
        List<Trace> traces = new ArrayList<>();
        for (SParameter each : Expansion.parameters(analysis.budget())) {
            traces.add(new Trace(
                    each.name(), each.colour(), i -> errors.points().get(i).get(each.index())));
        }
        traces.add(new Trace("Limit", LIMIT_COLOUR, i -> 1).styled(Trace.Style.DASHED));
        focus.describe(plot, analysis);
        plot.setCaveats(caveats);
        plot.setNote("1 is the edge of the joint 95 % ellipse");
        plot.show(errors.grid(), traces, analysis.flaggedOn(errors.grid()));
    }
}
