package org.wafercal.report.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.wafercal.analysis.device.Branch;
import org.wafercal.analysis.device.Element;
import org.wafercal.analysis.device.PassiveElements;
import org.wafercal.analysis.device.Resonance;
import org.wafercal.calibration.Finding;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.Grids;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.sweep.Median;
import org.wafercal.support.DeviceText;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.derive.PassiveStudy;

/**
 * R, L, C and Q of one branch of a passive device.
 *
 * @param hertz at which the sweeps are compared
 */
public record PassiveFigures(DeviceData data, PassiveStudy study, Branch branch, double hertz)
        implements DeviceFigures {
    private static final String OVER_BIAS = "Over bias";
    private static final int DIGITS = 4;

    /** Each in the unit in which it is plotted. */
    private enum Part {
        L("L (nH)", 1e9, "H", Element::inductance),
        C("C (fF)", 1e15, "F", Element::capacitance),
        R("R (Ω)", 1, "Ω", Element::resistance),
        Q("Q", 1, "", Element::quality);

        final String title;
        final double factor;
        final String unit;

        @SuppressWarnings("ImmutableEnumChecker") // An accessor has no state.
        final ToDoubleFunction<Element> of;

        Part(String title, double factor, String unit, ToDoubleFunction<Element> of) {
            this.title = title;
            this.factor = factor;
            this.unit = unit;
            this.of = of;
        }
    }

    static Function<StoredDevice, DeviceFigures> study(DeviceData data) {
        PassiveStudy study = PassiveStudy.of(data.all(), data::uncertainties);
        PassiveElements first = study.elements(0);
        Resonance usual = first.resonances().get(0);
        double usualHertz = first.grid()
                .hertz(
                        usual.nature() == Resonance.Nature.RESISTIVE
                                ? usual.valuePoint()
                                : usual.bestPoint().orElse(usual.valuePoint()));
        return stored -> new PassiveFigures(
                data,
                study,
                first.branches().stream()
                        .filter(each -> each.id().equals(stored.value(StoredDevice.BRANCH)))
                        .findFirst()
                        .orElse(usual.branch()),
                first.grid()
                        .hertz(Grids.nearest(
                                first.grid(), stored.hertz(StoredDevice.AT).orElse(usualHertz))));
    }

    @Override
    public List<Finding> findings() {
        return study.findings();
    }

    @Override
    public String coverage() {
        return data.uncertainties().isEmpty()
                ? "There is no uncertainty without a calibration that states its sources."
                : "Uncertainties are for k = 2.";
    }

    @Override
    public int usualSweep() {
        return 0;
    }

    @Override
    public List<KeyValue> values(int sweep) {
        List<KeyValue> values = new ArrayList<>();
        for (Part part : isResistor() ? List.of(Part.R, reactive(), Part.Q) : List.of(reactive(), Part.R, Part.Q)) {
            DevicePlot.OverBias spot = overBias(part);
            double reach = DevicePlot.COVERAGE * spot.uncertainty().applyAsDouble(sweep);
            values.add(new KeyValue(
                    Words.id(part),
                    text(part, spot.value().applyAsDouble(sweep), DIGITS)
                            + (Double.isNaN(reach) ? "" : " ± " + text(part, reach, 2)),
                    part + " at " + Numbers.frequency(hertz)));
        }
        List<Resonance> known = study.elements(sweep).resonances();
        Resonance resonance = known.stream()
                .filter(each -> each.branch() == branch)
                .findFirst()
                .orElse(known.get(0));
        values.add(new KeyValue(
                "resonance",
                Double.isNaN(resonance.hertz()) ? "none in the sweep" : DeviceText.frequency(resonance.hertz()),
                "Self-resonance (" + resonance.branch().title() + ")"));
        return values;
    }

    @Override
    public List<String> views() {
        List<Part> parts = parts();
        List<String> views =
                new ArrayList<>(List.of(parts.get(0) + " and " + parts.get(1), parts.get(2) + " and " + parts.get(3)));
        if (data.size() > 1) {
            views.add(OVER_BIAS);
        }
        if (data.hasPads()) {
            views.add(BEFORE_AND_AFTER);
        }
        return views;
    }

    @Override
    public List<DevicePlot> plots(String view, int sweep, BiasAxis axis) {
        return parts().stream()
                .skip(view.equals(views().get(1)) ? 2 : 0)
                .limit(2)
                .map(part -> view.equals(OVER_BIAS)
                        ? new DevicePlot(
                                DevicePlot.overBias(axis, sweep, part.title, List.of(overBias(part)))
                                        .figure(),
                                branch.title() + ", at " + Numbers.frequency(hertz))
                        : overFrequency(part, sweep, view.equals(BEFORE_AND_AFTER)))
                .toList();
    }

    @Override
    public byte[] table() {
        return study.toCsv();
    }

    private DevicePlot overFrequency(Part part, int sweep, boolean both) {
        List<Trace> traces = new ArrayList<>(List.of(DevicePlot.banded(
                trace(part.name(), part, study.elements(sweep)),
                i -> part.factor * study.uncertainty(sweep, branch, i, part.of))));
        if (both) {
            traces.add(trace(
                            part + " with pads",
                            part,
                            PassiveElements.of(data.all().sweeps().get(sweep).before()))
                    .styled(Trace.Style.DASHED));
        }
        SweepFigure figure = DevicePlot.figure(Abscissa.FREQUENCY, part.title, traces, data.flagged(sweep), List.of());
        return new DevicePlot(
                DevicePlot.tamed(figure), branch.title() + (figure.series().isEmpty() ? ": this device has none" : ""));
    }

    private Trace trace(String name, Part part, PassiveElements elements) {
        return new Trace(
                        name,
                        part == Part.Q ? 1 : 0,
                        i -> part.factor * part.of.applyAsDouble(elements.element(branch, i)))
                .on(elements.grid());
    }

    /** Nothing is interpolated, so a sweep that lacks the frequency is a gap. */
    private DevicePlot.OverBias overBias(Part part) {
        return new DevicePlot.OverBias(
                part.name(),
                part == Part.Q ? 1 : 0,
                Trace.Style.SOLID,
                n -> part.factor
                        * atFrequency(
                                n, i -> part.of.applyAsDouble(study.elements(n).element(branch, i))),
                n -> part.factor * atFrequency(n, i -> study.uncertainty(n, branch, i, part.of)));
    }

    private double atFrequency(int sweep, IntToDoubleFunction value) {
        return data.grid(sweep).indexOf(hertz).stream()
                .mapToDouble(value)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The one of L and C that is positive in the lower part of the first sweep. */
    private Part reactive() {
        PassiveElements first = study.elements(0);
        return nature().filter(known -> known != Resonance.Nature.RESISTIVE)
                        .map(known -> known == Resonance.Nature.CAPACITIVE)
                        .orElseGet(() -> Median.of(
                                        1 + first.grid().size() / 4,
                                        i -> first.element(branch, i).capacitance())
                                > 0)
                ? Part.C
                : Part.L;
    }

    private Optional<Resonance.Nature> nature() {
        return study.elements(0).resonances().stream()
                .filter(each -> each.branch() == branch)
                .map(Resonance::nature)
                .findFirst();
    }

    private boolean isResistor() {
        return nature().equals(Optional.of(Resonance.Nature.RESISTIVE));
    }

    /** Two for each of the first two views. */
    private List<Part> parts() {
        Part other = reactive() == Part.L ? Part.C : Part.L;
        return isResistor() ? List.of(Part.R, reactive(), Part.Q, other) : List.of(reactive(), Part.Q, Part.R, other);
    }

    private static String text(Part part, double plotted, int digits) {
        return part == Part.Q || Double.isNaN(plotted)
                ? Numbers.rounded(plotted, digits)
                : Numbers.prefixed(plotted / part.factor, part.unit, digits);
    }
}
