package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Band;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Kits;
import picocli.CommandLine;

class StrictAndJsonTest {
    /** It refuses NaN, and anything after the one object. */
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    @TempDir
    private static Path data;

    @TempDir
    private Path out;

    /** A sound calibration and a faulty one, and a device that each has corrected. */
    @BeforeAll
    static void calibrate() throws IOException {
        Run.succeeding("simulate", "--points", "44", "-o", data);
        String recipe = Files.readString(data.resolve("multiline-trl.recipe.json"))
                .replace("\"method\"", "\"uncertainty\": {\"noise\": 1e-4}, \"method\"");
        Files.writeString(data.resolve("sound.json"), recipe);
        Files.writeString(data.resolve("faulty.json"), recipe.replace("raw/thru.s2p", "corrected-thru.s2p"));
        // One corrected standard among raw ones is a fault over the whole sweep.
        Files.writeString(
                data.resolve("corrected-thru.s2p"),
                "! VAR MeasName=thru (CALIBRATED_DATA)\n" + Files.readString(data.resolve("raw/thru.s2p")));
        for (String name : List.of("sound", "faulty")) {
            Run.succeeding("solve", data.resolve(name + ".json"), "-o", data.resolve(name + ".wcal"));
            Run.succeeding(
                    "apply", data.resolve(name + ".wcal"), data.resolve("raw/amplifier.s2p"), "-o", data.resolve(name));
        }
    }

    @Test
    void everyCommandThatGivesAResultTakesBothOptions() {
        Set<String> withoutResult = Set.of("open", "virtual-vna");
        assertThat(leaves(new CommandLine(new WaferCalCommand())))
                .filteredOn(command -> !withoutResult.contains(command.getCommandName()))
                .hasSizeGreaterThan(18)
                .allSatisfy(command -> {
                    assertThat(command.<Object>getCommand()).isInstanceOf(ResultCommand.class);
                    assertThat(command.getCommandSpec().optionsMap()).containsKeys("--strict", "--json");
                });
    }

    /** Each figure is the simulator's truth, the kit's own value, or a textbook's. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve IN/sound.json -o OUT/c.wcal | /calibration/sweep/to | 45e9 | 0
            apply IN/sound.wcal IN/raw/amplifier.s2p -o OUT --uncertainty | /calibration/impedance/ohms | 50 | 0
            apply IN/sound.wcal IN/raw -o OUT --keep-going | /calibration/points/good | 44 | 0
            export IN/sound.wcal --what quality -o OUT/q.csv | /calibration/sweep/points | 44 | 0
            compare IN/sound.wcal IN/sound.wcal -o OUT/b.csv | /port1/impedance/re | 50 | 1e-6
            characterize IN/sound.wcal IN/raw/attenuator-10db.s2p --kit gaas --standard attenuator-10db --model circuit -o OUT/k.json | /model/r3 | 35.14 | 3
            characterize IN/sound.wcal IN/raw/attenuator-10db.s2p --kit gaas --standard attenuator-10db --model polynomial -o OUT/k.json | /attenuationDb | 10 | 3
            capacitance IN/sound.wcal --load IN/raw/match.s2p --resistance 50ohm -o OUT/k.json | /capacitance | 1.7882e-10 | 1
            substrate IN/sound.wcal IN/sound.wcal -o OUT/s.csv | /sweep/from | 2e9 | 0
            uncertainty IN/sound.wcal IN/raw/amplifier.s2p --monte-carlo 100 -o OUT/u.csv | /monteCarlo/trials | 100 | 0
            convert IN/sound/amplifier.s2p --impedance 75 -o OUT/a.cti | /ohms/1 | 75 | 0
            verify IN/sound.wcal | /checks | 3 | 0
            simulate --points 5 --to 10GHz -o OUT | /sweep/to | 10e9 | 0
            design line --width 64um --impedance 50 --permittivity 12.9 | /line/effectivePermittivity | 6.95 | 1e-6
            design attenuator --attenuation 10dB | /attenuator/series | 25.975 | 0.01
            design lengths --effective-permittivity 7 --band 2GHz:9GHz --thru 550um --lines 5mm --table OUT/t.csv | /lengths/lines/0 | 0.005 | 0
            design kit --width 64um --permittivity 12.9 --band 2GHz:9GHz --thru 550um --lines 5mm --attenuators 10dB --sheet-resistance 50 --try -o OUT/k.json | /attenuators/0/shunt | 35.136 | 0.01
            demo | /substrateCapacitance/fromCalibrations | 8e-15 | 10
            """)
    void aSoundRunPrintsOneObjectInSiUnits(String call, String pointer, double value, double percent)
            throws IOException {
        JsonNode printed = json(run(call + " --strict"), 0);
        JsonNode found = printed.at("/results" + pointer);
        assertThat(found.isArray() ? found.size() : found.doubleValue()).isCloseTo(value, withinPercentage(percent));
        assertThat(call).startsWith(printed.get("command").asText());
        assertThat(printed.get("verdict").asText()).isIn("PASS", "CAUTION");
        assertThat(printed.get("error").isNull()).isTrue();
        try (Stream<Path> files = Files.walk(out)) {
            assertThat(printed.get("written"))
                    .extracting(file -> Path.of(file.asText()))
                    .containsExactlyInAnyOrderElementsOf(
                            files.filter(Files::isRegularFile).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve IN/faulty.json -o OUT/new/c.wcal",
                "apply IN/faulty.wcal IN/raw -o OUT/new",
                "apply IN/faulty.wcal IN/raw -o OUT/new --keep-going",
                "apply IN/sound.wcal IN/raw/thru.s2p IN/sound/amplifier.s2p -o OUT/new",
                "apply IN/sound.wcal IN/raw/thru.s2p IN/faulty/amplifier.s2p -o OUT/new --keep-going",
                "export IN/faulty.wcal --what error-terms -o OUT/e.cti",
                "compare IN/sound.wcal IN/faulty.wcal -o OUT/b.csv",
                "characterize IN/faulty.wcal IN/raw/attenuator-10db.s2p --kit gaas --standard attenuator-10db --model table -o OUT/k.json",
                "capacitance IN/faulty.wcal --resistance 8.5ohm/cm --table OUT/c.csv",
                "substrate IN/faulty.wcal IN/faulty.wcal -o OUT/s.csv",
                "uncertainty IN/faulty.wcal IN/raw/amplifier.s2p -o OUT/u.csv",
                "uncertainty IN/sound.wcal IN/sound/amplifier.s2p -o OUT/u.csv",
                "convert IN/faulty/amplifier.s2p -o OUT/a.csv",
                "report IN/faulty.wcal -o OUT/r.pdf",
                "verify IN/faulty.wcal"
            })
    void aFaultStopsOnlyAStrictRun(String call) throws IOException {
        JsonNode strict = json(run(call + " --strict"), 1);
        assertThat(out).isEmptyDirectory();
        assertThat(strict.get("verdict").asText()).isEqualTo("FAIL");
        assertThat(strict.get("written")).isEmpty();
        assertThat(strict.get("findings").findValuesAsText("severity")).contains("fault");

        Run lenient = Run.succeeding(words(call));
        assertThat(lenient.out() + lenient.err()).containsPattern("Verdict: +FAIL");
        assertThat(lenient.err()).containsPattern("(?m)^Warning: .*\\RFault: That is a fault \\([a-z-]+\\)");
    }

    @Test
    void aFindingIsPrintedWhole() throws IOException {
        JsonNode printed = json(run("solve IN/faulty.json -o OUT/c.wcal"), 0).get("findings");
        List<Finding> stored =
                CalibrationFile.read(out.resolve("c.wcal")).calibration().findings();
        assertThat(printed).hasSameSizeAs(stored);
        for (int i = 0; i < stored.size(); i++) {
            Finding finding = stored.get(i);
            assertThat(printed.get(i).get("severity").asText())
                    .isEqualTo(finding.severity().id());
            assertThat(printed.get(i).get("code").asText()).isEqualTo(finding.code());
            assertThat(printed.get(i).get("text").asText()).isEqualTo(finding.text());
            assertThat(printed.get(i).get("standard").textValue())
                    .isEqualTo(finding.standard().orElse(null));
            assertThat(printed.get(i).get("bands").findValues("to"))
                    .extracting(JsonNode::doubleValue)
                    .isEqualTo(finding.bands().stream().map(Band::to).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --keep-going"})
    void applyTellsTheCalibrationsFindingsOnceAndListsOnlyFiles(String mode) {
        Run run = Run.succeeding(words("apply IN/faulty.wcal IN/raw -o OUT" + mode));
        assertThat(CalibrationFile.read(data.resolve("faulty.wcal"))
                        .calibration()
                        .findings())
                .isNotEmpty()
                .allSatisfy(finding -> assertThat(run.err()).containsOnlyOnce(finding.text()));
        assertThat(run.out().lines()).hasSize(18).allMatch(line -> line.startsWith("Wrote "));
    }

    @Test
    void whatIsNotCheckedStandsBesideTheVerdictAndIsNoWarning() {
        Run solved = Run.succeeding(words("solve IN/sound.json -o OUT/c.wcal"));
        assertThat(solved.out()).containsPattern("Verdict:    PASS\\RNot checked: These standards cannot show");
        assertThat(solved.err()).isEmpty();
        assertThat(Run.succeeding(words("apply OUT/c.wcal IN/raw/thru.s2p -o OUT"))
                        .err())
                .isEmpty();
    }

    @Test
    void aFailedRunPrintsItsErrorAndNeverPasses() throws IOException {
        JsonNode missing = json(run("solve IN/none.json -o OUT/c.wcal"), 1);
        assertThat(missing.get("error").asText()).contains("none.json");
        assertThat(missing.get("verdict").asText()).isEqualTo("INCOMPLETE");
        assertThat(json(run("solve --nonsense"), 2).get("command").asText()).isEqualTo("solve");
        assertThat(json(run("export IN/sound.wcal --what nothing -o OUT/x.csv"), 2)
                        .get("error")
                        .asText())
                .contains("--what is one of");

        Files.writeString(out.resolve("broken.s2p"), "# Hz S RI R 50\n1 2\n");
        JsonNode partly =
                json(run("apply IN/sound.wcal OUT/broken.s2p IN/raw/thru.s2p -o OUT/new --keep-going --strict"), 1);
        assertThat(partly.at("/results/devices").findValuesAsText("status")).containsExactly("failed", "corrected");
        assertThat(partly.get("written")).hasSize(1);
    }

    @Test
    void anUnknownNumberIsNull() throws IOException {
        Run.succeeding(words("solve IN/lar.recipe.json -o OUT/lar.wcal"));
        assertThat(json(run("export OUT/lar.wcal --what quality -o OUT/q.csv"), 0)
                        .at("/results/calibration/impedance/ohms")
                        .isNull())
                .isTrue();
    }

    @Test
    void aStrictWatchEndsAtTheFirstFault() throws Exception {
        Path watched = Files.createDirectory(out.resolve("watched"));
        json(run("apply IN/faulty.wcal OUT/watched -o OUT/new --watch --strict"), 1);

        FutureTask<Run> watch =
                new FutureTask<>(() -> run("apply IN/sound.wcal OUT/watched -o OUT/new --watch --strict"));
        Thread thread = new Thread(watch);
        thread.start();
        try {
            // A file that is there before the watch starts is left alone, so they keep coming.
            for (int n = 0; n < 100 && !watch.isDone(); n++) {
                Files.copy(data.resolve("faulty/amplifier.s2p"), watched.resolve(n + ".s2p"));
                thread.join(300);
            }
        } finally {
            thread.interrupt();
        }
        assertThat(json(watch.get(), 1).get("verdict").asText()).isEqualTo("FAIL");
        assertThat(out.resolve("new")).doesNotExist();
    }

    @Test
    void aStrictUploadLeavesTheAnalyserAlone() throws IOException {
        try (VirtualAnalyser analyser =
                VirtualAnalyser.start(Dialect.KEYSIGHT, 0, Kits.bundled("gaas"), Imperfections.NONE, 3)) {
            String sweep = "acquire " + analyser.address() + " -o OUT/thru.s2p --strict";
            json(run("upload IN/faulty.wcal " + analyser.address() + " --strict"), 1);
            assertThat(json(run(sweep), 0).at("/results/sweep/points").asInt()).isEqualTo(173);

            JsonNode uploaded = json(run("upload IN/faulty.wcal " + analyser.address() + " --name Mine"), 0);
            assertThat(uploaded.get("verdict").asText()).isEqualTo("FAIL");
            assertThat(uploaded.at("/results/name").asText()).isEqualTo("Mine");
            JsonNode again = json(run(sweep), 0);
            assertThat(again.at("/results/sweep/points").asInt()).isEqualTo(44);
            assertThat(again.at("/replaced/0/keptAs").asText()).endsWith("thru.s2p.replaced-1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s2p", "ts", "cti", "mdf", "csv"})
    void convertKeepsTheFindingsInEveryFormat(String extension) {
        Run.succeeding(words("convert IN/faulty/amplifier.s2p --impedance 75 -o OUT/a." + extension));
        assertThat(Findings.inComments(
                        TouchstoneFile.read(out.resolve("a." + extension)).comments()))
                .isNotEmpty()
                .isEqualTo(Findings.inComments(TouchstoneFile.read(data.resolve("faulty/amplifier.s2p"))
                        .comments()));
    }

    private static Stream<CommandLine> leaves(CommandLine command) {
        return command.getSubcommands().isEmpty()
                ? Stream.of(command)
                : command.getSubcommands().values().stream().flatMap(StrictAndJsonTest::leaves);
    }

    private static JsonNode json(Run run, int status) throws IOException {
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        JsonNode printed = JSON.readTree(run.out());
        assertThat(printed.get("exitStatus").intValue()).isEqualTo(status);
        assertThat(run.out()).matches("\\p{ASCII}+");
        return printed;
    }

    private Run run(String call) {
        return Run.of(words(call + " --json"));
    }

    private Object[] words(String call) {
        return Stream.of(call.split(" "))
                .map(word -> word.startsWith("IN/")
                        ? data + word.substring(2)
                        : word.startsWith("OUT") ? out + word.substring(3) : word)
                .toArray();
    }
}
