package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.io.CalibrationFile;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;
import org.wafercal.ui.plot.ComplexTrace;
import org.wafercal.ui.plot.NetworkPlots;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.ui.plot.Trace;

/** The evidence for a calibration: what it found out about its standards, its quality and its error terms. */
public final class CalibrationPlots extends BorderPane {
    private final PlaneSummary summary = new PlaneSummary();
    private final SweepPlot permittivity = new SweepPlot("Re ε_eff", 0.01);
    private final SweepPlot loss = new SweepPlot("Loss (dB/mm)", 0.001);
    private final SweepPlot resistance = new SweepPlot("Re Z (Ω)", 0.1);
    private final SweepPlot reactance = new SweepPlot("Im Z (Ω)", 0.1);
    private final SweepPlot phase = new SweepPlot("Effective phase (°)", 100);
    private final SweepPlot deviation = new SweepPlot("Normalised deviation", 0.1);
    private final SweepPlot reflectionTerms = new SweepPlot("Magnitude (dB)", 1);
    private final SweepPlot trackingTerms = new SweepPlot("Magnitude (dB)", 1);
    private final NetworkPlots standards = new NetworkPlots("");
    private final Tab lineTab = new Tab("Lines", PlotGrid.column(List.of(permittivity, loss)));
    private final Tab impedanceTab = new Tab("Native impedance", PlotGrid.column(List.of(resistance, reactance)));
    private final List<Tab> alwaysTabs = List.of(
            new Tab("Solved standards", standards),
            new Tab("Quality", PlotGrid.column(List.of(phase, deviation))),
            new Tab("Error terms", PlotGrid.column(List.of(reflectionTerms, trackingTerms))));
    private final TabPane tabs = new TabPane();

    public CalibrationPlots() {
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add(Styles.DENSE);
        setTop(summary);
        setCenter(tabs);
    }

    public void show(CalibrationFile file) {
        Calibration calibration = file.calibration();
        summary.show(calibration, file.isSimulated());
        IntPredicate flagged = i -> calibration.status(i) != Quality.Status.GOOD;
        IntFunction<SolvedStandards> solved = i -> calibration.points().get(i).standards();
        List<Tab> shown = new ArrayList<>();
        if (calibration.gives(SolvedStandards::gamma)) {
            shown.add(lineTab);
            showLines(calibration.grid(), solved, flagged);
        }
        if (calibration.gives(SolvedStandards::nativeImpedance1)) {
            shown.add(impedanceTab);
            resistance.show(calibration.grid(), impedances(calibration, solved, Complex::re), flagged);
            reactance.show(calibration.grid(), impedances(calibration, solved, Complex::im), flagged);
        }
        shown.addAll(alwaysTabs);
        List<ComplexTrace> found = new ArrayList<>(List.of(new ComplexTrace(
                "Reflect at the thru's centre", 0, true, i -> solved.apply(i).reflect())));
        if (calibration.gives(SolvedStandards::attenuator)) {
            found.add(new ComplexTrace(
                    "Attenuator's S21", 1, false, i -> solved.apply(i).attenuator()));
        }
        standards.show(calibration.grid(), found, flagged);
        showQuality(calibration, flagged);
        showErrorTerms(calibration, flagged);
        if (!tabs.getTabs().equals(shown)) {
            tabs.getTabs().clear();
            tabs.getTabs().addAll(shown);
        }
    }

    private void showLines(FrequencyGrid grid, IntFunction<SolvedStandards> solved, IntPredicate flagged) {
        permittivity.show(
                grid,
                List.of(new Trace(
                        "Effective permittivity",
                        0,
                        i -> Propagation.effectivePermittivity(solved.apply(i).gamma(), grid.omega(i))
                                .re())),
                flagged);
        loss.show(
                grid,
                List.of(new Trace(
                        "Loss",
                        1,
                        i -> Propagation.lossDbPerMetre(solved.apply(i).gamma()) / 1000)),
                flagged);
    }

    private static List<Trace> impedances(
            Calibration calibration, IntFunction<SolvedStandards> solved, ToDoubleFunction<Complex> part) {
        IntToDoubleFunction first = i -> part.applyAsDouble(solved.apply(i).nativeImpedance1());
        return calibration.method() == Method.LAR
                ? List.of(
                        new Trace("Z_in", 0, first),
                        new Trace(
                                "Z_out",
                                3,
                                i -> part.applyAsDouble(solved.apply(i).nativeImpedance2())))
                : List.of(new Trace("Zc of the lines", 0, first));
    }

    private void showQuality(Calibration calibration, IntPredicate flagged) {
        IntFunction<Quality> quality = i -> calibration.points().get(i).quality();
        phase.show(
                calibration.grid(),
                List.of(
                        new Trace("Best pair", 0, i -> quality.apply(i).effectivePhase()),
                        new Trace("Limit", 1, i -> Quality.MIN_EFFECTIVE_PHASE)),
                flagged);
        deviation.show(
                calibration.grid(),
                List.of(new Trace(
                        "Predicted scatter; one lossless 90° line gives 1",
                        0,
                        i -> quality.apply(i).normalisedDeviation())),
                flagged);
    }

    private void showErrorTerms(Calibration calibration, IntPredicate flagged) {
        IntFunction<EightTerms> terms = i -> calibration.points().get(i).terms();
        reflectionTerms.show(
                calibration.grid(),
                List.of(
                        decibels("Directivity 1", 0, i -> terms.apply(i).port1().directivity()),
                        decibels(
                                "Source match 1", 5, i -> terms.apply(i).port1().sourceMatch()),
                        decibels("Directivity 2", 3, i -> terms.apply(i).port2().directivity()),
                        decibels(
                                "Source match 2", 4, i -> terms.apply(i).port2().sourceMatch())),
                flagged);
        trackingTerms.show(
                calibration.grid(),
                List.of(
                        decibels(
                                "Reflection tracking 1",
                                0,
                                i -> terms.apply(i).port1().reflectionTracking()),
                        decibels("Forward transmission", 1, i -> terms.apply(i).transmission()),
                        decibels("Reverse transmission", 2, i -> terms.apply(i).reverseTransmission()),
                        decibels(
                                "Reflection tracking 2",
                                3,
                                i -> terms.apply(i).port2().reflectionTracking())),
                flagged);
    }

    private static Trace decibels(String name, int colour, IntFunction<Complex> value) {
        return new ComplexTrace(name, colour, false, value).decibels();
    }
}
