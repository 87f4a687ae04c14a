package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.workflow.NetworkFiles;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path calibration;
    private Path out;

    @BeforeEach
    void simulateAndSolve() {
        Run.succeeding(
                "simulate",
                "--from",
                "0",
                "--to",
                "40 GHz",
                "--points",
                "41",
                "--noise",
                "0",
                "--contact",
                "0",
                "--placement",
                "0",
                "-o",
                folder);
        calibration = folder.resolve("cal.wcal");
        out = folder.resolve("out");
        Run.succeeding("solve", folder.resolve("multiline-trl.recipe.json"), "-o", calibration);
    }

    @Test
    void solvePrintsMethodPlaneImpedanceAndWarnings() {
        Run run = Run.succeeding("solve", folder.resolve("lar.recipe.json"), "-o", calibration);
        assertThat(run.out())
                .contains(
                        "lar, on SIMULATED data",
                        "thru-centre",
                        "native",
                        InputFiles.sha256(InputFiles.read(calibration)));
        assertThat(run.err()).contains("Warning: The reference impedance is native");
    }

    @Test
    void applyWorksAfterTheStandardsFilesAreGoneAndStatesWhatItDid() throws IOException {
        Files.delete(raw("thru"));
        Files.delete(folder.resolve("kit.json"));
        Run run = Run.succeeding("apply", calibration, folder.resolve("raw"), "-o", out);
        assertThat(run.err())
                .contains("switch-terms.s2p was not corrected", "unsolved at 0 Hz; those points are left out");
        TouchstoneFile corrected = TouchstoneFile.read(out.resolve("amplifier.s2p"));
        assertThat(DeviceChecks.difference(
                                corrected.network(),
                                TouchstoneFile.read(folder.resolve("truth/amplifier.s2p"))
                                        .network())
                        .value())
                .isLessThan(1e-9);
        assertThat(corrected.network().grid().size()).isEqualTo(40);
        assertThat(corrected.isSimulated()).isTrue();
        assertThat(corrected.comments())
                .contains(
                        "Reference plane: thru-centre",
                        "Reference impedance: 50 ohm",
                        "Calibration SHA-256: " + InputFiles.sha256(InputFiles.read(calibration)));
        assertThat(Run.succeeding("apply", calibration, out.resolve("amplifier.s2p"), "-o", folder.resolve("twice"))
                        .err())
                .contains("corrected before");
    }

    @Test
    void oneBadFileLeavesNoOutputAtAll() throws IOException {
        Path bad = Files.writeString(folder.resolve("zz.s2p"), "# GHz RI\n1 2 3\n");
        Run.of("apply", calibration, raw("amplifier"), bad, "-o", out).assertFailed(1, "zz.s2p: line 2");
        assertThat(out).doesNotExist();
    }

    @Test
    void aOnePortNeedsItsPort() {
        Network both = TouchstoneFile.read(raw("match")).network();
        Path load = folder.resolve("load.s1p");
        NetworkFiles.save(
                new TouchstoneFile(Network.onePort(both.grid(), i -> both.s(i).m22()), List.of(), List.of()),
                load,
                List.of());
        Run.of("apply", calibration, load, "-o", out).assertFailed(1, "load.s1p", "which port");
        Run.succeeding("apply", calibration, load, "--port", "2", "-o", out);
        assertThat(DeviceChecks.gain(
                                TouchstoneFile.read(out.resolve("load.s1p")).network())
                        .value())
                .isLessThan(1e-9);
    }

    @Test
    void noCommandOverwritesAnInput() {
        byte[] before = InputFiles.read(raw("thru"));
        Path recipe = folder.resolve("trl.recipe.json");
        Stream.of(
                        Run.of("solve", recipe, "-o", recipe),
                        Run.of("solve", recipe, "-o", raw("thru")),
                        Run.of("solve", recipe, "-o", folder.resolve("kit.json")),
                        Run.of("apply", calibration, raw("thru"), "-o", folder.resolve("raw")),
                        Run.of("export", calibration, "--what", "quality", "-o", calibration),
                        Run.of("convert", raw("thru"), "-o", raw("thru")),
                        Run.of("simulate", "--kit", folder.resolve("kit.json"), "-o", folder))
                .forEach(run -> run.assertFailed(1, "one of the inputs"));
        assertThat(raw("thru")).hasBinaryContent(before);
    }

    @Test
    void twoInputsOfOneNameAreRefused() {
        Run.of("apply", calibration, raw("amplifier"), folder.resolve("truth/amplifier.s2p"), "-o", out)
                .assertFailed(1, "both be written");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            propagation|gamma_re,gamma_im,eps_eff_re,eps_eff_im,loss_db_per_m
            impedance|zc_re,zc_im
            standards|reflect_re,reflect_im
            quality|effective_phase_deg,normalised_deviation,residual,status,common_line
            error-terms|edf_re,edf_im,esf_re,esf_im,erf_re,erf_im,elf_re,elf_im,etf_re,etf_im,exf_re,exf_im,edr_re,edr_im,\
            esr_re,esr_im,err_re,err_im,elr_re,elr_im,etr_re,etr_im,exr_re,exr_im,\
            switch_forward_re,switch_forward_im,switch_reverse_re,switch_reverse_im
            """)
    void tablesKeepTheirColumnsInAnyLocale(String table, String columns) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            Run.succeeding("export", calibration, "--what", table, "-o", out);
        } finally {
            Locale.setDefault(before);
        }
        List<String> rows = Files.readAllLines(out);
        assertThat(rows)
                .hasSize(42)
                .allSatisfy(row ->
                        assertThat(row.split(",", -1)).hasSameSizeAs(rows.get(0).split(",", -1)));
        assertThat(rows.get(0)).isEqualTo("frequency_hz," + columns + ",flagged,simulated,verdict,caution:unsolved");
        assertThat(rows.get(1)).startsWith("0,").endsWith(",1,1,1,1");
        assertThat(rows.get(41)).startsWith("40000000000,").endsWith(",0,1,0,0").doesNotContain("NaN");
    }

    @Test
    void whatPlainLarDoesNotKnowIsRefused() {
        Run.succeeding("solve", folder.resolve("lar.recipe.json"), "-o", calibration);
        Run.of("export", calibration, "--what", "propagation", "-o", out).assertFailed(1, "measured no line");
        Run.of("export", calibration, "--what", "impedance", "-o", out).assertFailed(1, "model");
        Run.succeeding("apply", calibration, raw("amplifier"), "-o", out);
        Run.of("convert", out.resolve("amplifier.s2p"), "--impedance", "75", "-o", out.resolve("a.s2p"))
                .assertFailed(1, "native");
    }

    @Test
    void convertChangesNumbersOnlyWithAnImpedance() {
        Path resistor = folder.resolve("truth/series-resistor.s2p");
        Run.succeeding("convert", resistor, "-o", out.resolve("a.ts"));
        TouchstoneFile converted = TouchstoneFile.read(out.resolve("a.ts"));
        assertThat(out.resolve("a.ts")).content().contains("[Version] 2.0");
        assertThat(converted.network().s(3))
                .isEqualTo(TouchstoneFile.read(resistor).network().s(3));
        assertThat(converted.isSimulated()).isTrue();
        Run.succeeding("convert", out.resolve("a.ts"), "--impedance", "25 ohm", "-o", out.resolve("b.s2p"));
        assertThat(TouchstoneFile.read(out.resolve("b.s2p"))
                        .network()
                        .s(3)
                        .m11()
                        .re())
                .isCloseTo(100 / 150.0, within(1e-15));
        Run.of("convert", resistor, "-o", out.resolve("c.s1p")).assertFailed(1, ".s2p");
    }

    @Test
    void simulateMakesTheSampleStudyByDefault() {
        Run.succeeding("simulate", "-o", out);
        assertThat(out.resolve("README.md")).hasSameBinaryContentAs(Path.of("../sample-measurements/README.md"));
    }

    @Test
    void demoPrintsEachMethodAndKeepsItsFilesOnRequest() {
        String printed = Run.succeeding("demo").out();
        assertThat(printed)
                .contains("SIMULATED")
                .containsPattern("multiline-trl +50 ohm")
                .containsPattern("lar +native");
        assertThat(Run.succeeding("demo", "-o", out).out())
                .startsWith(printed.substring(0, printed.indexOf("To keep")));
        assertThat(CalibrationFile.read(out.resolve("results/lar.wcal")).isSimulated())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "apply", "export", "convert", "simulate", "demo", "open"})
    void everyCommandHasHelpAndAVersion(String command) {
        assertThat(Run.succeeding("--help").out()).contains(command);
        assertThat(Run.succeeding(command, "--help").out()).startsWith("Usage: wafercal " + command);
        assertThat(Run.succeeding(command, "--version").out()).matches("WaferCal \\d+\\.\\d+\\.\\d+\\R");
    }

    @Test
    void aWrongCallIsTwoAndBadInputIsOne() {
        Run.of("slove").assertFailed(2, "solve");
        Run.of("solve", "a.json").assertFailed(2, "--output", "solve --help");
        Run.of("export", calibration, "--what", "gamma", "-o", out).assertFailed(2, "propagation");
        Run.of("convert", raw("thru"), "--impedance", "-5", "-o", out).assertFailed(2, "above 0");
        Run.of("solve", folder.resolve("gone.json"), "-o", out).assertFailed(1, "gone.json does not exist");
        Run.of("open", folder.resolve("gone.wcal")).assertFailed(1, "gone.wcal does not exist");
        Run.of("apply", calibration, folder.resolve("truth/.."), "-o", out).assertFailed(1, "nothing to correct");
    }

    @Test
    void aTerminalWithoutGreekGetsItSpelledOut() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer terminal = new Terminal(bytes, StandardCharsets.US_ASCII)) {
            terminal.write("ε_eff, 50 Ω, 5 µm");
        }
        assertThat(bytes.toString(StandardCharsets.US_ASCII)).isEqualTo("eps_eff, 50 ohm, 5 um");
    }

    private Path raw(String name) {
        return folder.resolve("raw/" + name + ".s2p");
    }
}
