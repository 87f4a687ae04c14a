package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.general.FitEvidence;
import org.wafercal.method.general.StationEstimate;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The general fit on forty noisy benches. */
class GeneralFitNoiseTest {
    private static final FrequencyGrid GRID = FrequencyGrid.of(DoubleStream.concat(
                    DoubleStream.of(0.04e9, 0.08e9, 0.12e9, 0.16e9, 0.2e9, 0.24e9, 0.28e9, 0.6e9, 1e9, 1.5e9),
                    IntStream.range(0, 22).mapToDouble(n -> 2e9 + 2.04e9 * n))
            .toArray());
    private static final Band LOW = new Band(0, 0.3e9);
    private static final Band HIGH = new Band(2e9, 45e9);
    private static final Settings FIT = Settings.of(Method.GENERAL_FIT);
    /** Contacts are common to a sweep, so it takes this many to find a share of 95 % within 1 %. */
    private static final List<NoisyKit> MANY = Lists.of(200, seed -> new NoisyKit(seed, GRID));

    private static final List<NoisyKit> BENCHES = MANY.subList(0, 40);

    @Test
    void withTheBenchsOwnSourcesChiSquaredIsItsFreedom() {
        List<FitStatistics> fits =
                MANY.stream().map(GeneralFitNoiseTest::statistics).toList();
        assertThat(fits.get(0).freedom()).isEqualTo(26);
        double misfit = fits.stream()
                .flatMap(fit -> fit.points().stream())
                .mapToDouble(point -> point.orElseThrow().misfit())
                .average()
                .orElseThrow();
        assertThat(misfit).isBetween(0.95, 1.05);
    }

    @Test
    void theRegionOfTheTermsHoldsTheTruthInNineteenOfTwenty() {
        double limit = new ChiSquaredDistribution(14).inverseCumulativeProbability(0.95);
        double held = MANY.stream()
                .flatMapToDouble(bench -> {
                    FitStatistics fit = statistics(bench);
                    Calibration solved = bench.solve(FIT.withUncertainty(NoisyKit.SOURCES), NoisyKit.LINES);
                    Calibration truth = bench.exact.solve(Method.MULTILINE_TRL);
                    // At an ill-conditioned point the errors are too large for a linear region.
                    return IntStream.range(0, GRID.size())
                            .filter(i -> solved.status(i) == Quality.Status.GOOD)
                            .mapToDouble(i -> {
                                DMatrixRMaj error = CommonOps_DDRM.subtract(terms(solved, i), terms(truth, i), null);
                                DMatrixRMaj weight = DMatrixRMaj.wrap(
                                        14,
                                        14,
                                        fit.points().get(i).orElseThrow().covariance());
                                CommonOps_DDRM.invert(weight);
                                return VectorVectorMult_DDRM.innerProdA(error, weight, error) < limit ? 1 : 0;
                            });
                })
                .average()
                .orElseThrow();
        assertThat(held).isBetween(0.93, 0.97);
    }

    @Test
    void itScattersLessThanMultilineTrlOnTheSameLines() {
        assertThat(overMultiline(FIT, NoisyKit.LINES, HIGH, kit -> kit)).isLessThanOrEqualTo(0.92);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKnownAttenuatorAndAnOpenCoverTheLowBand(boolean stated) {
        Settings settings = stated ? FIT.withUncertainty(NoisyKit.SOURCES) : FIT;
        List<String> ids = NoisyKit.linesAnd("open", "pad");
        assertThat(overMultiline(settings, ids, LOW, kit -> kit)).isLessThanOrEqualTo(0.3);
        assertThat(overMultiline(settings, ids, HIGH, kit -> kit)).isLessThanOrEqualTo(0.85);
    }

    @Test
    void soDoesAMatchOfWhichOnlyTheResistanceIsKnown() {
        UnaryOperator<Kit> atDc = kit -> kit.with("match", new Standard.Match(53, 0, OptionalDouble.empty()));
        assertThat(overMultiline(FIT, NoisyKit.linesAnd("open", "match"), LOW, atDc))
                .isLessThanOrEqualTo(0.3);
        assertThat(overMultiline(FIT, NoisyKit.linesAnd("open", "match"), HIGH, atDc))
                .isLessThanOrEqualTo(0.85);
    }

    @Test
    void soDoesAnAttenuatorOfWhichOnlyTheResistancesAreKnown() {
        UnaryOperator<Kit> atDc =
                kit -> kit.with("pad", new Standard.Attenuator(10, Optional.of(FullKit.tee(0, 0)), Optional.empty()));
        assertThat(overMultiline(FIT, NoisyKit.linesAnd("open", "pad"), LOW, atDc))
                .isLessThanOrEqualTo(0.3);
        assertThat(overMultiline(FIT, NoisyKit.linesAnd("open", "pad"), HIGH, atDc))
                .isLessThanOrEqualTo(0.85);
    }

    @Test
    void noSoundBenchDrawsACaution() {
        for (NoisyKit bench : BENCHES) {
            Calibration solved = bench.solve(FIT, NoisyKit.linesAnd("open", "pad", "match"));
            assertThat(solved.findings())
                    .filteredOn(finding -> finding.severity() != Finding.Severity.NOTE)
                    .isEmpty();
            assertThat(solved.count(Quality.Status.GOOD)).isEqualTo(GRID.size());
        }
    }

    @Test
    void aKnownStandardCarriesASweepFarBelowTheLines() {
        FrequencyGrid logarithmic = FrequencyGrid.of(
                IntStream.range(0, 40).mapToDouble(n -> 1e5 * Math.pow(1.4, n)).toArray());
        for (FrequencyGrid grid : List.of(logarithmic, FrequencyGrid.linear(1e6, 30e6, 30))) {
            for (int seed = 0; seed < 4; seed++) {
                NoisyKit bench = new NoisyKit(seed, grid);
                Calibration solved = bench.solve(FIT, NoisyKit.linesAnd(seed < 2 ? "match" : "pad"));
                assertThat(solved.count(Quality.Status.GOOD)).isEqualTo(grid.size());
                assertThat(solved.findings()).allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
                Calibration alone = bench.solve(
                        Settings.of(seed < 2 ? Method.LRM : Method.LAR),
                        List.of("thru", "short", seed < 2 ? "match" : "pad"));
                assertThat(bench.squaredError(solved, LOW)).isLessThan(bench.squaredError(alone, LOW));
            }
        }
    }

    @Test
    void noiseAloneIsNotTakenForATurnedMatch() {
        for (int seed = 0; seed < 40; seed++) {
            NoisyKit bench = new NoisyKit(seed, FrequencyGrid.linear(1e6, 30e6, 30));
            assertThat(bench.solve(Settings.of(Method.LRM), List.of("thru", "short", "match"))
                            .findings())
                    .noneMatch(FindingKind.THRU_PORTS_SWAPPED::is);
        }
    }

    @Test
    void theEstimateFindsTheBenchsNoiseAndContacts() {
        List<StationProfile> found = BENCHES.stream()
                .map(bench -> StationEstimate.of(bench.kit, bench.readings(NoisyKit.LINES), FIT))
                .toList();
        ToDoubleFunction<UncertaintySource> rms = source -> Math.sqrt(found.stream()
                .mapToDouble(each -> Math.pow(each.size(source, 20e9), 2))
                .average()
                .orElseThrow());
        // Drift and contacts take a share of the noise. A shunt has three of the six parts of a general contact.
        assertThat(rms.applyAsDouble(UncertaintySource.NOISE) / NoisyKit.NOISE).isBetween(0.85, 1.15);
        assertThat(rms.applyAsDouble(UncertaintySource.CONTACT_REFLECTION) / (2e-3 / 40 / Math.sqrt(2)))
                .isBetween(0.75, 1.25);
    }

    @Test
    void theEstimateFollowsNoiseThatIsHighAtAFewFrequencies() {
        NoisyKit bench = new NoisyKit(1, FrequencyGrid.linear(0.3e9, 45e9, 150));
        Random random = new Random(1);
        IntPredicate loud = i -> i < 4 || (i >= 80 && i < 86);
        bench.raw.replaceAll((id, quiet) -> {
            Network noisy = FullKit.noisy(quiet, 20 * NoisyKit.NOISE, random);
            return Network.twoPort(quiet.grid(), i -> (loud.test(i) ? noisy : quiet).s(i));
        });
        Readings readings = bench.readings(NoisyKit.LINES);
        StationProfile found = StationEstimate.of(bench.kit, readings, FIT);
        // With 26 degrees of freedom, one point finds a size to 14 %.
        assertThat(IntStream.range(0, 150))
                .allSatisfy(i -> assertThat(found.size(
                                        UncertaintySource.NOISE, readings.grid().hertz(i))
                                / NoisyKit.NOISE
                                / (loud.test(i) ? 20 : 1))
                        .isBetween(0.5, 2.0));
    }

    @Test
    void statedSourcesThatAreTooSmallAreTold() {
        InputUncertainty hopeful = InputUncertainty.NONE.with(UncertaintySource.NOISE, NoisyKit.NOISE / 5);
        assertThat(BENCHES.get(0)
                        .solve(FIT.withUncertainty(hopeful), NoisyKit.LINES)
                        .findings())
                .anyMatch(FindingKind.UNCERTAINTY_UNDERSTATED::is);
    }

    /** Multiline TRL has the same lines and reflects. */
    private static double overMultiline(Settings settings, List<String> ids, Band band, UnaryOperator<Kit> change) {
        BiFunction<Settings, UnaryOperator<Kit>, Double> squares = (asked, kit) -> BENCHES.parallelStream()
                .mapToDouble(bench ->
                        bench.squaredError(Solver.solve(kit.apply(bench.kit), bench.readings(ids), asked), band))
                .sum();
        double ratio = Math.sqrt(
                squares.apply(settings, change) / squares.apply(Settings.of(Method.MULTILINE_TRL), kit -> kit));
        return ratio;
    }

    private static FitStatistics statistics(NoisyKit bench) {
        return FitEvidence.of(
                bench.kit, bench.readings(NoisyKit.LINES), FIT.withUncertainty(NoisyKit.SOURCES), share -> {});
    }

    private static DMatrixRMaj terms(Calibration calibration, int index) {
        Calibration.Point point = calibration.points().get(index);
        return new DMatrixRMaj(Complex.parts(FitStatistics.TERMS.stream()
                .map(term -> term.of(point.terms(), point.standards()))
                .toList()));
    }
}
