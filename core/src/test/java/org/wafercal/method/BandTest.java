package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** A band crops the result, and not the evidence. */
class BandTest {
    private final FullKit kit = new FullKit(5);

    /** Its weights are those of the band, so that a bad part of the sweep can be left out of them. */
    @Test
    void aBandOfTheGeneralFitDiffersFromTheWholeSweepByLessThanItsError() {
        kit.addNoise(3e-4);
        Network raw = kit.device(i -> Bench.DEVICE);
        Calibration whole = kit.solve(Method.GENERAL_FIT);
        double error = kit.error(whole);
        for (int[] gigahertz : new int[][] {{1, 3}, {17, 17}, {30, 45}}) {
            Network band = solve(Method.GENERAL_FIT, gigahertz[0] * 1e9, gigahertz[1] * 1e9)
                    .correct(raw);
            assertClose(band, whole.correct(raw).croppedTo(band.grid()), error);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GENERAL_FIT")
    void aBandEqualsTheSamePointsOfTheWholeSweep(Method method) {
        kit.addNoise(3e-4);
        Calibration whole = kit.solve(method);

        for (int[] gigahertz : new int[][] {{1, 3}, {17, 17}, {30, 45}}) {
            Calibration band = solve(method, gigahertz[0] * 1e9, gigahertz[1] * 1e9);

            assertThat(band.points()).isEqualTo(whole.points().subList(gigahertz[0] - 1, gigahertz[1]));
            assertThat(band.findings())
                    .noneMatch(FindingKind.SOLVED_ON_BAND_ALONE::is)
                    .flatMap(Finding::bands)
                    .allMatch(told -> told.from() >= gigahertz[0] * 1e9 && told.to() <= gigahertz[1] * 1e9);
        }
    }

    /** At 40 GHz the short is half a turn from its stated offset, so the band alone takes the wrong sign. */
    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR", "LAR_L", "LARR", "LRM"})
    void theSignComesFromBelowTheBandThoughNoiseLiesAboveAndAtTheBottom(Method method) {
        kit.kit = kit.kit.with("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(0.95e-3), 6e-12));
        Random random = new Random(2);
        spoil(hertz -> hertz < 5e9 || hertz > 41e9, i -> Checks.randomTwoPort(random));

        Calibration band = solve(method, 40e9, 41e9);

        assertRight(band, 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void nothingOutsideTheBandStopsAnyMethod(boolean below, boolean noise) {
        Random random = new Random(3);
        spoil(
                hertz -> below ? hertz < 30e9 : hertz > 20e9,
                i -> noise ? Checks.randomTwoPort(random) : Matrix2.diagonal(Complex.ZERO, Complex.ZERO));

        for (Method method : Method.values()) {
            assertRight(below ? solve(method, 30e9, 45e9) : solve(method, 1e9, 20e9), 1e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"LAR_L,pad", "LARR,pad", "LRRM,match"})
    void aModelThatFailsOutsideTheBandIsFittedWithinIt(Method method, String id) {
        Network sound = Objects.requireNonNull(kit.raw.get(id));
        Network other = id.equals("pad")
                ? kit.device(i -> Bench.tee(Complex.real(60), Complex.real(10), Complex.real(40), Complex.real(50)))
                : kit.load(omega -> new Complex(53, omega * 120e-12));
        kit.raw.put(id, Network.twoPort(sound.grid(), i -> i < 30 ? sound.s(i) : other.s(i)));

        Calibration band = solve(method, 10e9, 28e9);

        assertRight(band, 1e-3);
        assertThat(band.findings()).anyMatch(FindingKind.SOLVED_ON_BAND_ALONE::is);
    }

    @Test
    void aDefinitionNeedCoverOnlyTheBand() {
        FrequencyGrid covered = kit.bench.grid.between(10e9, 20e9);
        Network match = Network.onePort(
                covered,
                i -> FullKit.reflection(
                        new Complex(53, covered.omega(i) * FullKit.MATCH_INDUCTANCE), Complex.real(50)));
        kit.kit = kit.kit
                .with("thru", new Standard.Line(Standard.Type.THRU, 0))
                .with(
                        "match",
                        new Standard.Tabulated(
                                Standard.Type.MATCH, "data", Optional.of(new StandardData(new byte[0], match, false))));

        Calibration band = solve(Method.LRM, 10e9, 20e9);

        assertRight(band, 1e-9);
        assertThat(band.findings()).anyMatch(FindingKind.SOLVED_ON_BAND_ALONE::is);
        assertThat(solve(Method.LRM, 15e9, 20e9).findings()).noneMatch(FindingKind.SOLVED_ON_BAND_ALONE::is);
    }

    @Test
    void aHeldSolveKeepsTheSignOfTheWholeSweep() {
        kit.kit = kit.kit.with("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(0.95e-3), 6e-12));
        Readings readings = cropped(Method.TRL, 40e9, 41e9);
        Settings settings = FullKit.atCentre(Method.TRL);

        HeldSolver solver = new HeldSolver(kit.kit, readings, settings);

        assertRight(solver.solve(kit.kit, readings, settings, new double[0]).calibration(), 1e-9);
    }

    private void spoil(DoublePredicate where, IntFunction<Matrix2> with) {
        kit.raw.replaceAll((id, sound) ->
                Network.twoPort(sound.grid(), i -> where.test(sound.grid().hertz(i)) ? with.apply(i) : sound.s(i)));
    }

    private void assertRight(Calibration calibration, double tolerance) {
        assertThat(Verdict.of(calibration.findings()))
                .as("%s", calibration.findings())
                .isNotEqualTo(Verdict.FAIL);
        assertThat(kit.error(calibration)).as(calibration.method().id()).isLessThan(tolerance);
    }

    private Calibration solve(Method method, double from, double to) {
        return Solver.solve(kit.kit, cropped(method, from, to), FullKit.atCentre(method));
    }

    private Readings cropped(Method method, double from, double to) {
        Readings whole = kit.readings(FullKit.ids(method));
        FrequencyGrid grid = whole.grid().between(from, to);
        Map<String, Network> standards = new LinkedHashMap<>(whole.standards());
        standards.replaceAll((id, network) -> network.croppedTo(grid));
        return Readings.of(standards)
                .withSwitchTerms(kit.bench.switchTerms().croppedTo(grid))
                .withWholeSweep(whole);
    }
}
