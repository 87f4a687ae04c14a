package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;

class LarCorrectionsTest {
    private static final Complex FIFTY_OHMS = Complex.real(50);
    private static final Complex Z1 = new Complex(12, 30);
    private static final Complex Z2 = new Complex(40, -15);
    private static final Complex Z3 = new Complex(70, 8);

    @Property(tries = 150, seed = "3")
    void perPortRecoversAnyDeviceWithAnyPassiveAttenuator(
            @ForAll long seed, @ForAll boolean open, @ForAll boolean symmetric) {
        Random random = new Random(seed);
        Bench bench = bench(randomPad(random, symmetric));
        bench.seed = seed;
        bench.reflectType = open ? Standard.Type.OPEN : Standard.Type.SHORT;
        Matrix2 device = new Matrix2(
                Checks.random(random, 0, 1),
                Checks.random(random, 0, 1),
                Checks.random(random, 0, 5),
                Checks.random(random, 0, 1));
        Network raw = bench.rawAtCentre(i -> {
            Complex step = PseudoWaves.reflection(FIFTY_OHMS, bench.zc(i));
            return PseudoWaves.renormalise(device, step, step);
        });
        assertClose(solve(bench, Settings.of(Method.LAR)).correct(raw), Network.twoPort(bench.grid, i -> device), 1e-9);
    }

    @Property(tries = 30, seed = "4")
    void theErrorOfFirstOrderFallsWithTheSquareOfTheMismatch(@ForAll long seed) {
        double[] direction = new Random(seed).doubles(3, -1, 1).toArray();
        double large = error(offMatch(direction, 0.005), LarCorrection.FIRST_ORDER);
        double small = error(offMatch(direction, 0.0005), LarCorrection.FIRST_ORDER);
        assertThat(large / small).isBetween(90.0, 110.0);
        assertThat(large).isLessThan(1e-4);
    }

    @Test
    void firstOrderSubtractsStumpersDeviations() {
        TeeCircuit pad = offMatch(new double[] {1, -0.6, 0.3}, 1e-4);
        Bench bench = bench(pad);
        Network raw = bench.rawAtCentre(i -> Bench.DEVICE);
        Calibration plain = bench.solve(Method.LAR);
        Matrix2 s = plain.correct(raw).s(5);
        Complex reflect = plain.points().get(5).standards().reflect();
        Matrix2 a = Bench.tee(
                Complex.real(pad.series1().resistance()),
                Complex.real(pad.series2().resistance()),
                Complex.real(pad.shunt().resistance()),
                FIFTY_OHMS);
        Complex d = Complex.ONE.minus(a.m12().times(a.m21()));
        Complex delta11 = s.m12()
                .times(s.m21())
                .minus(Complex.ONE)
                .times(a.m11())
                .plus(s.m11().times(s.m11()).times(a.m22()))
                .plus(s.m11()
                        .times(Complex.ONE.plus(reflect.times(reflect)))
                        .dividedBy(reflect.times(2))
                        .times(a.m11().minus(a.m22())))
                .dividedBy(d);
        Complex delta12 = s.m12()
                .times(s.m22().times(a.m11()).plus(s.m11().times(a.m22())))
                .dividedBy(d);
        Matrix2 corrected = solve(bench, Settings.of(Method.LAR).withLarCorrection(LarCorrection.FIRST_ORDER))
                .correct(raw)
                .s(5);
        assertThat(delta11.abs()).isGreaterThan(1e-5);
        assertClose(corrected.m11(), s.m11().minus(delta11), 1e-8);
        assertClose(corrected.m12(), s.m12().minus(delta12), 1e-8);
    }

    @Test
    void theMeanIsExactOnlyForASymmetricAttenuatorAndSaysSo() {
        assertThat(error(offMatch(new double[] {1, 1, -1}, 0.3), LarCorrection.MEAN))
                .isLessThan(1e-9);
        TeeCircuit lopsided = offMatch(new double[] {1, -1, 0}, 0.3);
        assertThat(error(lopsided, LarCorrection.MEAN)).isGreaterThan(0.02);
        assertThat(solve(bench(lopsided), Settings.of(Method.LAR).withLarCorrection(LarCorrection.MEAN))
                        .warnings())
                .anyMatch(text -> text.contains("not symmetric"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -250e-6, 600e-6})
    void larLIsSoundAcrossItsLinesHalfWavePointsAtAnyPlane(double shift) {
        Bench bench = withLine();
        Calibration calibration = Solver.solve(
                bench.kit(),
                bench.readings(bench.standards(Method.LAR_L)),
                Settings.of(Method.LAR_L).withPlane(new ReferencePlane.Shifted(shift, shift)));
        assertThat(bench.solve(Method.TRL).count(Quality.Status.ILL_CONDITIONED))
                .isGreaterThan(15);
        assertThat(calibration.count(Quality.Status.GOOD)).isEqualTo(bench.grid.size());
        Network raw = bench.rawAtCentre(i -> Checks.connect(
                Checks.connect(bench.line(i, shift), Bench.tee(Z1, Z2, Z3, bench.zc(i))), bench.line(i, shift)));
        assertClose(
                calibration.correct(raw), Network.twoPort(bench.grid, i -> Bench.tee(Z1, Z2, Z3, FIFTY_OHMS)), 3e-4);
    }

    @Test
    void noiseAtTheHalfWaveSpoilsTrlButNotLarL() {
        Bench bench = withLine();
        bench.loss = 1;
        Random random = new Random(5);
        Map<String, Network> noisy = bench.standards(Method.LAR_L);
        noisy.replaceAll((id, raw) -> Network.twoPort(
                bench.grid,
                i -> raw.s(i)
                        .plus(new Matrix2(
                                Checks.random(random, 0, 2e-4),
                                Checks.random(random, 0, 2e-4),
                                Checks.random(random, 0, 2e-4),
                                Checks.random(random, 0, 2e-4)))));
        ToDoubleFunction<Method> error =
                method -> largestError(bench, Solver.solve(bench.kit(), bench.readings(noisy), Settings.of(method)));
        assertThat(error.applyAsDouble(Method.LAR_L)).isLessThan(0.005).isLessThan(error.applyAsDouble(Method.TRL) / 5);
    }

    @Test
    void larLFlagsWhatItsPolynomialsDoNotReach() {
        Bench bench = withLine();
        bench.grid = FrequencyGrid.linear(20.5e9, 25e9, 46);
        Calibration calibration = bench.solve(Method.LAR_L);
        assertThat(calibration.status(0)).isEqualTo(Quality.Status.GOOD);
        assertThat(calibration.status(30)).isEqualTo(Quality.Status.ILL_CONDITIONED);
        bench.grid = FrequencyGrid.linear(0.01e9, 20e9, 41);
        assertThat(bench.solve(Method.LAR_L).status(0)).isEqualTo(Quality.Status.ILL_CONDITIONED);
    }

    @Test
    void withoutACapacitanceLarLIsReferredToTheLines() {
        Bench bench = withLine();
        bench.statesCapacitance = false;
        Calibration calibration = bench.solve(Method.LAR_L);
        assertThat(calibration.describeImpedance()).contains("lines' own Zc");
        assertClose(
                calibration.correct(bench.rawAtCentre(i -> Bench.DEVICE)),
                Network.twoPort(bench.grid, i -> Bench.DEVICE),
                2e-3);
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTILINE_TRL", "LAR"})
    void aPlantedTipCapacitanceIsRemoved(Method method) {
        Bench bench = bench(offMatch(new double[] {1, 0, -1}, 0.1));
        bench.loss = 0;
        bench.dispersion = 0;

        Network raw = bench.raw(i -> {
            Matrix2 shunt = Bench.tee(
                    Complex.ZERO, Complex.ZERO, Complex.imaginary(-1 / (bench.grid.omega(i) * 8e-15)), bench.zc(i));
            return Checks.connect(Checks.connect(shunt, Bench.tee(Z1, Z2, Z3, bench.zc(i))), shunt);
        });
        Calibration calibration = solve(
                bench, Settings.of(method).withPlane(ReferencePlane.PROBE_TIPS).withSubstrateCapacitance(8e-15));
        assertClose(
                calibration.correct(raw), Network.twoPort(bench.grid, i -> Bench.tee(Z1, Z2, Z3, FIFTY_OHMS)), 1e-9);

        bench.statesCapacitance = false;
        bench.circuit = Optional.empty();
        assertRefused(
                () -> solve(bench, Settings.of(method).withSubstrateCapacitance(8e-15)),
                "substrate capacitance",
                "lacks");
    }

    private static Bench bench(TeeCircuit pad) {
        Bench bench = new Bench();
        bench.grid = FrequencyGrid.linear(1e9, 40e9, 27);
        bench.circuit = Optional.of(pad);
        bench.statesCapacitance = true;
        return bench;
    }

    /** The line is a half wave at 23.6 and 47.2 GHz. */
    private static Bench withLine() {
        Bench bench = bench(new TeeCircuit(
                new TeeCircuit.Arm(24, 3e-12), new TeeCircuit.Arm(28, 2e-12), new TeeCircuit.Arm(37, 15e-12)));
        bench.grid = FrequencyGrid.linear(1e9, 50e9, 99);
        bench.lines = List.of(2.9e-3);
        return bench;
    }

    private static Calibration solve(Bench bench, Settings settings) {
        return Solver.solve(bench.kit(), bench.readings(bench.standards(settings.method())), settings);
    }

    private static double error(TeeCircuit pad, LarCorrection correction) {
        Bench bench = bench(pad);
        return largestError(bench, solve(bench, Settings.of(Method.LAR).withLarCorrection(correction)));
    }

    private static double largestError(Bench bench, Calibration calibration) {
        return DeviceChecks.difference(
                        calibration.correct(bench.rawAtCentre(i -> Bench.tee(Z1, Z2, Z3, bench.zc(i)))),
                        Network.twoPort(bench.grid, i -> Bench.tee(Z1, Z2, Z3, FIFTY_OHMS)))
                .value();
    }

    /** A matched 10 dB pad with each arm off by a share. */
    private static TeeCircuit offMatch(double[] direction, double size) {
        double n = Math.sqrt(0.1);
        double series = 50 * (1 - n) / (1 + n);
        return new TeeCircuit(
                new TeeCircuit.Arm(series * (1 + size * direction[0]), 0),
                new TeeCircuit.Arm(series * (1 + size * direction[1]), 0),
                new TeeCircuit.Arm(100 * n / (1 - n * n) * (1 + size * direction[2]), 0));
    }

    /** From 3 to 40 dB and from 25 to 100 Ω, with its series resistance shared in any way, an L-pad included. */
    private static TeeCircuit randomPad(Random random, boolean symmetric) {
        double n = Math.pow(10, -random.nextDouble(3, 40) / 20);
        double ohms = random.nextDouble(25, 100);
        double series = 2 * ohms * (1 - n) / (1 + n);
        double share = symmetric ? 0.5 : random.nextDouble();
        double inductance = random.nextDouble(0, 20e-12);
        double shunt = 2 * ohms * n / (1 - n * n);
        return new TeeCircuit(
                new TeeCircuit.Arm(series * share, inductance),
                new TeeCircuit.Arm(series * (1 - share), symmetric ? inductance : random.nextDouble(0, 20e-12)),
                new TeeCircuit.Arm(shunt, shunt * random.nextDouble(0, 1e-12)));
    }
}
