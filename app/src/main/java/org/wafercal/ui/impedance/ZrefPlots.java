package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.ui.analysis.Layouts;
import org.wafercal.ui.plot.SweepPlot;

/** The measured impedances with their fit, the residual and the bounds, and the three arms. */
final class ZrefPlots {
    /** In ohms. Less than this is below what a calibration resolves. */
    private static final double LEAST_OHMS = 0.01;

    private static final List<Quantity> IMPEDANCES = List.of(
            new Quantity("Z_in", 0, IterativeImpedances::input),
            new Quantity("Z_out", 1, IterativeImpedances::output),
            new Quantity("Zref", 2, IterativeImpedances::mean));

    private final SweepPlot real = Layouts.plot("zref-real", "Re Z (Ω)", LEAST_OHMS);
    private final SweepPlot imaginary = Layouts.plot("zref-imaginary", "Im Z (Ω)", LEAST_OHMS);
    private final SweepPlot residual = Layouts.plot("zref-residual", "|Residual| (Ω)", LEAST_OHMS / 10);
    private final SweepPlot bound = Layouts.plot("zref-bound", "Bound on |ΔS|", 1e-4);
    private final SweepPlot armsReal = Layouts.plot("zref-arms-real", "Re Z (Ω)", LEAST_OHMS);
    private final SweepPlot armsImaginary = Layouts.plot("zref-arms-imaginary", "Im Z (Ω)", LEAST_OHMS);
    private final List<SweepPlot> ofFit = List.of(real, imaginary, residual, bound);

    private record Quantity(String name, int colour, Function<IterativeImpedances, Complex> of) {}

    ZrefPlots(SweepPlot.BandListener exclude) {
        ofFit.forEach(plot -> plot.onBandDragged(exclude));
        real.setNote("Dots: measured");
        imaginary.setNote("Lines: the model");
        residual.setNote("Measured less model");
    }

    List<SweepPlot> all() {
        return List.of(real, imaginary, residual, bound, armsReal, armsImaginary);
    }

    Node fit() {
        return Layouts.plots(2, ofFit);
    }

    Node arms() {
        return Layouts.plots(2, List.of(armsReal, armsImaginary));
    }

    void show(MeasuredAttenuator measured, Optional<ZrefModel.Fitted> fitted, Optional<ZrefModel.Trial> trial) {
        FrequencyGrid grid = measured.grid();
        IntPredicate flagged = i -> measured.points().get(i).status() != Quality.Status.GOOD;
        Optional<AttenuatorFit> fit = fitted.map(ZrefModel.Fitted::fit);
        real.show(grid, impedances(measured, fit, Complex::re), flagged);
        imaginary.show(grid, impedances(measured, fit, Complex::im), flagged);
        residual.show(grid, fit.map(ZrefPlots::residuals).orElse(List.of()), flagged);
        bound.show(
                grid,
                Stream.concat(
                                fitted.stream().map(model -> bound("Misfit alone", 6, model.misfit())),
                                trial.stream().map(lar -> bound("LAR against the reference", 7, lar.comparison())))
                        .toList(),
                flagged);
        armsReal.show(grid, arms(measured, Complex::re), flagged);
        armsImaginary.show(grid, arms(measured, Complex::im), flagged);
        List<FrequencyBand> leftOut = fit.map(ZrefPlots::leftOut).orElse(List.of());
        ofFit.forEach(plot -> plot.showExcluded(leftOut));
    }

    private static List<Trace> impedances(
            MeasuredAttenuator measured, Optional<AttenuatorFit> fit, ToDoubleFunction<Complex> part) {
        List<Trace> traces = new ArrayList<>();
        for (Quantity each : IMPEDANCES) {
            // The line comes first, so that the legend shows it. The dots share its name, and hide with it.
            fit.ifPresent(model ->
                    traces.add(new Trace(each.name, each.colour, i -> part.applyAsDouble(modelled(model, each, i)))
                            .styled(Trace.Style.SOLID)));
            traces.add(new Trace(
                            each.name,
                            each.colour,
                            i -> part.applyAsDouble(
                                    each.of.apply(measured.points().get(i).impedances())))
                    .styled(Trace.Style.POINTS));
        }
        return traces;
    }

    private static List<Trace> residuals(AttenuatorFit fit) {
        return IMPEDANCES.stream()
                .map(each -> new Trace(
                                each.name,
                                each.colour,
                                i -> each.of
                                        .apply(fit.measured().points().get(i).impedances())
                                        .minus(modelled(fit, each, i))
                                        .abs())
                        .styled(Trace.Style.THIN))
                .toList();
    }

    private static Complex modelled(AttenuatorFit fit, Quantity quantity, int i) {
        FrequencyGrid grid = fit.measured().grid();
        return fit.band().contains(grid.hertz(i))
                ? quantity.of.apply(fit.model().impedances(grid.omega(i)))
                : Complex.NAN;
    }

    private static Trace bound(String name, int colour, Comparison comparison) {
        return new Trace(
                        name,
                        colour,
                        i -> comparison.points().get(i).firstOrder().largest())
                .on(comparison.grid());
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
