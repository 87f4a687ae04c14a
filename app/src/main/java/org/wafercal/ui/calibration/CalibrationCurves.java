package org.wafercal.ui.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/** What a calibration found out, as traces. */
record CalibrationCurves(CalibrationFile file, Optional<StandardFit> fit) {
    /** Standards that are not redundant fit this well whatever their faults. */
    private static final double ROUNDING = 1e-10;

    FrequencyGrid grid() {
        return file.calibration().grid();
    }

    boolean isFlagged(int index) {
        return file.calibration().status(index) != Quality.Status.GOOD;
    }

    boolean gives(Function<SolvedStandards, Complex> value) {
        return file.calibration().gives(value);
    }

    /** Whether the method gives this figure. One that is rounding error throughout says nothing. */
    boolean has(ToDoubleFunction<Quality> figure) {
        return file.calibration().points().stream().anyMatch(point -> figure.applyAsDouble(point.quality()) > ROUNDING);
    }

    boolean hasCommonLine() {
        return lines() > 2;
    }

    boolean comparesLines() {
        return lines() >= StandardFit.MIN_LINES;
    }

    List<Trace> permittivity() {
        return List.of(new Trace(
                "Effective permittivity",
                0,
                i -> Propagation.effectivePermittivity(solved(i).gamma(), grid().omega(i))
                        .re()));
    }

    List<Trace> loss() {
        return List.of(
                new Trace("Loss", 1, i -> Propagation.lossDbPerMetre(solved(i).gamma()) / 1000));
    }

    List<Trace> impedances(ToDoubleFunction<Complex> part) {
        IntToDoubleFunction first = i -> part.applyAsDouble(solved(i).nativeImpedance1());
        Method method = file.calibration().method();
        return method.uses(Standard.Type.LINE) && !method.uses(Standard.Type.ATTENUATOR)
                ? List.of(new Trace("Zc of the lines", 0, first))
                : List.of(
                        new Trace(method.uses(Standard.Type.ATTENUATOR) ? "Z_in" : "Port 1", 0, first),
                        new Trace(
                                method.uses(Standard.Type.ATTENUATOR) ? "Z_out" : "Port 2",
                                3,
                                i -> part.applyAsDouble(solved(i).nativeImpedance2())));
    }

    List<ComplexTrace> solvedStandards() {
        ComplexTrace reflect = new ComplexTrace(
                "Reflect at the thru's centre", 0, true, i -> solved(i).reflect());
        return gives(SolvedStandards::attenuator)
                ? List.of(
                        reflect,
                        new ComplexTrace(
                                "Attenuator's S21", 1, false, i -> solved(i).attenuator()))
                : List.of(reflect);
    }

    List<Trace> effectivePhase() {
        return List.of(
                new Trace("Best pair", 0, i -> quality(i).effectivePhase()),
                new Trace("Limit", 1, i -> Quality.MIN_EFFECTIVE_PHASE));
    }

    List<Trace> deviation() {
        return List.of(
                new Trace("A lossless 90° line gives 1", 0, i -> quality(i).normalisedDeviation()));
    }

    List<Trace> commonLine() {
        return List.of(new Trace(
                "Common line",
                0,
                i -> file.kit().standards().get(quality(i).commonLine()) instanceof Standard.Line line
                        ? 1e3 * line.length()
                        : Double.NaN));
    }

    List<Trace> residual() {
        return List.of(new Trace("Largest of any standard", 0, i -> quality(i).residual()));
    }

    /** A line's colour comes from its place in the kit, so that it stays when another is unticked. */
    List<Trace> misfits() {
        List<String> ids = List.copyOf(file.kit().standards().keySet());
        return fit.filter(found -> found.grid().equals(grid())).stream()
                .flatMap(found -> found.omissions().stream())
                .sorted(Comparator.comparingInt(omission -> ids.indexOf(omission.id())))
                .map(omission ->
                        new Trace(omission.id(), Math.max(0, ids.indexOf(omission.id())), omission.misfit()::get))
                .toList();
    }

    List<Trace> reflectionTerms() {
        return List.of(
                decibels("Directivity 1", 0, terms -> terms.port1().directivity()),
                decibels("Source match 1", 5, terms -> terms.port1().sourceMatch()),
                decibels("Directivity 2", 3, terms -> terms.port2().directivity()),
                decibels("Source match 2", 4, terms -> terms.port2().sourceMatch()));
    }

    List<Trace> trackingTerms() {
        return List.of(
                decibels("Reflection tracking 1", 0, terms -> terms.port1().reflectionTracking()),
                decibels("Forward transmission", 1, EightTerms::transmission),
                decibels("Reverse transmission", 2, EightTerms::reverseTransmission),
                decibels("Reflection tracking 2", 3, terms -> terms.port2().reflectionTracking()));
    }

    private long lines() {
        return file.calibration().method().uses(Standard.Type.LINE)
                ? file.recipe().measurements().keySet().stream()
                        .filter(id -> file.kit().standard(id) instanceof Standard.Line)
                        .count()
                : 0;
    }

    private Trace decibels(String name, int colour, Function<EightTerms, Complex> term) {
        return new ComplexTrace(
                        name,
                        colour,
                        false,
                        i -> term.apply(file.calibration().points().get(i).terms()))
                .decibels();
    }

    private SolvedStandards solved(int index) {
        return file.calibration().points().get(index).standards();
    }

    private Quality quality(int index) {
        return file.calibration().points().get(index).quality();
    }
}
