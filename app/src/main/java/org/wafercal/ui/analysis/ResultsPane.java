package org.wafercal.ui.analysis;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.SweepPlot;

/** Plots between a headline, with the plane, the impedance and the main figures, and the verdict and findings that go with them. */
public class ResultsPane extends BorderPane {
    /** Of the pane's height. Many remarks scroll, so that the plots keep their room. */
    private static final double REMARKS_SHARE = 0.2;

    private final Form form;
    private final Label title = Controls.label("", Styles.TEXT_BOLD);
    private final Label context = Controls.label("", Styles.TEXT_MUTED);
    private final Label simulated = Controls.collapsing(Controls.simulatedBadge());
    private final FlowPane figures = new FlowPane();
    private final VBox problems = new VBox();
    private final FindingsView findings = new FindingsView();
    private final VBox strip;
    private final List<Plot> plots = new ArrayList<>();

    public ResultsPane(Form form) {
        this.form = form;

        figures.getStyleClass().add("figures");
        VBox headline = new VBox(new FlowPane(8, 2, title, simulated, context), figures);
        headline.setId(form.id("headline"));
        headline.getStyleClass().add("headline");
        setTop(headline);

        problems.getStyleClass().add("remarks");
        VBox remarks =
                new VBox(3, Controls.shownWhile(Bindings.isNotEmpty(problems.getChildren()), problems), findings);
        strip = strip(Controls.withId(form.id("remarks"), new CappedPane(remarks, this, REMARKS_SHARE)));
        setBottom(strip);
    }

    /** A column with the margins of what stands under the plots. */
    public static VBox strip(Node... children) {
        return Controls.styled(new VBox(children), "strip");
    }

    /** The first-order bound, the largest of the four. */
    public static Trace bound(String name, int colour, Comparison comparison) {
        IntToDoubleFunction bound = i -> comparison.points().get(i).firstOrder().largest();
        return new Trace(name, colour, bound).on(comparison.grid()).styled(Trace.Style.SOLID);
    }

    /** The findings, with the points of a sweep that are to be shaded as faulty. */
    public static Caveats caveats(List<Finding> found, FrequencyGrid grid, IntPredicate faulty) {
        return new Caveats(found, FrequencyBand.runs(grid, faulty));
    }

    /** A plot whose exports carry what the headline says. */
    public final SweepPlot plot(String key, String quantity, double smallestSpan) {
        SweepPlot plot = new SweepPlot(quantity, smallestSpan);
        plot.setId(form.id(key));
        plots.add(plot);
        return plot;
    }

    public final void setTabs(Tab... tabs) {
        TabPane pane = Controls.tabs(tabs);
        pane.setId(form.id("tabs"));
        pane.getStyleClass().add(Styles.DENSE);
        setCenter(pane);
    }

    public final void addAboveRemarks(Node... nodes) {
        strip.getChildren().addAll(0, List.of(nodes));
    }

    /** Starts the headline anew, without figures. */
    public final void showHeadline(String subject, String planeAndImpedance, boolean isSimulated) {
        title.setText(subject);
        context.setText(planeAndImpedance);
        simulated.setVisible(isSimulated);
        figures.getChildren().clear();
        plots.forEach(plot -> plot.setRemarks(List.of(subject + ". " + planeAndImpedance)));
    }

    /** Adds a value over the words that say what it is. */
    public final void addFigure(String key, String value, String caption) {
        VBox box = new VBox(Controls.label(value, "figure"), Controls.label(caption, "caption"));
        box.setId(form.id(key));
        figures.getChildren().add(box);
    }

    /** Shows a result's findings under the plots, whose exports repeat them. */
    public final void showFindings(Caveats found) {
        showFindings(Verdict.of(found.findings()), "", found.findings(), found);
    }

    /** For a verdict that rests on more than the findings, and for plots that show more than that one result. */
    public final void showFindings(Verdict verdict, String remark, List<Finding> found, Caveats ofPlots) {
        findings.show(verdict, remark, found);
        plots.forEach(plot -> plot.setCaveats(ofPlots));
    }

    /** What could not be worked out or drawn. Empty texts are left out. */
    public final void showProblems(List<String> texts) {
        problems.getChildren()
                .setAll(texts.stream()
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .map(text -> Controls.paragraph(text, "note", "caution"))
                        .toList());
    }
}
