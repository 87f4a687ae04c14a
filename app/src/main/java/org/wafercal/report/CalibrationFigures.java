package org.wafercal.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;

/** What a calibration found, as charts. Those that its method does not give are left out. */
record CalibrationFigures(Calibration calibration, CalibrationTraces found) {

    /** A residual below this is rounding error: the standards are not redundant. */
    private static final double ROUNDING = 1e-12;

    CalibrationFigures(Calibration calibration) {
        this(calibration, new CalibrationTraces(calibration));
    }

    List<FigureRequest> solved() {
        boolean hasLines = MethodDefinition.of(calibration).gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT);
        Trace residual = trace("", 0, above(ROUNDING, Quality::residual));
        return FigureRequest.withTraces(Stream.of(
                single("Effective permittivity ε_eff", found::permittivity),
                single("Loss of the lines (dB/mm)", found::loss),
                impedances("Native impedance, real part (Ω)", Complex::re),
                impedances("Native impedance, imaginary part (Ω)", Complex::im),
                single("Solved reflect, magnitude (dB)", decibels(SolvedStandards::reflect)),
                single("Solved reflect, phase (°)", this::reflectPhase),
                single("Solved attenuator, |S21| (dB)", decibels(SolvedStandards::attenuator)),
                hasLines ? effectivePhase() : chart(""),
                single("Predicted scatter; a lossless 90° line gives 1", above(0, Quality::normalisedDeviation)),
                new FigureRequest(
                        "Residual in the corrected standards", true, List.of(residual), Wording.flagged(calibration))));
    }

    List<FigureRequest> errorTerms() {
        return FigureRequest.withTraces(Stream.of(
                ports("Directivity (dB)", PortTerms::directivity),
                ports("Source match (dB)", PortTerms::sourceMatch),
                ports("Reflection tracking (dB)", PortTerms::reflectionTracking),
                directions("Transmission tracking (dB)", TwelveTerms.Direction::transmissionTracking),
                directions("Load match (dB)", TwelveTerms.Direction::loadMatch),
                chart(
                        "Switch terms (dB)",
                        term("Forward", 0, terms -> terms.switchTerms().forward()),
                        term("Reverse", 1, terms -> terms.switchTerms().reverse())),
                directions("Isolation (dB)", TwelveTerms.Direction::isolation)));
    }

    private FigureRequest effectivePhase() {
        Trace best = trace("Best pair of standards", 0, above(0, Quality::effectivePhase));
        return chart("Effective phase (°)", best, FigureRequest.limit(calibration.grid(), Quality.MIN_EFFECTIVE_PHASE));
    }

    /** From 0° to 360° for a short, which would else jump between ±180°. */
    private double reflectPhase(int index) {
        boolean shortLike = calibration.points().stream()
                .map(point -> point.standards().reflect())
                .filter(Complex::isFinite)
                .limit(1)
                .anyMatch(first -> first.re() < 0);
        double degrees = Math.toDegrees(found.standards(index).reflect().arg());
        return shortLike && degrees < 0 ? degrees + 360 : degrees;
    }

    private FigureRequest impedances(String title, ToDoubleFunction<Complex> part) {
        IntToDoubleFunction first = i -> part.applyAsDouble(found.standards(i).nativeImpedance1());
        IntToDoubleFunction second = i -> part.applyAsDouble(found.standards(i).nativeImpedance2());
        return switch (MethodDefinition.of(calibration).nativeImpedance()) {
            case ATTENUATOR ->
                chart(title, trace("Attenuator's Z_in", 0, first), trace("Attenuator's Z_out", 1, second));
            case LINES -> chart(title, trace("Zc of the lines", 0, first));
            case MATCH, NONE -> chart(title, trace("Port 1", 0, first), trace("Port 2", 1, second));
        };
    }

    private FigureRequest ports(String title, Function<PortTerms, Complex> term) {
        return chart(
                title,
                term("Port 1", 0, terms -> term.apply(terms.port1())),
                term("Port 2", 1, terms -> term.apply(terms.port2())));
    }

    private FigureRequest directions(String title, Function<TwelveTerms.Direction, Complex> term) {
        return chart(
                title,
                term("Forward", 0, terms -> term.apply(terms.toTwelveTerms().forward())),
                term("Reverse", 1, terms -> term.apply(terms.toTwelveTerms().reverse())));
    }

    private Trace term(String name, int number, Function<EightTerms, Complex> term) {
        return found.term(name, number, term).on(calibration.grid());
    }

    private Trace trace(String name, int number, IntToDoubleFunction value) {
        return FigureRequest.trace(name, number, calibration.grid(), value);
    }

    private FigureRequest single(String title, IntToDoubleFunction value) {
        return chart(title, trace("", 0, value));
    }

    private FigureRequest chart(String title, Trace... traces) {
        return new FigureRequest(title, false, List.of(traces), Wording.flagged(calibration));
    }

    private IntToDoubleFunction decibels(Function<SolvedStandards, Complex> value) {
        return i -> Scalar.decibels(value.apply(found.standards(i)).abs());
    }

    private IntToDoubleFunction above(double floor, ToDoubleFunction<Quality> figure) {
        return i ->
                figure.applyAsDouble(found.quality(i)) > floor ? figure.applyAsDouble(found.quality(i)) : Double.NaN;
    }
}
