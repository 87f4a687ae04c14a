package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.FitOptions;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.ModelUncertainty;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.Problem;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/** What a budget takes from a recipe's files must reach it through a saved calibration. */
class BudgetFilesTest {
    private static final Path SAMPLES = Path.of("../sample-measurements").toAbsolutePath();
    private static final Network DEVICE = sample("amplifier");

    @TempDir
    Path folder;

    private final SolveJob plain = SolveJob.read(SAMPLES.resolve("multiline-trl.recipe.json"));

    /** Behind a flush connection, an error in its outer reflection is that of the device's S11. */
    @ParameterizedTest
    @ValueSource(strings = {"fixture.s2p", "fixture.sdatcv"})
    void aTwoPortsCovarianceOutlivesItsFiles(String given) throws IOException {
        writeFixture(Complex.ONE);
        Path saved = folder.resolve("saved.wcal");
        SolveJob job = deembedding(given);
        job.save(job.solve(), saved);
        Files.delete(folder.resolve("fixture.s2p"));
        Files.delete(folder.resolve("fixture.sdatcv"));

        Budget budget = UncertaintyStudy.of(CalibrationFile.read(saved)).budget(RawDevice.of(DEVICE));
        assertThat(budget.bySource()).containsOnlyKeys(UncertaintySource.DEEMBEDDING);
        assertThat(budget.total().standard(5, 0)).isCloseTo(2e-3, withinPercentage(0.01));
    }

    @Test
    void aCovarianceOfOtherValuesOrOneThatCameLaterIsNotUsed() throws IOException {
        writeFixture(Complex.real(0.9));
        CalibrationFile solved = deembedding("fixture.s2p").solve();
        assertThat(solved.calibration().warnings()).anyMatch(text -> text.contains("It holds other values"));

        writeFixture(Complex.ONE);
        Budget budget = UncertaintyStudy.of(solved).budget(RawDevice.of(DEVICE));
        assertThat(budget.bySource()).isEmpty();
        assertThat(budget.notes()).anyMatch(note -> note.contains("has no covariance"));
    }

    /** Two readings that lie d either side of their mean give it the standard error d. */
    @Test
    void repeatsOfTheSwitchTermsGiveTypeA() throws IOException {
        double step = 1e-3;
        Network terms = sample("switch-terms");
        List<Reading> repeats = new ArrayList<>();
        for (Complex d : List.of(Complex.real(step), Complex.real(-step))) {
            Matrix2 forward = new Matrix2(Complex.ZERO, Complex.ZERO, d, Complex.ZERO);
            repeats.add(new Reading.Single(write(
                    d.re() + ".s2p",
                    Network.twoPort(terms.grid(), i -> terms.s(i).plus(forward)))));
        }
        Function<Reading, SolveJob> with =
                read -> plain.with(plain.recipe().withSwitchTerms(Optional.of(read)), plain.kit());
        Budget budget = UncertaintyStudy.of(
                        with.apply(new Reading.Repeats(repeats)).solve())
                .budget(RawDevice.of(DEVICE));
        List<Network> each = repeats.stream()
                .map(read -> with.apply(read).solve().calibration().correct(DEVICE))
                .toList();
        assertThat(budget.bySource()).containsOnlyKeys(UncertaintySource.REPEATS);
        assertThat(budget.total().combined(20, 1))
                .isCloseTo(
                        each.get(0).s(20).m21().minus(each.get(1).s(20).m21()).abs() / 2, withinPercentage(0.1));
    }

    @Test
    void theSwitchTermsHaveAStatedNoiseOfTheirOwn() {
        for (UncertaintySource source : List.of(UncertaintySource.NOISE, UncertaintySource.SWITCH_NOISE)) {
            CalibrationFile solved = plain.with(
                            settings -> settings.withUncertainty(InputUncertainty.NONE.with(source, 1e-4)))
                    .solve();
            assertThat(UncertaintyStudy.of(solved).budget(RawDevice.of(DEVICE)).bySource())
                    .containsOnlyKeys(source);
        }
    }

    @Test
    void aReferenceWithAnEstimateGivesItsAttenuatorACovariance() {
        CalibrationFile reference = plain.with(
                        settings -> settings.withUncertainty(InputUncertainty.NONE.withFromData(true)))
                .solve();
        String id = "attenuator-10db";
        Characterisation measured =
                Characterisation.measure(reference, SAMPLES.resolve("raw/" + id + ".s2p"), plain.kit(), id);
        AttenuatorFit fit = AttenuatorFit.of(
                measured.measured(),
                new FitOptions(AttenuatorModel.Kind.CIRCUIT, OptionalInt.empty(), Band.ALL, List.of()));
        Standard.Attenuator pad =
                (Standard.Attenuator) measured.toKit(fit, LocalDate.EPOCH).standard(id);
        ModelUncertainty stored = ((MeasuredModel) pad.model().orElseThrow()).uncertainty();
        assertThat(stored.columns()).isNotEmpty();
        assertThat(stored.degreesOfFreedom())
                .isCloseTo(StationProfiles.of(reference, LocalDate.EPOCH).degreesOfFreedom(), withinPercentage(5));
    }

    @Test
    void monteCarloAgreesOnAGeneralFitWithItsOwnEstimate() {
        SolveJob job = plain.with(plain.recipe().withBand(new Recipe.Band(20e9, 24e9)), plain.kit());
        Problem band = job.problem();
        Readings alone = Readings.of(band.readings().standards())
                .withSwitchTerms(band.readings().switchTermReading().orElseThrow());
        Settings settings = Settings.of(Method.GENERAL_FIT).withUncertainty(InputUncertainty.NONE.withFromData(true));
        LinearUncertainty linear = new LinearUncertainty(new Problem(band.kit(), alone, settings, Map.of()));
        RawDevice device = RawDevice.of(DEVICE);
        assertThat(MonteCarlo.run(linear, device, 300, 1, MonteCarlo.Progress.NONE)
                        .verdict(linear.budget(device).total()))
                .startsWith("Monte Carlo agrees")
                .doesNotContain("refused");
    }

    /** At 64.5 GHz two lines are equally good as the common one, and one trial in seven would choose the other. */
    @Test
    void monteCarloAgreesOnRealRepeatsWhereTheCommonLineIsATie() {
        SolveJob job = SolveJob.read(ReferenceCases.resolve("repeated-waves/multiline.recipe.json"));
        Problem whole = job.with(job.recipe().withBand(new Recipe.Band(62e9, 67e9)), job.kit())
                .problem();
        Problem problem =
                new Problem(whole.kit(), Readings.of(whole.readings().standards()), whole.settings(), whole.repeats());
        RawDevice device = RawDevice.of(problem.repeats().get("line-3").get(0));
        LinearUncertainty linear = new LinearUncertainty(problem);
        assertThat(MonteCarlo.run(linear, device, 2000, 1, MonteCarlo.Progress.NONE)
                        .verdict(linear.budget(device).total()))
                .startsWith("Monte Carlo agrees");
    }

    private SolveJob deembedding(String name) {
        Deembedding onPort1 = new Deembedding(Optional.of(folder.resolve(name).toString()), Optional.empty());
        return plain.with(plain.recipe().withDeembedding(onPort1), plain.kit());
    }

    private void writeFixture(Complex transmissionInCovariance) throws IOException {
        Function<Complex, Network> line =
                k -> Network.twoPort(DEVICE.grid(), i -> new Matrix2(Complex.ZERO, k, k, Complex.ZERO));
        write("fixture.s2p", line.apply(Complex.ONE));
        Files.write(
                folder.resolve("fixture.sdatcv"),
                CovarianceFile.toBytes(
                        new UncertainNetwork(line.apply(transmissionInCovariance), i -> new double[] {4e-6})));
    }

    private String write(String name, Network network) throws IOException {
        byte[] content = new TouchstoneFile(network, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE);
        return Files.write(folder.resolve(name), content).toString();
    }

    private static Network sample(String name) {
        return TouchstoneFile.read(SAMPLES.resolve("raw/" + name + ".s2p")).network();
    }
}
