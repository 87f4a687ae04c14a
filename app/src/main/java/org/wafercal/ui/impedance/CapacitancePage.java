package org.wafercal.ui.impedance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Polynomial;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.impedance.CapacitanceModel.Found;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.workflow.CapacitanceStudy;

/** Finds the lines' capacitance from a DC resistance, and stores it in the kit. */
public final class CapacitancePage extends KitPage<CapacitanceModel> {
    public static final String KIND = "capacitance";

    private static final String PURPOSE =
            "TRL is referred to its lines' own impedance, Zc = γ/(jωC). One resistance that is known at DC gives their capacitance C, and with it results in ohms.";
    private static final double PF_PER_CM = 1e10;

    /** The close view shows this many times the fitted band, so that one sees where the points leave the fit. */
    private static final double CLOSE_SPAN = 1.5;

    private static final int FIT_POINTS = 101;

    private final ResultsPane results = new ResultsPane(form);
    private final SweepPlot close = results.plot("close", "C (pF/cm)", 1e-3).fromZeroHertz();
    private final SweepPlot whole = results.plot("whole", "C (pF/cm)", 1e-3).fromZeroHertz();

    public CapacitancePage(PageState state, Services services) {
        super(new CapacitanceModel(state, services), "Line capacitance");
        Function<CapacitanceModel.Way, Predicate<PageState>> from = way -> now -> CapacitanceModel.WAY.in(now) == way;
        setInputs(
                Controls.heading("The lines' capacitance", "capacitance"),
                form.titled(CapacitanceModel.CALIBRATION),
                form.row(CapacitanceModel.WAY),
                form.shownIf(
                        from.apply(CapacitanceModel.Way.LOAD),
                        form.titled(CapacitanceModel.LOAD),
                        form.row(CapacitanceModel.RESISTANCE),
                        form.row(CapacitanceModel.OFFSET)),
                form.shownIf(from.apply(CapacitanceModel.Way.LINE), form.row(CapacitanceModel.LINE_RESISTANCE)),
                form.shownIf(
                        from.apply(CapacitanceModel.Way.SERIES),
                        form.titled(CapacitanceModel.SERIES),
                        form.row(CapacitanceModel.SERIES_RESISTANCE)),
                Controls.heading("Extrapolation"),
                form.row(CapacitanceModel.TO),
                form.shownIf(from.apply(CapacitanceModel.Way.SERIES).negate(), form.row(CapacitanceModel.DEGREE)),
                Controls.heading("Store it in"),
                form.row(KIT));
        Function<Found, Optional<String>> doubt = found -> found.capacitance().findings().stream()
                .filter(each -> FindingKind.CAPACITANCE_UNCERTAIN.is(each)
                        || FindingKind.CAPACITANCE_UNUSUAL.is(each)
                        || FindingKind.SERIES_RESISTOR_DOUBTFUL.is(each))
                .map(Finding::text)
                .findFirst();
        addKitActions(model.found, Found::kit, found -> found.capacitance().findings(), doubt, Method.MULTILINE_TRL);
        Function<Found, byte[]> table = found -> found.lines().study().toCsv(found.capacitance());
        addExport("the capacitance", "capacitance.csv", model.found, table);

        close.setTitle("The extrapolation to 0 Hz");
        whole.setTitle("The whole sweep");
        results.setCenter(PlotGrid.linked(1, close, whole));
        setResults(model.found, PURPOSE, results);
        model.found.value().subscribe(found -> found.ifPresent(this::show));
    }

    /** The page for a load of this resistance in ohms. */
    public static PageState of(Item<CalibrationFile> lines, Item<TouchstoneFile> load, double resistance) {
        return PageState.of(KIND)
                .with(CapacitanceModel.CALIBRATION.key(), lines)
                .with(CapacitanceModel.LOAD.key(), load)
                .with(CapacitanceModel.RESISTANCE.key(), Quantity.RESISTANCE.format(resistance));
    }

    private void show(Found found) {
        LineCapacitance capacitance = CapacitanceStudy.forKit(found.before(), found.capacitance());
        Polynomial fit = capacitance.fit();
        Item<CalibrationFile> item = found.lines().calibration();
        boolean series = found.way() == CapacitanceModel.Way.SERIES;
        String fitted =
                (series ? "C + a·f²" : "Degree " + fit.degree()) + " over " + new Band(fit.from(), fit.to()) + ".";
        results.showHeadline(item.name(), "At the thru's centre, in the lines' own Zc. " + fitted, found.simulated());
        Quantity unit = Quantity.CAPACITANCE_PER_LENGTH;
        OptionalDouble before =
                found.before().line().map(LineMedium::capacitance).orElse(OptionalDouble.empty());
        results.addFigure("value", unit.format(capacitance.value()), "Capacitance at 0 Hz");
        String spread = ResultText.format("%.2g pF/cm", capacitance.spread() * PF_PER_CM);
        results.addFigure("spread", spread, series ? "Distance from the band's mean" : "Change with one degree more");
        results.addFigure(
                "kit-value", before.isPresent() ? unit.format(before.getAsDouble()) : "none", "The kit's value now");
        Calibration lines = found.lines().study().lines();
        IntPredicate flagged = i -> lines.status(i) != Quality.Status.GOOD;
        FrequencyGrid near = capacitance.grid().between(0, CLOSE_SPAN * fit.to());
        close.show(near, traces(capacitance), flagged);
        whole.show(capacitance.grid(), traces(capacitance), flagged);
        results.showFindings(ResultsPane.caveats(
                capacitance.findings(), lines.grid(), i -> lines.status(i) == Quality.Status.FAULTY));
    }

    private static List<Trace> traces(LineCapacitance capacitance) {
        Polynomial fit = capacitance.fit();
        return List.of(
                new Trace("Apparent capacitance", 0, i -> capacitance.apparent().get(i) * PF_PER_CM)
                        .styled(Trace.Style.POINTS),
                curve("Fit", fit, fit.from(), fit.to()),
                curve("Extrapolation", fit, 0, fit.from()).styled(Trace.Style.DASHED),
                new Trace("At 0 Hz", 7, i -> capacitance.value() * PF_PER_CM)
                        .on(FrequencyGrid.of(0))
                        .styled(Trace.Style.POINTS));
    }

    private static Trace curve(String name, Polynomial fit, double from, double to) {
        FrequencyGrid grid = FrequencyGrid.linear(from, to, from < to ? FIT_POINTS : 1);
        return new Trace(name, 1, i -> fit.at(grid.hertz(i)).re() * PF_PER_CM).on(grid);
    }
}
