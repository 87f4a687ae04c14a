package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;

/** Real and simulated measurements against answers that other tools gave. */
class ReferenceCasesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "wafer-lines, multiline, MPI_line_5250u, MPI_line_5250u, 0.002, 0.04",
        "wafer-lines, multiline, MPI_short, MPI_short, 0.002, 0.04",
        "pcb-attenuator, multiline, step_line, step_line, 0.005, 0.04",
        "simulated-lar, multiline-tips, series-capacitor, series-capacitor-at-tips, 1e-9, 1e-9",
        "simulated-lar, lar-native, series-capacitor, series-capacitor-lar-native, 1e-9, 1e-9"
    })
    void correctsADeviceWithinTheCasesLimits(
            String name, String recipe, String raw, String expected, double median, double max) {
        Path calibration = folder.resolve("a.wcal");
        SolveJob job = job(name, recipe);
        job.save(job.solve(), calibration);
        Corrections.apply(
                calibration,
                List.of(ReferenceCases.resolve(name + "/raw/" + raw + ".s2p")),
                folder,
                OptionalInt.empty());
        Network corrected = TouchstoneFile.read(folder.resolve(raw + ".s2p")).network();
        Network answer = TouchstoneFile.read(ReferenceCases.resolve(name + "/expected/" + expected + ".s2p"))
                .network();
        Network inBand = answer.croppedTo(answer.grid()
                .between(job.recipe().band().from(), job.recipe().band().to()));
        assertClose(corrected, inBand, max);
        double[] differences = IntStream.range(0, inBand.grid().size())
                .mapToDouble(i -> corrected.s(i).minus(inBand.s(i)).maxAbs())
                .sorted()
                .toArray();
        assertThat(differences[differences.length / 2]).isLessThanOrEqualTo(median);
    }

    @ParameterizedTest
    @ValueSource(strings = {"multiline", "trl", "lar"})
    void recoversTheSimulatedDevices(String recipe) {
        for (String device : List.of("amplifier", "series-capacitor", "series-resistor")) {
            correctsADeviceWithinTheCasesLimits("simulated-lar", recipe, device, device, 1e-9, 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"wafer-lines, 0.01", "repeated-waves, 0.02"})
    void findsTheEffectivePermittivity(String name, double limit) {
        List<Complex> expected =
                permittivities(InputFiles.read(ReferenceCases.resolve(name + "/expected/propagation.csv")));
        List<Complex> found =
                permittivities(Table.PROPAGATION.toCsv(job(name, "multiline").solve()));
        assertThat(found).hasSameSizeAs(expected);
        IntStream.range(0, found.size()).forEach(i -> assertClose(found.get(i), expected.get(i), limit));
    }

    @ParameterizedTest
    @CsvSource({"line-450, 0", "line-1800, 0", "line-5250, 0", "line-5250, 75e9", "line-3500, 120e9"})
    void oneRealLineKeepsItsBranchAndTheShortItsSign(String line, double from) {
        SolveJob all = job("wafer-lines", "multiline");
        Calibration reference = all.solve().calibration();
        Map<String, Reading> three = new LinkedHashMap<>(all.recipe().measurements());
        three.keySet().retainAll(List.of("thru", line, "short"));
        Calibration single = resolve("wafer-lines", all, Settings.of(Method.TRL), three, new Recipe.Band(from, 150e9));
        assertThat(IntStream.range(0, single.grid().size()).filter(i -> single.status(i) == Quality.Status.GOOD))
                .hasSizeGreaterThan(single.grid().size() / 2)
                .allSatisfy(i -> {
                    SolvedStandards found = single.points().get(i).standards();
                    SolvedStandards expected = reference
                            .points()
                            .get(reference
                                    .grid()
                                    .indexOf(single.grid().hertz(i))
                                    .orElseThrow())
                            .standards();
                    assertClose(found.gamma().dividedBy(expected.gamma()), Complex.ONE, 0.05);
                    assertThat(found.reflect().re()).isLessThan(-0.7);
                });
    }

    @Test
    void aBoardThatDegradesIsFlaggedAndNotRefused() {
        SolveJob job = job("pcb-attenuator", "multiline");
        Calibration whole = resolve(
                "pcb-attenuator", job, job.recipe().settings(), job.recipe().measurements(), Recipe.Band.WHOLE);
        assertThat(whole.status(whole.grid().indexOf(10e9).orElseThrow())).isEqualTo(Quality.Status.GOOD);
        assertThat(whole.status(whole.grid().indexOf(19e9).orElseThrow())).isEqualTo(Quality.Status.INCONSISTENT);
    }

    @Test
    void aLopsidedPadIsNoReasonToFlagLar() {
        Calibration calibration = job("pcb-attenuator", "lar").solve().calibration();
        assertThat(calibration.count(Quality.Status.GOOD))
                .isEqualTo(calibration.grid().size());
    }

    @Test
    void filesMarkedAsRawAskForTheirSwitchTerms() {
        SolveJob job = job("wafer-lines", "multiline");
        Recipe without = new Recipe(
                job.recipe().settings(),
                "",
                job.recipe().measurements(),
                Optional.empty(),
                Optional.empty(),
                Recipe.Band.WHOLE);
        assertThat(SolveJob.of(without, job.kit(), ReferenceCases.resolve("wafer-lines"))
                        .solve()
                        .calibration()
                        .warnings())
                .anyMatch(warning -> warning.contains("no switch terms"));
    }

    @Test
    void touchstoneFilesAsInstrumentsSaveThemReadTheSame() {
        Network clean =
                TouchstoneFile.read(ReferenceCases.resolve("files/clean.s2p")).network();
        assertThat(NetworkFiles.in(ReferenceCases.resolve("files/same")))
                .hasSize(12)
                .allSatisfy(file -> assertClose(TouchstoneFile.read(file).network(), clean, 1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "cut-short.s2p, line 7:",
        "word-in-data.s2p, line 4:",
        "unknown-unit.s2p, line 1:",
        "frequency-twice.s2p, line 5:",
        "four-ports.s4p, 4 ports"
    })
    void brokenFilesAreRefusedByLine(String name, String expected) {
        Path file = ReferenceCases.resolve("files/refused/" + name);
        assertRefused(() -> TouchstoneFile.read(file), name, expected);
    }

    @Test
    void publicTouchstoneFilesConvertToFiftyOhms() {
        assertThat(NetworkFiles.in(ReferenceCases.resolve("files/public")))
                .hasSize(10)
                .allSatisfy(file -> {
                    String name = NetworkFiles.name(file)
                            .replaceFirst(
                                    "\\.\\w+$",
                                    ".s" + TouchstoneFile.read(file).network().ports() + "p");
                    NetworkFiles.convert(file, folder.resolve(name), OptionalDouble.of(50));
                    assertClose(
                            TouchstoneFile.read(folder.resolve(name)).network(),
                            TouchstoneFile.read(file.resolveSibling("expected/" + name))
                                    .network(),
                            1e-9);
                });
    }

    private static SolveJob job(String name, String recipe) {
        return SolveJob.read(ReferenceCases.resolve(name + "/" + recipe + ".recipe.json"));
    }

    private static Calibration resolve(
            String name, SolveJob job, Settings settings, Map<String, Reading> measurements, Recipe.Band band) {
        Recipe changed = new Recipe(
                settings, job.recipe().kit(), measurements, job.recipe().switchTerms(), Optional.empty(), band);
        return SolveJob.of(changed, job.kit(), ReferenceCases.resolve(name))
                .solve()
                .calibration();
    }

    private static List<Complex> permittivities(byte[] table) {
        return new String(table, StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .map(cells -> new Complex(Double.parseDouble(cells[3]), Double.parseDouble(cells[4])))
                .toList();
    }
}
