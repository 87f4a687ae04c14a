package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.math.Complex;
import org.wafercal.ui.plot.NetworkPlots;
import org.wafercal.ui.plot.SweepPlot;

/** The plots of a calibration, in tabs. A tab's charts are made when it is first opened, and drawn only while it is. */
final class CalibrationPlots extends TabPane {
    private static final String WORST_LINE = "Worst line";

    private final List<Sheet> sheets = List.of(
            new Sheet(
                    "Lines",
                    now -> now.gives(SolvedStandards::gamma),
                    () -> column(
                            new Chart("Re ε_eff", 0.01, CalibrationCurves::permittivity),
                            new Chart("Loss (dB/mm)", 0.001, CalibrationCurves::loss))),
            new Sheet(
                    "Impedance",
                    now -> now.gives(SolvedStandards::nativeImpedance1),
                    () -> column(
                            new Chart("Re Z (Ω)", 0.1, now -> now.impedances(Complex::re)),
                            new Chart("Im Z (Ω)", 0.1, now -> now.impedances(Complex::im)))),
            new Sheet("Reflect", now -> now.gives(SolvedStandards::reflect), CalibrationPlots::solvedStandards),
            new Sheet(
                    "Quality",
                    now -> now.has(Quality::effectivePhase),
                    () -> column(
                            new Chart("Effective phase (°)", 100, CalibrationCurves::effectivePhase),
                            new Chart("Normalised deviation", 0.1, CalibrationCurves::deviation))),
            new Sheet(
                    "Common line",
                    CalibrationCurves::hasCommonLine,
                    () -> column(new Chart("Length (mm)", 0.1, CalibrationCurves::commonLine))),
            new Sheet(
                    "Residuals",
                    now -> now.has(Quality::residual),
                    () -> column(new Chart("Residual", 1e-4, CalibrationCurves::residual))),
            new Sheet(
                    WORST_LINE,
                    CalibrationCurves::comparesLines,
                    () -> column(new Chart("Largest |ΔS| when left out", 1e-4, CalibrationCurves::misfits))),
            new Sheet(
                    "Error terms",
                    now -> true,
                    () -> column(
                            new Chart("Magnitude (dB)", 1, CalibrationCurves::reflectionTerms),
                            new Chart("Magnitude (dB)", 1, CalibrationCurves::trackingTerms))));

    private @Nullable CalibrationFile file;
    private Optional<StandardFit> fit = Optional.empty();

    private record Chart(String quantity, double smallestSpan, Function<CalibrationCurves, List<Trace>> traces) {}

    private record View(Node node, Consumer<CalibrationCurves> draw) {}

    private static final class Sheet {
        final Tab tab;
        final Predicate<CalibrationCurves> applies;
        private final Supplier<View> make;
        private @Nullable View view;

        Sheet(String title, Predicate<CalibrationCurves> applies, Supplier<View> make) {
            this.tab = new Tab(title);
            this.applies = applies;
            this.make = make;
        }

        void draw(CalibrationCurves curves) {
            if (view == null) {
                view = make.get();
                tab.setContent(view.node);
            }
            view.draw.accept(curves);
        }
    }

    CalibrationPlots() {
        setId("evidence");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        getStyleClass().add(Styles.DENSE);
        setStyle("-fx-open-tab-animation: none; -fx-close-tab-animation: none;");
        getSelectionModel().selectedItemProperty().subscribe((before, now) -> draw());
    }

    void show(CalibrationFile solved) {
        file = null;
        CalibrationCurves curves = new CalibrationCurves(solved, fit);
        List<Tab> shown = sheets.stream()
                .filter(sheet -> sheet.applies.test(curves))
                .map(sheet -> sheet.tab)
                .toList();
        if (!getTabs().equals(shown)) {
            Tab selected = getSelectionModel().getSelectedItem();
            getTabs().clear();
            getTabs().addAll(shown);
            getSelectionModel().select(Math.max(0, getTabs().indexOf(selected)));
        }
        file = solved;
        draw();
    }

    void showFit(Optional<StandardFit> found) {

        boolean same = found.map(StandardFit::omissions).equals(fit.map(StandardFit::omissions));
        fit = found;
        if (!same
                && getSelectionModel().getSelectedItem() != null
                && getSelectionModel().getSelectedItem().getText().equals(WORST_LINE)) {
            draw();
        }
    }

    private void draw() {
        CalibrationFile shown = file;
        if (shown != null) {
            sheets.stream()
                    .filter(sheet -> sheet.tab.equals(getSelectionModel().getSelectedItem()))
                    .forEach(sheet -> {
                        sheet.draw(new CalibrationCurves(shown, fit));
                        PlaneSummary.caption(sheet.tab.getContent(), shown);
                    });
        }
    }

    private static View column(Chart... charts) {
        List<SweepPlot> plots = Stream.of(charts)
                .map(chart -> new SweepPlot(chart.quantity, chart.smallestSpan))
                .toList();
        return new View(new PlotTiles(plots), curves -> {
            for (int n = 0; n < charts.length; n++) {
                plots.get(n).show(curves.grid(), charts[n].traces.apply(curves), curves::isFlagged);
            }
        });
    }

    private static View solvedStandards() {
        NetworkPlots plots = new NetworkPlots("");
        return new View(plots, curves -> plots.show(curves.grid(), curves.solvedStandards(), curves::isFlagged));
    }
}
