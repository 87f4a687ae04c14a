package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.chart.Trace;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.uncertainty.NormalisedError;

/** The normalised error against a certificate, over frequency and with its limit. */
final class CertificateView extends BorderPane {

    /** The palette's place after the four parameters. */
    private static final int LIMIT_COLOUR = 4;

    private final UncertaintyModel model;
    private final CertificateModel certificate;
    private final Focus focus;
    private final SweepPlot plot = new SweepPlot("Normalised error", 1);
    private final Verdict verdict = new Verdict("certificate-verdict");

    CertificateView(
            UncertaintyModel model, CertificateModel certificate, Focus focus, PageState state, Dialogs dialogs) {
        this.model = model;
        this.certificate = certificate;
        this.focus = focus;
        focus.join(plot, "certificate-plot", state);
        HBox bar = Controls.row(
                Controls.button(
                        "certificate-file",
                        "Certified values…",
                        () -> dialogs.openFile("Certified values of this device", Dialogs.Kind.MEASUREMENT)
                                .ifPresent(certificate::read)),
                Controls.stretched(Controls.message(
                        "certificate-name",
                        certificate.file.map(
                                file -> file.map(EmbeddedFile::name).orElse("")))),
                Controls.shownWhile(
                        certificate.file.map(Optional::isPresent),
                        Controls.button("certificate-remove", "Remove", certificate::remove, Styles.FLAT)));
        VBox top = new VBox(6, bar, verdict);
        top.getStyleClass().add("tab-bar");
        setTop(top);
        setCenter(Controls.shownWhile(certificate.result.map(Optional::isPresent), PlotGrid.column(List.of(plot))));
        Controls.acceptDrops(this, files -> certificate.read(files.get(0)));
        model.sources.examples.subscribe(this::show);
        certificate.problem.subscribe((before, now) -> show());
        certificate.result.subscribe(now -> show());
    }

    Map<String, String> state() {
        return Focus.state(plot);
    }

    private void show() {
        Optional<Analysis> analysis = model.analysis.get();
        Optional<NormalisedError> result = certificate.result.get();
        if (analysis.isPresent() && result.isPresent()) {
            draw(analysis.get(), result.get());
        } else if (certificate.problem.get().isEmpty()) {
            verdict.tell(
                    "If this is a verification device, choose its certified values: a METAS .sdatcv, a certificate's table, or plain S-parameters.");
        } else {
            verdict.judge(certificate.problem.get(), false);
        }
    }

    private void draw(Analysis analysis, NormalisedError errors) {
        verdict.judge(errors.describe() + "\n" + certificate.basis(), errors.passes());
        Stream<Trace> traces = Expansion.parameters(analysis.budget()).stream()
                .map(parameter -> new Trace(
                        parameter.name(),
                        parameter.colour(),
                        i -> errors.points().get(i).get(parameter.index())));
        focus.describe(plot, analysis);
        plot.setNote("1 is the edge of the joint 95 % ellipse");
        plot.show(
                errors.grid(),
                Stream.concat(traces, Stream.of(new Trace("Limit", LIMIT_COLOUR, i -> 1).styled(Trace.Style.DASHED)))
                        .toList(),
                i -> analysis.isFlagged(errors.grid().hertz(i)));
    }
}
