package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

class LineCommandTest {
    @TempDir
    private Path folder;

    private Path tips;
    private Path lines;
    private Path table;

    @BeforeEach
    void calibrateTwiceWithoutNoise() {
        Run.succeeding(
                "simulate",
                "--silicon",
                "--points",
                22,
                "--noise",
                0,
                "--contact",
                "0fF",
                "--placement",
                "0um",
                "-o",
                folder);
        tips = solve("tips");
        lines = solve("lines");
        table = folder.resolve("line.csv");
    }

    @Test
    void itsTableTakesMultilineTrlToTheTrueValuesAtFiftyOhms() throws IOException {
        Path kit = folder.resolve("kit.json");
        String before = Files.readString(kit);
        Path written = folder.resolve("measured.json");
        assertThat(errorOfTheResistor()).isGreaterThan(0.05);

        Run run = Run.succeeding("line", tips, lines, "-o", table, "--kit", kit, "--new-kit", written, "--strict");

        assertThat(run.out()).contains("SIMULATED", "PASS");
        assertThat(Files.readAllLines(table).get(0))
                .startsWith("frequency_hz,zc_re,zc_im,r_ohm_per_m,l_h_per_m,g_s_per_m,c_f_per_m,")
                .doesNotContain("u_zc_re")
                .endsWith("flagged,simulated,verdict");
        String naming =
                before.replace("\"effectivePermittivity\"", "\"impedance\": \"line.csv\", \"effectivePermittivity\"");
        for (String withTable : List.of(naming, Files.readString(written))) {
            Files.writeString(kit, withTable);
            assertThat(errorOfTheResistor()).isLessThan(1e-8);
        }
    }

    @Test
    void statedSourcesGiveAnUncertainty() throws IOException {
        edit("lines.recipe.json", "\"method\"", "\"uncertainty\": {\"noise\": 0.001}, \"method\"");

        JsonNode printed = new ObjectMapper()
                .readTree(Run.succeeding("line", tips, solve("lines"), "-o", table, "--json")
                        .out());

        assertThat(printed.at("/results/uncertainty/re").asDouble()).isBetween(0.01, 0.5);
        assertThat(printed.at("/findings").findValuesAsText("code")).contains("uncertainty-not-estimated");
        assertThat(Files.readAllLines(table).get(0)).contains("c_f_per_m,u_zc_re,u_zc_im,u_r_ohm_per_m");
    }

    @Test
    void aFaultReachesTheTableAndStrictWritesNothing() throws IOException {
        edit("kit.json", "\"type\": \"short\"", "\"type\": \"open\"");
        Path wrong = solve("lines");

        assertThat(Run.of("line", tips, wrong, "-o", table, "--strict").status())
                .isEqualTo(1);
        assertThat(table).doesNotExist();
        assertThat(Run.succeeding("line", tips, wrong, "-o", table).err()).contains("wrong sign");
        assertThat(Files.readAllLines(table).get(0)).contains("fault:impedance-forms-disagree");
    }

    @Test
    void wrongCallsWriteNothing() {
        Run.of("line", tips, lines, "-o", table, "--kit", "gaas").assertFailed(2, "--new-kit");
        Run.of("line", tips, lines, "-o", table, "--new-kit", lines).assertFailed(1, "one of the inputs");
        Run.of("line", lines, lines, "-o", table).assertFailed(1, "given twice");
        assertThat(table).doesNotExist();
    }

    /** Multiline TRL with the present kit on the simulator's resistor, which is 100 Ω and 4 pH in series. */
    private double errorOfTheResistor() {
        Path corrected = folder.resolve("corrected");
        Run.succeeding(
                "apply", solve("constant-capacitance"), folder.resolve("raw/series-resistor.s2p"), "-o", corrected);
        Network read =
                TouchstoneFile.read(corrected.resolve("series-resistor.s2p")).network();

        return IntStream.range(0, read.grid().size())
                .mapToDouble(i -> {
                    Complex through = Complex.real(100)
                            .dividedBy(new Complex(200, read.grid().omega(i) * 4e-12));
                    Complex back = Complex.ONE.minus(through);
                    return read.s(i)
                            .minus(new Matrix2(back, through, through, back))
                            .maxAbs();
                })
                .max()
                .orElseThrow();
    }

    private Path solve(String name) {
        Path solved = folder.resolve(name + ".wcal");
        Run.succeeding("solve", folder.resolve(name + ".recipe.json"), "-o", solved);
        return solved;
    }

    private void edit(String name, String from, String to) throws IOException {
        Files.writeString(
                folder.resolve(name), Files.readString(folder.resolve(name)).replace(from, to));
    }
}
