package org.wafercal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.UncertainNetwork;

/** A corrected device as charts and tables, with intervals of 95 % where its budget has a source. */
final class DeviceValues {
    private static final double COVERAGE = 0.95;

    /** A table is for looking up a few values; all of them are in the files of {@code apply}. */
    private static final int ROWS = 11;

    /** Without an uncertainty to round to. */
    private static final int PLAIN_DECIMALS = 5;

    private static final int MOST_DECIMALS = 10;

    private final Budget budget;
    private final UncertainNetwork total;
    private final FrequencyGrid grid;
    private final Calibration calibration;
    private final boolean uncertain;
    private final Map<Double, Double> factors = new HashMap<>();

    DeviceValues(Budget budget, Calibration calibration) {
        this.budget = budget;
        this.total = budget.total();
        this.grid = total.network().grid();
        this.calibration = calibration;
        this.uncertain = !budget.bySource().isEmpty();
    }

    void write(PageFlow flow) {
        flow.sectionOfCharts("Corrected values");
        flow.remark(Wording.reference(calibration)
                + (uncertain
                        ? " The pale bands are intervals of 95 % coverage, and may be narrower than the curve."
                        : " No uncertainty was evaluated."));
        flow.charts(parameters().flatMap(parameter -> Stream.of(magnitude(parameter), phase(parameter))));
        flow.section("Table of corrected values");
        flow.remark(
                "At %d of the %d frequencies. %s".formatted(rows().count(), grid.size(), Wording.reference(calibration))
                        + (uncertain
                                ? " U = k·u is the expanded uncertainty for 95 % coverage, with k from the effective degrees of freedom."
                                : ""));
        TextTable table = new TextTable(14, 12, 11, 12, 11, 11, 11, 6, 15)
                .header("Frequency", "Re", "U(Re)", "Im", "U(Im)", "|S|", "U(|S|)", "k", "Flag");
        parameters().forEach(parameter -> {
            table.group(Wording.PARAMETERS.get(parameter));
            rows().forEach(i -> addRow(table, i, parameter));
        });
        table.write(flow);
    }

    private void addRow(TextTable table, int point, int parameter) {
        double k = factor(point, parameter);
        double re = k * total.standard(point, 2 * parameter);
        double im = k * total.standard(point, 2 * parameter + 1);
        Complex value = value(point, parameter);
        double size = k * total.along(point, parameter, value.arg());
        Quality.Status status =
                calibration.status(calibration.grid().indexOf(grid.hertz(point)).orElseThrow());
        table.row(
                Numbers.frequency(grid.hertz(point)),
                rounded(value.re(), re),
                uncertain ? rounded(re, re) : Numbers.NONE,
                rounded(value.im(), im),
                uncertain ? rounded(im, im) : Numbers.NONE,
                rounded(value.abs(), size),
                uncertain ? rounded(size, size) : Numbers.NONE,
                uncertain ? Words.format("%.2f", k) : Numbers.NONE,
                status == Quality.Status.GOOD ? "" : status.id());
    }

    /** To the second digit of its uncertainty, as the GUM asks. */
    private static String rounded(double value, double uncertainty) {
        int decimals = uncertainty > 0
                ? (int) Math.min(MOST_DECIMALS, Math.max(0, 1 - Math.floor(Math.log10(uncertainty))))
                : PLAIN_DECIMALS;
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                        .replace('-', '−')
                : Numbers.reading(value);
    }

    private SweepFigure magnitude(int parameter) {
        IntToDoubleFunction reach = i -> factor(i, parameter)
                * total.along(i, parameter, value(i, parameter).arg());
        String title = "|" + Wording.PARAMETERS.get(parameter) + "| (dB)";
        return figure(title, i -> value(i, parameter).abs(), reach, size -> Scalar.decibels(Math.max(0, size)));
    }

    private SweepFigure phase(int parameter) {
        IntToDoubleFunction reach = i -> {
            Complex value = value(i, parameter);
            double share = factor(i, parameter) * total.along(i, parameter, value.arg() + Math.PI / 2) / value.abs();
            // A value within its uncertainty of zero may have any phase.
            return share < 1 ? Math.asin(share) : Math.PI;
        };
        String title = "Phase of " + Wording.PARAMETERS.get(parameter) + " (°)";
        return figure(title, i -> value(i, parameter).arg(), reach, Math::toDegrees);
    }

    /** The band reaches to each side of the value, before either is put into the unit of the axis. */
    private SweepFigure figure(
            String title, IntToDoubleFunction value, IntToDoubleFunction reach, DoubleUnaryOperator unit) {
        Trace trace = Figures.trace("", 0, grid, i -> unit.applyAsDouble(value.applyAsDouble(i)));
        Trace banded = trace.withBand(
                i -> unit.applyAsDouble(value.applyAsDouble(i) - reach.applyAsDouble(i)),
                i -> unit.applyAsDouble(value.applyAsDouble(i) + reach.applyAsDouble(i)));
        return Figures.of(title, false, List.of(uncertain ? banded : trace), Wording.flagged(calibration));
    }

    /** That of the real part, the imaginary part, the magnitude or the phase with the fewest degrees of freedom, which serves all. */
    private double factor(int point, int parameter) {
        double phase = value(point, parameter).arg();
        double fewest = DoubleStream.of(0, Math.PI / 2, phase, phase + Math.PI / 2)
                .map(direction -> budget.degreesOfFreedomAlong(point, parameter, direction))
                .min()
                .orElseThrow();
        return factors.computeIfAbsent(fewest, freedom -> Budget.coverageFactor(freedom, COVERAGE));
    }

    private Complex value(int point, int parameter) {
        return new Complex(total.value(point, 2 * parameter), total.value(point, 2 * parameter + 1));
    }

    private Stream<Integer> parameters() {
        return IntStream.range(0, total.parts() / 2).boxed();
    }

    /** Both ends, and evenly between. */
    private IntStream rows() {
        return IntStream.range(0, ROWS)
                .map(row -> (int) Math.round(row * (grid.size() - 1.0) / (ROWS - 1)))
                .distinct();
    }
}
