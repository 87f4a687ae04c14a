package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Seeded, noisy benches whose sweeps start anywhere up to 110 GHz. The manual's table is what this prints. */
class SignStudyTest {
    private static final int BENCHES = Integer.getInteger("wafercal.signBenches", 40);
    private static final double LIGHT = 299_792_458;
    private static final double NOISE = 1e-3;

    enum Family {
        /** Within 30 µm of its offset. */
        SOUND_REFLECT,
        /** Up to 0.5 mm off. */
        WRONG_OFFSET,
        /** At the end of 0.5 to 3 mm of a line of 0.6 to 1.7 times the impedance. */
        REFLECT_BEHIND_STEP,
        /** Up to 100 ps, stated within 1 %. */
        SOUND_THRU,
        /** Stated within 30 %. */
        ROUGH_DELAY,
        /** 1 to 30 mm of WR-10, stated by its phase delay, its group delay or its length. */
        WAVEGUIDE_THRU
    }

    private enum Outcome {
        RIGHT,
        RIGHT_BUT_FAULTED,
        WRONG_AND_TOLD,
        WRONG_AND_SILENT
    }

    @ParameterizedTest
    @EnumSource
    void overAWaveguideBandOrMoreASignIsRightOrTold(Family family) {
        Map<Outcome, Integer> counts = study(family, 1.3, 3);

        assertThat(counts).doesNotContainKey(Outcome.WRONG_AND_SILENT);
        if (family == Family.SOUND_REFLECT) {
            assertThat(counts).containsOnlyKeys(Outcome.RIGHT);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SOUND_REFLECT", "SOUND_THRU", "WRONG_OFFSET", "ROUGH_DELAY"})
    void aSweepFromLowFrequenciesSettlesTheSignWhateverTheEstimate(Family family) {
        assertThat(study(family, 20, 100)).containsOnlyKeys(Outcome.RIGHT);
    }

    @ParameterizedTest
    @EnumSource
    void overANarrowBandNineteenSignsInTwentyAreRightOrTold(Family family) {
        Map<Outcome, Integer> counts = study(family, 1.03, 1.3);

        assertThat(counts.getOrDefault(Outcome.WRONG_AND_SILENT, 0)).isLessThanOrEqualTo(BENCHES / 20);
    }

    private static Map<Outcome, Integer> study(Family family, double leastRatio, double mostRatio) {
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        for (int seed = 0; seed < BENCHES; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Bench bench = new Bench();
            bench.seed = seed;
            double ratio = random.nextDouble(leastRatio, mostRatio);
            double top = random.nextDouble(20e9, 150e9);
            if (family == Family.WAVEGUIDE_THRU) {
                ratio = Math.min(ratio, 110 / 75.0);
                top = 110e9 - random.nextDouble() * (110e9 - 75e9 * ratio);
            }
            bench.grid = FrequencyGrid.linear(top / ratio, top, 101);
            boolean reflect = family.compareTo(Family.SOUND_THRU) < 0;
            counts.merge(
                    outcome(bench, reflect ? withReflect(family, bench, random) : withThru(family, bench, random)),
                    1,
                    Integer::sum);
        }
        System.out.println(family + ", top over start " + leastRatio + " to " + mostRatio + ": " + counts);
        return counts;
    }

    private static Outcome outcome(Bench bench, Calibration calibration) {
        Matrix2 read = calibration.correct(bench.rawAtCentre(i -> Bench.DEVICE)).s(bench.grid.size() / 2);
        boolean wrong = read.m22().dividedBy(Bench.DEVICE.m22()).re() < 0
                || read.m21().dividedBy(Bench.DEVICE.m21()).re() < 0;
        boolean told = calibration.findings().stream()
                .anyMatch(
                        finding -> FindingKind.SIGN_CONTRADICTED.is(finding) || FindingKind.SIGN_UNCERTAIN.is(finding));
        if (wrong) {
            return told ? Outcome.WRONG_AND_TOLD : Outcome.WRONG_AND_SILENT;
        }
        return told ? Outcome.RIGHT_BUT_FAULTED : Outcome.RIGHT;
    }

    private static Calibration withReflect(Family family, Bench bench, Random random) {
        Method method = List.of(Method.MULTILINE_TRL, Method.LAR, Method.LRM).get(random.nextInt(3));
        bench.lines = List.of(0.9e-3, 2.9e-3, 7.1e-3);
        bench.reflectType = random.nextBoolean() ? Standard.Type.SHORT : Standard.Type.OPEN;
        bench.estimate = Bench.PERMITTIVITY * random.nextDouble(0.95, 1.05);
        boolean stepped = family == Family.REFLECT_BEHIND_STEP;
        double length = stepped ? random.nextDouble(0.5e-3, 3e-3) : random.nextDouble(0, 0.5e-3);
        double impedance = stepped ? Math.pow(1.7, random.nextDouble(-1, 1)) : 1;
        double step = (impedance - 1) / (impedance + 1);
        double error = family == Family.WRONG_OFFSET ? 0.5e-3 : 30e-6;
        bench.statedOffset = Math.max(0, length + random.nextDouble(-error, error));
        IntFunction<Complex> ripple = ripple(bench, random);
        Map<String, Network> raw = bench.standards(method == Method.MULTILINE_TRL ? method : Method.LAR);
        raw.put("reflect", bench.raw(i -> {
            Complex end = bench.reflect(i, length);
            return Matrix2.IDENTITY.times(end.plus(Complex.real(step))
                    .dividedBy(Complex.ONE.plus(end.times(step)))
                    .times(ripple.apply(i)));
        }));
        raw.put("match", bench.raw(i -> Matrix2.diagonal(Complex.ZERO, Complex.ZERO)));
        Kit kit = bench.kit().with("match", new Standard.Match(50, 0, OptionalDouble.empty()));
        return solve(bench, kit, raw, FullKit.atCentre(method), random);
    }

    private static Calibration withThru(Family family, Bench bench, Random random) {
        boolean guide = family == Family.WAVEGUIDE_THRU;
        double cutOff = guide ? 59.01e9 : 0;
        double inAir = random.nextDouble(1e-3, 30e-3) / LIGHT;
        double share = Math.sqrt(1 - Math.pow(cutOff / bench.grid.hertz(bench.grid.size() / 2), 2));
        double error = family == Family.ROUGH_DELAY ? 0.3 : 0.01;
        double stated = inAir * Math.pow(share, random.nextInt(-1, 2)) * random.nextDouble(1 - error, 1 + error);
        IntFunction<Complex> ripple = ripple(bench, random);
        Map<String, Network> raw = new LinkedHashMap<>();
        Map.of("short", -1, "open", 1, "match", 0).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(load -> raw.put(
                        load.getKey(), bench.rawAtCentre(i -> Matrix2.IDENTITY.times(Complex.real(load.getValue())))));
        raw.put("thru", bench.rawAtCentre(i -> {
            double hertz = bench.grid.hertz(i);
            Complex s21 = Complex.polar(0.95, -2 * Math.PI * inAir * Math.sqrt(hertz * hertz - cutOff * cutOff))
                    .times(ripple.apply(i));
            return new Matrix2(Complex.ZERO, s21, s21, Complex.ZERO);
        }));
        Kit kit = new Kit(
                "",
                Optional.empty(),
                Map.of(
                        "short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0),
                        "open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 0),
                        "match", new Standard.Match(50, 0, OptionalDouble.empty()),
                        "thru", new Standard.Reciprocal(stated)));
        return solve(bench, kit, raw, Settings.of(Method.SOLR), random);
    }

    /** Of up to 1° and with a period of 5 to 50 GHz, as contacts give. */
    private static IntFunction<Complex> ripple(Bench bench, Random random) {
        double size = Math.toRadians(random.nextDouble());
        double period = random.nextDouble(5e9, 50e9);
        return i -> Complex.polar(1, size * Math.sin(bench.grid.omega(i) / period));
    }

    private static Calibration solve(Bench bench, Kit kit, Map<String, Network> raw, Settings settings, Random random) {
        raw.replaceAll((id, network) -> FullKit.noisy(network, NOISE, random));
        return Solver.solve(kit, bench.readings(raw), settings);
    }
}
