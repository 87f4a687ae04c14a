package org.wafercal.report.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.analysis.device.Extrapolation;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.SpotQuantity;
import org.wafercal.analysis.device.TransistorGains;
import org.wafercal.calibration.Finding;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Theme;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.DeviceText;
import org.wafercal.workflow.derive.TransistorLimits;
import org.wafercal.workflow.derive.TransistorStudy;

/**
 * The gains of a transistor, and its fT and fmax.
 *
 * @param before the gains of each sweep with its pads; none if no pads were removed
 * @param band that the user has chosen
 * @param usualSweep that of the peak fT with the automatic bands, so that choosing a band does not move it
 */
public record TransistorFigures(
        DeviceData data, TransistorLimits limits, List<TransistorGains> before, Optional<Band> band, int usualSweep)
        implements DeviceFigures {
    private static final String GAINS = "Gains, fT and fmax";
    private static final String SPOTS = "Spot values and K";
    private static final String LIMITS = "fT and fmax (GHz)";
    private static final String WITH_PADS = " with pads";
    private static final int MAX_GAIN_COLOUR = 2;

    /** The colour of flagged bands. */
    private static final int NOISE_COLOUR = 4;

    /** The line starts at this share of its band's lower end, so that one sees where the gain leaves it. */
    private static final double LINE_START = 0.2;

    /** In dB, below the 0 dB at which the lines end. */
    private static final double LOWEST_GAIN = -5;

    /** In decades, beyond the highest fT or fmax. */
    private static final double RIGHT_MARGIN = 0.08;

    static Function<StoredDevice, DeviceFigures> study(DeviceData data) {
        TransistorStudy study = TransistorStudy.of(data.all(), data::uncertainties);
        List<TransistorGains> before = data.all().sweeps().stream()
                .filter(sweep -> data.hasPads())
                .map(sweep -> TransistorGains.of(sweep.before(), Optional.empty()))
                .toList();
        double top = IntStream.range(0, data.size())
                .mapToDouble(n -> Band.of(data.grid(n)).to())
                .max()
                .orElseThrow();
        TransistorLimits automatic = study.limits(Optional.empty());
        int usual = automatic.peak(GainLimit.FT).orElse(0);
        return stored -> {
            Optional<Double> from = stored.hertz(StoredDevice.FROM);
            Optional<Double> to = stored.hertz(StoredDevice.TO);
            Optional<Band> band = from.or(() -> to).map(any -> new Band(from.orElse(0.0), to.orElse(top)));
            return new TransistorFigures(data, band.isEmpty() ? automatic : study.limits(band), before, band, usual);
        };
    }

    @Override
    public List<Finding> findings() {
        return limits.findings();
    }

    @Override
    public String coverage() {
        return "Uncertainties are for k = 2. Those of fT and fmax cover " + DeviceText.sources(limits.study()) + ".";
    }

    @Override
    public List<KeyValue> values(int sweep) {
        List<KeyValue> values = new ArrayList<>();
        for (GainLimit limit : GainLimit.values()) {
            Extrapolation found = limits.of(limit, sweep);
            values.add(new KeyValue(Words.id(limit), text(found), limit.symbol() + ", from " + found.band()));
        }
        for (GainLimit limit : data.size() == 1 ? new GainLimit[0] : GainLimit.values()) {
            limits.peak(limit)
                    .ifPresent(peak -> values.add(new KeyValue(
                            "peak-" + Words.id(limit),
                            text(limits.of(limit, peak)),
                            // The headline has no room for both the sweep and the pads.
                            "Peak " + limit.symbol() + (data.includesPads() ? "" : ", in sweep " + (peak + 1)))));
        }
        return values;
    }

    @Override
    public List<String> views() {
        return data.hasPads() ? List.of(GAINS, SPOTS, BEFORE_AND_AFTER) : List.of(GAINS, SPOTS);
    }

    @Override
    public List<DevicePlot> plots(String view, int sweep, BiasAxis axis) {
        if (view.equals(SPOTS)) {
            return List.of(spots(sweep, false), stability(sweep));
        }
        boolean both = view.equals(BEFORE_AND_AFTER);
        return List.of(gains(sweep, both), data.size() == 1 ? spots(sweep, both) : overBias(sweep, axis, both));
    }

    @Override
    public byte[] table() {
        return limits.study().toCsv();
    }

    /** @param both whether the gains with the pads stand in place of the lines and the maximum gain */
    private DevicePlot gains(int sweep, boolean both) {
        TransistorGains gains = limits.study().gains(sweep);
        List<Trace> traces = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (GainLimit limit : GainLimit.values()) {
            String name = limit == GainLimit.FT ? "|h21|" : "U";
            traces.add(DevicePlot.banded(
                    decibels(name, limit, gains),
                    i -> 20 / Math.log(10) * gains.uncertainty(spot(limit), i) / gains.spot(limit, i)));
            Extrapolation found = limits.of(limit, sweep);
            if (both) {
                traces.add(decibels(name + WITH_PADS, limit, before.get(sweep)).styled(Trace.Style.DASHED));
            } else if (found.exists()) {
                traces.add(line(found, gains.grid()));
            } else {
                missing.add(
                        "No %s: %s.".formatted(limit.symbol(), found.outcome().reason()));
            }
        }
        if (!both) {
            traces.add(new Trace("MSG, MAG", MAX_GAIN_COLOUR, gains::maxGainDb)
                    .on(gains.grid())
                    .styled(Trace.Style.SOLID));
            traces.add(noise("|U| where it is noise", gains, i -> 10 * Math.log10(Math.abs(gains.masonU(i)))));
        }
        SweepFigure figure =
                DevicePlot.figure(Abscissa.LOG_FREQUENCY, "Gain (dB)", traces, data.flagged(sweep), fitted(sweep));
        return new DevicePlot(figure.showing(steady(figure.whole(), both)), String.join(" ", missing));
    }

    /** Room for the gains of the fastest sweep, so that the axes hardly move with the bias. */
    private Extent steady(Extent own, boolean both) {
        double right = own.right();
        double top = own.top();
        for (GainLimit limit : GainLimit.values()) {
            for (int peak : limits.peak(limit).stream().toArray()) {
                right = both
                        ? right
                        : Math.max(
                                right,
                                Abscissa.LOG_FREQUENCY.place(
                                                limits.of(limit, peak).hertz())
                                        + RIGHT_MARGIN);
                TransistorGains gains = limits.study().gains(peak);
                top = Math.max(top, Scalar.decibels(gains.h21(gains.grid().hertz(0) > 0 ? 0 : 1)));
            }
        }
        return new Extent(own.left(), right, Math.min(own.bottom(), LOWEST_GAIN), 10 * Math.ceil(top / 10));
    }

    private DevicePlot spots(int sweep, boolean both) {
        TransistorGains gains = limits.study().gains(sweep);
        List<Trace> traces = new ArrayList<>();
        for (GainLimit limit : GainLimit.values()) {
            String name = limit == GainLimit.FT ? "f·|h21|" : "f·√U";
            traces.add(DevicePlot.banded(
                    clear(name, limit, gains, i -> gains.spot(limit, i) / 1e9),
                    i -> gains.uncertainty(spot(limit), i) / 1e9));
            Extrapolation found = limits.of(limit, sweep);
            TransistorGains padded = both ? before.get(sweep) : gains;
            traces.add((both
                            ? clear(name + WITH_PADS, limit, padded, i -> padded.spot(limit, i) / 1e9)
                            : new Trace(limit.symbol(), colour(limit), i -> found.hertz() / 1e9).on(gains.grid()))
                    .styled(Trace.Style.DASHED));
        }
        SweepFigure figure = DevicePlot.tamed(
                DevicePlot.figure(Abscissa.FREQUENCY, "Spot values (GHz)", traces, data.flagged(sweep), fitted(sweep)));
        return new DevicePlot(
                figure, IntStream.range(0, gains.grid().size()).anyMatch(gains::isNoise) ? "Gaps: U is noise" : "");
    }

    private DevicePlot stability(int sweep) {
        TransistorGains gains = limits.study().gains(sweep);
        List<Trace> traces = List.of(
                DevicePlot.banded(
                        new Trace("K", 0, gains::stabilityK).on(gains.grid()),
                        i -> gains.uncertainty(SpotQuantity.STABILITY_K, i)),
                new Trace("K = 1", Theme.TEXT_COLOUR, i -> 1).on(gains.grid()).styled(Trace.Style.DASHED));
        return new DevicePlot(
                DevicePlot.tamed(DevicePlot.figure(
                        Abscissa.FREQUENCY, "Stability factor K", traces, data.flagged(sweep), List.of())),
                "");
    }

    /** With the pads too, only the curve of this sweep is drawn, since a whole family could not be read. */
    private DevicePlot overBias(int sweep, BiasAxis axis, boolean both) {
        List<DevicePlot.OverBias> quantities = new ArrayList<>();
        boolean family = axis.curves().size() > 1 && !both;
        BiasAxis.BiasCurve curve = axis.curves().get(axis.curveOf(sweep));
        List<String> notes =
                new ArrayList<>(axis.curves().size() > 1 ? List.of("At " + curve.name() + ".") : List.of());
        for (GainLimit limit : GainLimit.values()) {
            quantities.add(new DevicePlot.OverBias(
                    limit.symbol(),
                    colour(limit),
                    family && limit == GainLimit.FMAX ? Trace.Style.DASHED : Trace.Style.SOLID,
                    n -> limits.of(limit, n).hertz() / 1e9,
                    n -> limits.of(limit, n).uncertainty() / 1e9));
            if (both) {
                quantities.add(new DevicePlot.OverBias(
                        limit.symbol() + WITH_PADS,
                        colour(limit),
                        Trace.Style.DASHED,
                        n -> padded(limit, n).hertz() / 1e9,
                        n -> Double.NaN));
                curve.sweeps().stream()
                        .filter(n -> limits.of(limit, n).exists())
                        .map(n -> padded(limit, n))
                        .filter(found -> !found.exists())
                        .map(found -> "Gap in %s: %s."
                                .formatted(
                                        limit.symbol() + WITH_PADS,
                                        found.outcome().reason()))
                        .distinct()
                        .forEach(notes::add);
            }
        }
        DevicePlot plot = DevicePlot.overBias(both ? axis.onlyCurveOf(sweep) : axis, sweep, LIMITS, quantities);
        return both ? new DevicePlot(plot.figure(), String.join(" ", notes)) : plot;
    }

    /** With the pads, from the same band. */
    private Extrapolation padded(GainLimit limit, int sweep) {
        return before.get(sweep)
                .extrapolate(limit, Optional.of(limits.of(limit, sweep).band()));
    }

    private List<FrequencyBand> fitted(int sweep) {
        return Stream.of(GainLimit.values())
                .map(limit -> limits.of(limit, sweep).band())
                .distinct()
                .map(used -> new FrequencyBand(used.from(), used.to()))
                .toList();
    }

    private static Trace line(Extrapolation found, FrequencyGrid measured) {
        double first = measured.hertz(measured.hertz(0) > 0 ? 0 : 1);
        FrequencyGrid ends = FrequencyGrid.of(
                Math.min(Math.max(first, LINE_START * found.band().from()), found.hertz() / 2), found.hertz());
        return new Trace(
                        "Line to " + found.limit().symbol(),
                        colour(found.limit()),
                        i -> Scalar.decibels(found.hertz() / ends.hertz(i)))
                .on(ends)
                .styled(Trace.Style.DASHED)
                .among("−20 dB/decade");
    }

    /** A spot value over its frequency is the gain as a ratio of amplitudes. */
    private static Trace decibels(String name, GainLimit limit, TransistorGains gains) {
        return clear(
                name,
                limit,
                gains,
                i -> Scalar.decibels(gains.spot(limit, i) / gains.grid().hertz(i)));
    }

    /** With gaps where U is noise. */
    private static Trace clear(String name, GainLimit limit, TransistorGains gains, IntToDoubleFunction value) {
        return new Trace(
                        name,
                        colour(limit),
                        i -> limit == GainLimit.FMAX && gains.isNoise(i) ? Double.NaN : value.applyAsDouble(i))
                .on(gains.grid());
    }

    private static Trace noise(String name, TransistorGains gains, IntToDoubleFunction value) {
        return new Trace(name, NOISE_COLOUR, i -> gains.isNoise(i) ? value.applyAsDouble(i) : Double.NaN)
                .on(gains.grid())
                .styled(Trace.Style.POINTS);
    }

    private static int colour(GainLimit limit) {
        return limit == GainLimit.FT ? 0 : 1;
    }

    private static SpotQuantity spot(GainLimit limit) {
        return limit == GainLimit.FT ? SpotQuantity.FT_HZ : SpotQuantity.FMAX_HZ;
    }

    private static String text(Extrapolation found) {
        return found.exists() ? DeviceText.interval(found) + " GHz" : "none";
    }
}
