package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

/** The methods that measure no line, with standards at offsets along a lossy one and the plane at the tips. */
class UnmeasuredLineTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(1e9, 40e9, 40);
    private static final double CAPACITANCE = 1.7882e-10;
    private static final Matrix2 DEVICE = new Matrix2(
            new Complex(0.3, -0.2), new Complex(0.05, 0.02), new Complex(-1.5, 1.1), new Complex(-0.1, 0.4));
    private static final TeeCircuit PAD = new TeeCircuit(
            new TeeCircuit.Arm(25.7, 2e-12), new TeeCircuit.Arm(26.9, 2e-12), new TeeCircuit.Arm(35.9, 16e-12));
    private static final Kit LOSSLESS = Kits.bundled("gaas")
            .with("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.of(40e-6), 8e-15))
            .with("match", new Standard.Match(51, 9e-12, OptionalDouble.of(100e-6)))
            .with("pad", new Standard.Attenuator(10, Optional.of(PAD), Optional.of(PAD)));
    private static final Kit LOSSY = withLoss(OptionalDouble.of(CAPACITANCE));

    /** The simulator's own line, which does not follow the law of a stated loss. */
    private static final ProbeStation THIN_GOLD = station(LOSSLESS, GRID);

    enum Unmeasuring {
        LAR("thru", "pad", "short"),
        LARR("thru", "pad", "short", "open"),
        LRM("thru", "match", "short"),
        LRRM("thru", "match", "short", "open"),
        SOLT("thru", "match", "short", "open"),
        SOLR("thru", "match", "short", "open"),
        ONE_PORT("match", "short", "open");

        private final String ids;

        Unmeasuring(String... ids) {
            this.ids = String.join(" ", ids);
        }

        Calibration solve(Kit kit, ProbeStation station) {
            return UnmeasuredLineTest.solve(Method.valueOf(name()), kit, station, ids);
        }
    }

    @Test
    void multilineTrlMeasuresTheLawOfAStatedLoss() {
        Calibration measured = solve(Method.MULTILINE_TRL, LOSSLESS, station(LOSSY, GRID), "thru line-1 line-2 short");
        for (int i = 0; i < GRID.size(); i++) {
            double alpha = 200 * Math.log(10) / 20 * Math.sqrt(GRID.hertz(i) / 40e9);
            double beta = GRID.omega(i) * Math.sqrt(6.95) / 299_792_458;
            assertClose(measured.points().get(i).standards().gamma(), new Complex(alpha, beta + alpha), 1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStatedLossIsTaken(Unmeasuring method) {
        for (Kit kit : List.of(LOSSY, withLoss(OptionalDouble.empty()))) {
            ProbeStation station = station(kit, GRID);
            Calibration solved = method.solve(kit, station);
            assertThat(errors(solved, station)).allMatch(error -> error < 1e-7);
            assertThat(solved.warnings()).anyMatch(text -> text.contains("loss of 0.2 dB/mm at 40 GHz"));
            assertThat(solved.findings()).noneMatch(finding -> finding.severity() == Finding.Severity.FAULT);
        }
        assertThat(errors(method.solve(LOSSLESS, station(LOSSY, GRID)), station(LOSSY, GRID)))
                .anyMatch(error -> error > 1e-3);
    }

    @ParameterizedTest
    @EnumSource
    void aStoredGammaComesBeforeAStatedLoss(Unmeasuring method) {
        Calibration solved = method.solve(withStored(LOSSY, Band.of(GRID), List.of()), THIN_GOLD);
        assertThat(errors(solved, THIN_GOLD)).allMatch(error -> error < 1e-7);
        assertThat(solved.warnings())
                .anyMatch(text -> text.contains("the γ that the characterisation of \"attenuator-6db\" stored"))
                .noneMatch(text -> text.contains("dB/mm"));
    }

    @Test
    void aStoredGammaServesOnlyWithinItsBand() {
        Band band = new Band(5e9, 20e9);
        Calibration solved = Unmeasuring.SOLT.solve(withStored(LOSSY, band, List.of()), THIN_GOLD);
        List<Double> errors = errors(solved, THIN_GOLD);
        List<Double> typed = errors(Unmeasuring.SOLT.solve(LOSSY, THIN_GOLD), THIN_GOLD);
        for (int i = 0; i < GRID.size(); i++) {
            assertClose(
                    Complex.real(errors.get(i)), Complex.real(band.contains(GRID.hertz(i)) ? 0 : typed.get(i)), 1e-9);
        }
        assertThat(solved.warnings())
                .anyMatch(text -> text.contains(
                        "stored for 5 GHz to 20 GHz and, at other frequencies, a line with the kit's loss"));
    }

    @Test
    void aStoredGammaBringsItsCautionsAndIsPassedOverWithAFault() {
        Function<Boolean, List<String>> warnings = isFault -> Unmeasuring.LRM
                .solve(
                        withStored(
                                LOSSLESS,
                                Band.of(GRID),
                                List.of(new StoredFinding(isFault, "inconsistent", "A doubt.", List.of()))),
                        THIN_GOLD)
                .warnings();
        assertThat(warnings.apply(false)).anyMatch(text -> text.contains("A doubt."));
        assertThat(warnings.apply(true)).singleElement().asString().contains("taken as lossless");
    }

    @Test
    void aLossyLineHasAValueAtZeroHertz() {
        ProbeStation station = station(LOSSY, FrequencyGrid.linear(0, 40e9, 41));
        assertThat(errors(Unmeasuring.SOLT.solve(LOSSY, station), station)).allMatch(error -> error < 1e-9);
    }

    private static Calibration solve(Method method, Kit kit, ProbeStation station, String ids) {
        Map<String, Network> standards =
                Stream.of(ids.split(" ")).collect(Collectors.toMap(id -> id, station::measure));
        return Solver.solve(
                kit,
                Readings.of(standards).withSwitchTerms(station.switchTerms()),
                Settings.of(method).withPlane(ReferencePlane.PROBE_TIPS));
    }

    private static List<Double> errors(Calibration solved, ProbeStation station) {
        boolean onePort = solved.onlyPort().isPresent();
        Matrix2 truth = onePort ? Matrix2.diagonal(DEVICE.m11(), DEVICE.m22()) : DEVICE;
        Network found = solved.correct(station.measure(onePort ? "load" : "device"));
        return Lists.of(
                found.grid().size(),
                i -> onePort
                        ? found.s(i).m11().minus(truth.m11()).abs()
                        : found.s(i).minus(truth).maxAbs());
    }

    private static ProbeStation station(Kit kit, FrequencyGrid grid) {
        return new ProbeStation(
                kit.with("device", atTips(DEVICE)).with("load", atTips(Matrix2.diagonal(DEVICE.m11(), DEVICE.m22()))),
                grid,
                Imperfections.NONE,
                3);
    }

    private static Standard atTips(Matrix2 s) {
        Network data = Network.twoPort(FrequencyGrid.linear(0, 40e9, 41), i -> s);
        return new Standard.Tabulated(
                Standard.Type.RECIPROCAL, "truth", Optional.of(new StandardData(new byte[0], data, true)));
    }

    private static Kit withLoss(OptionalDouble capacitance) {
        LineMedium line = new LineMedium(
                6.95, capacitance, List.of(), Optional.of(LineLoss.of(200, 40e9)), LineUncertainty.UNSTATED);
        return new Kit("lossy", Optional.of(line), LOSSLESS.standards());
    }

    private static Kit withStored(Kit kit, Band band, List<StoredFinding> findings) {
        MeasuredModel model = new MeasuredModel(
                PAD,
                band,
                false,
                Optional.of(new MeasuredModel.MeasuredLine(
                        Curve.of(GRID, THIN_GOLD::gamma), OptionalDouble.of(CAPACITANCE))),
                new MeasuredModel.Origin(LocalDate.EPOCH, "", "", 0, List.of(), true, findings));
        return kit.with("attenuator-6db", new Standard.Attenuator(6, Optional.empty(), Optional.of(model)));
    }
}
