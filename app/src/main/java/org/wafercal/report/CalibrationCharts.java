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
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/** What a calibration found, as charts. Those that its method does not give are left out. */
record CalibrationCharts(Calibration calibration) {

    /** A residual below this is rounding error: the standards are not redundant. */
    private static final double ROUNDING = 1e-12;

    List<Chart> solved() {
        FrequencyGrid grid = calibration.grid();
        Chart.Series phase =
                series("Best pair of standards", 0, i -> positive(quality(i).effectivePhase()));
        return Chart.withCurves(Stream.of(
                chart(
                        "Effective permittivity ε_eff",
                        series(
                                "",
                                0,
                                i -> Propagation.effectivePermittivity(
                                                standards(i).gamma(), grid.omega(i))
                                        .re())),
                chart(
                        "Loss of the lines (dB/mm)",
                        series(
                                "",
                                0,
                                i -> Propagation.lossDbPerMetre(standards(i).gamma()) / 1000)),
                impedances("Native impedance, real part (Ω)", Complex::re),
                impedances("Native impedance, imaginary part (Ω)", Complex::im),
                chart(
                        "Solved reflect, magnitude (dB)",
                        series("", 0, i -> Chart.decibels(standards(i).reflect().abs()))),
                chart("Solved reflect, phase (°)", series("", 0, i -> reflectPhase(i))),
                chart(
                        "Solved attenuator, |S21| (dB)",
                        series(
                                "",
                                0,
                                i -> Chart.decibels(standards(i).attenuator().abs()))),
                calibration.method().uses(Standard.Type.LINE)
                        ? chart(
                                "Effective phase (°)",
                                phase,
                                Chart.Series.limit("Limit", grid, Quality.MIN_EFFECTIVE_PHASE))
                        : chart(""),
                chart(
                        "Predicted scatter; a lossless 90° line gives 1",
                        series("", 0, i -> positive(quality(i).normalisedDeviation()))),
                new Chart(
                        "Residual in the corrected standards",
                        true,
                        List.of(series(
                                "",
                                0,
                                i -> quality(i).residual() > ROUNDING
                                        ? quality(i).residual()
                                        : Double.NaN)),
                        Wording.flagged(calibration))));
    }

    List<Chart> errorTerms() {
        return Chart.withCurves(Stream.of(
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
        if (calibration.method().uses(Standard.Type.ATTENUATOR)) {
            return chart(title, series("Attenuator's Z_in", 0, first), series("Attenuator's Z_out", 1, second));
        }
        return calibration.method().uses(Standard.Type.LINE)
                ? chart(title, series("Zc of the lines", 0, first))
                : chart(title, series("Port 1", 0, first), series("Port 2", 1, second));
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

    private Chart.Series term(String name, int number, Function<EightTerms, Complex> term) {
        return series(
                name,
                number,
                i -> Chart.decibels(
                        term.apply(calibration.points().get(i).terms()).abs()));
    }

    private Chart.Series series(String name, int number, IntToDoubleFunction value) {
        return Chart.Series.of(name, number, calibration.grid(), value);
    }

    private Chart chart(String title, Chart.Series... series) {
        return new Chart(title, false, List.of(series), Wording.flagged(calibration));
    }

    private SolvedStandards standards(int index) {
        return calibration.points().get(index).standards();
    }

    private Quality quality(int index) {
        return calibration.points().get(index).quality();
    }

    private static double positive(double value) {
        return value > 0 ? value : Double.NaN;
    }
}
