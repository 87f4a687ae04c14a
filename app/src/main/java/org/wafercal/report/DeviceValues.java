package org.wafercal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.budget.BandTraces;
import org.wafercal.report.budget.CoverageFactors;
import org.wafercal.support.Numbers;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.UncertainNetwork;

/** A corrected device as charts and tables, with intervals of 95 % where its budget has a source. */
final class DeviceValues {
    /** A table is for looking up a few values; all of them are in the files of {@code apply}. */
    private static final int ROWS = 11;

    /** Without an uncertainty to round to. */
    private static final int PLAIN_DECIMALS = 5;

    private static final int MOST_DECIMALS = 10;

    private final UncertainNetwork total;
    private final FrequencyGrid grid;
    private final Calibration calibration;
    private final boolean uncertain;
    private final CoverageFactors factors;
    private final BandTraces bands;
    private final boolean hasExamples;

    DeviceValues(Budget budget, CoverageFactors factors, Calibration calibration, boolean hasExamples) {
        this.factors = factors;
        this.hasExamples = hasExamples;
        this.total = budget.total();
        this.bands = new BandTraces(total, factors);
        this.grid = total.network().grid();
        this.calibration = calibration;
        this.uncertain = !budget.bySource().isEmpty();
    }

    void write(PageFlow flow) {
        flow.sectionOfCharts("Corrected values");
        flow.remark(Wording.reference(calibration)
                + (uncertain
                        ? " The pale bands are intervals of 95 % coverage, and may be narrower than the curve."
                        : " No uncertainty was evaluated.")
                + examples());
        flow.charts(parameters().flatMap(parameter -> Stream.of(magnitude(parameter), phase(parameter))));
        flow.section("Table of corrected values");
        flow.remark(
                "At %d of the %d frequencies. %s".formatted(rows().count(), grid.size(), Wording.reference(calibration))
                        + (uncertain
                                ? " U = k·u is the expanded uncertainty for 95 % coverage, with k from Student's t for the effective degrees of freedom ν (Welch and Satterthwaite)."
                                : "")
                        + examples());
        TextTable table = new TextTable(14, 12, 11, 12, 11, 11, 11, 7, 7, 16)
                .header("Frequency", "Re", "U(Re)", "Im", "U(Im)", "|S|", "U(|S|)", "k", "ν", "Flag");
        parameters().forEach(parameter -> {
            table.group(Wording.PARAMETERS.get(parameter));
            rows().forEach(i -> addRow(table, i, parameter));
        });
        table.write(flow);
    }

    private String examples() {
        return hasExamples ? " The uncertainty holds EXAMPLE values." : "";
    }

    private void addRow(TextTable table, int point, int parameter) {
        double k = factors.factor(point, parameter);
        double re = k * total.standard(point, 2 * parameter);
        double im = k * total.standard(point, 2 * parameter + 1);
        Complex value = bands.value(point, parameter);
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
                uncertain ? CoverageFactors.freedomText(factors.freedom(point, parameter)) : Numbers.NONE,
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
        return figure("|" + Wording.PARAMETERS.get(parameter) + "| (dB)", bands.magnitude(parameter, ""));
    }

    private SweepFigure phase(int parameter) {
        return figure("Phase of " + Wording.PARAMETERS.get(parameter) + " (°)", bands.phase(parameter, ""));
    }

    private SweepFigure figure(String title, Trace trace) {
        Trace bare = Figures.trace("", 0, grid, trace.value());
        return Figures.of(title, false, List.of(uncertain ? trace : bare), Wording.flagged(calibration));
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
