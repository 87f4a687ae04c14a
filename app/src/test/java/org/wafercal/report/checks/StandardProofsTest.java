package org.wafercal.report.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.report.SummaryLine;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;

class StandardProofsTest {
    private static final Path SAMPLE = Path.of("../sample-measurements");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "wafer-lines/multiline, 6",
        "pcb-attenuator/multiline, 5",
        "repeated-waves/multiline, 4",
        "coax-certified/solt, 1",
        "coax-certified/solr, 0",
        "pcb-attenuator/lar, 0"
    })
    void soundRealStandardsDrawNoCaution(String recipe, int proofs) {
        StandardProofs found = StandardProofs.of(
                SolveJob.read(cases().resolve(recipe + ".recipe.json")).solve(), Map.of());
        assertThat(found.all()).hasSize(proofs);
        assertThat(SummaryLine.worst(found.judge(""))).isEqualTo(Verdict.PASS);
    }

    @Test
    void aBadContactStandsOutOnItsOwnLine() {
        SolveJob job = job("multiline-trl");
        CalibrationFile file = with(job, "line-2", badContact("line-2"));
        assertThat(StandardProofs.of(file, Map.of()).judge(""))
                .filteredOn(line -> line.verdict().isPresent())
                .singleElement()
                .satisfies(line -> assertThat(line.subject() + line.word()).isEqualTo("line-2, left outCAUTION"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trl", "lar", "lrm", "lrrm", "solr", "one-port"})
    void standardsThatAreAllNeededProveNothingAndSaySo(String method) {
        CalibrationFile file = job(method).solve();
        Judgement judged = Judgement.of(file.calibration(), StandardProofs.of(file, Map.of()), CheckLimits.NONE);
        assertThat(judged.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(judged.standards())
                .singleElement()
                .satisfies(line -> assertThat(line.reason()).contains("prove nothing", "Measure"));
    }

    @Test
    void aSecondReflectReadsAlikeWhereverThePlanesLie() {
        SolveJob job = job("trl").with(settings -> settings.withPlane(new ReferencePlane.Shifted(-200e-6, 900e-6)));
        List<StandardProof> proofs = StandardProofs.of(with(job, "open", SAMPLE.resolve("raw/open.s2p")), Map.of())
                .all();
        assertThat(proofs)
                .singleElement()
                .satisfies(proof -> assertThat(proof.median()).isBetween(1e-5, 0.01));
    }

    @Test
    void aSpareReflectShowsABadContactOnTheOnlyOneInUse() {
        Map<String, Path> spare = Map.of("open", SAMPLE.resolve("raw/open.s2p"));
        StandardProofs sound = StandardProofs.of(job("trl").solve(), spare);
        assertThat(SummaryLine.worst(sound.judge("0.01"))).isEqualTo(Verdict.PASS);
        assertThat(SummaryLine.worst(sound.judge("1e-6"))).isEqualTo(Verdict.FAIL);
        assertThat(SummaryLine.worst(sound.judge("small"))).isEqualTo(Verdict.INCOMPLETE);
        assertThat(SummaryLine.worst(StandardProofs.of(with(job("trl"), "short", badContact("short")), spare)
                        .judge("")))
                .isEqualTo(Verdict.CAUTION);
    }

    @Test
    void aStandardThatTheMethodPassesOverIsChecked() {
        CalibrationFile file = with(job("lrm"), "line-1", SAMPLE.resolve("raw/line-1.s2p"));
        assertThat(StandardProofs.of(file, Map.of()).all()).singleElement().satisfies(proof -> {
            assertThat(proof.subject()).isEqualTo("line-1, a spare standard");
            assertThat(proof.median()).isBetween(1e-5, 0.05);
        });
    }

    @Test
    void withoutADeviceTheHeadlineSaysWhatIsKnownAndWhatIsMissing() {
        CheckLimits ticked = CheckLimits.stored(Map.of());
        CalibrationFile sound = job("multiline-trl").solve();
        assertThat(headline(sound, ticked))
                .isEqualTo("INCOMPLETE: the standards show nothing wrong, but the ticked checks need a device");
        assertThat(headline(sound, CheckLimits.NONE))
                .isEqualTo("PASS: the standards show nothing wrong, but no device is checked");
        SolveJob trl = job("trl");
        assertThat(headline(
                        trl.with(trl.recipe(), trl.kit().withCapacitance(1.7882e-9))
                                .solve(),
                        ticked))
                .isEqualTo("FAIL: the calibration has a fault, and the ticked checks need a device");
    }

    @Test
    void spareLinesShowABadContactOnTheAttenuator() {
        Path wafer = cases().resolve("simulated-lar");
        Map<String, Path> spares = Map.of("line-3", wafer.resolve("raw/line-3.s2p"));
        SolveJob job = SolveJob.read(wafer.resolve("lar.recipe.json"));
        assertThat(SummaryLine.worst(StandardProofs.of(job.solve(), spares).judge("")))
                .isEqualTo(Verdict.PASS);
        Calibration sound =
                SolveJob.read(wafer.resolve("multiline.recipe.json")).solve().calibration();
        CalibrationFile spoilt = with(job, "attenuator", badContact(sound, wafer.resolve("raw/attenuator.s2p"), 14));
        assertThat(SummaryLine.worst(StandardProofs.of(spoilt, spares).judge("")))
                .isEqualTo(Verdict.CAUTION);
    }

    /** The board's attenuator is an L-pad, whose impedance differs between the ports. */
    @ParameterizedTest
    @CsvSource({
        "pcb-attenuator/lar, LAR, thru l-pad short",
        "pcb-attenuator/multiline, TRL, thru line-2.5 short",
        "pcb-attenuator/multiline, TRL, thru line-10 short",
        "pcb-attenuator/multiline, TRL, thru line-15 short",
        "pcb-attenuator/multiline, TRL, thru line-50 short",
        "wafer-lines/multiline, TRL, thru line-450 short",
        "wafer-lines/multiline, TRL, thru line-900 short",
        "wafer-lines/multiline, TRL, thru line-1800 short",
        "wafer-lines/multiline, TRL, thru line-3500 short",
        "wafer-lines/multiline, TRL, thru line-5250 short"
    })
    void soundRealSpareLinesDrawNoCaution(String recipe, Method method, String used) {
        Path path = cases().resolve(recipe + ".recipe.json");
        SolveJob job = SolveJob.read(path);
        Map<String, Reading> readings = new LinkedHashMap<>(SolveJob.read(path.resolveSibling("multiline.recipe.json"))
                .recipe()
                .measurements());
        Map<String, Path> spares = Maps.mapValues(
                readings, (id, reading) -> path.resolveSibling(reading.paths().get(0)));
        readings.putAll(job.recipe().measurements());
        readings.keySet().retainAll(List.of(used.split(" ")));
        CalibrationFile file = job.with(job.recipe().withMeasurements(readings), job.kit())
                .with(settings -> settings.withMethod(method))
                .solve();
        List<SummaryLine> judged = StandardProofs.of(file, spares).judge("");
        assertThat(judged).hasSizeGreaterThan(2).allMatch(line -> line.reason().contains("is 0 for any line"));
        assertThat(SummaryLine.worst(judged)).isEqualTo(Verdict.PASS);
    }

    @Test
    void theRealBoardsSpareLinesAreSymmetricOnceItsAttenuatorHasAModel() {
        Path board = cases().resolve("pcb-attenuator");
        Path calibration = folder.resolve("multiline.wcal");
        Path kit = folder.resolve("kit.json");
        Run.succeeding("solve", board.resolve("multiline.recipe.json"), "-o", calibration);
        Run.succeeding(
                "characterize",
                calibration,
                board.resolve("raw/series_shunt.s2p"),
                "--kit",
                board.resolve("kit.json"),
                "--standard",
                "l-pad",
                "--model",
                "table",
                "-o",
                kit);
        SolveJob lar = SolveJob.read(board.resolve("lar.recipe.json"));
        Map<String, Path> spares = Maps.mapValues(
                CalibrationFile.read(calibration).recipe().measurements(),
                (id, reading) -> board.resolve(reading.paths().get(0)));
        List<SummaryLine> judged = StandardProofs.of(
                        lar.with(lar.recipe(), KitFormat.parse(InputFiles.read(kit), "The kit"))
                                .solve(),
                        spares)
                .judge("");
        assertThat(judged)
                .hasSize(4)
                .allMatch(line ->
                        line.reason().contains("|S11 − S22|") && line.verdict().isEmpty());
    }

    private static String headline(CalibrationFile file, CheckLimits limits) {
        return Judgement.of(file.calibration(), StandardProofs.of(file, Map.of()), limits)
                .headline();
    }

    private Path badContact(String id) {
        return badContact(job("multiline-trl").solve().calibration(), SAMPLE.resolve("raw/" + id + ".s2p"), 10);
    }

    /** A standard behind a resistance in series on port 1, through the error terms of a sound calibration. */
    private Path badContact(Calibration sound, Path reading, double ohms) {
        Network raw = TouchstoneFile.read(reading).network();
        Complex reflected = Complex.real(ohms / (100 + ohms));
        Complex passed = Complex.real(100 / (100 + ohms));
        Network spoilt = Network.twoPort(raw.grid(), i -> {
            EightTerms terms = sound.points().get(i).terms();
            Matrix2 s = terms.correct(raw.s(i));
            Complex loop = Complex.ONE.minus(reflected.times(s.m11())).reciprocal();
            return terms.measure(new Matrix2(
                    reflected.plus(passed.times(passed).times(s.m11()).times(loop)),
                            passed.times(s.m12()).times(loop),
                    passed.times(s.m21()).times(loop),
                            s.m22().plus(s.m21().times(s.m12()).times(reflected).times(loop))));
        });
        Path file = folder.resolve("spoilt.s2p");
        NetworkFiles.save(new TouchstoneFile(spoilt, List.of(), List.of()), file, List.of());
        return file;
    }

    private static CalibrationFile with(SolveJob job, String id, Path file) {
        Map<String, Reading> readings = new LinkedHashMap<>(job.recipe().measurements());
        readings.put(id, new Reading.Single(file.toAbsolutePath().toString()));
        return job.with(job.recipe().withMeasurements(readings), job.kit()).solve();
    }

    private static SolveJob job(String method) {
        return SolveJob.read(SAMPLE.resolve(method + ".recipe.json"));
    }

    private static Path cases() {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        return Path.of(cases);
    }
}
