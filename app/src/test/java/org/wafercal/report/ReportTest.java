package org.wafercal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.Method;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.ZipArchive;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.comparison.ComparisonPage;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.StationProfiles;
import org.wafercal.workflow.UncertaintyStudy;

class ReportTest {
    @TempDir
    static Path folder;

    private static Path reference;
    private static Path lar;
    private static Path device;

    /** A multiline TRL with stated sources, and a LAR whose attenuator it has measured. */
    @BeforeAll
    static void solve() throws IOException {
        Run.succeeding("simulate", "-o", folder, "--points", 21);
        device = folder.resolve("raw/series-capacitor.s2p");
        reference = solved(
                "multiline-trl",
                "reference",
                text -> text.replaceFirst(
                        "\\{",
                        "{\"uncertainty\": {\"noise\": 1e-4, \"placement\": \"1 um\", \"contactCapacitance\": \"0.1 fF\"},"));
        Run.succeeding(
                "characterize",
                reference,
                folder.resolve("raw/attenuator-10db.s2p"),
                "--kit",
                folder.resolve("kit.json"),
                "--standard",
                "attenuator-10db",
                "--model",
                "circuit",
                "-o",
                folder.resolve("measured.json"));
        lar = solved("lar", "traced", text -> text.replace("kit.json", "measured.json"));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodHasAFullReportWithoutOptions(Method method) throws IOException {
        Path file = solved(method.id(), method.id(), text -> text);
        assertThat(Run.succeeding("verify", file).out()).contains("PASS", "no signature");
        List<String> pages = Printed.pages(report(file));
        for (int page = 0; page < pages.size(); page++) {
            assertThat(pages.get(page)).contains("Page " + (page + 1) + " of " + pages.size(), "SIMULATED");
        }
        CalibrationFile solved = CalibrationFile.read(file);
        assertThat(String.join(" ", pages))
                .contains(
                        method.title(),
                        solved.sha256(),
                        "Operator Not supplied",
                        "Verification of the file PASS",
                        "Directivity (dB)",
                        "No reference calibration was supplied",
                        "Chain of traceability",
                        StationProfiles.isPossible(solved)
                                ? "Estimated from this calibration's standards"
                                : "does not make the uncertainty zero")
                .contains(solved.recipe().paths().stream()
                        .map(path -> InputFiles.sha256(solved.rawFile(path)))
                        .toList())
                .doesNotContain("NaN", "[U+");
    }

    @Test
    void theChainSaysWhetherTheReferenceIsTheOneCited() throws IOException {
        CalibrationFile cited = CalibrationFile.read(reference);
        String line = InputFiles.sha256(cited.rawFile("raw/line-3.s2p"));
        assertThat(Printed.text(report(lar)))
                .contains(cited.sha256(), "was not supplied", "Attenuator model", "Budget of")
                .doesNotContain(line);
        assertThat(Printed.text(report(lar, "--reference", reference, "--limit", 0.05)))
                .contains(
                        "PASS reference.wcal has the SHA-256 that the model cites",
                        line,
                        "traced.wcal PASS First-order bound",
                        "≤ 0.05");
        assertThat(Printed.text(report(lar, "--reference", solved("trl", "other", text -> text), "--limit", 1e-5)))
                .contains("is NOT the calibration that the model cites", "traced.wcal FAIL")
                .doesNotContain(line);
    }

    @Test
    void aPlainLarClaimsNoChainThroughAModelThatItDoesNotUse() throws IOException {
        Path plain = solved(
                "lar",
                "plain",
                text -> text.replace("kit.json", "measured.json")
                        .replaceFirst("\\{", "{\"referenceImpedance\": \"native\","));
        assertThat(Printed.text(report(plain)))
                .contains("It is not traced to the ohm")
                .doesNotContain("Origin of the attenuator model");
    }

    @Test
    void aDeviceIsPrintedWithItsExpandedUncertainty() throws IOException {
        UncertainNetwork total = UncertaintyStudy.of(CalibrationFile.read(reference))
                .budget(RawDevice.of(TouchstoneFile.read(device).network()))
                .total();
        double expanded = 1.96 * total.standard(20, 2);
        assertThat(expanded).isBetween(1e-3, 1e-2);
        assertThat(Printed.text(report(
                        reference, "--device", device, "--certificate", folder.resolve("truth/series-resistor.s2p"))))
                .contains(
                        String.format(Locale.ROOT, "45 GHz %.4f %.4f", total.value(20, 2), expanded),
                        "Probe placement",
                        "Certificate FAIL");
    }

    @Test
    void usersTextStaysTextHoweverLongOrForeign() throws IOException {
        String operator = "Zoë Ångström Παπαδοπούλου (\\) Tj %s <b>";
        String notes = IntStream.range(0, 150).mapToObj(n -> "note" + n + ";").collect(Collectors.joining("\n"));
        String text = Printed.text(report(
                lar,
                "--operator",
                operator,
                "--laboratory",
                "计量 😀 e\u0301",
                "--identifier",
                "x".repeat(400),
                "--conditions",
                "−10 dBm, RH ≤ 45 %",
                "--notes",
                notes));
        assertThat(text)
                .contains(
                        operator,
                        "[U+8BA1][U+91CF] [U+1F600] é",
                        "−10 dBm, RH ≤ 45 %",
                        "printed as their Unicode code points")
                .contains(notes.split("\n"));
        assertThat(text.replace(" ", "")).contains("x".repeat(400));
    }

    @Test
    void aProjectGivesItsCalibrationsComparisonsAndNotes() throws IOException {
        ProjectFile.Part trusted =
                new ProjectFile.Part("calibration", "Monday", "a.wcal", Files.readAllBytes(reference));
        ProjectFile.Part tested = new ProjectFile.Part("calibration", "Tuesday", "b.wcal", Files.readAllBytes(lar));
        PageState stored = ComparisonPage.withLimits(
                ComparisonPage.of(
                        "Week",
                        Item.of("Monday", trusted.calibration()),
                        List.of(Item.of("Tuesday", tested.calibration()))),
                0.05,
                1e-6);
        Map<String, ProjectFile.Part> items = new HashMap<>();
        stored.items().forEach((key, item) -> items.put(key, item.name().equals("Monday") ? trusted : tested));
        Path project = Files.write(
                folder.resolve("week.wcproj"),
                new ProjectFile(
                                "Wafer 7",
                                List.of(trusted, tested),
                                List.of(
                                        new ProjectFile.Page(stored.kind(), "Week", stored.values(), items, Map.of()),
                                        new ProjectFile.Page("later", "Odd", Map.of(), Map.of(), Map.of())),
                                List.of(),
                                -1)
                        .toBytes());
        assertThat(Printed.text(report(project)))
                .contains(
                        "Wafer 7",
                        "Calibration Monday",
                        "Calibration Tuesday",
                        "Monday has the SHA-256 that the model cites",
                        "Stored comparison Week",
                        "Tuesday FAIL",
                        "mean ≤ 1e−6",
                        "Not reported");
        assertThat(Run.of("report", project, "-o", folder.resolve("none.pdf"), "--device", device)
                        .err())
                .contains("needs one calibration");
        assertThat(Printed.text(report(project, "--calibration", "Tuesday", "--device", device)))
                .contains("Device series-capacitor.s2p")
                .doesNotContain("Calibration Monday");
    }

    @Test
    void anAlteredFileFailsAndStaysMarkedAsSimulated() throws IOException {
        Map<String, byte[]> parts = ZipArchive.read(Files.readAllBytes(lar));
        parts.computeIfPresent(
                "manifest.json",
                (name, bytes) -> new String(bytes, StandardCharsets.UTF_8)
                        .replace("\"simulated\": true", "\"simulated\": false")
                        .getBytes(StandardCharsets.UTF_8));
        Path altered = Files.write(folder.resolve("altered.wcal"), ZipArchive.write(parts));
        Run verify = Run.of("verify", altered);
        assertThat(verify.status()).isEqualTo(1);
        assertThat(verify.err()).contains("\"simulated\" is false");
        assertThat(Printed.pages(report(altered)))
                .allMatch(page -> page.contains("SIMULATED"))
                .first()
                .asString()
                .contains("Verification of the file FAIL");
    }

    @Test
    void refusesWrongCallsAndSparesItsInputs() {
        Path pdf = folder.resolve("refused.pdf");
        assertThat(Run.of("report", lar, "-o", pdf, "--limit", 1).status()).isEqualTo(2);
        assertThat(Run.of("report", device, "-o", pdf).err()).contains("no WaferCal calibration or project");
        assertThat(Run.of("report", lar, "-o", reference, "--reference", reference)
                        .err())
                .contains("would be overwritten");
        assertThat(pdf).doesNotExist();
    }

    @Test
    void aSinglePointIsDrawn() throws IOException {
        Path file = solved(
                "lar",
                "single",
                text -> text.replaceFirst("\\{", "{\"band\": {\"from\": \"2 GHz\", \"to\": \"2 GHz\"},"));
        assertThat(Printed.text(report(file, "--device", device)))
                .contains("1 point at 2 GHz", "No uncertainty was evaluated");
    }

    private static Path solved(String method, String name, UnaryOperator<String> change) throws IOException {
        Path recipe = Files.writeString(
                folder.resolve(name + ".json"),
                change.apply(Files.readString(folder.resolve(method + ".recipe.json"))));
        Path file = folder.resolve(name + ".wcal");
        Run.succeeding("solve", recipe, "-o", file);
        return file;
    }

    private static Path report(Path file, Object... options) {
        Path pdf = folder.resolve("report.pdf");
        Run.succeeding(Stream.concat(Stream.of("report", file, "-o", pdf), Stream.of(options))
                .toArray());
        return pdf;
    }
}
