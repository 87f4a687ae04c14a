package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeriveCommandTest {
    private static final String ROW = "1 0.9 -0.1 -3 0.5 0.001 0.01 0.9 -0.1\n";

    @TempDir
    Path folder;

    @Test
    void givesTheFoundrysSpotValues() throws IOException {
        Path file = transistorCase().resolve("gains.mdm");
        Run.succeeding("derive", file, "--what", "transistor", "-o", table());
        List<CSVRecord> rows = rows(table());
        assertThat(Files.readAllLines(table()).get(0))
                .startsWith("frequency_hz,h21_mag,mason_u,stability_k,max_gain_db,ft_hz,fmax_hz,");
        // Its last columns are GU_f and h21_f, each with an imaginary part of 0.
        List<String[]> theirs = Files.readAllLines(file).stream()
                .map(line -> line.strip().split(" +"))
                .filter(cells -> cells[0].matches("\\d.*"))
                .toList();
        assertThat(rows).hasSize(5 * 74).hasSameSizeAs(theirs);
        for (int n = 0; n < rows.size(); n++) {
            String[] cells = theirs.get(n);
            if (number(rows.get(n), "frequency_hz") >= 10e9) {
                assertThat(number(rows.get(n), "ft_hz"))
                        .isCloseTo(Double.parseDouble(cells[cells.length - 2]), withinPercentage(0.01));
                assertThat(number(rows.get(n), "fmax_hz"))
                        .isCloseTo(Double.parseDouble(cells[cells.length - 4]), withinPercentage(0.01));
                assertThat(rows.get(n).get("flagged")).isEqualTo("0");
            }
        }
        // The foundry's U at 200 MHz is 1.7e8, which would be an fmax of 2.6 THz.
        assertThat(rows.get(1).get("flagged")).isEqualTo("1");
    }

    @Test
    void givesFtOverAllBiasesOfARealTransistor() throws IOException {
        Path cases = transistorCase();
        Path limits = folder.resolve("limits.csv");
        List<Object> call = List.of(
                "derive",
                cases.resolve("transistor.mdm"),
                "--what",
                "transistor",
                "--method",
                "open-short",
                "--open",
                cases.resolve("open.mdm"),
                "--short",
                cases.resolve("short.mdm"),
                "-o",
                table(),
                "--over-bias",
                limits,
                "--strict");
        Run run = Run.succeeding(call.toArray());
        assertThat(run.out()).contains("Peak fT:", "vb = 0.94");
        assertThat(run.err()).doesNotContain("Warning", "copied");
        List<CSVRecord> rows = rows(limits);
        assertThat(rows).hasSize(37);
        // |h21| of the first bias is 1 between 2 and 3 GHz. Its spot value at 30 GHz is 12.5 GHz.
        assertThat(number(rows.get(0), "ft_hz")).isBetween(2e9, 3e9);
        assertThat(number(rows.get(0), "ic")).isEqualTo(1.5458e-5);
        List<Double> ft = rows.stream().map(row -> number(row, "ft_hz")).toList();
        assertThat(ft.subList(0, 27)).isSorted();
        assertThat(ft.subList(26, 37)).isSortedAccordingTo(Comparator.reverseOrder());

        Run.succeeding(Stream.concat(call.stream(), Stream.of("--band", "30GHz:30GHz", "--sweep", "27"))
                .toArray());
        CSVRecord at30 = rows(table()).stream()
                .filter(row -> number(row, "frequency_hz") == 30e9)
                .findFirst()
                .orElseThrow();
        assertThat(rows(limits)).singleElement().satisfies(row -> {
            assertThat(row.get("sweep")).isEqualTo("27");
            assertThat(number(row, "ft_hz")).isCloseTo(number(at30, "ft_hz"), withinPercentage(1e-9));
        });

        Run off = Run.succeeding(
                Stream.concat(call.stream(), Stream.of("--band", "20GHz:40GHz", "--sweep", "1", "--json"))
                        .toArray());
        assertThat(json(off).at("/results/ft").isNull()).isTrue();
        assertThat(off.err()).contains("off or has no gain");
        assertThat(folder).isDirectoryNotContaining("glob:**replaced*");
    }

    @Test
    void followsSimulatedDevicesFromRawFilesWithTheirUncertainty() throws IOException {
        Run.succeeding("simulate", "--silicon", "--points", "44", "-o", folder);
        Path recipe = folder.resolve("tips.recipe.json");
        ObjectNode tips = (ObjectNode) new ObjectMapper().readTree(recipe.toFile());
        tips.putObject("uncertainty").put("noise", 1e-3);
        Files.writeString(recipe, tips.toString());
        Run.succeeding("solve", recipe, "-o", folder.resolve("tips.wcal"));
        List<Object> chain = List.of(
                "--calibration",
                folder.resolve("tips.wcal"),
                "--method",
                "open-short",
                "--open",
                folder.resolve("devices/open-dummy.s2p"),
                "--short",
                folder.resolve("devices/short-dummy.s2p"),
                "--uncertainty");

        JsonNode truth = json(derive(folder.resolve("truth/transistor.mdm"), "transistor", List.of()))
                .at("/results/ft");
        JsonNode found = json(derive(folder.resolve("devices/transistor.mdm"), "transistor", chain))
                .at("/results/ft");
        assertThat(found.get("calibration").asDouble()).isPositive();
        assertThat(found.get("value").asDouble()).isCloseTo(truth.get("value").asDouble(), withinPercentage(3));
        assertThat(rows(table())).hasSize(13 * 44).allSatisfy(row -> {
            assertThat(number(row, "u_ft_hz")).isPositive();
            assertThat(row.get("simulated")).isEqualTo("1");
        });

        String resonance = "/results/sweeps/0/branches/0/selfResonance";
        double exact = json(derive(folder.resolve("truth/inductor.s2p"), "passive", List.of()))
                .at(resonance)
                .asDouble();
        assertThat(json(derive(folder.resolve("devices/inductor.s2p"), "passive", chain))
                        .at(resonance)
                        .asDouble())
                .isPositive()
                .isCloseTo(exact, withinPercentage(3));
        assertThat(number(rows(table()).get(5), "u_pi_series_l_h")).isPositive();

        assertThat(derive(folder.resolve("truth/transistor.mdm"), "passive", List.of())
                        .err())
                .contains("not reciprocal");
        assertThat(derive(folder.resolve("truth/inductor.s2p"), "transistor", List.of())
                        .err())
                .contains("no gain");
        assertThat(derive(folder.resolve("truth/transistor.mdm#2,1"), "transistor", List.of())
                        .err())
                .contains("exchanged");
        assertThat(json(derive(folder.resolve("devices/transistor.mdm"), "transistor", List.of()))
                        .get("verdict")
                        .asText())
                .isEqualTo("FAIL");
    }

    @Test
    void keepsUsersTextAsTextAndItsOwnColumnsWhole() throws IOException {
        String block =
                "VAR die = \"%s\"\nVAR ft_hz = %d\nBEGIN ACDATA\n# GHz S RI R 50\n%%F n11x n11y n21x n21y n12x n12y n22x n22y\n"
                        + ROW + "END\n";
        Path file =
                Files.writeString(folder.resolve("dies.mdf"), block.formatted("=A1, x", 1) + block.formatted("02", 2));
        derive(file, "transistor", List.of());
        assertThat(rows(table()))
                .extracting(row -> row.get("sweep") + " " + row.get("die") + " " + row.get("var_ft_hz"))
                .containsExactly("1 '=A1, x 1", "2 02 2");
    }

    @Test
    void tellsWhatMakesTheFiguresWrong() throws IOException {
        for (String text : List.of(
                "! Finding: fault switch-terms-swapped: Swapped.\n# GHz S RI R 50\n" + ROW,
                "! VAR MeasName=S-Parameters (RAW_DATA)\n# GHz S RI R 50\n" + ROW,
                "! Reference impedance: native\n# GHz S RI R 50\n" + ROW,
                "# GHz S RI R 50\n1 0.9 -0.1 -3 0.5 0 0 0 0\n")) {
            Path file = Files.writeString(folder.resolve("device.s2p"), text);
            assertThat(Run.of("derive", file, "--what", "passive", "-o", table(), "--strict")
                            .status())
                    .as(text)
                    .isEqualTo(1);
            assertThat(table()).doesNotExist();
            derive(file, "passive", List.of());
            assertThat(rows(table()).get(0).get("verdict")).isEqualTo("2");
            Files.delete(table());
        }
    }

    @Test
    void saysHowItReadsTheBand() throws IOException {
        Path file = Files.writeString(
                folder.resolve("fet.s2p"), "# GHz S RI R 50\n" + ROW + "2" + ROW.substring(1) + "3" + ROW.substring(1));
        assertThat(derive(file, "transistor", List.of("--band", "2.2GHz")).out())
                .contains("no point at 2.2 GHz, so the nearest one is used: 2 GHz");
        assertThat(derive(file, "transistor", List.of("--band", "2:3")).out()).contains("2 Hz to 3 Hz", "in hertz");
    }

    @Test
    void givesAResistorsResistance() throws IOException {
        Path file = Files.writeString(folder.resolve("resistor.s1p"), "# GHz Z RI R 1\n1 100 1\n2 100 3\n3 100 4\n");
        assertThat(Run.succeeding("derive", file, "--what", "passive", "-o", table())
                        .out())
                .contains("100 Ω at 1 GHz");
    }

    @Test
    void refusesWhatItCannotDo() throws IOException {
        Path file = Files.writeString(folder.resolve("coil.s1p"), "# GHz S RI R 50\n1 0 0.9\n");
        Run.of("derive", file, "--what", "transistor", "-o", table()).assertFailed(1, "coil.s1p", "one-port");
        Run.of("derive", file, "--what", "passive", "-o", file).assertFailed(1, "one of the inputs");
        Run.of("derive", file, "--what", "passive", "--band", "1GHz:2GHz", "-o", table())
                .assertFailed(2, "--band");
        Run.of("derive", file, "--what", "passive", "--uncertainty", "-o", table())
                .assertFailed(2, "--calibration");
        assertThat(table()).doesNotExist();
    }

    private Run derive(Path file, String what, List<Object> more) {
        List<Object> call = new ArrayList<>(List.of("derive", file, "--what", what, "-o", table(), "--json"));
        call.addAll(more);
        return Run.succeeding(call.toArray());
    }

    private static Path transistorCase() {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        return Path.of(cases, "transistor");
    }

    private Path table() {
        return folder.resolve("table.csv");
    }

    private static JsonNode json(Run run) throws IOException {
        return new ObjectMapper().readTree(run.out());
    }

    private static List<CSVRecord> rows(Path table) throws IOException {
        return CSVParser.parse(
                        Files.readString(table),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
