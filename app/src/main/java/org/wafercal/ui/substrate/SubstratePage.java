package org.wafercal.ui.substrate;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.SubstrateCapacitance;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.FormPage;
import org.wafercal.ui.analysis.Headline;
import org.wafercal.ui.analysis.Layouts;
import org.wafercal.ui.analysis.Remarks;
import org.wafercal.ui.analysis.Words;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.workflow.SubstrateStudy;

/** Finds the capacitance that another substrate adds at each probe tip, and compensates a calibration for it. */
public final class SubstratePage implements FormPage {
    public static final String KIND = "substrate";

    private static final String PURPOSE =
            "A probe's tip has another capacitance on another substrate. Find that difference, ΔCp, and a calibration on the kit's wafer holds on the device's wafer too.";
    private static final double FEMTO = 1e15;

    /** A point that weighs less counts under 1 % in the mean. It may be far off, so it does not set the scale. */
    private static final double SLIGHT_WEIGHT = 0.1;

    private final Form form;

    private final Remarks remarks = new Remarks("substrate-remarks");
    private final SweepPlot curve = Layouts.plot("substrate-curve", "ΔCp (fF)", 0.1);
    private final SweepPlot weights = Layouts.plot("substrate-weights", "Weight", 1);
    private final SweepPlot bounds = Layouts.plot("substrate-bounds", "Bound on |ΔS|", 1e-4);
    private final Headline headline = new Headline("substrate-headline", List.of(curve, weights, bounds));
    private final Node node;

    public SubstratePage(PageState state, Services services) {
        SubstrateModel model = new SubstrateModel(state, services);
        form = model.form;
        curve.setNote("Flagged: weight under " + SLIGHT_WEIGHT);
        GridPane plots = Layouts.plots(2, List.of(curve, bounds, weights));
        Node results = new BorderPane(plots, headline, null, Layouts.strip(remarks), null);
        GridPane.setRowSpan(bounds, 2);
        List<Node> actions = List.of(
                model.found.button("compensate", "Add the compensated calibration", model::compensate, Styles.ACCENT),
                model.found.button(
                        "export",
                        "Export CSV…",
                        found -> form.export("Export ΔCp", "substrate.csv", found.study()::toCsv)));
        node = Layouts.page(form, inputs(), actions, model.found, PURPOSE, results);
        model.found.value().subscribe(found -> found.ifPresent(this::show));
    }

    /** The page for two calibrations. */
    public static PageState of(Item<CalibrationFile> onKit, Item<CalibrationFile> onDeviceWafer) {
        return PageState.of(KIND).with(SubstrateModel.ON_KIT, onKit).with(SubstrateModel.ON_WAFER, onDeviceWafer);
    }

    /** That page, with a line of this length in metres on the device's wafer ready for the other way. */
    public static PageState withLine(PageState state, Item<TouchstoneFile> line, double length) {
        return state.with(SubstrateModel.LINE, line).with(SubstrateModel.LENGTH, Quantity.LENGTH.format(length));
    }

    @Override
    public String title() {
        return "Another substrate";
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public Form form() {
        return form;
    }

    private List<Node> inputs() {
        Predicate<PageState> fromLine = state -> SubstrateModel.WAY.in(state) == SubstrateModel.Way.LINE;
        return List.of(
                Controls.heading("Another substrate", "substrate"),
                Layouts.titled(
                        "Calibration on the kit's wafer", form.chooser(SubstrateModel.ON_KIT, ItemType.CALIBRATION)),
                Controls.heading("On the device's wafer"),
                Controls.labelled("ΔCp from", form.choice(SubstrateModel.WAY)),
                form.shownIf(
                        fromLine,
                        new VBox(
                                6,
                                Layouts.titled(
                                        "The line's raw reading",
                                        form.chooser(SubstrateModel.LINE, ItemType.MEASUREMENT)),
                                Controls.labelled(
                                        "Length",
                                        form.quantity(SubstrateModel.LENGTH, Quantity.LENGTH, "from tip to tip")),
                                Controls.labelled(
                                        "ε_eff",
                                        form.quantity(
                                                SubstrateModel.PERMITTIVITY,
                                                Quantity.NUMBER,
                                                "from the calibration below")),
                                Controls.labelled(
                                        "Loss",
                                        form.quantity(
                                                SubstrateModel.LOSS, Quantity.LOSS_PER_LENGTH, "such as 0.05 dB/mm")))),
                Layouts.titled(
                        "Calibration on that wafer",
                        form.optionalChooser(SubstrateModel.ON_WAFER, ItemType.CALIBRATION)),
                form.shownIf(
                        fromLine,
                        Controls.paragraph(
                                "With a line it is optional. It gives measured bounds, and γ if ε_eff is blank.",
                                "caption")));
    }

    private void show(SubstrateModel.Found found) {
        SubstrateStudy study = found.study();
        SubstrateCapacitance capacitance = study.capacitance();
        String before = study.measuredBounds() ? "Before" : "ΔCp on its own";
        String after = study.measuredBounds() ? "After" : "After, estimated from the scatter";
        headline.show(
                found.onKit().name(),
                "Plane: probe-tips. Impedance: 50 Ω. " + capacitance.grid() + ".",
                study.simulated());
        headline.showFigures(List.of(
                Headline.figure(
                        "substrate-value", Words.format("%.4f fF", capacitance.farads() * FEMTO), "ΔCp at each tip"),
                Headline.figure(
                        "substrate-scatter", Words.format("%.4f fF", capacitance.scatter() * FEMTO), "Scatter, rms"),
                Headline.figure("substrate-before", Words.bounds(study.before()), before + ": bound, max / mean"),
                Headline.figure("substrate-after", Words.bounds(study.after()), after)));
        List<SubstrateCapacitance.Point> points = capacitance.points();
        IntPredicate slight = i -> points.get(i).weight() < SLIGHT_WEIGHT;
        curve.show(
                capacitance.grid(),
                List.of(
                        new Trace("ΔCp", 0, i -> points.get(i).farads() * FEMTO).styled(Trace.Style.POINTS),
                        new Trace("Weighted mean", 7, i -> capacitance.farads() * FEMTO)),
                slight);
        weights.show(
                capacitance.grid(),
                List.of(new Trace("Weight in the mean", 0, i -> points.get(i).weight())),
                i -> false);
        bounds.show(
                study.before().grid(),
                List.of(bound(before, 1, study.before()), bound(after, 2, study.after())),
                i -> study.before().points().get(i).flagged());
        remarks.show(study.notes(), List.of());
    }

    private static Trace bound(String name, int colour, Comparison comparison) {
        return new Trace(
                        name,
                        colour,
                        i -> comparison.points().get(i).firstOrder().largest())
                .on(comparison.grid())
                .styled(Trace.Style.SOLID);
    }
}
