package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

class RootsAndSignsTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource({"TRL,0.8", "TRL,1.2", "MULTILINE_TRL,0.8", "MULTILINE_TRL,1.2", "LAR,0.8", "LAR,1.2"})
    void anEstimateTwentyPercentOffDoesNoHarm(Method method, double factor) {
        bench.lines = List.of(20e-3, 1.2e-3, 7.1e-3);
        bench.estimate = factor * Bench.PERMITTIVITY;
        Calibration calibration = bench.solve(method);
        bench.assertExact(calibration);
        assertThat(calibration.warnings()).allMatch(warning -> warning.startsWith("Ill-conditioned"));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void anOffsetWrongByMoreThanAQuarterTurnFlipsNoSign(Method method) {
        // 220° at the top of the band.
        bench.statedOffset = bench.trueOffset + 0.7e-3;
        Calibration calibration = bench.solve(method);
        bench.assertExact(calibration);
        assertThat(calibration.warnings()).anyMatch(warning -> warning.contains("check the offset"));
    }

    @ParameterizedTest
    @CsvSource({"TRL,0.8", "TRL,1.2", "MULTILINE_TRL,0.8", "MULTILINE_TRL,1.2"})
    void aSweepMayStartManyWavelengthsUp(Method method, double factor) {
        // The first line is 13 wavelengths long at the first point, so that the estimate misses by more than one.
        bench.grid = FrequencyGrid.linear(75e9, 110e9, 141);
        bench.lines = List.of(20e-3, 7.1e-3, 40e-3);
        bench.estimate = factor * Bench.PERMITTIVITY;
        bench.assertExact(bench.solve(method));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void anOffsetThatIsAlreadyHalfATurnWrongAtTheFirstPointIsTracedBackToZeroHertz(Method method) {
        bench.grid = FrequencyGrid.linear(75e9, 110e9, 141);
        bench.statedOffset = bench.trueOffset + 0.35e-3;
        bench.assertExact(bench.solve(method));
    }

    @Test
    void aBandTooNarrowToSettleTheSignSaysSo() {
        bench.grid = FrequencyGrid.linear(100e9, 102e9, 11);
        bench.statedOffset = bench.trueOffset + 0.14e-3;
        assertThat(bench.solve(Method.MULTILINE_TRL).warnings())
                .anyMatch(warning -> warning.contains("sign of the short") && warning.contains("uncertain"));
    }

    @Test
    void oneFrequencyOnOneLongLineSaysThatItsBranchIsUncertain() {
        bench.grid = FrequencyGrid.of(101e9);
        bench.lines = List.of(20e-3);
        assertThat(bench.solve(Method.TRL).warnings()).anyMatch(warning -> warning.contains("almost as well"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 8})
    void halfWaveCrossingsAreFlaggedAndPassed(double loss) {
        bench.loss = loss;
        bench.grid = FrequencyGrid.linear(1e9, 50e9, 491);
        bench.lines = List.of(4e-3);
        Calibration calibration = bench.solve(Method.TRL);
        bench.assertExact(calibration);
        for (int i = 0; i < bench.grid.size(); i++) {
            Complex k = bench.gamma(i).times(Bench.THRU - 4e-3).exp();
            double phase =
                    Math.toDegrees(Math.asin(Math.min(1, k.minus(k.reciprocal()).abs() / 2)));
            assertThat(calibration.points().get(i).quality().effectivePhase()).isCloseTo(phase, within(1e-4));
            assertThat(calibration.status(i))
                    .isEqualTo(phase < 20 ? Quality.Status.ILL_CONDITIONED : Quality.Status.GOOD);
        }
        assertThat(calibration.count(Quality.Status.ILL_CONDITIONED)).isBetween(100, 130);
    }

    @Test
    void aLosslessLineExactlyOnItsHalfWaveLeavesThatPointUnsolved() {
        bench.loss = 0;
        bench.dispersion = 0;
        bench.lines = List.of(Bench.THRU + Math.PI / bench.gamma(48).im());
        Calibration calibration = bench.solve(Method.TRL);
        assertThat(calibration.status(48)).isEqualTo(Quality.Status.UNSOLVED);
        bench.assertExact(calibration, i -> i != 48 && i != 98);
    }

    @ParameterizedTest
    @CsvSource({
        "TRL,thru",
        "TRL,line-1",
        "TRL,reflect",
        "MULTILINE_TRL,thru",
        "MULTILINE_TRL,line-4",
        "MULTILINE_TRL,reflect",
        "LAR,pad",
        "LAR,reflect"
    })
    void aWildPointSpoilsNoOther(Method method, String id) {
        bench.lines = List.of(4e-3, 1.2e-3, 7.1e-3, 20e-3);
        bench.statedOffset = bench.trueOffset + 0.4e-3;
        Random random = new Random(11);
        int flagged = 0;
        for (int wild = 0; wild < 99; wild += 2) {
            int at = wild;
            Map<String, Network> standards = bench.standards(method);
            Network sound = standards.get(id);
            Matrix2 garbage = Checks.randomTwoPort(random);
            standards.put(id, Network.twoPort(bench.grid, i -> i == at ? garbage : sound.s(i)));
            Calibration calibration = bench.solve(method, standards);
            bench.assertExact(calibration, i -> i != at);
            flagged += calibration.status(at) == Quality.Status.GOOD ? 0 : 1;
        }
        // Garbage can look like a sound reading by chance, where no standard is redundant.
        assertThat(flagged).isGreaterThanOrEqualTo(45);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void anEmptyReadingLeavesItsPointUnsolved(Method method) {
        Map<String, Network> standards = bench.standards(method);
        Network thru = standards.get("thru");
        standards.put(
                "thru",
                Network.twoPort(bench.grid, i -> i == 40 ? Matrix2.diagonal(Complex.ZERO, Complex.ZERO) : thru.s(i)));
        Calibration calibration = bench.solve(method, standards);
        assertThat(calibration.status(40)).isEqualTo(Quality.Status.UNSOLVED);
        assertThat(calibration.warnings()).anyMatch(warning -> warning.startsWith("Unsolved at 21 GHz"));
        bench.assertExact(calibration, i -> i != 40);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void idealDataNeedsNoErrorBoxes(Method method) {
        bench.identityBoxes = true;
        bench.loss = 0;
        bench.assertExact(bench.solve(method));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL"})
    void aLineMayBeShorterThanTheThru(Method method) {
        bench.lines = List.of(0.1e-3, 2.9e-3);
        bench.assertExact(bench.solve(method));
    }

    @Test
    void twoLinesMayBeEquallyLong() {
        bench.lines = List.of(2.9e-3, 2.9e-3, Bench.THRU, 7.1e-3, 7.1e-3);
        Calibration calibration = bench.solve(Method.MULTILINE_TRL);
        bench.assertExact(calibration);
        assertThat(calibration.warnings()).anyMatch(warning -> warning.contains("equally long"));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL"})
    void linesCannotBeSolvedAtZeroHertzButTheRestStands(Method method) {
        bench.grid = FrequencyGrid.linear(0, 50e9, 101);
        Calibration calibration = bench.solve(method);
        assertThat(calibration.status(0)).isEqualTo(Quality.Status.UNSOLVED);
        bench.assertExact(calibration, i -> i > 0);
        assertThat(calibration
                        .correct(bench.rawAtCentre(i -> Bench.DEVICE))
                        .grid()
                        .hertz(0))
                .isEqualTo(0.5e9);
    }

    @Test
    void larHoldsAtZeroHertz() {
        bench.grid = FrequencyGrid.linear(0, 50e9, 101);
        Calibration calibration = bench.solve(Method.LAR);
        assertThat(calibration.count(Quality.Status.GOOD)).isEqualTo(101);
        bench.assertExact(calibration);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void aLogarithmicSweepFromKilohertzIsFollowed(Method method) {
        bench.grid = FrequencyGrid.of(IntStream.rangeClosed(0, 120)
                .mapToDouble(n -> 1e5 * Math.pow(10, n / 20.0))
                .toArray());
        bench.loss = 30;
        bench.statedOffset = 0.4e-3;
        bench.assertExact(bench.solve(method));
    }

    @Property(seed = "8", tries = 400)
    void anyBenchIsSolvedExactly(@ForAll long seed, @ForAll @IntRange(max = 2) int choice) {
        Method method = List.of(Method.TRL, Method.MULTILINE_TRL, Method.LAR).get(choice);
        Random random = new Random(seed);
        Bench drawn = new Bench();
        drawn.seed = random.nextLong();
        double from = random.nextBoolean() ? random.nextDouble(0.1e9, 2e9) : random.nextDouble(2e9, 80e9);
        drawn.grid = FrequencyGrid.linear(from, from + random.nextDouble(30e9, 70e9), random.nextInt(60, 150));
        drawn.lines =
                random.doubles(random.nextInt(1, 6), 0.8e-3, 15e-3).boxed().toList();
        drawn.loss = random.nextDouble(0, 25);
        drawn.estimate = Bench.PERMITTIVITY * random.nextDouble(0.75, 1.3);
        drawn.reflectType = random.nextBoolean() ? Standard.Type.SHORT : Standard.Type.OPEN;
        drawn.statedOffset = random.nextDouble(0, 0.6e-3);
        drawn.assertExact(drawn.solve(method));
    }
}
