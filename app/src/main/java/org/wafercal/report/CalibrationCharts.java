package org.wafercal.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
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
import org.wafercal.chart.Scalar;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/** What a calibration found, as charts. Those that its method does not give are left out. */
record CalibrationCharts(Calibration calibration) {

    /** A residual below this is rounding error: the standards are not redundant. */
    private static final double ROUNDING = 1e-12;

    List<Chart> solved() {
        FrequencyGrid grid = calibration.grid();
        MethodDefinition method = MethodDefinition.of(calibration);
        IntFunction<Complex> gamma = i -> standards(i).gamma();
        IntFunction<Complex> permittivity = i -> Propagation.effectivePermittivity(gamma.apply(i), grid.omega(i));
        Trace residual = trace("", 0, i -> above(ROUNDING, quality(i).residual()));
        return Chart.withTraces(Stream.of(
                single(
                        "Effective permittivity ε_eff",
                        i -> permittivity.apply(i).re()),
                single("Loss of the lines (dB/mm)", i -> Propagation.lossDbPerMetre(gamma.apply(i)) / 1000),
                impedances("Native impedance, real part (Ω)", Complex::re),
                impedances("Native impedance, imaginary part (Ω)", Complex::im),
                single(
                        "Solved reflect, magnitude (dB)",
                        i -> decibels(standards(i).reflect())),
                single("Solved reflect, phase (°)", this::reflectPhase),
                single(
                        "Solved attenuator, |S21| (dB)",
                        i -> decibels(standards(i).attenuator())),
                method.gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT) ? effectivePhase() : chart(""),
                single(
                        "Predicted scatter; a lossless 90° line gives 1",
                        i -> above(0, quality(i).normalisedDeviation())),
                new Chart(
                        "Residual in the corrected standards", true, List.of(residual), Wording.flagged(calibration))));
    }

    List<Chart> errorTerms() {
        return Chart.withTraces(Stream.of(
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

    private Chart effectivePhase() {
        Trace best = trace("Best pair of standards", 0, i -> above(0, quality(i).effectivePhase()));
        return chart("Effective phase (°)", best, Chart.limit(calibration.grid(), Quality.MIN_EFFECTIVE_PHASE));
    }

    /** From 0° to 360° for a short, which would else jump between ±180°. */
    private double reflectPhase(int index) {
        boolean shortLike = calibration.points().stream()
                .map(point -> point.standards().reflect())
                .filter(Complex::isFinite)
                .limit(1)
                .anyMatch(first -> first.re() < 0);
        double degrees = Math.toDegrees(standards(index).reflect().arg());
        return shortLike && degrees < 0 ? degrees + 360 : degrees;
    }

    private Chart impedances(String title, ToDoubleFunction<Complex> part) {
        IntToDoubleFunction first = i -> part.applyAsDouble(standards(i).nativeImpedance1());
        IntToDoubleFunction second = i -> part.applyAsDouble(standards(i).nativeImpedance2());
        return switch (MethodDefinition.of(calibration).nativeImpedance()) {
            case ATTENUATOR ->
                chart(title, trace("Attenuator's Z_in", 0, first), trace("Attenuator's Z_out", 1, second));
            case LINES -> chart(title, trace("Zc of the lines", 0, first));
            case MATCH, NONE -> chart(title, trace("Port 1", 0, first), trace("Port 2", 1, second));
        };
    }

    private Chart ports(String title, Function<PortTerms, Complex> term) {
        return chart(
                title,
                term("Port 1", 0, terms -> term.apply(terms.port1())),
                term("Port 2", 1, terms -> term.apply(terms.port2())));
    }

    private Chart directions(String title, Function<TwelveTerms.Direction, Complex> term) {
        return chart(
                title,
                term("Forward", 0, terms -> term.apply(terms.toTwelveTerms().forward())),
                term("Reverse", 1, terms -> term.apply(terms.toTwelveTerms().reverse())));
    }

    private Trace term(String name, int number, Function<EightTerms, Complex> term) {
        return trace(
                name,
                number,
                i -> decibels(term.apply(calibration.points().get(i).terms())));
    }

    private Trace trace(String name, int number, IntToDoubleFunction value) {
        return Chart.trace(name, number, calibration.grid(), value);
    }

    private Chart single(String title, IntToDoubleFunction value) {
        return chart(title, trace("", 0, value));
    }

    private Chart chart(String title, Trace... traces) {
        return new Chart(title, false, List.of(traces), Wording.flagged(calibration));
    }

    private SolvedStandards standards(int index) {
        return calibration.points().get(index).standards();
    }

    private Quality quality(int index) {
        return calibration.points().get(index).quality();
    }

    private static double decibels(Complex value) {
        return Scalar.decibels(value.abs());
    }

    private static double above(double floor, double value) {
        return value > floor ? value : Double.NaN;
    }
}
