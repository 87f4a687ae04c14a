package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.ZipArchive;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;

class AuditTest {
    @TempDir
    static Path folder;

    private static byte[] multiline;
    private static byte[] lar;

    @BeforeAll
    static void solve() {
        new Simulation("gaas", FrequencyGrid.linear(0.02e9, 40e9, 21), new Imperfections(1e-4, 1e-16, 1e-6), 1)
                .writeTo(folder);
        multiline = SolveJob.read(folder.resolve("multiline-trl.recipe.json"))
                .solve()
                .toBytes();
        lar = SolveJob.read(folder.resolve("lar.recipe.json")).solve().toBytes();
    }

    @Test
    void everySimulatedRecipePasses() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> file.toString().endsWith(".recipe.json")))
                    .isNotEmpty()
                    .allSatisfy(recipe -> assertThat(
                                    Audit.of(SolveJob.read(recipe).solve().toBytes())
                                            .problems())
                            .isEmpty());
        }
    }

    @Test
    void filesOfEarlierReleasesPass() throws IOException {
        for (String name : List.of("calibration-1-lar.wcal", "calibration-1-multiline-trl.wcal", "project-1.wcproj")) {
            assertThat(Audit.of(fixture(name)).problems()).as(name).isEmpty();
        }
    }

    @Test
    void namesEverythingAtOnce() {
        Altered file = new Altered(lar);
        String thru = file.entry("thru");
        String reflect = file.entry("short");
        file.edit(thru, text -> text + "! seen\n")
                .edit(
                        "manifest.json",
                        text -> text.replace("\"thru-centre\"", "\"probe-tips\"")
                                .replace("\"simulated\": true", "\"simulated\": false"));
        file.parts.put("extra.txt", new byte[1]);
        assertThat(file.problems())
                .contains(
                        thru + " was altered",
                        "extra.txt was added",
                        "\"referencePlane\" is \"probe-tips\"",
                        "\"simulated\" is false");

        file.parts.remove(reflect);
        assertThat(file.problems())
                .contains(
                        thru + " was altered",
                        reflect + " is missing",
                        "extra.txt",
                        "\"referencePlane\"",
                        "\"simulated\"",
                        "cannot be solved again");
    }

    @Test
    void holdsTheManifestToANewSolve() {
        assertThat(new Altered(multiline)
                        .edit(
                                "manifest.json",
                                text -> text.replace("\"multiline-trl\"", "\"trl\"")
                                        .replace("50 ohm", "75 ohm")
                                        .replace("raw/thru.s2p", "raw/other.s2p")
                                        .replaceFirst("(?s)\"warnings\": \\[.*?\"\\s*\\]", "\"warnings\": [\"Fine\"]"))
                        .problems())
                .contains(
                        "\"method\" is \"trl\"", "\"75 ohm\"", "lacks one", "does not give: \"Fine\"", "raw/other.s2p");
    }

    @Test
    void findsTheReadingThatWasAlteredWithItsHash() {
        for (byte[] calibration : List.of(multiline, lar)) {
            for (String name : List.of("thru", "short", "switch-terms", calibration == lar ? "attenuator" : "line-3")) {
                Altered file = new Altered(calibration);
                String entry = file.entry(name);
                file.edit(entry, text -> nudged(text, " ", name.equals("switch-terms") ? 3 : 1))
                        .rehash(entry);
                assertThat(file.problems())
                        .contains("points.csv differs", "at 40 GHz", "A change in " + entry + " would");
            }
        }
    }

    @Test
    void findsErrorTermsThatWereAlteredWithTheirHash() {
        assertThat(new Altered(multiline)
                        .edit("points.csv", text -> nudged(text, ",", 3))
                        .rehash("points.csv")
                        .problems())
                .contains(
                        "points.csv differs from a new solve in e11, at 40 GHz, by up to 0.0010", "No single reading");
        assertThat(new Altered(multiline)
                        .edit("points.csv", text -> text.replace("ill-conditioned", "good"))
                        .rehash("points.csv")
                        .problems())
                .contains("in status, at 20 MHz");
    }

    @Test
    void findsAPartThatWasAddedWithItsHash() {
        Altered file = new Altered(lar);
        file.parts.put("extra.txt", new byte[1]);
        file.edit("manifest.json", text -> text.replace("\"sha256\": {", "\"sha256\": {\"extra.txt\": \"\","))
                .rehash("extra.txt");
        assertThat(file.problems()).startsWith("extra.txt was added");
    }

    @Test
    void anotherReleaseMayWarnOtherwiseButNotSolveOtherwise() {
        Altered file = new Altered(lar)
                .edit(
                        "manifest.json",
                        text -> text.replace(Product.version(), "0.0.1")
                                .replaceFirst("(?s)\"warnings\": \\[.*?\\]", "\"warnings\": [\"Old words\"]"));
        Audit audit = Audit.of(ZipArchive.write(file.parts));
        assertThat(audit.problems()).isEmpty();
        assertThat(String.join("\n", audit.notes())).contains("WaferCal 0.0.1", "Old words");
        assertThat(file.edit("points.csv", text -> nudged(text, ",", 1))
                        .rehash("points.csv")
                        .problems())
                .contains("in e00");
    }

    @Test
    void namesThePartThatHoldsAFlippedBit() {
        byte[] damaged = lar.clone();
        String entry = new Altered(lar).entry("short");
        damaged[new String(lar, StandardCharsets.ISO_8859_1).indexOf(entry) + 300] ^= 4;
        assertThat(Audit.of(damaged).problems())
                .filteredOn(problem -> problem.endsWith("damaged or missing."))
                .containsExactly(entry + " is damaged or missing.");
        assertThat(Audit.of(Arrays.copyOf(lar, lar.length - 5)).problems())
                .containsExactly("The archive is damaged or cut short.");
        assertThatThrownBy(() -> Audit.of(new byte[9]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no WaferCal calibration");
    }

    @Test
    void looksIntoTheCalibrationsOfAProject() {
        byte[] altered = ZipArchive.write(new Altered(lar).edit("kit.json", text -> text + " ").parts);
        Altered project = new Altered(new ProjectFile(
                        "",
                        List.of(
                                new ProjectFile.Part("calibration", "Monday", "a.wcal", multiline),
                                new ProjectFile.Part("calibration", "Tuesday", "b.wcal", altered),
                                new ProjectFile.Part("measurement", "Load", "load.s1p", new byte[2])),
                        List.of(),
                        List.of(),
                        -1)
                .toBytes());
        project.parts.remove("files/load.s1p");
        assertThat(project.problems())
                .contains("files/load.s1p is missing", "\"Tuesday\" (files/b.wcal): kit.json was altered")
                .doesNotContain("Monday");
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(AuditTest.class.getResourceAsStream("/formats/" + name))) {
            return in.readAllBytes();
        }
    }

    /** With one number of the last row larger by 0.001. */
    private static String nudged(String table, String separator, int column) {
        int start = table.stripTrailing().lastIndexOf('\n') + 1;
        String[] cells = table.substring(start).split(separator, -1);
        cells[column] = String.valueOf(Double.parseDouble(cells[column]) + 1e-3);
        return table.substring(0, start) + String.join(separator, cells);
    }

    private static final class Altered {
        final Map<String, byte[]> parts;

        Altered(byte[] archive) {
            parts = ZipArchive.read(archive);
        }

        String entry(String name) {
            return parts.keySet().stream()
                    .filter(entry -> entry.contains("-" + name))
                    .findFirst()
                    .orElseThrow();
        }

        Altered edit(String entry, UnaryOperator<String> change) {
            parts.computeIfPresent(
                    entry,
                    (key, bytes) -> change.apply(new String(bytes, StandardCharsets.UTF_8))
                            .getBytes(StandardCharsets.UTF_8));
            return this;
        }

        Altered rehash(String entry) {
            String hash = InputFiles.sha256(Objects.requireNonNull(parts.get(entry)));
            return edit(
                    "manifest.json",
                    text -> text.replaceFirst("(\"" + entry + "\": \")[0-9a-f]*\"", "$1" + hash + "\""));
        }

        String problems() {
            return String.join("\n", Audit.of(ZipArchive.write(parts)).problems());
        }
    }
}
