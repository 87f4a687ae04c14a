package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.SiliconBench;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Table;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The caution on a lossy substrate, on lines from closed forms that are solved with noise and imperfect contacts. */
class LossySubstrateTest {
    private static final int TRIALS = Integer.getInteger("wafercal.trials", 30);
    private static final double SILICON = 11.7 * 8.854e-12;
    private static final double[][] BANDS = {{0.1, 20}, {0.2, 110}, {0.5, 40}, {1, 40}, {1, 110}, {2, 50}};

    private enum Substrate {
        LOW_LOSS,
        LOW_LOSS_UNDER_THIN_METAL,
        CONSTANT_CONDUCTANCE,
        BARE_SILICON,
        SILICON_UNDER_OXIDE
    }

    @ParameterizedTest
    @EnumSource(names = {"LOW_LOSS", "LOW_LOSS_UNDER_THIN_METAL"})
    void noConductorRaisesIt(Substrate substrate) {
        assertThat(raised(substrate)).isEqualTo(0);
    }

    /** Where the substrate's relaxation cancels the conductor's R/L, γ is that of a resistive line, and nothing can tell. */
    @ParameterizedTest
    @EnumSource(names = {"CONSTANT_CONDUCTANCE", "BARE_SILICON", "SILICON_UNDER_OXIDE"})
    void mostLossySubstratesRaiseIt(Substrate substrate) {
        assertThat((double) raised(substrate)).isGreaterThanOrEqualTo(0.8 * TRIALS);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "GENERAL_FIT"})
    void onlyAResultThatRestsOnTheCapacitanceHasIt(Method method, @TempDir Path folder) {
        SiliconBench bench = new SiliconBench();
        bench.noise = 1e-3;
        Map<String, Network> raw = bench.standards();
        raw.keySet().removeIf(id -> method == Method.TRL && (id.equals("line-1") || id.equals("line-3")));
        Kit kit = bench.kit().withCapacitance(1.6e-10);

        assertThat(hasIt(bench.solve(folder, Settings.of(method), kit, raw)
                        .calibration()
                        .findings()))
                .isTrue();
        CalibrationFile inZc =
                bench.solve(folder, Settings.of(method).withImpedance(ReferenceImpedance.NATIVE), kit, raw);
        assertThat(hasIt(inZc.calibration().findings())).isFalse();
        assertThat(hasIt(Table.IMPEDANCE.findings(inZc))).isTrue();
    }

    private static boolean hasIt(List<Finding> findings) {
        return findings.stream().anyMatch(FindingKind.SUBSTRATE_LOSSY::is);
    }

    private static long raised(Substrate substrate) {
        return IntStream.range(0, TRIALS)
                .filter(seed -> hasIt(solve(substrate, seed).findings()))
                .count();
    }

    private static Calibration solve(Substrate substrate, int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        SiliconBench bench = new SiliconBench();
        double[] band = BANDS[seed % BANDS.length];
        bench.grid = FrequencyGrid.linear(band[0] * 1e9, band[1] * 1e9, 101 + 100 * random.nextInt(2));
        bench.noise = between(random, 1e-4, 2e-3);
        bench.random = random;
        double capacitance = between(random, 1.2e-10, 1.9e-10);
        DoubleFunction<Complex> series = series(substrate == Substrate.LOW_LOSS_UNDER_THIN_METAL, random);
        DoubleFunction<Complex> shunt = shunt(substrate, capacitance, band[1] * 1e9, random);
        IntFunction<Complex> zc = i -> series.apply(bench.grid.hertz(i))
                .dividedBy(shunt.apply(bench.grid.hertz(i)))
                .sqrt();
        IntFunction<Complex> gamma = i -> zc.apply(i).times(shunt.apply(bench.grid.hertz(i)));

        // As a designer would, keep the longest line's loss under 26 dB.
        int top = bench.grid.size() - 1;
        double longest =
                Math.min(between(random, 3e-3, 8e-3), 3 / gamma.apply(top).re());
        Map<String, Standard> standards = new LinkedHashMap<>();
        Map<String, Network> raw = new LinkedHashMap<>();
        for (double share : new double[] {0, 0.1, 0.35, 1}) {
            String id = "line-" + share;
            standards.put(id, new Standard.Line(share == 0 ? Standard.Type.THRU : Standard.Type.LINE, share * longest));
            double length = share * longest + 2e-6 * random.nextGaussian();
            Matrix2 contact = SiliconBench.inSeries(Complex.real(0.2 * random.nextDouble()));
            raw.put(
                    id,
                    bench.raw(i -> Checks.connect(
                            contact, line(zc.apply(i), gamma.apply(i).times(length)))));
        }
        standards.put("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0));
        raw.put("short", bench.raw(i -> Matrix2.IDENTITY.times(Complex.real(-1))));
        double permittivity = Math.pow(gamma.apply(top / 2).im() * 3e8 / bench.grid.omega(top / 2), 2);
        Kit kit =
                new Kit("Lines", Optional.of(new LineMedium(permittivity, OptionalDouble.of(capacitance))), standards);
        return Solver.solve(
                kit, Readings.of(raw).withSwitchTerms(bench.switchTerms()), Settings.of(Method.MULTILINE_TRL));
    }

    /** R + jωL over hertz, by one of the four laws that are in use for the skin effect. */
    static DoubleFunction<Complex> series(boolean thin, Random random) {
        double resistance = thin ? between(random, 5e3, 1e5) : between(random, 300, 5000);
        double onset = thin ? between(random, 2e10, 1e12) : between(random, 1e9, 3e10);
        double inductance = between(random, 3e-7, 5e-7);
        int law = random.nextInt(4);
        return hertz -> {
            Complex x = Complex.imaginary(2 * hertz / onset).sqrt();
            Complex decay = x.times(-2).exp();
            Complex skin = switch (law) {
                case 0 -> Complex.ONE;
                case 1 -> Complex.real(1 + Math.sqrt(hertz / onset));
                case 2 -> x.times(Complex.ONE.plus(decay)).dividedBy(Complex.ONE.minus(decay));
                default -> Complex.ONE.plus(x.times(x)).sqrt();
            };
            return skin.times(resistance).plus(Complex.imaginary(2 * Math.PI * hertz * inductance));
        };
    }

    /** G + jωC over hertz. The silicon has 1 to 50 Ω·cm, and a low-loss substrate may be a dispersive board. */
    private static DoubleFunction<Complex> shunt(Substrate substrate, double capacitance, double top, Random random) {
        double conductance = substrate == Substrate.CONSTANT_CONDUCTANCE
                ? between(random, 1, 50)
                : 0.9 * capacitance / (SILICON * between(random, 0.01, 0.5));
        double oxide = capacitance * between(random, 1.5, 30);
        double lossTangent = between(random, 1e-4, 0.02);
        double dispersion = between(random, 1e-3, 0.2);
        return hertz -> {
            double omega = 2 * Math.PI * hertz;
            Complex silicon = new Complex(conductance, 0.9 * omega * capacitance);
            Complex air = Complex.imaginary(0.1 * omega * capacitance);
            return switch (substrate) {
                case LOW_LOSS, LOW_LOSS_UNDER_THIN_METAL ->
                    new Complex(lossTangent, 1)
                            .times(omega * capacitance * (1 + dispersion / (1 + Math.pow(top / hertz, 2))));
                case CONSTANT_CONDUCTANCE, BARE_SILICON -> silicon.plus(air);
                case SILICON_UNDER_OXIDE ->
                    silicon.reciprocal()
                            .plus(Complex.imaginary(-1 / (omega * oxide)))
                            .reciprocal()
                            .plus(air);
            };
        };
    }

    static Matrix2 line(Complex zc, Complex gammaLength) {
        Complex step = zc.minus(Complex.real(50)).dividedBy(zc.plus(Complex.real(50)));
        Complex way = gammaLength.negate().exp();
        Complex loop = Complex.ONE.minus(step.times(step).times(way).times(way));
        Complex reflection = step.times(Complex.ONE.minus(way.times(way))).dividedBy(loop);
        Complex transmission = way.times(Complex.ONE.minus(step.times(step))).dividedBy(loop);
        return new Matrix2(reflection, transmission, transmission, reflection);
    }

    /** Evenly on a logarithmic scale. */
    static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
