package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.SweepPlot;

/** The plots of the Zref page. A drag across those of the fit leaves a band out. */
final class ZrefPlots {
    /** In ohms. Less than this is below what a calibration resolves. */
    private static final double LEAST_OHMS = 0.01;

    private static final List<Impedance> IMPEDANCES = List.of(
            new Impedance("Z_in", 0, IterativeImpedances::input),
            new Impedance("Z_out", 1, IterativeImpedances::output),
            new Impedance("Zref", 2, IterativeImpedances::mean));

    final SweepPlot real;
    final SweepPlot imaginary;
    final SweepPlot residual;
    final SweepPlot bound;
    final SweepPlot armsReal;
    final SweepPlot armsImaginary;

    private record Impedance(String name, int colour, Function<IterativeImpedances, Complex> of) {
        Trace trace(Trace.Style style, IntToDoubleFunction value) {
            return new Trace(name, colour, value).styled(style);
        }

        Complex measured(MeasuredAttenuator measured, int i) {
            return of.apply(measured.points().get(i).impedances());
        }

        Complex modelled(AttenuatorFit fit, int i) {
            FrequencyGrid grid = fit.measured().grid();
            return fit.band().contains(grid.hertz(i)) ? of.apply(fit.model().impedances(grid.omega(i))) : Complex.NAN;
        }

        Trace residual(AttenuatorFit fit) {
            return trace(
                    Trace.Style.THIN,
                    i -> measured(fit.measured(), i).minus(modelled(fit, i)).abs());
        }
    }

    ZrefPlots(ResultsPane pane, Form form) {
        real = pane.plot("real", "Re Z (Ω)", LEAST_OHMS);
        imaginary = pane.plot("imaginary", "Im Z (Ω)", LEAST_OHMS);
        residual = pane.plot("residual", "|Residual| (Ω)", LEAST_OHMS / 10);
        bound = pane.plot("bound", "Bound on |ΔS|", 1e-4);
        armsReal = pane.plot("arms-real", "Re Z (Ω)", LEAST_OHMS);
        armsImaginary = pane.plot("arms-imaginary", "Im Z (Ω)", LEAST_OHMS);
        for (SweepPlot plot : List.of(real, imaginary, residual, bound)) {
            plot.onBandDragged((from, to) -> form.change(state -> ZrefModel.excluding(state, from, to)));
        }
        real.setNote("Dots: measured");
        imaginary.setNote("Lines: the model");
        residual.setNote("Measured − model");
    }

    void show(MeasuredAttenuator measured, Optional<ZrefModel.Fitted> fitted, Optional<ZrefModel.Trial> trial) {
        FrequencyGrid grid = measured.grid();
        IntPredicate flagged = i -> measured.points().get(i).status() != Quality.Status.GOOD;
        Optional<AttenuatorFit> fit = fitted.map(ZrefModel.Fitted::fit);
        real.show(grid, impedances(measured, fit, Complex::re), flagged);
        imaginary.show(grid, impedances(measured, fit, Complex::im), flagged);
        List<Trace> residuals = new ArrayList<>();
        fit.ifPresent(found -> IMPEDANCES.forEach(each -> residuals.add(each.residual(found))));
        residual.show(grid, residuals, flagged);
        List<Trace> bounds = new ArrayList<>();
        fitted.ifPresent(each -> bounds.add(ResultsPane.bound("Misfit alone", 6, each.misfit())));
        trial.ifPresent(lar -> bounds.add(ResultsPane.bound("LAR against the reference", 7, lar.comparison())));
        bound.show(grid, bounds, flagged);
        armsReal.show(grid, arms(measured.points(), Complex::re), flagged);
        armsImaginary.show(grid, arms(measured.points(), Complex::im), flagged);
        List<FrequencyBand> leftOut = fit.map(ZrefPlots::leftOut).orElse(List.of());
        Stream.of(real, imaginary, residual, bound).forEach(plot -> plot.showExcluded(leftOut));
    }

    private static List<Trace> impedances(
            MeasuredAttenuator measured, Optional<AttenuatorFit> fit, ToDoubleFunction<Complex> part) {
        List<Trace> traces = new ArrayList<>();
        for (Impedance each : IMPEDANCES) {
            // The line comes first, so that the legend shows it. The dots share its name, and hide with it.
            fit.map(found -> each.trace(Trace.Style.SOLID, i -> part.applyAsDouble(each.modelled(found, i))))
                    .ifPresent(traces::add);
            traces.add(each.trace(Trace.Style.POINTS, i -> part.applyAsDouble(each.measured(measured, i))));
        }
        return traces;
    }

    private static List<Trace> arms(List<MeasuredAttenuator.Point> points, ToDoubleFunction<Complex> part) {
        return List.of(
                new Trace("Z1", 0, i -> part.applyAsDouble(points.get(i).z1())),
                new Trace("Z2", 1, i -> part.applyAsDouble(points.get(i).z2())),
                new Trace("Z3", 2, i -> part.applyAsDouble(points.get(i).z3())).styled(Trace.Style.SOLID));
    }

    /** What lies outside the fit band, and the excluded bands. */
    private static List<FrequencyBand> leftOut(AttenuatorFit fit) {
        Band sweep = Band.of(fit.measured().grid());
        Band wanted = fit.options().band();
        List<FrequencyBand> bands = new ArrayList<>();
        bands.add(new FrequencyBand(sweep.from(), wanted.from()));
        bands.add(new FrequencyBand(wanted.to(), sweep.to()));
        bands.removeIf(band -> band.fromHertz() >= band.toHertz());
        fit.options().excluded().forEach(band -> bands.add(new FrequencyBand(band.from(), band.to())));
        return bands;
    }
}
