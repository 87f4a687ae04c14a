package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.plot.SweepPlot;

/** The measured impedances with their fit, the residual and the bounds, and the three arms. */
final class ZrefPlots {
    /** In ohms. Less than this is below what a calibration resolves. */
    private static final double LEAST_OHMS = 0.01;

    private static final List<Impedance> IMPEDANCES = List.of(
            new Impedance("Z_in", 0, IterativeImpedances::input),
            new Impedance("Z_out", 1, IterativeImpedances::output),
            new Impedance("Zref", 2, IterativeImpedances::mean));

    private final SweepPlot real;
    private final SweepPlot imaginary;
    private final SweepPlot residual;
    private final SweepPlot bound;
    private final SweepPlot armsReal;
    private final SweepPlot armsImaginary;

    private record Impedance(String name, int colour, Function<IterativeImpedances, Complex> of) {
        Trace trace(IntToDoubleFunction value) {
            return new Trace(name, colour, value);
        }

        Complex measured(MeasuredAttenuator measured, int i) {
            return of.apply(measured.points().get(i).impedances());
        }

        Complex modelled(AttenuatorFit fit, int i) {
            FrequencyGrid grid = fit.measured().grid();
            return fit.band().contains(grid.hertz(i)) ? of.apply(fit.model().impedances(grid.omega(i))) : Complex.NAN;
        }

        double residual(AttenuatorFit fit, int i) {
            return measured(fit.measured(), i).minus(modelled(fit, i)).abs();
        }
    }

    ZrefPlots(ResultsPane results, SweepPlot.BandListener exclude) {
        real = results.plot("real", "Re Z (Ω)", LEAST_OHMS);
        imaginary = results.plot("imaginary", "Im Z (Ω)", LEAST_OHMS);
        residual = results.plot("residual", "|Residual| (Ω)", LEAST_OHMS / 10);
        bound = results.plot("bound", "Bound on |ΔS|", 1e-4);
        armsReal = results.plot("arms-real", "Re Z (Ω)", LEAST_OHMS);
        armsImaginary = results.plot("arms-imaginary", "Im Z (Ω)", LEAST_OHMS);
        Stream.of(real, imaginary, residual, bound).forEach(plot -> plot.onBandDragged(exclude));
        real.setNote("Dots: measured");
        imaginary.setNote("Lines: the model");
        residual.setNote("Measured minus model");
    }

    Node fit() {
        return ResultsPane.grid(2, real, imaginary, residual, bound);
    }

    Node arms() {
        return ResultsPane.grid(2, armsReal, armsImaginary);
    }

    void show(MeasuredAttenuator measured, Optional<ZrefModel.Fitted> fitted, Optional<ZrefModel.Trial> trial) {
        FrequencyGrid grid = measured.grid();
        IntPredicate flagged = i -> measured.points().get(i).status() != Quality.Status.GOOD;
        Optional<AttenuatorFit> fit = fitted.map(ZrefModel.Fitted::fit);
        real.show(grid, impedances(measured, fit, Complex::re), flagged);
        imaginary.show(grid, impedances(measured, fit, Complex::im), flagged);
        residual.show(grid, fit.map(ZrefPlots::residuals).orElse(List.of()), flagged);
        List<Trace> bounds = new ArrayList<>();
        fitted.ifPresent(model -> bounds.add(ResultsPane.bound("Misfit alone", 6, model.misfit())));
        trial.ifPresent(lar -> bounds.add(ResultsPane.bound("LAR against the reference", 7, lar.comparison())));
        bound.show(grid, bounds, flagged);
        armsReal.show(grid, arms(measured, Complex::re), flagged);
        armsImaginary.show(grid, arms(measured, Complex::im), flagged);
        List<FrequencyBand> leftOut = fit.map(ZrefPlots::leftOut).orElse(List.of());
        Stream.of(real, imaginary, residual, bound).forEach(plot -> plot.showExcluded(leftOut));
    }

    private static List<Trace> impedances(
            MeasuredAttenuator measured, Optional<AttenuatorFit> fit, ToDoubleFunction<Complex> part) {
        List<Trace> traces = new ArrayList<>();
        for (Impedance each : IMPEDANCES) {
            // The line comes first, so that the legend shows it. The dots share its name, and hide with it.
            fit.ifPresent(model -> traces.add(
                    each.trace(i -> part.applyAsDouble(each.modelled(model, i))).styled(Trace.Style.SOLID)));
            traces.add(each.trace(i -> part.applyAsDouble(each.measured(measured, i)))
                    .styled(Trace.Style.POINTS));
        }
        return traces;
    }

    private static List<Trace> residuals(AttenuatorFit fit) {
        return IMPEDANCES.stream()
                .map(each -> each.trace(i -> each.residual(fit, i)).styled(Trace.Style.THIN))
                .toList();
    }

    private static List<Trace> arms(MeasuredAttenuator measured, ToDoubleFunction<Complex> part) {
        List<MeasuredAttenuator.Point> points = measured.points();
        return List.of(
                new Trace("Z1", 0, i -> part.applyAsDouble(points.get(i).z1())),
                new Trace("Z2", 1, i -> part.applyAsDouble(points.get(i).z2())),
                new Trace("Z3", 2, i -> part.applyAsDouble(points.get(i).z3())).styled(Trace.Style.SOLID));
    }

    /** The excluded bands, and what lies outside the fit band. */
    private static List<FrequencyBand> leftOut(AttenuatorFit fit) {
        Band sweep = Band.of(fit.measured().grid());
        Band wanted = fit.options().band();
        return Stream.concat(
                        fit.options().excluded().stream().map(band -> new FrequencyBand(band.from(), band.to())),
                        Stream.of(
                                        new FrequencyBand(sweep.from(), wanted.from()),
                                        new FrequencyBand(wanted.to(), sweep.to()))
                                .filter(band -> band.fromHertz() < band.toHertz()))
                .toList();
    }
}
