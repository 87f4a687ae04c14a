package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TextArea;
import javafx.scene.layout.BorderPane;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.analysis.Ohms;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.support.ModelText;
import org.wafercal.support.Numbers;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.plot.SweepPlot;

/** The right side of the Zref page. */
final class ZrefResults extends ResultsPane {
    /** In ohms. Less than this is below what a calibration resolves. */
    private static final double LEAST_OHMS = 0.01;

    private static final List<Impedance> IMPEDANCES = List.of(
            new Impedance("Z_in", 0, IterativeImpedances::input),
            new Impedance("Z_out", 1, IterativeImpedances::output),
            new Impedance("Zref", 2, IterativeImpedances::mean));

    private final ZrefModel model;
    private final SweepPlot real = plot("real", "Re Z (Ω)", LEAST_OHMS);
    private final SweepPlot imaginary = plot("imaginary", "Im Z (Ω)", LEAST_OHMS);
    private final SweepPlot residual = plot("residual", "|Residual| (Ω)", LEAST_OHMS / 10);
    private final SweepPlot bound = plot("bound", "Bound on |ΔS|", 1e-4);
    private final SweepPlot armsReal = plot("arms-real", "Re Z (Ω)", LEAST_OHMS);
    private final SweepPlot armsImaginary = plot("arms-imaginary", "Im Z (Ω)", LEAST_OHMS);
    private final TeeDrawing circuit = new TeeDrawing();
    private final Label symmetry = Controls.paragraph("", "values");
    private final TextArea coefficients = new TextArea();
    private final ObservableList<Map.Entry<String, String>> means = FXCollections.observableArrayList();
    private final ObservableList<Map.Entry<String, String>> origin = FXCollections.observableArrayList();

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

    ZrefResults(ZrefModel model) {
        super(model.form);
        this.model = model;
        for (SweepPlot plot : List.of(real, imaginary, residual, bound)) {
            plot.onBandDragged((from, to) -> model.form.change(state -> ZrefModel.excluding(state, from, to)));
        }
        real.setNote("Dots: measured");
        imaginary.setNote("Lines: the model");
        residual.setNote("Measured minus model");

        symmetry.setId("zref-symmetry");
        coefficients.setId("zref-coefficients");
        coefficients.setAccessibleText("The model's coefficients");
        coefficients.setEditable(false);
        coefficients.setWrapText(true);
        coefficients.getStyleClass().add("values");
        coefficients.setPrefHeight(60);
        BorderPane arms = new BorderPane(grid(2, armsReal, armsImaginary));
        arms.setBottom(facts("zref-means", means, "Impedance", "Weighted mean over the sweep"));
        setTabs(
                new Tab("Zref and its fit", grid(2, real, imaginary, residual, bound)),
                new Tab("Coefficients", padded(coefficients)),
                new Tab("Arms Z1, Z2, Z3", arms),
                new Tab("What the kit stores", facts("zref-origin", origin, "Origin of the model", "Value")));
        addAboveRemarks(symmetry);
        Stream.of(model.measurement, model.fitted, model.trial)
                .flatMap(computed -> Stream.of(computed.value(), computed.problem()))
                .forEach(value ->
                        value.subscribe((before, now) -> model.measurement.get().ifPresent(this::show)));
    }

    /** For the side panel, where it stays in sight under every tab. */
    Node circuit() {
        return Controls.shownWhile(model.measurement.value().map(Optional::isPresent), circuit);
    }

    private static Node facts(String id, ObservableList<Map.Entry<String, String>> rows, String name, String value) {
        TableColumn<Map.Entry<String, String>, String> names = Tables.column(name, Map.Entry::getKey);
        names.setMinWidth(240);
        names.setMaxWidth(240);
        Control table = Tables.of(
                id, rows, "There is no model yet.", List.of(names, Tables.column(value, Map.Entry::getValue)));
        table.setPrefHeight(170);
        return padded(table);
    }

    private static Node padded(Node content) {
        BorderPane padded = new BorderPane(content);
        padded.setPadding(new Insets(8, 14, 0, 14));
        return padded;
    }

    private void show(ZrefModel.Measurement source) {
        MeasuredAttenuator measured = source.job().measured();
        // A fit of the measurement before may still be there.
        Optional<ZrefModel.Fitted> fitted =
                model.fitted.get().filter(each -> each.source().equals(source));
        Optional<AttenuatorFit> fit = fitted.map(ZrefModel.Fitted::fit);
        Optional<ZrefModel.Trial> trial = fitted.flatMap(each -> model.trial.get());
        String unit = measured.relativeToLines() ? "as if the lines' Zc were about 50 Ω" : "in ohms";
        String subject = source.id() + ResultText.format(", %.2f dB", measured.attenuation());
        String context = "At the thru's centre, " + unit + ", " + measured.grid() + ".";
        showHeadline(subject, context, source.job().isSimulated());
        addFigure("mean", Ohms.format(measured.mean(point -> point.impedances().mean())), "Mean Zref");
        double rms = fit.map(AttenuatorFit::residual).orElse(Double.NaN);
        addFigure(
                "rms",
                ResultText.format("%.3g Ω", rms),
                fit.map(ZrefResults::degree).orElse("Residual, rms"));
        addFigure("misfit", bounds(fitted.map(ZrefModel.Fitted::misfit)), "Bound, misfit alone: max / mean");
        boolean chosen = trial.flatMap(ZrefModel.Trial::readings).isPresent();
        String readings = chosen ? "the chosen readings" : "same readings (optimistic)";
        addFigure("trial", bounds(trial.map(ZrefModel.Trial::comparison)), "Bound, LAR on " + readings);
        draw(measured, fitted, trial);
        circuit.show(measured, fit.map(AttenuatorFit::model));
        symmetry.setText("It is " + measured.describeSymmetry() + ".");
        coefficients.setText(fit.map(ModelText::coefficients).orElse(""));
        means.setAll(ModelText.means(measured).entrySet());
        Optional<MeasuredModel> stored =
                fitted.flatMap(each -> each.attenuator().model()).map(MeasuredModel.class::cast);
        origin.setAll(stored.map(ModelText::origin).orElse(Map.of()).entrySet());

        List<String> warnings = new ArrayList<>();
        warnings.add(model.fitted.problem().getValue());
        warnings.add(model.trial.problem().getValue());
        fit.map(AttenuatorFit::warnings).ifPresent(warnings::addAll);
        warnings.addAll(source.job().notes());
        showRemarks(warnings.stream().map(model.files::plain).toList(), List.of());
    }

    private static String bounds(Optional<Comparison> comparison) {
        return comparison.map(ResultText::bounds).orElse(Numbers.NONE);
    }

    private static String degree(AttenuatorFit fit) {
        return fit.model() instanceof ImpedancePolynomials polynomials
                ? "Residual, degree " + polynomials.input().degree() + " (" + fit.suggestedDegree() + " suggested)"
                : "Residual, rms";
    }

    private void draw(MeasuredAttenuator measured, Optional<ZrefModel.Fitted> fitted, Optional<ZrefModel.Trial> trial) {
        FrequencyGrid grid = measured.grid();
        IntPredicate flagged = i -> measured.points().get(i).status() != Quality.Status.GOOD;
        Optional<AttenuatorFit> fit = fitted.map(ZrefModel.Fitted::fit);
        real.show(grid, impedances(measured, fit, Complex::re), flagged);
        imaginary.show(grid, impedances(measured, fit, Complex::im), flagged);
        List<Trace> residuals = new ArrayList<>();
        fit.ifPresent(found -> IMPEDANCES.forEach(each -> residuals.add(each.residual(found))));
        residual.show(grid, residuals, flagged);
        List<Trace> bounds = new ArrayList<>();
        fitted.ifPresent(each -> bounds.add(bound("Misfit alone", 6, each.misfit())));
        trial.ifPresent(lar -> bounds.add(bound("LAR against the reference", 7, lar.comparison())));
        bound.show(grid, bounds, flagged);
        armsReal.show(grid, arms(measured.points(), Complex::re), flagged);
        armsImaginary.show(grid, arms(measured.points(), Complex::im), flagged);
        List<FrequencyBand> leftOut = fit.map(ZrefResults::leftOut).orElse(List.of());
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
