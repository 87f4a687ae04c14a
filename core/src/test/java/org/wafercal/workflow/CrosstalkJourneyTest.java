package org.wafercal.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.ZipArchive;
import org.wafercal.io.archive.CalibrationArchive;
import org.wafercal.io.archive.PointDifferences;
import org.wafercal.io.csv.CsvCells;
import org.wafercal.method.CoupledKit;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;

/** A recipe with crosstalk pairs, from its files to everything that is made of the calibration. */
class CrosstalkJourneyTest {
    private static final Path STORED = Path.of("src/test/resources/formats/calibration-1-crosstalk.wcal");

    private final CoupledKit bench = CoupledKit.rising(1, CoupledKit.UNLIKE);

    @TempDir
    private Path folder;

    private SolveJob job;
    private CalibrationFile solved;

    @BeforeEach
    void solve() throws IOException {
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (Map.Entry<String, Network> each :
                bench.standards(Method.LAR, CoupledKit.WITH_UNEQUAL_PAIR).entrySet()) {
            readings.put(
                    each.getKey(),
                    new Reading.Single(
                            write(each.getKey(), each.getValue()).getFileName().toString()));
        }
        write("switch", bench.switchTerms());
        Recipe recipe = new Recipe(
                Settings.of(Method.LAR).withCrosstalk(CoupledKit.WITH_UNEQUAL_PAIR),
                "kit.json",
                readings,
                Optional.of(new Reading.Single("switch.s2p")),
                Optional.empty(),
                new Recipe.Band(37e9, 45e9));
        Files.write(folder.resolve("kit.json"), KitFormat.toBytes(bench.kit()));
        job = SolveJob.read(Files.write(folder.resolve("recipe.json"), RecipeFormat.toBytes(recipe)));
        solved = job.solve();
    }

    @Test
    void aStoredCalibrationOpensWhole() {
        CalibrationFile stored = CalibrationFile.read(STORED);
        assertThat(stored.recipe().settings().crosstalk()).isEqualTo(CoupledKit.WITH_UNEQUAL_PAIR);
        assertThat(Audit.of(STORED).problems()).isEmpty();

        // Four pairs give four terms, so each is left without transmission.
        Network opens = TouchstoneFile.parse(stored.rawFile("open.s2p"), "open").network();
        assertThat(stored.calibration().correct(opens).s(0).m21().abs()).isLessThan(1e-12);
        assertThat(stored.calibration().points().get(8).terms().crosstalk().c0().abs())
                .isBetween(0.009, 0.011);
    }

    @Test
    void applySaysWhatWasRemoved() throws IOException {
        Path saved = Files.write(folder.resolve("saved.wcal"), solved.toBytes());
        CalibrationFile opened = CalibrationFile.read(saved);
        assertThat(opened.calibration().points()).isEqualTo(solved.calibration().points());
        assertThat(Verdict.of(opened.calibration().findings())).isEqualTo(Verdict.PASS);

        TouchstoneFile capacitor =
                Corrections.correct(opened, write("capacitor", bench.raw(bench::capacitor)), OptionalInt.empty());
        assertClose(
                capacitor.network().s(8).m21(),
                bench.atFiftyOhms(bench.capacitor(44), 44).m21(),
                1e-3);
        assertThat(capacitor.notes()).noneMatch(note -> note.contains("crosstalk"));
        assertThat(String.join("\n", capacitor.comments()))
                .contains("note crosstalk-removed", "only weak transmission", "simulated data only");
    }

    @Test
    void verifyMissesNeitherAlteredNorMissingTerms() {
        byte[] table = ZipArchive.read(solved.toBytes()).get(CalibrationArchive.POINTS);
        byte[] plain = ZipArchive.read(withoutKey().toBytes()).get(CalibrationArchive.POINTS);
        assertThat(new String(plain, UTF_8)).doesNotContain("crosstalk");
        assertThat(new PointDifferences(plain, table, 1e-3).terms())
                .singleElement()
                .asString()
                .contains("lacks the crosstalk terms");
        byte[] exchanged = new String(table, UTF_8)
                .replace("_c1_", "_x_")
                .replace("_c2_", "_c1_")
                .replace("_x_", "_c2_")
                .getBytes(UTF_8);
        assertThat(new PointDifferences(exchanged, table, 1e-9).terms())
                .singleElement()
                .asString()
                .contains("crosstalk_c1", "crosstalk_c2");
    }

    @Test
    void theTermsAreNeverSavedWithoutTheKeyThatAnOlderReleaseRefuses() {
        Map<String, byte[]> raw =
                solved.recipe().paths().stream().collect(Collectors.toMap(path -> path, solved::rawFile));
        assertRefused(
                () -> CalibrationFile.of(solved.calibration(), withoutKey().recipe(), solved.kit(), raw, true)
                        .toBytes(),
                "lists no pairs");
    }

    @Test
    void aComparisonAndTwelveTermsSayThatTheyLeaveItOut() {
        assertThat(Comparisons.compare(solved, withoutKey()).findings())
                .anyMatch(finding -> finding.text().contains("crosstalk terms differ by up to 0.01"));
        assertThat(Comparisons.compare(solved, solved).findings()).noneMatch(FindingKind.CROSSTALK_DOUBTFUL::is);
        assertThat(new String(ErrorTermsFile.of(solved).toCiti(), UTF_8))
                .contains("crosstalk terms are left out")
                .doesNotContain("Crosstalk was removed");
    }

    @Test
    void anUploadWarnsBeforeAnythingIsSent() {
        try (VirtualAnalyser virtual =
                VirtualAnalyser.start(Dialect.KEYSIGHT, 0, Kits.bundled("gaas"), Imperfections.NONE, 7)) {
            Analyser analyser = Analyser.at(virtual.address(), Analyser.USUAL_TIMEOUT);
            assertThat(Upload.prepare(analyser, solved).cautions())
                    .anyMatch(text -> text.contains("cannot hold the crosstalk"));
            assertThat(Upload.prepare(analyser, withoutKey()).cautions()).noneMatch(text -> text.contains("crosstalk"));
        }
    }

    @Test
    void refusesAPairFromTwoOnePortFiles() {
        assertRefused(
                () -> withMatch(new Reading.Pair(Reading.Kind.PORTS, "match.s2p", "match.s2p")),
                "\"match\"",
                "two one-port files");
    }

    @Test
    void aRepeatWithoutTransmissionIsAFault() {
        Reading apart = new Reading.Pair(Reading.Kind.PORTS, "match.s2p", "match.s2p");
        assertThat(withMatch(new Reading.Repeats(List.of(new Reading.Single("match.s2p"), apart)))
                        .calibration()
                        .findings())
                .anyMatch(FindingKind.PARAMETERS_NOT_MEASURED::is);
    }

    @Test
    void applyWarnsOfADeviceThatTransmitsStrongly() throws IOException {
        Path resistor = write("resistor", bench.raw(bench::resistor));
        assertThat(Corrections.correct(solved, resistor, OptionalInt.empty()).comments())
                .anyMatch(line ->
                        line.contains("caution crosstalk-doubtful: The device in resistor.s2p transmits strongly"));
        assertThat(Corrections.correct(withoutKey(), resistor, OptionalInt.empty())
                        .comments())
                .noneMatch(line -> line.contains("crosstalk"));
    }

    @Test
    void theTableOfErrorTermsHasTheFourTerms() {
        byte[] table = Table.ERROR_TERMS.toCsv(solved);
        CsvCells row = new CsvCells(table);
        row.nextRow();
        assertThat(row.number("crosstalk_c2_im"))
                .isEqualTo(solved.calibration()
                        .points()
                        .get(0)
                        .terms()
                        .crosstalk()
                        .c2()
                        .im());
        assertThat(ErrorTermsFile.parse(table, "terms.csv").notes())
                .anyMatch(note -> note.toLowerCase(Locale.ROOT).contains("crosstalk"));
        assertThat(new String(Table.ERROR_TERMS.toCsv(withoutKey()), UTF_8)).doesNotContain("crosstalk");
    }

    private CalibrationFile withMatch(Reading match) {
        Map<String, Reading> readings = new LinkedHashMap<>(job.recipe().measurements());
        readings.put("match", match);
        return job.with(job.recipe().withMeasurements(readings), job.kit()).solve();
    }

    private CalibrationFile withoutKey() {
        return job.with(settings -> settings.withCrosstalk(List.of())).solve();
    }

    private Path write(String name, Network raw) throws IOException {
        TouchstoneFile file = new TouchstoneFile(raw, List.of(TouchstoneFile.SIMULATED), List.of());
        return Files.write(folder.resolve(name + ".s2p"), file.toBytes(TouchstoneFile.Version.ONE));
    }
}
