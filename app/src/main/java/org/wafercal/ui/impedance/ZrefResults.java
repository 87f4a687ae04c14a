package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Caveats;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.support.ModelText;
import org.wafercal.support.Numbers;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.plot.PlotGrid;

/** The right side of the Zref page. */
final class ZrefResults extends ResultsPane {
    private final ZrefModel model;
    private final ZrefPlots plots;
    private final TeeDrawing circuit = new TeeDrawing();
    private final Label symmetry = Controls.paragraph("", "values");
    private final TextArea coefficients = new TextArea();
    private final ObservableList<Map.Entry<String, String>> means = FXCollections.observableArrayList();
    private final ObservableList<Map.Entry<String, String>> origin = FXCollections.observableArrayList();

    ZrefResults(ZrefModel model) {
        super(model.form);
        this.model = model;
        plots = new ZrefPlots(this, model.form);
        symmetry.setId("zref-symmetry");
        coefficients.setId("zref-coefficients");
        coefficients.setAccessibleText("The model's coefficients");
        coefficients.setEditable(false);
        coefficients.setWrapText(true);
        coefficients.getStyleClass().add("values");
        coefficients.setPrefHeight(60);
        BorderPane arms = new BorderPane(PlotGrid.linked(2, plots.armsReal, plots.armsImaginary));
        arms.setBottom(facts("zref-means", means, "Impedance", "Weighted mean over the sweep"));
        setTabs(
                new Tab(
                        "Zref and its fit",
                        PlotGrid.linked(2, plots.real, plots.imaginary, plots.residual, plots.bound)),
                new Tab("Coefficients", padded(coefficients)),
                new Tab("Arms Z1, Z2, Z3", arms),
                new Tab("What the kit stores", facts("zref-origin", origin, "Origin of the model", "Value")));
        addAboveRemarks(symmetry);
        Runnable show = () -> model.measurement.get().ifPresent(this::show);
        for (Computation<?> step : List.of(model.measurement, model.fitted, model.trial)) {
            Changes.after(show, step.value(), step.problem());
        }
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
        plots.show(measured, fitted, trial);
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
        List<Finding> findings = fit.map(source.job()::findings).orElse(List.of());
        Caveats caveats = ResultsPane.caveats(
                findings, measured.grid(), i -> measured.points().get(i).status() == Quality.Status.FAULTY);
        if (fit.isEmpty()) {
            warnings.addAll(source.job().notes());
            showFindings(Verdict.INCOMPLETE, "There is no model yet.", findings, caveats);
        } else {
            showFindings(caveats);
        }
        if (Verdict.of(findings) != Verdict.FAIL) {
            trial.flatMap(each -> ResultText.firstFault(each.comparison().findings()))
                    .ifPresent(fault -> warnings.add("The bound of the LAR rests on a fault. " + fault));
        }
        showProblems(warnings.stream().map(model.files::plain).toList());
    }

    private static String bounds(Optional<Comparison> comparison) {
        return comparison.map(ResultText::bounds).orElse(Numbers.NONE);
    }

    private static String degree(AttenuatorFit fit) {
        return fit.model() instanceof ImpedancePolynomials polynomials
                ? "Residual, degree " + polynomials.input().degree() + " (" + fit.suggestedDegree() + " suggested)"
                : "Residual, rms";
    }
}
