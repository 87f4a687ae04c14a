package org.wafercal.ui.substrate;

import java.util.List;
import java.util.function.Predicate;
import javafx.scene.layout.GridPane;
import org.wafercal.analysis.SubstrateCapacitance;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.AnalysisPage;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.workflow.SubstrateStudy;

/** Finds the capacitance that another substrate adds at each probe tip, and compensates a calibration for it. */
public final class SubstratePage extends AnalysisPage<SubstrateModel> {
    public static final String KIND = "substrate";

    private static final String PURPOSE =
            "A probe's tip has another capacitance on another substrate. Find that difference, ΔCp, and a calibration on the kit's wafer holds on the device's wafer too.";
    private static final double FEMTO = 1e15;

    /** A point that weighs less counts under 1 % in the mean. It may be far off, so it does not set the scale. */
    private static final double SLIGHT_WEIGHT = 0.1;

    private final ResultsPane results = new ResultsPane(form);
    private final SweepPlot curve = results.plot("curve", "ΔCp (fF)", 0.1);
    private final SweepPlot weights = results.plot("weights", "Weight", 1);
    private final SweepPlot bounds = results.plot("bounds", "Bound on |ΔS|", 1e-4);

    public SubstratePage(PageState state, Services services) {
        super(new SubstrateModel(state, services), "Another substrate");
        Predicate<PageState> fromLine = now -> SubstrateModel.WAY.in(now) == SubstrateModel.Way.LINE;
        String withLine = "With a line it is optional. It gives measured bounds, and γ if ε_eff is blank.";
        setInputs(
                Controls.heading("Another substrate", "substrate"),
                form.titled(SubstrateModel.ON_KIT),
                Controls.heading("On the device's wafer"),
                form.row(SubstrateModel.WAY),
                form.shownIf(
                        fromLine,
                        form.titled(SubstrateModel.LINE),
                        form.row(SubstrateModel.LENGTH),
                        form.row(SubstrateModel.PERMITTIVITY),
                        form.row(SubstrateModel.LOSS)),
                optional(SubstrateModel.ON_WAFER),
                form.shownIf(fromLine, Controls.paragraph(withLine, "caption")));
        addAction("compensate", "Add the compensated calibration", model.found, model::compensate);
        addExport("ΔCp", "substrate.csv", model.found, found -> found.study().toCsv());

        curve.setNote("Flagged: weight under " + SLIGHT_WEIGHT);
        results.setCenter(PlotGrid.linked(2, curve, bounds, weights));
        GridPane.setRowSpan(bounds, 2);
        setResults(model.found, PURPOSE, results);
        model.found.value().subscribe(found -> found.ifPresent(this::show));
    }

    /** The page for two calibrations. */
    public static PageState of(Item<CalibrationFile> onKit, Item<CalibrationFile> onDeviceWafer) {
        return SubstrateModel.ON_WAFER.set(SubstrateModel.ON_KIT.set(PageState.of(KIND), onKit), onDeviceWafer);
    }

    /** That page, with a line of this length in metres on the device's wafer ready for the other way. */
    public static PageState withLine(PageState state, Item<TouchstoneFile> line, double length) {
        return SubstrateModel.LENGTH.set(SubstrateModel.LINE.set(state, line), length);
    }

    private void show(SubstrateModel.Found found) {
        SubstrateStudy study = found.study();
        SubstrateCapacitance capacitance = study.capacitance();
        String before = study.measuredBounds() ? "Before" : "ΔCp on its own";
        String after = study.measuredBounds() ? "After" : "After, estimated from the scatter";
        FrequencyGrid grid = capacitance.grid();
        String context = "Plane: probe-tips. Impedance: 50 Ω. " + grid + ".";
        results.showHeadline(found.onKit().name(), context, study.simulated());
        results.addFigure("value", ResultText.format("%.4f fF", capacitance.farads() * FEMTO), "ΔCp at each tip");
        results.addFigure("scatter", ResultText.format("%.4f fF", capacitance.scatter() * FEMTO), "Scatter, rms");
        results.addFigure("before", ResultText.bounds(study.before()), before + ": bound, max / mean");
        results.addFigure("after", ResultText.bounds(study.after()), after);
        List<SubstrateCapacitance.Point> points = capacitance.points();
        Trace each = new Trace("ΔCp", 0, i -> points.get(i).farads() * FEMTO).styled(Trace.Style.POINTS);
        Trace mean = new Trace("Weighted mean", 7, i -> capacitance.farads() * FEMTO);
        curve.show(grid, List.of(each, mean), i -> points.get(i).weight() < SLIGHT_WEIGHT);
        Trace weight = new Trace("Weight in the mean", 0, i -> points.get(i).weight());
        weights.show(grid, List.of(weight), i -> false);
        bounds.show(
                study.before().grid(),
                List.of(ResultsPane.bound(before, 1, study.before()), ResultsPane.bound(after, 2, study.after())),
                i -> study.before().points().get(i).flagged());
        List<Finding> ofPoints = study.before().findings();
        results.showFindings(
                ResultsPane.caveats(study.findings(), grid, i -> Findings.faultAt(ofPoints, grid.hertz(i))));
    }
}
