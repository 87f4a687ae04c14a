package org.wafercal.report.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.report.SummaryLine;
import org.wafercal.report.budget.Uncertainties;
import org.wafercal.simulation.Imperfections;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.UncertaintyStudy;

/** Where Verify's default limits come from, on simulated data. */
class DefaultLimitsTest {
    private static final double NOISE = 1e-3;
    private static final InputUncertainty TRUE_SOURCES = InputUncertainty.NONE.with(UncertaintySource.NOISE, NOISE);

    private final Uncertainties uncertainties = new Uncertainties();

    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        simulate(1);
    }

    /** From scipy.stats: √(p·f.isf(0.01/n, p, ν)) and √chi2.isf(0.01/n, p). */
    @ParameterizedTest
    @CsvSource({
        "1, 1, Infinity, 2.5758",
        "2, 750, Infinity, 4.7382",
        "2, 750, 26.9, 5.9713",
        "2, 3000, 5, 27.7655",
        "4, 750, 120, 5.5743",
        "2, 400000, Infinity, 5.9168"
    })
    void theFactorAllowsForTheSweepAndTheDegreesOfFreedom(int dimensions, int values, double freedom, double k) {
        assertThat(new DecisionRule(dimensions, values).factor(freedom)).isCloseTo(k, within(1e-3));
    }

    /** At a risk of 1 %, three or more failures of 30 have a chance of 0.3 %. A complex normal error has a mean square of 2 u². */
    @Test
    void soundDevicesFailNoMoreOftenThanTheRiskAndTheLimitsAreNotMerelyWide() {
        Map<DeviceCheck, Integer> failures = new EnumMap<>(DeviceCheck.class);
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        double k = new DecisionRule(2, 41).factor(Double.POSITIVE_INFINITY);
        for (int seed = 1; seed <= 30; seed++) {
            simulate(seed);
            Verification verified = verify(solve("lrm", TRUE_SOURCES), "series-resistor");
            for (DeviceCheck check : DeviceCheck.values()) {
                failures.merge(check, verdict(check, verified) == Verdict.PASS ? 0 : 1, Integer::sum);
            }
            List<Trace> traces = DeviceCheck.RECIPROCITY.traces(verified, "");
            IntStream.range(0, 41)
                    .mapToDouble(i -> k
                            * traces.get(0).value().applyAsDouble(i)
                            / traces.get(1).value().applyAsDouble(i))
                    .forEach(ratio -> squares.accept(ratio * ratio));
        }
        assertThat(failures.values()).allMatch(count -> count <= 2);
        // The mean of 1,230 values scatters by 0.06.
        assertThat(squares.getAverage()).isCloseTo(2, within(0.2));
    }

    @Test
    void whatCancelsInTheTestedQuantityDoesNotWidenItsLimit() {
        IntFunction<Double> limit = microns -> DeviceCheck.RECIPROCITY
                .traces(
                        verify(
                                solve("lrm", TRUE_SOURCES.with(UncertaintySource.PLACEMENT, microns * 1e-6)),
                                "series-resistor"),
                        "")
                .get(1)
                .value()
                .applyAsDouble(20);
        assertThat(limit.apply(20)).isCloseTo(limit.apply(0), within(0.01 * limit.apply(0)));
    }

    @Test
    void anAmplifierFailsButAgreesWithItsOwnValues() {
        Verification verified = verify(solve("lrm", TRUE_SOURCES), "amplifier");
        assertThat(verdict(DeviceCheck.PASSIVITY, verified)).isEqualTo(Verdict.FAIL);
        assertThat(verdict(DeviceCheck.RECIPROCITY, verified)).isEqualTo(Verdict.FAIL);
        assertThat(verdict(DeviceCheck.DIFFERENCE, verified)).isEqualTo(Verdict.PASS);
    }

    @Test
    void aVeryWideUncertaintyIsNoPass() {
        CalibrationFile file = solve("lrm", TRUE_SOURCES.with(UncertaintySource.NOISE, 0.05));
        for (DeviceCheck check : DeviceCheck.values()) {
            assertThat(check.judge(verify(file, "series-resistor"), "", false).reason())
                    .contains("too wide");
            assertThat(verdict(check, verify(file, "series-resistor"))).isEqualTo(Verdict.INCOMPLETE);
        }
        assertThat(verdict(DeviceCheck.PASSIVITY, verify(file, "attenuator-20db")))
                .isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({"2, 1.9, PASS", "3, 1.1, FAIL", "1, 2.1, FAIL"})
    void onlyAFewLowSpikesAreTolerated(int spikes, double height, Verdict verdict) {
        CheckCurve curve = new CheckCurve(FrequencyGrid.linear(1e9, 200e9, 200), i -> i < spikes ? height * 0.01 : 0);
        TestedQuantity quantity = new TestedQuantity("x", curve, 2, i -> new TestedQuantity.Spread(0, 1), i -> 1);
        SummaryLine line = new DerivedLimit(List.of(quantity), 0.01).judge(DeviceCheck.RECIPROCITY, i -> true);
        assertThat(line.verdict()).contains(verdict);
        assertThat(line.reason()).contains("at " + spikes + " of 200 frequencies");
    }

    @Test
    void aTypedLimitOverrides() {
        Verification verified = verify(solve("lrm", TRUE_SOURCES), "series-resistor");
        SummaryLine line = DeviceCheck.RECIPROCITY.judge(verified, "1e-4", false);
        assertThat(line.word() + " " + line.reason()).startsWith("FAIL").endsWith("The limit is 0.0001.");
    }

    @Test
    void examplesAndABudgetWithoutNoiseLeaveTheFixedLimits() {
        InputUncertainty example = new InputUncertainty(
                TRUE_SOURCES.stated(), Map.of(), false, Optional.empty(), Set.of(UncertaintySource.NOISE));
        InputUncertainty noiseless = InputUncertainty.NONE.with(UncertaintySource.DEFINITIONS, 1e-3);
        for (InputUncertainty sources : List.of(InputUncertainty.NONE, example, noiseless)) {
            Verification verified = verify(solve("lrm", sources), "series-resistor");
            assertThat(DeviceCheck.RECIPROCITY.judge(verified, "", false).reason())
                    .endsWith("The fixed limit is 0.01.");
            assertThat(verified.uncertainty().orElseThrow().basis().contains("Example values set no limit"))
                    .isEqualTo(sources.equals(example));
        }
    }

    @Test
    void anExampleBesideRealSourcesDoesNotWidenTheirLimit() {
        InputUncertainty mixed = new InputUncertainty(
                TRUE_SOURCES.with(UncertaintySource.DEFINITIONS, 0.05).stated(),
                Map.of(),
                false,
                Optional.empty(),
                Set.of(UncertaintySource.DEFINITIONS));
        assertThat(DeviceCheck.DIFFERENCE.judge(verify(solve("lrm", mixed), "series-resistor"), "", false))
                .isEqualTo(
                        DeviceCheck.DIFFERENCE.judge(verify(solve("lrm", TRUE_SOURCES), "series-resistor"), "", false));
    }

    @Test
    void aCertificatesCovarianceCountsOnThePortThatIsCompared() throws IOException {
        Network truth =
                TouchstoneFile.read(folder.resolve("truth/series-resistor.s2p")).network();
        Network off = Network.onePort(truth.grid(), i -> truth.s(i).m22().plus(Complex.real(0.03)));
        CalibrationFile file = solve("lrm", TRUE_SOURCES);
        for (double u : new double[] {0, 0.01}) {
            double[] covariance = new double[64];
            covariance[0] = u * u;
            covariance[9] = u * u;
            Path certificate = Files.write(
                    folder.resolve("certificate.sdatcv"),
                    CovarianceFile.toBytes(new UncertainNetwork(off, i -> covariance)));
            Verification verified = Verification.of(
                            file, folder.resolve("raw/series-resistor.s2p"), 2, Optional.of(certificate))
                    .withUncertainty(uncertainties, MonteCarlo.Progress.NONE);
            assertThat(verdict(DeviceCheck.DIFFERENCE, verified)).isEqualTo(u == 0 ? Verdict.FAIL : Verdict.PASS);
        }
    }

    @Test
    void aReferenceWithoutUncertaintyKeepsTheFixedAllowance() {
        Verification verified = Verification.of(
                        solve("lrm", TRUE_SOURCES.with(UncertaintySource.NOISE, NOISE / 10)),
                        folder.resolve("raw/series-resistor.s2p"),
                        1,
                        Optional.of(folder.resolve("truth/series-resistor.s2p")))
                .withUncertainty(uncertainties, MonteCarlo.Progress.NONE);
        assertThat(DeviceCheck.DIFFERENCE.judge(verified, "", false).reason())
                .startsWith(
                        "Agrees with the reference within the fixed allowance of 0.02, but beyond the uncertainty at")
                .endsWith("against 0.0200.");
        assertThat(verified.uncertainty().orElseThrow().basis()).contains("never below the fixed 0.02");
    }

    @Test
    void aDeviceWithinItsUncertaintyOwesNothingToTheFixedAllowance() {
        Verification verified = Verification.of(
                        solve("lrm", TRUE_SOURCES),
                        folder.resolve("raw/series-resistor.s2p"),
                        1,
                        Optional.of(folder.resolve("truth/series-resistor.s2p")))
                .withUncertainty(uncertainties, MonteCarlo.Progress.NONE);
        assertThat(DeviceCheck.DIFFERENCE.judge(verified, "", false).reason())
                .startsWith("Agrees with the reference within the uncertainty.");
    }

    @Test
    void aDefaultLimitWaitsForTheUncertainty() {
        Verification early = Verification.of(
                solve("lrm", TRUE_SOURCES), folder.resolve("raw/series-resistor.s2p"), 1, Optional.empty());
        assertThat(verdict(DeviceCheck.RECIPROCITY, early)).isEqualTo(Verdict.INCOMPLETE);
    }

    private static Verdict verdict(DeviceCheck check, Verification verified) {
        return check.judge(verified, "", false).verdict().orElseThrow();
    }

    /** Against the simulator's truth, with a covariance of zero. */
    private Verification verify(CalibrationFile file, String device) {
        Path truth = folder.resolve("truth/" + device + ".s2p");
        Optional<Path> exact = Optional.of(truth).filter(Files::exists).map(path -> {
            Path target = folder.resolve("exact.sdatcv");
            try {
                Files.write(target, CovarianceFile.toBytes(UncertaintyStudy.readReference(path)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return target;
        });
        return Verification.of(file, folder.resolve("raw/" + device + ".s2p"), 1, exact)
                .withUncertainty(uncertainties, MonteCarlo.Progress.NONE);
    }

    private CalibrationFile solve(String method, InputUncertainty sources) {
        return SolveJob.read(folder.resolve(method + ".recipe.json"))
                .with(settings -> settings.withUncertainty(sources))
                .solve();
    }

    private void simulate(int seed) {
        new Simulation("gaas", FrequencyGrid.linear(2e9, 40e9, 41), new Imperfections(NOISE, 0, 0), seed)
                .writeTo(folder);
    }
}
