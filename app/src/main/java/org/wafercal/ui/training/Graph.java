package org.wafercal.ui.training;

import java.util.List;
import java.util.function.IntPredicate;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Trace;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.SmithChart;
import org.wafercal.ui.plot.SweepPlot;

/** What one plot of a lesson shows. It is worked out in the background, and the plot is kept and filled again. */
sealed interface Graph {
    Plot newPlot();

    /** Fills a plot that {@link #newPlot} made. */
    void fill(Plot plot);

    /** Over frequency, with a value axis of at least the given span. */
    record Linear(String axis, double smallestSpan, List<Trace> traces, IntPredicate flagged) implements Graph {
        Linear(String axis, double smallestSpan, Trace... traces) {
            this(axis, smallestSpan, List.of(traces), i -> false);
        }

        @Override
        public Plot newPlot() {
            return new SweepPlot(axis, smallestSpan);
        }

        @Override
        public void fill(Plot plot) {
            ((SweepPlot) plot).show(TrainingBench.GRID, traces, flagged);
        }
    }

    /** For errors and their bounds, which span decades. */
    record Logarithmic(String axis, List<Trace> traces) implements Graph {
        @Override
        public Plot newPlot() {
            return new SweepPlot(axis, 1).logarithmic();
        }

        @Override
        public void fill(Plot plot) {
            ((SweepPlot) plot).show(TrainingBench.GRID, traces, i -> false);
        }
    }

    record Smith(List<ComplexTrace> traces) implements Graph {
        @Override
        public Plot newPlot() {
            return new SmithChart();
        }

        @Override
        public void fill(Plot plot) {
            ((SmithChart) plot).show(TrainingBench.GRID, traces);
        }
    }
}
