package org.wafercal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.UncertainNetwork;

/** A budget by source, as a table and as charts. */
record BudgetText(Budget budget, Calibration calibration, List<String> notes) {
    static final String MEASURE = "√(u²(Re) + u²(Im))";

    /** Below this a share is the rounding error of the derivatives. */
    private static final double NOTHING = 1e-10;

    /** With a row for each name, and a column for each parameter. */
    static TextTable table(String firstColumn, int parameters) {
        double[] shares = new double[1 + parameters];
        Arrays.setAll(shares, column -> column == 0 ? 1.35 : 4.0 / parameters);
        List<String> names = new ArrayList<>(Wording.PARAMETERS.subList(0, parameters));
        names.add(0, firstColumn);
        return new TextTable(shares).header(names.toArray(String[]::new));
    }

    static void addRow(TextTable table, String name, UncertainNetwork share, TextStyle type) {
        Stream<String> cells = IntStream.range(0, share.parts() / 2).mapToObj(parameter -> {
            double[] values = IntStream.range(0, share.network().grid().size())
                    .mapToDouble(i -> shown(share, i, parameter))
                    .toArray();
            return Wording.scientific(Median.upper(DoubleStream.of(values))) + " / "
                    + Wording.scientific(DoubleStream.of(values).max().orElseThrow());
        });
        table.row(Stream.concat(Stream.of(name), cells).toList(), type);
    }

    void write(PageFlow flow) {
        int parameters = budget.total().parts() / 2;
        TextTable table = table("Source", parameters);
        budget.bySource()
                .forEach((source, share) -> addRow(table, SourceTraces.name(budget, source), share, TextStyle.CELL));
        addRow(table, "Combined", budget.total(), TextStyle.STRONG);
        table.write(flow);
        flow.remark("Standard uncertainties " + MEASURE + ": the median / the largest over the sweep. "
                + Wording.reference(calibration));
        flow.charts(IntStream.range(0, parameters).mapToObj(this::chart));
        flow.bullets(notes);
    }

    private SweepFigure chart(int parameter) {
        FrequencyGrid grid = budget.total().network().grid();
        List<Trace> traces = new ArrayList<>();
        traces.add(
                SourceTraces.combined(i -> shown(budget.total(), i, parameter)).on(grid));
        budget.bySource()
                .forEach((source, share) -> traces.add(SourceTraces.of(budget, source, i -> shown(share, i, parameter))
                        .on(grid)));
        String title = "Standard uncertainty of " + Wording.PARAMETERS.get(parameter);
        return Figures.of(title, true, traces, Wording.flagged(calibration));
    }

    private static double shown(UncertainNetwork share, int point, int parameter) {
        double value = share.combined(point, parameter);
        return value < NOTHING ? 0 : value;
    }
}
