package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.output.OwnResults;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;
import org.wafercal.report.Printed;
import org.wafercal.simulation.Imperfections;
import org.wafercal.support.SampleStudy;
import org.wafercal.workflow.CalibrationTables;
import org.wafercal.workflow.CapacitanceStudy;
import org.wafercal.workflow.Kits;

/** Every command on general fits of unlike sets of standards. */
class GeneralFitCommandsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    private Path folder;

    /** @param ids replace the measurements of the case's recipe, unless they are left out */
    @ParameterizedTest
    @CsvSource({
        "wafer-lines, multiline, kit, , MPI_line_1800u, true, false, true",
        "coax-certified, solr, kit, , thru_S_param_001, false, false, false",
        "simulated-lar, lar, kit-with-model, , series-resistor, false, false, false",
        "simulated-lar, multiline, kit-with-dc, thru line-1 line-2 line-3 line-4 short open match attenuator, series-resistor, true, true, true",
        "simulated-lar, multiline, kit, line-1 line-2 line-3 line-4 short open, series-resistor, true, true, true",
        "simulated-lar, lar, kit-with-model, thru short open match attenuator, series-resistor, false, false, true"
    })
    void everyCommandWorks(
            String name,
            String recipe,
            String kit,
            String ids,
            String device,
            boolean hasGamma,
            boolean hasZc,
            boolean isRedundant)
            throws IOException {
        Path source = referenceCase(name);
        Path raw = source.resolve("raw/" + device + ".s2p");
        Path fit = solve(source, recipe, kit, ids);
        Path closedForm = folder.resolve("closed.wcal");
        Run.succeeding("solve", source.resolve(recipe + ".recipe.json"), "-o", closedForm);

        Run.succeeding("verify", fit);
        Run.succeeding("apply", fit, raw, "-o", folder.resolve("plain"));
        Run.succeeding("apply", fit, raw, "--uncertainty", "-o", folder.resolve("uncertain"));
        assertThat(folder.resolve("uncertain/" + device + ".uncertainty.csv")).isNotEmptyFile();
        Run.succeeding("compare", fit, closedForm, "-o", folder.resolve("bounds.csv"));
        Run.succeeding("compare", closedForm, fit, "-o", folder.resolve("bounds.csv"));
        if (name.equals("simulated-lar")) {
            assertAgree(folder.resolve("plain/" + device + ".s2p"), source.resolve("expected/" + device + ".s2p"));
            Run.succeeding(
                    "characterize",
                    fit,
                    source.resolve("raw/attenuator.s2p"),
                    "--kit",
                    source.resolve("kit.json"),
                    "--standard",
                    "attenuator",
                    "--model",
                    "circuit",
                    "-o",
                    folder.resolve("measured.json"));
            assertThat(Run.succeeding("substrate", fit, closedForm).out()).containsPattern("ΔCp: +-?0\\.00");
        } else if (hasGamma) {
            Run.of("substrate", fit, closedForm).assertFailed(1, "capacitance");
        }

        int points = CalibrationFile.read(fit).calibration().grid().size();
        Path table = folder.resolve("table.csv");
        Map<String, String> refused = new HashMap<>();
        refused.put("propagation", hasGamma ? null : "measured no line");
        refused.put("impedance", hasZc ? null : hasGamma ? "Add line.capacitance" : "measured no line");
        refused.put("covariance", isRedundant ? null : "Measure more standards");
        for (String what : CalibrationTables.names()) {
            if (refused.get(what) == null) {
                assertThat(export(fit, what)).as(what).hasSize(points);
                assertThat(OwnResults.includes(table)).as(what).isTrue();
            } else {
                Run.of("export", fit, "--what", what, "-o", table).assertFailed(1, refused.get(what));
            }
        }

        Path pdf = folder.resolve("report.pdf");
        Run.succeeding("report", fit, "--device", raw, "--reference", closedForm, "-o", pdf);
        assertThat(Printed.text(pdf))
                .contains("How well the standards fit", "The solved standards", "Median score")
                .contains(isRedundant ? "Relative standard uncertainty" : "covariance of the terms is unknown")
                .doesNotContain("any standards that determine", "Best pair");

        try (VirtualAnalyser analyser =
                VirtualAnalyser.start(Dialect.KEYSIGHT, 0, Kits.bundled("gaas"), Imperfections.NONE, 3)) {
            assertThat(Run.succeeding("upload", fit, analyser.address()).out())
                    .contains("general-fit", "read them back");
        }
    }

    @Test
    void theSolvedAttenuatorIsTheCircuitThatWasSimulated() throws IOException {
        Path fit = solve(
                referenceCase("simulated-lar"), "lar", "kit", "thru line-1 line-2 line-3 line-4 short attenuator");
        for (CSVRecord row : export(fit, "standards")) {
            double omega = 2 * Math.PI * number(row, "frequency_hz");
            Complex left = new Complex(50 + 25.71, omega * 2.23e-12);
            Complex right = new Complex(50 + 25.52, omega * 2.29e-12);
            Complex shunt = new Complex(35.88, omega * 16.22e-12);
            Complex s21 = shunt.times(100).dividedBy(left.times(right).plus(shunt.times(left.plus(right))));
            assertThat(number(row, "attenuator_s21_re")).isCloseTo(s21.re(), within(1e-6));
            assertThat(number(row, "attenuator_s21_im")).isCloseTo(s21.im(), within(1e-6));
            assertThat(row.isMapped("short_s21_re")).isFalse();
            assertThat(number(row, "relative_to_lines")).isZero();
        }
    }

    @Test
    void theTablesOfRealLinesHoldTheFitAndItsCovariance() throws IOException {
        Path fit = solve(referenceCase("wafer-lines"), "multiline", "kit", null);
        List<CSVRecord> rows = export(fit, "fit");
        // Six lines give 48 real values and the short 4. The terms take 14, γ two and the short two.
        assertThat(number(rows.get(0), "degrees_of_freedom")).isEqualTo(34);
        assertThat(number(rows.get(0), "weights_stated")).isZero();
        assertThat(number(rows.get(0), "weights_estimated")).isOne();
        assertThat(number(rows.get(0), "median_score_short")).isNaN();
        assertThat(rows.stream()
                        .mapToDouble(row -> number(row, "reduced_chi_squared"))
                        .average()
                        .orElseThrow())
                .isBetween(0.5, 2.0);

        CSVRecord row = export(fit, "covariance").get(100);
        CSVRecord terms = export(fit, "error-terms").get(100);
        assertThat(row.get("e11_im")).isEqualTo(terms.get("esf_im"));
        assertThat(number(row, "u_e11_im"))
                .isEqualTo(Math.sqrt(number(row, "cov_e11_im_e11_im")))
                .isPositive();
        assertThat(row.toMap().keySet())
                .filteredOn(name -> name.startsWith("cov_"))
                .hasSize(14 * 15 / 2);
    }

    /** Through the kit's capacitance the match would pull the terms, until the measurement returned that capacitance. */
    @Test
    void aWrongCapacitanceInTheKitDoesNotEnterItsOwnMeasurement() throws IOException {
        Path source = referenceCase("simulated-lar");
        Path kit = folder.resolve("wrong.json");
        Files.writeString(kit, Files.readString(source.resolve("kit.json")).replace("1.7882", "1.9"));
        Path fit = solve(
                source, "lar", folder.resolve("wrong").toString(), "thru line-1 line-2 line-3 line-4 short match");
        Path lines = folder.resolve("lines.wcal");
        Run.succeeding("solve", source.resolve("multiline.recipe.json"), "-o", lines);
        double[] found = Stream.of(fit, lines)
                .mapToDouble(file -> CapacitanceStudy.of(CalibrationFile.read(file))
                        .fromLoad(
                                TouchstoneFile.read(source.resolve("raw/match.s2p"))
                                        .network(),
                                OptionalDouble.empty(),
                                53,
                                OptionalDouble.empty(),
                                1)
                        .value())
                .toArray();
        assertThat(found[0]).isCloseTo(found[1], within(1e-6 * found[1]));
    }

    @Test
    void anIdStaysTextAndAnotherMethodIsRefused() throws IOException {
        SampleStudy.simulation().writeTo(folder);
        Path lines = folder.resolve("lines.wcal");
        Run.succeeding("solve", folder.resolve("multiline-trl.recipe.json"), "-o", lines);
        for (String what : List.of("fit", "covariance")) {
            Run.of("export", lines, "--what", what, "-o", folder.resolve("no.csv"))
                    .assertFailed(1, "Only the general fit", "multiline-trl");
        }
        assertThat(export(lines, "standards").get(0).isMapped("reflect_re")).isTrue();

        for (Path file : List.of(folder.resolve("kit.json"), folder.resolve("multiline-trl.recipe.json"))) {
            Files.writeString(file, Files.readString(file).replace("\"line-1\"", "\"=A1,x\""));
        }
        Path fit = solve(folder, "multiline-trl", "kit", null);
        assertThat(export(fit, "standards").get(0).toMap())
                .containsKey("'=A1,x_s21_re")
                .containsEntry("simulated", "1");
        assertThat(export(fit, "fit").get(0).toMap()).containsKey("score_=A1,x");
    }

    private Path solve(Path source, String recipe, String kit, String ids) throws IOException {
        ObjectNode json = (ObjectNode)
                JSON.readTree(source.resolve(recipe + ".recipe.json").toFile());
        json.put("method", "general-fit")
                .put("kit", source.resolve(kit + ".json").toString());
        if (ids != null) {
            ObjectNode measurements = json.putObject("measurements");
            Stream.of(ids.split(" ")).forEach(id -> measurements.put(id, "raw/" + id + ".s2p"));
        }
        String raw = JSON.writeValueAsString(source.resolve("raw") + "/");
        Path file = folder.resolve("fit.recipe.json");
        Files.writeString(file, json.toString().replace("\"raw/", raw.substring(0, raw.length() - 1)));
        Run.succeeding("solve", file, "-o", folder.resolve("fit.wcal"));
        return folder.resolve("fit.wcal");
    }

    private List<CSVRecord> export(Path calibration, String what) throws IOException {
        Path table = folder.resolve("table.csv");
        Run.succeeding("export", calibration, "--what", what, "-o", table);
        return CSVParser.parse(
                        Files.readString(table),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static void assertAgree(Path corrected, Path expected) {
        Network found = TouchstoneFile.read(corrected).network();
        Network truth = TouchstoneFile.read(expected).network();
        assertThat(found.grid().size()).isEqualTo(truth.grid().size());
        assertThat(IntStream.range(0, truth.grid().size())
                        .mapToDouble(i -> found.s(i).minus(truth.s(i)).maxAbs())
                        .max()
                        .orElseThrow())
                .isLessThan(1e-6);
    }

    private static Path referenceCase(String name) {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        return Path.of(cases, name);
    }
}
