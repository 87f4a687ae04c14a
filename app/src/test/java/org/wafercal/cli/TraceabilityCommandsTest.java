package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.workflow.Kits;

/** The commands from a reference calibration to a corrected value with its uncertainty. */
class TraceabilityCommandsTest {
    @TempDir
    static Path folder;

    private static Path reference;
    private static Path pad;

    @BeforeAll
    static void calibrate() throws IOException {
        Run.succeeding("simulate", "--points", "44", "-o", folder);
        pad = folder.resolve("raw/attenuator-10db.s2p");
        reference = solve(
                "reference",
                "multiline-trl",
                "\"uncertainty\": {\"noise\": 1e-4, \"placement\": \"1 um\", \"lineCapacitance\": \"0.005 pF/cm\"},",
                "kit.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"circuit", "polynomial", "table"})
    void larWithACharacterisedKitAgreesAndInheritsTheReferencesUncertainty(String kind) throws IOException {
        assertThat(Run.succeeding(
                                "characterize",
                                reference,
                                pad,
                                "--kit",
                                "gaas",
                                "--standard",
                                "attenuator-10db",
                                "--model",
                                kind,
                                "-o",
                                folder.resolve(kind + ".json"))
                        .out())
                .contains("SIMULATED", "Z1", "Z_out", "Zref", "symmetric", "2 GHz to 45 GHz");
        Path lar = solve(kind, "lar", "", kind + ".json");
        assertThat(figure(
                        Run.succeeding("compare", lar, reference, "-o", folder.resolve(kind + ".csv")),
                        "First order: max"))
                .isBetween(1e-3, 0.02);

        Path device = folder.resolve("raw/series-resistor.s2p");
        Run.succeeding("apply", lar, device, "-o", folder.resolve(kind), "--uncertainty");
        List<String> table = Files.readAllLines(folder.resolve(kind + "/series-resistor.uncertainty.csv"));
        assertThat(table.get(0))
                .startsWith("frequency_hz,s11_re,s11_im,u_s11_re,u_s11_im,s21_re,s21_im,u_s21_re,u_s21_im,s12_re");
        // S11 = R/(R + 2·Z0) moves by a quarter of the 0.28 % by which the capacitance is uncertain.
        Path budget = folder.resolve(kind + "-budget.csv");
        Run.succeeding("uncertainty", lar, device, "-o", budget);
        List<String> shares = Files.readAllLines(budget);
        int column = List.of(shares.get(0).split(",", -1)).indexOf("u_s11_re_attenuatorModel");
        assertThat(Double.parseDouble(shares.get(1).split(",", -1)[column]))
                .isCloseTo(0.005 / 1.7882 / 4, withinPercentage(15));
        assertThat(Run.succeeding(
                                "uncertainty",
                                lar,
                                device,
                                "--monte-carlo",
                                "200",
                                "--certificate",
                                folder.resolve(kind + "/series-resistor.sdatcv"))
                        .out())
                .contains("Attenuator model", "Monte Carlo agrees", "PASS");
    }

    @Test
    void aDeviceThatDisagreesWithItsCertificateFails() {
        Run run = Run.of(
                "uncertainty",
                reference,
                folder.resolve("raw/series-resistor.s2p"),
                "--certificate",
                folder.resolve("truth/series-capacitor.s2p"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("FAIL", "normalised error");
    }

    @Test
    void noResultReplacesAFileThatDefinesAKitsStandard() throws IOException {
        Path data = Files.copy(folder.resolve("truth/series-resistor.s2p"), folder.resolve("defined.s2p"));
        Path kit = Files.writeString(
                folder.resolve("defined.json"),
                Files.readString(folder.resolve("kit.json"))
                        .replace(
                                "\"standards\": {",
                                "\"standards\": {\"known\": {\"type\": \"match\", \"data\": \"defined.s2p\"},"));
        Run.of(
                        "characterize",
                        reference,
                        pad,
                        "--kit",
                        kit,
                        "--standard",
                        "attenuator-10db",
                        "--model",
                        "table",
                        "-o",
                        data)
                .assertFailed(1, "one of the inputs");
        Run.of("capacitance", reference, "--resistance", "8.5ohm/cm", "--kit", kit, "-o", data)
                .assertFailed(1, "one of the inputs");
    }

    @Test
    void exportedErrorTermsCompareAsTheirCalibration() {
        Run.succeeding("export", reference, "--what", "error-terms", "-o", folder.resolve("terms.cti"));
        assertThat(figure(
                        Run.succeeding(
                                "compare", folder.resolve("terms.cti"), reference, "-o", folder.resolve("same.csv")),
                        "Guaranteed:  max"))
                .isLessThan(1e-12);
        assertThat(Run.succeeding("compare", reference, "identity", "-o", folder.resolve("tier.csv"))
                        .out())
                .contains("first tier");
        Run.of("compare", reference, reference, "-o", reference).assertFailed(1, "one of the inputs");
    }

    @Test
    void theCapacitanceOfTheLinesGoesIntoAKit() {
        Path kit = folder.resolve("with-capacitance.json");
        Run.succeeding(
                "capacitance",
                reference,
                "--load",
                folder.resolve("raw/match.s2p"),
                "--resistance",
                "50ohm",
                "--kit",
                "alumina",
                "-o",
                kit);
        assertThat(Kits.load(kit.toString(), folder)
                        .line()
                        .orElseThrow()
                        .capacitance()
                        .orElseThrow())
                .isCloseTo(1.7882e-10, withinPercentage(0.2));
        Run.of("capacitance", reference, "--resistance", "50ohm").assertFailed(2, "resistance per length");
    }

    @Test
    void aPlantedSubstrateIsFoundBothWays() {
        Path other = folder.resolve("other");
        Run.succeeding("simulate", "--points", "44", "--landing", "1", "--tip-capacitance", "8fF", "-o", other);
        Run.succeeding("solve", other.resolve("multiline-trl.recipe.json"), "-o", other.resolve("wafer.wcal"));
        assertThat(figure(
                        Run.succeeding(
                                "substrate", reference, other.resolve("wafer.wcal"), "-o", other.resolve("curve.csv")),
                        "ΔCp:"))
                .isCloseTo(8, within(0.3));
        assertThat(figure(
                        Run.succeeding(
                                "substrate",
                                reference,
                                "--line",
                                other.resolve("raw/thru.s2p"),
                                "--length",
                                "550um",
                                "--permittivity",
                                "7.05",
                                "--loss",
                                "0.13dB/mm"),
                        "ΔCp:"))
                .isCloseTo(8, within(0.5));
        Run.of("substrate", reference).assertFailed(2, "two calibrations");
    }

    private static Path solve(String name, String method, String keys, String kit) throws IOException {
        String recipe = Files.readString(folder.resolve(method + ".recipe.json"))
                .replace("\"kit\": \"kit.json\"", keys + "\"kit\": \"" + kit + "\"");
        Path solved = folder.resolve(name + ".wcal");
        Run.succeeding("solve", Files.writeString(folder.resolve(name + ".mine.json"), recipe), "-o", solved);
        return solved;
    }

    private static double figure(Run run, String after) {
        Matcher number =
                Pattern.compile(Pattern.quote(after) + "\\s*([-+0-9.e]+)").matcher(run.out());
        assertThat(number.find()).as(run.out()).isTrue();
        return Double.parseDouble(number.group(1));
    }
}
