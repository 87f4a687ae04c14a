package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.BorderPane;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.analysis.Ohms;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.support.ModelText;
import org.wafercal.support.Numbers;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;

/** The right side of the Zref page. */
final class ZrefResults extends ResultsPane {
    private final ZrefModel model;
    private final ZrefPlots plots;
    private final TeeDrawing circuit = new TeeDrawing();
    private final Label symmetry = Controls.paragraph("", "values");
    private final TextArea coefficients = new TextArea();
    private final ObservableList<Fact> means = FXCollections.observableArrayList();
    private final ObservableList<Fact> origin = FXCollections.observableArrayList();

    private record Fact(String name, String value) {}

    ZrefResults(ZrefModel model) {
        super(model.form);
        this.model = model;
        plots = new ZrefPlots(this, (from, to) -> model.form.change(state -> ZrefInputs.excluding(state, from, to)));

        symmetry.setId("zref-symmetry");
        coefficients.setId("zref-coefficients");
        coefficients.setAccessibleText("The model's coefficients");
        coefficients.setEditable(false);
        coefficients.setWrapText(true);
        coefficients.getStyleClass().add("values");
        coefficients.setPrefHeight(60);
        BorderPane values = new BorderPane(coefficients);
        values.setPadding(new Insets(8, 14, 0, 14));
        BorderPane arms = new BorderPane(plots.arms());
        arms.setBottom(facts("zref-means", means, "Impedance", "Weighted mean over the sweep"));
        setTabs(
                new Tab("Zref and its fit", plots.fit()),
                new Tab("Coefficients", values),
                new Tab("Arms Z1, Z2, Z3", arms),
                new Tab("What the kit stores", facts("zref-origin", origin, "Origin of the model", "Value")));
        addAboveRemarks(symmetry);
        Stream.of(model.measurement, model.fitted, model.trial).forEach(computed -> {
            computed.value().subscribe((before, now) -> model.measurement.get().ifPresent(this::show));
            computed.problem()
                    .subscribe((before, now) -> model.measurement.get().ifPresent(this::show));
        });
    }

    /** For the side panel, where it stays in sight under every tab. */
    Node circuit() {
        return Controls.shownWhile(model.measurement.value().map(Optional::isPresent), circuit);
    }

    private static Node facts(String id, ObservableList<Fact> rows, String name, String value) {
        TableView<Fact> table = Tables.of(
                id,
                rows,
                "There is no model yet.",
                List.of(Tables.column(name, Fact::name), Tables.column(value, Fact::value)));
        table.getColumns().get(0).setMinWidth(240);
        table.getColumns().get(0).setMaxWidth(240);
        table.setPrefHeight(170);
        BorderPane padded = new BorderPane(table);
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
        showHeadline(
                source.id() + ResultText.format(", %.2f dB", measured.attenuation()),
                "At the thru's centre, " + unit + ", " + measured.grid() + ".",
                source.job().isSimulated());
        addFigure("mean", Ohms.format(measured.mean(point -> point.impedances().mean())), "Mean Zref");
        addFigure(
                "rms",
                ResultText.format("%.3g Ω", fit.map(AttenuatorFit::residual).orElse(Double.NaN)),
                fit.map(ZrefResults::degree).orElse("Residual, rms"));
        addFigure("misfit", bounds(fitted.map(ZrefModel.Fitted::misfit)), "Bound, misfit alone: max / mean");
        addFigure(
                "trial",
                bounds(trial.map(ZrefModel.Trial::comparison)),
                trial.flatMap(ZrefModel.Trial::readings).isPresent()
                        ? "Bound, LAR on the chosen readings"
                        : "Bound, LAR on same readings (optimistic)");
        plots.show(measured, fitted, trial);
        circuit.show(measured, fit.map(AttenuatorFit::model));
        symmetry.setText("It is " + measured.describeSymmetry() + ".");
        coefficients.setText(fit.map(ZrefResults::coefficients).orElse(""));
        means.setAll(means(measured));
        origin.setAll(fitted.map(ZrefResults::origin).orElse(List.of()));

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

    private static String coefficients(AttenuatorFit fit) {
        List<String> lines = new ArrayList<>();
        if (fit.model() instanceof ImpedancePolynomials polynomials) {
            lines.add("In the thesis's form, in ohms and with ω in rad/s:");
            lines.addAll(ModelText.values(polynomials));
            lines.add("");
            lines.add("As the kit stores them, in powers of x, which runs from −1 to 1 over " + fit.band() + ":");
            lines.add("Z_in: " + stored(polynomials.input()));
            lines.add("Z_out: " + stored(polynomials.output()));
        } else {
            lines.addAll(ModelText.values(fit.model()));
            lines.add("Valid from " + fit.band());
        }
        return String.join("\n", lines);
    }

    private static String stored(Polynomial polynomial) {
        return polynomial.coefficients().stream()
                .map(c -> String.format(Locale.ROOT, "%.6g %s j%.6g", c.re(), c.im() < 0 ? "−" : "+", Math.abs(c.im())))
                .collect(Collectors.joining(";  "));
    }

    private static List<Fact> means(MeasuredAttenuator measured) {
        BiFunction<String, Function<MeasuredAttenuator.Point, Complex>, Fact> mean =
                (name, value) -> new Fact(name, Ohms.format(measured.mean(value)));
        return List.of(
                mean.apply("Z1, in series on port 1", MeasuredAttenuator.Point::z1),
                mean.apply("Z2, in series on port 2", MeasuredAttenuator.Point::z2),
                mean.apply("Z3, in shunt", MeasuredAttenuator.Point::z3),
                mean.apply("Z_in", point -> point.impedances().input()),
                mean.apply("Z_out", point -> point.impedances().output()),
                mean.apply("Zref, their mean", point -> point.impedances().mean()));
    }

    private static List<Fact> origin(ZrefModel.Fitted fitted) {
        MeasuredModel stored = (MeasuredModel) fitted.attenuator().model().orElseThrow();
        MeasuredModel.Origin origin = stored.origin();
        String unit = stored.relativeToLines() ? ", relative to the lines' Zc" : ", in ohms";
        String gamma =
                stored.line().map(line -> "as measured, " + line.gamma().grid()).orElse("not measured");
        String capacitance = stored.line().stream()
                .flatMapToDouble(line -> line.capacitance().stream())
                .mapToObj(Quantity.CAPACITANCE_PER_LENGTH::format)
                .findFirst()
                .orElse("none was used");
        String flagged = origin.illConditioned().stream().map(Band::toString).collect(Collectors.joining(", "));
        return List.of(
                new Fact("Model", stored.kind().id() + unit),
                new Fact("Valid band", stored.band().toString()),
                new Fact("Residual", ResultText.format("%.3g Ω rms", origin.residual())),
                new Fact("Date", origin.date().toString()),
                new Fact("SHA-256 of the reference calibration", origin.calibration()),
                new Fact("SHA-256 of the raw reading", origin.reading()),
                new Fact("The lines' γ", gamma),
                new Fact("The lines' capacitance", capacitance),
                new Fact("LAR will be flagged at", flagged.isEmpty() ? "no frequency" : flagged),
                new Fact("Data", origin.simulated() ? "simulated" : "measured"));
    }
}
