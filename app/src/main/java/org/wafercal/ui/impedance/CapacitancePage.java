package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Polynomial;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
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

/** Finds the lines' capacitance from a DC resistance, and stores it in the kit. */
public final class CapacitancePage implements FormPage {
    public static final String KIND = "capacitance";

    private static final String PURPOSE =
            "TRL is referred to its lines' own impedance, Zc = γ/(jωC). One resistance that is known at DC gives their capacitance C, and with it results in ohms.";
    private static final double PF_PER_CM = 1e10;

    /** The close view shows this many times the fitted band, so that one sees where the points leave the fit. */
    private static final double CLOSE_SPAN = 1.5;

    private static final int FIT_POINTS = 101;

    private final Form form;

    private final Remarks remarks = new Remarks("capacitance-remarks");
    private final SweepPlot close =
            Layouts.plot("capacitance-close", "C (pF/cm)", 1e-3).fromZeroHertz();
    private final SweepPlot whole =
            Layouts.plot("capacitance-whole", "C (pF/cm)", 1e-3).fromZeroHertz();
    private final Headline headline = new Headline("capacitance-headline", List.of(close, whole));
    private final Node node;

    public CapacitancePage(PageState state, Services services) {
        CapacitanceModel model = new CapacitanceModel(state, services);
        form = model.form;
        close.setTitle("The extrapolation to 0 Hz");
        whole.setTitle("The whole sweep");
        Node results =
                new BorderPane(Layouts.plots(1, List.of(close, whole)), headline, null, Layouts.strip(remarks), null);
        List<Node> actions = new ArrayList<>(new KitActions(form)
                .buttons(
                        model.found,
                        CapacitanceModel.Found::kit,
                        found -> found.capacitance().warnings().stream().findFirst(),
                        Method.MULTILINE_TRL));
        actions.add(model.found.button(
                "export",
                "Export CSV…",
                found -> form.export(
                        "Export the capacitance",
                        "capacitance.csv",
                        () -> found.lines().study().toCsv(found.capacitance()))));
        node = Layouts.page(form, inputs(), actions, model.found, PURPOSE, results);
        model.found.value().subscribe(found -> found.ifPresent(this::show));
    }

    /** The page for a load of this resistance in ohms. */
    public static PageState of(Item<CalibrationFile> lines, Item<TouchstoneFile> load, double resistance) {
        return PageState.of(KIND)
                .with(CapacitanceModel.CALIBRATION, lines)
                .with(CapacitanceModel.LOAD, load)
                .with(CapacitanceModel.RESISTANCE, Quantity.RESISTANCE.format(resistance));
    }

    @Override
    public String title() {
        return "Line capacitance";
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
        Predicate<PageState> fromLoad = state -> CapacitanceModel.WAY.in(state) == CapacitanceModel.Way.LOAD;
        return List.of(
                Controls.heading("The lines' capacitance", "capacitance"),
                Layouts.titled(
                        "Calibration that measured the lines",
                        form.chooser(CapacitanceModel.CALIBRATION, ItemType.CALIBRATION)),
                Controls.labelled("From", form.choice(CapacitanceModel.WAY)),
                form.shownIf(
                        fromLoad,
                        new VBox(
                                6,
                                Layouts.titled(
                                        "The load's raw reading",
                                        form.chooser(CapacitanceModel.LOAD, ItemType.MEASUREMENT)),
                                Controls.labelled(
                                        "Resistance",
                                        form.quantity(
                                                CapacitanceModel.RESISTANCE,
                                                Quantity.RESISTANCE,
                                                "at DC, such as 53 ohm")),
                                Controls.labelled(
                                        "Tip to load",
                                        form.quantity(CapacitanceModel.OFFSET, Quantity.LENGTH, "half the thru")))),
                form.shownIf(
                        fromLoad.negate(),
                        Controls.labelled(
                                "Resistance",
                                form.quantity(
                                        CapacitanceModel.LINE_RESISTANCE,
                                        Quantity.RESISTANCE_PER_LENGTH,
                                        "such as 8.5 ohm/cm"))),
                Controls.heading("Extrapolation"),
                Controls.labelled("Fit up to", form.quantity(CapacitanceModel.TO, Quantity.FREQUENCY, "as usual")),
                Controls.labelled("Degree", form.choice(CapacitanceModel.DEGREE)),
                Controls.heading("Store it in"),
                Controls.labelled("Kit", form.chooser(KitActions.KIT, ItemType.KIT)));
    }

    private void show(CapacitanceModel.Found found) {
        LineCapacitance capacitance = found.capacitance();
        Polynomial fit = capacitance.fit();
        headline.show(
                found.lines().calibration().name(),
                "At the thru's centre, in the lines' own Zc. Degree " + fit.degree() + " over "
                        + new Band(fit.from(), fit.to()) + ".",
                found.simulated());
        Quantity unit = Quantity.CAPACITANCE_PER_LENGTH;
        headline.showFigures(List.of(
                Headline.figure("capacitance-value", unit.format(capacitance.value()), "Capacitance at 0 Hz"),
                Headline.figure(
                        "capacitance-spread",
                        Words.format("%.2g pF/cm", capacitance.spread() * PF_PER_CM),
                        "Change with one degree more"),
                Headline.figure(
                        "capacitance-kit-value",
                        found.before().line().stream()
                                .flatMapToDouble(line -> line.capacitance().stream())
                                .mapToObj(unit::format)
                                .findFirst()
                                .orElse("none"),
                        "The kit's value now")));
        Calibration lines = found.lines().calibration().value().calibration();
        IntPredicate flagged = i -> i < lines.grid().size() && lines.status(i) != Quality.Status.GOOD;
        FrequencyGrid near = capacitance.grid().between(0, CLOSE_SPAN * fit.to());
        close.show(near, traces(capacitance), flagged);
        whole.show(capacitance.grid(), traces(capacitance), flagged);
        remarks.show(capacitance.warnings(), List.of());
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
