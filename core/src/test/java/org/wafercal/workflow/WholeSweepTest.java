package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/** Bands, signs and extrapolation, from the files of the reference cases. */
class WholeSweepTest {
    @TempDir
    Path folder;

    @Test
    void larLIsGoodOnlyWhereItsLineSupportsThePolynomials() {
        Calibration calibration = field("lar-l-extrapolated").solve().calibration();

        assertThat(errorWhereGood(calibration, "lar-l-extrapolated")).isLessThan(0.15);
        assertThat(calibration.count(Quality.Status.GOOD))
                .isGreaterThan(calibration.grid().size() / 2);
        assertThat(calibration.findings())
                .anyMatch(FindingKind.POLYNOMIALS_UNSUPPORTED::is)
                .anyMatch(FindingKind.SOLVED_ON_BAND_ALONE::is);
        assertThat(Verdict.of(calibration.findings())).isEqualTo(Verdict.CAUTION);
    }

    @Test
    void aSubBandTakesItsSignFromTheFrequenciesBelowIt() {
        SolveJob job = field("sub-band");
        CalibrationFile solved = job.solve();
        job.save(solved, folder.resolve("band.wcal"));

        assertThat(solved.calibration().count(Quality.Status.GOOD)).isEqualTo(51);
        assertThat(errorWhereGood(solved.calibration(), "sub-band")).isLessThan(0.02);
        assertThat(solved.calibration().warnings()).anyMatch(text -> text.startsWith("At 75 GHz"));
        assertThat(Audit.of(folder.resolve("band.wcal")).problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"50,75", "55,70", "60,90", "75,110", "110,150"})
    void withoutThoseFrequenciesAReflectBehindAStepIsAFault(double from, double to) {
        assertThat(banded(field("sub-band"), from, to)
                        .solveOnBandAlone()
                        .calibration()
                        .findings())
                .anyMatch(WholeSweepTest::isSignFault);
    }

    @ParameterizedTest
    @CsvSource({"50,75", "60,90", "75,110", "110,150"})
    void aStraightPhaseIsStillTracedBack(double from, double to) {
        SolveJob job = banded(SolveJob.read(ReferenceCases.resolve("wafer-lines/multiline.recipe.json")), from, to);

        Calibration alone = job.solveOnBandAlone().calibration();

        assertThat(alone.findings()).noneMatch(WholeSweepTest::isSignFault);
        assertThat(alone.points().get(0).standards().reflect())
                .isEqualTo(job.solve().calibration().points().get(0).standards().reflect());
    }

    @Test
    void aDispersiveThruIsAFault() {
        assertThat(field("dispersive-thru").solve().calibration().findings()).anyMatch(WholeSweepTest::isSignFault);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trl", "lar-l", "larr", "lrrm"})
    void aBandHasTheUncertaintyOfTheWholeSweep(String method) {
        SolveJob job = SolveJob.read(ReferenceCases.resolve("simulated-lar/" + method + ".recipe.json"))
                .with(settings -> settings.withUncertainty(InputUncertainty.NONE
                        .with(UncertaintySource.NOISE, 3e-4)
                        .with(UncertaintySource.CONTACT, 0.1e-15)));
        CalibrationFile whole = banded(job, 0, 1000).solve();
        CalibrationFile band = banded(job, 19, 21).solve();
        Network device = StoredReadings.of(whole).get("thru");

        UncertainNetwork expected =
                UncertaintyStudy.of(whole).budget(RawDevice.of(device)).total();
        UncertainNetwork found = UncertaintyStudy.of(band)
                .budget(RawDevice.of(device.croppedTo(band.calibration().grid())))
                .total();

        assertThat(found.network().grid()).isEqualTo(band.calibration().grid());
        int same = expected.network()
                .grid()
                .indexOf(found.network().grid().hertz(0))
                .orElseThrow();
        for (int part = 0; part < found.parts(); part++) {
            assertThat(found.standard(0, part)).isCloseTo(expected.standard(same, part), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,false", "50,true"})
    void filesMayDifferOutsideTheBand(double from, boolean alone) throws IOException {
        SolveJob job = field("sub-band");
        Network open = network("sub-band", "open.s2p");
        Network cut = open.croppedTo(open.grid().between(from * 1e9, 75e9));
        Path file = Files.writeString(
                folder.resolve("open.s2p"),
                IntStream.range(0, cut.grid().size())
                        .mapToObj(i -> cut.grid().hertz(i)
                                + Arrays.stream(Complex.parts(List.of(
                                                cut.s(i).m11(),
                                                cut.s(i).m21(),
                                                cut.s(i).m12(),
                                                cut.s(i).m22())))
                                        .mapToObj(part -> " " + part)
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining("\n", "# Hz S RI R 50\n", "\n")));
        Recipe recipe =
                job.recipe().withPaths(job.recipe().kit(), path -> path.equals("open.s2p") ? file.toString() : path);

        List<Finding> findings =
                job.with(recipe, job.kit()).solve().calibration().findings();

        assertThat(findings.stream().anyMatch(FindingKind.SOLVED_ON_BAND_ALONE::is))
                .isEqualTo(alone);
        assertThat(findings.stream().anyMatch(WholeSweepTest::isSignFault)).isEqualTo(alone);
        assertThat(findings).noneMatch(FindingKind.GRIDS_DIFFER::is);
    }

    /** Release 0.2.0 solved it from the files of {@code calibrations/lar-l.wcal}, with a band of 10 to 20 GHz. */
    @Test
    void aFileThatWasFittedOnItsBandAloneIsStillIntact() {
        Audit audit = Audit.of(Path.of("src/test/resources/release-0.2.0/lar-l-band.wcal"));

        assertThat(audit.problems()).isEmpty();
        assertThat(audit.notes()).anyMatch(note -> note.contains("on its band alone"));
    }

    private static boolean isSignFault(Finding finding) {
        return FindingKind.SIGN_CONTRADICTED.is(finding) || FindingKind.SIGN_UNCERTAIN.is(finding);
    }

    private static SolveJob field(String name) {
        return SolveJob.read(ReferenceCases.resolve("field/" + name + "/recipe.json"));
    }

    private static SolveJob banded(SolveJob job, double fromGigahertz, double toGigahertz) {
        return job.with(job.recipe().withBand(new Recipe.Band(fromGigahertz * 1e9, toGigahertz * 1e9)), job.kit());
    }

    private static Network network(String name, String file) {
        return TouchstoneFile.read(ReferenceCases.resolve("field/" + name + "/" + file))
                .network();
    }

    private static double errorWhereGood(Calibration calibration, String name) {
        Network corrected = calibration.correct(network(name, "dut.s2p"));
        Network expected = network(name, "expected-dut.s2p").croppedTo(calibration.grid());
        return IntStream.range(0, calibration.grid().size())
                .filter(i -> calibration.status(i) == Quality.Status.GOOD)
                .mapToDouble(i -> corrected.s(i).minus(expected.s(i)).maxAbs())
                .max()
                .orElseThrow();
    }
}
