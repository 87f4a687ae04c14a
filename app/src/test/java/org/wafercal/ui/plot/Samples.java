package org.wafercal.ui.plot;

import java.util.List;
import java.util.stream.Stream;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Covariance;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.SweepSeries;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;

/** Networks with closed forms. */
final class Samples {
    static final FrequencyGrid GRID = FrequencyGrid.linear(1e9, 41e9, 41);

    static final ComplexTrace.Coverage COVERAGE = new ComplexTrace.Coverage("k = 2", "95 %");

    /** The ellipse's is the root of χ² with two degrees of freedom at 95 %: in a plane, k = 2 would hold only 86 %. */
    static final Covariance.Factors FACTORS = new Covariance.Factors(2, 2, 2, 2, Math.sqrt(-2 * Math.log(0.05)));

    private Samples() {}

    /** A lossy line with a delay, whose port 1 looks like 30 Ω and 200 pH in series, and port 2 like 50 Ω and 100 fF. */
    static Network device(FrequencyGrid grid, double delay) {
        Complex fifty = Complex.real(50);
        return Network.twoPort(grid, i -> {
            double omega = grid.omega(i);
            Complex through = Complex.polar(0.5, -omega * delay);
            return new Matrix2(
                    PseudoWaves.reflection(new Complex(30, omega * 200e-12), fifty),
                    through,
                    through,
                    PseudoWaves.reflection(new Complex(50, -1 / (omega * 100e-15)), fifty));
        });
    }

    static FigureView sweep(Trace... traces) {
        Scale scale = Scale.ofValues("Loss (dB)", false);
        List<SweepSeries> curves = Stream.of(traces)
                .map(trace -> new SweepSeries(trace.orOn(GRID), scale))
                .toList();
        Extent whole = new Extent(1, 41, -50, 50);
        return new FigureView(
                "",
                new SweepFigure(
                        curves, Scale.FREQUENCY, scale, whole, List.of(new FrequencyBand(0.5e9, 1.5e9)), List.of()),
                whole,
                List.of(3e9),
                List.of());
    }

    /** The same for every parameter at every point. */
    static NamedNetwork.Covariances everywhere(Covariance covariance) {
        return new NamedNetwork.Covariances() {
            @Override
            public Covariance of(SParameter parameter, int point) {
                return covariance;
            }

            @Override
            public ComplexTrace.Coverage coverage() {
                return COVERAGE;
            }
        };
    }
}
