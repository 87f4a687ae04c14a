package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

class ReferencingTest {
    private static final TeeCircuit LOPSIDED =
            new TeeCircuit(new TeeCircuit.Arm(45, 8e-12), new TeeCircuit.Arm(5, 1e-12), new TeeCircuit.Arm(40, 20e-12));
    private static final Complex Z1 = new Complex(20, 35);
    private static final Complex Z2 = new Complex(70, -15);
    private static final Complex Z3 = new Complex(90, -60);

    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource({"TRL,50", "MULTILINE_TRL,50", "MULTILINE_TRL,75", "LAR,50", "LAR,20"})
    void aCircuitReadsAsKirchhoffSaysInAnyRealImpedance(Method method, double ohms) {
        bench.statesCapacitance = true;
        bench.circuit = Optional.of(LOPSIDED);
        Network corrected = solve(Settings.of(method).withImpedance(new ReferenceImpedance.Real(ohms)))
                .correct(bench.rawAtCentre(i -> Bench.tee(Z1, Z2, Z3, bench.zc(i))));
        assertClose(corrected, Network.twoPort(bench.grid, i -> Bench.tee(Z1, Z2, Z3, Complex.real(ohms))), 1e-9);
        assertThat(corrected.referenceOhms(2)).isEqualTo(ohms);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void eachPortsPlaneMovesAlongTheLineBeforeTheImpedanceChanges(Method method) {
        bench.statesCapacitance = true;
        bench.circuit = Optional.of(LOPSIDED);
        if (method == Method.LAR) {
            // LAR measures no line, so it can be exact only for the line that it assumes.
            bench.loss = 0;
            bench.dispersion = 0;
        }
        ReferencePlane plane = new ReferencePlane.Shifted(400e-6, -100e-6);
        Calibration calibration =
                solve(Settings.of(method).withPlane(plane).withImpedance(new ReferenceImpedance.Real(30)));
        Network raw = bench.rawAtCentre(i -> Checks.connect(
                Checks.connect(bench.line(i, 400e-6), Bench.tee(Z1, Z2, Z3, bench.zc(i))), bench.line(i, -100e-6)));
        assertClose(
                calibration.correct(raw),
                Network.twoPort(bench.grid, i -> Bench.tee(Z1, Z2, Z3, Complex.real(30))),
                1e-9);
        assertThat(calibration.warnings().stream().anyMatch(warning -> warning.contains("lossless line")))
                .isEqualTo(method == Method.LAR);
    }

    @Test
    void theProbeTipsAreHalfAThruOutward() {
        Calibration calibration = solve(Settings.of(Method.MULTILINE_TRL).withPlane(ReferencePlane.PROBE_TIPS));
        assertClose(
                calibration.correct(bench.raw(i -> Bench.DEVICE)),
                Network.twoPort(bench.grid, i -> Bench.DEVICE),
                1e-9);
    }

    @Test
    void plainLarIsReferredToItsAttenuator() {
        TeeCircuit.Arm series = new TeeCircuit.Arm(30, 0);
        bench.circuit = Optional.of(new TeeCircuit(series, series, new TeeCircuit.Arm(45, 0)));
        Complex iterative = Complex.real(Math.sqrt(30 * 30 + 2 * 30 * 45));
        Calibration calibration = bench.solve(Method.LAR);
        Network corrected = calibration.correct(bench.rawAtCentre(i -> Bench.tee(Z1, Z2, Z3, bench.zc(i))));
        assertClose(corrected, Network.twoPort(bench.grid, i -> Bench.tee(Z1, Z2, Z3, iterative)), 1e-9);
        SolvedStandards solved = calibration.points().get(7).standards();
        assertClose(solved.nativeImpedance1(), iterative, 1e-12);
        assertClose(solved.attenuator(), Complex.real(45 / (30 + 45 + iterative.re())), 1e-12);
    }

    @Test
    void theLinesImpedanceComesFromTheirCapacitance() {
        bench.statesCapacitance = true;
        Calibration calibration = solve(Settings.of(Method.MULTILINE_TRL));
        assertThat(calibration.impedance()).isEqualTo(ReferenceImpedance.FIFTY_OHMS);
        assertClose(calibration.points().get(0).standards().nativeImpedance1(), bench.zc(0), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"TRL,line.capacitance", "LAR,a model of the attenuator"})
    void whatTheKitLacksIsAWarningByDefaultAndAnErrorOnRequest(Method method, String lack) {
        Calibration calibration = solve(Settings.of(method));
        assertThat(calibration.impedance()).isEqualTo(ReferenceImpedance.NATIVE);
        assertThat(calibration.warnings()).anyMatch(warning -> warning.contains("native") && warning.contains(lack));
        assertRefused(() -> solve(Settings.of(method).withImpedance(ReferenceImpedance.FIFTY_OHMS)), "50 Ω", lack);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void isolationTakesLeakageOutOfEveryReading(Method method) {
        Matrix2 leakage =
                new Matrix2(Complex.ZERO, new Complex(0.002, -0.001), new Complex(-0.001, 0.003), Complex.ZERO);
        UnaryOperator<Network> leak =
                raw -> Network.twoPort(bench.grid, i -> raw.s(i).plus(leakage));
        Map<String, Network> standards = bench.standards(method);
        standards.replaceAll((id, raw) -> leak.apply(raw));
        Readings readings = bench.readings(standards).withIsolation(standards.get("reflect"));
        Network corrected = Solver.solve(bench.kit(), readings, Settings.of(method))
                .correct(leak.apply(bench.rawAtCentre(i -> Bench.DEVICE)));
        assertClose(corrected, Network.twoPort(bench.grid, i -> Bench.DEVICE), 1e-9);
    }

    @Test
    void aOnePortIsCorrectedOnEitherPort() {
        Complex load1 = new Complex(0.2, 0.5);
        Complex load2 = new Complex(-0.6, 0.1);
        Network raw = bench.rawAtCentre(i -> Matrix2.diagonal(load1, load2));
        Calibration calibration = bench.solve(Method.MULTILINE_TRL);
        assertClose(
                calibration.correctOnePort(
                        Network.onePort(bench.grid, i -> raw.s(i).m11()), 1),
                Network.onePort(bench.grid, i -> load1),
                1e-9);
        assertClose(
                calibration.correctOnePort(
                        Network.onePort(bench.grid, i -> raw.s(i).m22()), 2),
                Network.onePort(bench.grid, i -> load2),
                1e-9);
    }

    private Calibration solve(Settings settings) {
        return Solver.solve(bench.kit(), bench.readings(bench.standards(settings.method())), settings);
    }
}
