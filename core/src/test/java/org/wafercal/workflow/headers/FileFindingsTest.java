package org.wafercal.workflow.headers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/** Wrong files, from the solve to the corrected file. */
class FileFindingsTest {
    private static final String KEYSIGHT = "Correction: S11(Full 2 Port(1,2))";
    private static final String DEVICE = "raw/amplifier.s2p";
    private static final List<String> SOLT = List.of("thru", "short", "open", "match");

    /** −200 dB at 45°. */
    private static final Complex PLACEHOLDER = Complex.polar(1e-10, Math.PI / 4);

    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        new Simulation("gaas", FrequencyGrid.linear(4e9, 22e9, 19), Imperfections.NONE, 3).writeTo(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "native-file-as-definition, file-in-other-impedance",
        "unmeasured-parameters, parameters-not-measured",
        "already-corrected, already-corrected"
    })
    void theFieldCasesAreTold(String name, String code) {
        Path source = ReferenceCases.resolve("field/" + name);

        assertThat(faults(correct(SolveJob.read(source.resolve("recipe.json")).solve(), source.resolve("dut.s2p"))))
                .contains(code);
    }

    @ParameterizedTest
    @CsvSource({
        "wafer-lines, Analyser: MS4647B; Measured: 2021-12-09 16:08:55 to 2021-12-09 16:43:40",
        "pcb-attenuator, Analyser: ZVA67 (serial number 101032); Measured: 2023-06-01 16:38:28 to 2023-06-01 16:56:43",
        "repeated-waves, Measured: 2023-04-03 15:22:22 to 2023-04-03 16:31:15; Power: -10 dBm; IF bandwidth: 100 Hz"
    })
    void realFilesGiveTheirConditionsAndNoFinding(String name, String conditions) {
        SolveJob job = SolveJob.read(ReferenceCases.resolve(name + "/multiline.recipe.json"));
        CalibrationFile file = job.solve();

        assertThat(Conditions.of(file).describe()).contains(conditions);
        assertThat(StandardFiles.check(
                        file.recipe(),
                        file.kit(),
                        file.calibration(),
                        path -> TouchstoneFile.parse(file.rawFile(path), path)))
                .isEmpty();
    }

    @Test
    void aCorrectedFileHasEveryFindingAndTheCommentsOfTheRelease() {
        SolveJob job = job(Method.SOLT);
        CalibrationFile file = job.with(job.recipe().withBand(new Recipe.Band(4e9, 20e9)), job.kit())
                .solve();
        label(DEVICE, KEYSIGHT);

        TouchstoneFile corrected = correct(file, folder.resolve(DEVICE));

        List<String> expected = new ArrayList<>(codes(file.calibration().findings()));
        assertThat(expected).isNotEmpty();
        expected.addAll(List.of("cropped", "already-corrected"));
        assertThat(codes(findings(corrected))).isEqualTo(expected);
        assertThat(corrected.comments())
                .contains(
                        "Cropped from 19 points to the calibration's 17.",
                        "Its header says that it was corrected before. That is right only for a second-tier calibration.");
        assertThat(new String(corrected.toBytes(TouchstoneFile.Version.ONE), StandardCharsets.UTF_8))
                .matches("\\p{ASCII}*");
    }

    @Test
    void aDevicesFaultReachesItsUncertaintyFiles() throws IOException {
        SolveJob job = job(Method.SOLT);
        job.save(job.solve(), folder.resolve("a.wcal"));
        label(DEVICE, KEYSIGHT);
        Path out = folder.resolve("out");

        Corrections.apply(
                folder.resolve("a.wcal"),
                List.of(folder.resolve(DEVICE), folder.resolve("raw/line-1.s2p")),
                out,
                OptionalInt.empty(),
                true);

        assertThat(column(out.resolve("amplifier.uncertainty.csv"), "flagged")).containsOnly("1");
        assertThat(column(out.resolve("amplifier.uncertainty.csv"), "fault:already-corrected"))
                .containsOnly("1");
        assertThat(column(out.resolve("line-1.uncertainty.csv"), "flagged")).containsOnly("0");
        byte[] covariance = Files.readAllBytes(out.resolve("amplifier.sdatcv"));
        assertThat(codes(Findings.inComments(CovarianceFile.comments(covariance))))
                .isEqualTo(codes(findings(TouchstoneFile.read(out.resolve("amplifier.s2p")))));
        assertThat(CovarianceFile.parse(covariance, "a").network().grid().size())
                .isEqualTo(19);
        assertThat(Files.readAllLines(out.resolve("line-1.sdatcv"))).hasSize(6 + 19);
    }

    @ParameterizedTest
    @CsvSource({
        "S12 S22, 0, FAULT, parameters-not-measured",
        "S12 S22, -200, FAULT, parameters-not-measured",
        "S11, 0, FAULT, parameters-not-measured",
        "S12, -200, FAULT, parameters-not-measured",
        "S21 S12 S22, -200, FAULT, parameters-not-measured",
        "S21 S12, -200, CAUTION, transmission-not-measured",
        "S12, 0, CAUTION, transmission-one-way",
        "S21 S12, 0, , "
    })
    void aSimulatedDeviceMayLackOnlyItsTransmission(String empty, int level, Finding.Severity severity, String code) {
        blank(DEVICE, empty, level == 0 ? Complex.ZERO : PLACEHOLDER);

        List<Finding> found = ofDevice(job(Method.SOLT).solve());

        assertThat(codes(found)).isEqualTo(Stream.ofNullable(code).toList());
        assertThat(found).allMatch(finding -> finding.severity() == severity);
    }

    @Test
    void aMeasuredDeviceCannotTransmitExactlyNothingOneWay() {
        blank(DEVICE, "S12", Complex.ZERO);
        change(DEVICE, file -> new TouchstoneFile(file.network(), List.of(), List.of()));

        assertThat(codes(ofDevice(job(Method.SOLT).solve()))).containsExactly("parameters-not-measured");
    }

    @Test
    void aStandardNeedsOnlyWhatItsMethodUses() {
        SOLT.subList(1, 4).forEach(id -> blank("raw/" + id + ".s2p", "S21 S12", PLACEHOLDER));
        assertThat(ofStandards(Method.SOLT)).isEmpty();

        blank("raw/match.s2p", "S22", Complex.ZERO);
        blank(DEVICE, "S21 S12 S22", PLACEHOLDER);

        assertThat(ofStandards(Method.ONE_PORT)).isEmpty();
        assertThat(ofDevice(job(Method.ONE_PORT).solve())).isEmpty();
        assertThat(ofStandards(Method.LRRM)).isEmpty();
        assertThat(ofStandards(Method.SOLT)).singleElement().satisfies(finding -> {
            assertThat(finding.code()).isEqualTo("parameters-not-measured");
            assertThat(finding.standard()).contains("match");
            assertThat(finding.text()).contains("raw/match.s2p", " in S22,");
        });
    }

    @Test
    void anIdealAnalyserMeasuresExactZeros() {
        Map<String, Matrix2> ideal = Map.of(
                "thru",
                new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO),
                "short",
                Matrix2.diagonal(Complex.real(-1), Complex.real(-1)),
                "open",
                Matrix2.IDENTITY,
                "match",
                Matrix2.diagonal(Complex.ZERO, Complex.ZERO));
        ideal.forEach((id, s) -> change(
                "raw/" + id + ".s2p",
                file -> new TouchstoneFile(Network.twoPort(file.network().grid(), i -> s), List.of(), List.of())));
        blank(DEVICE, "S11 S22", Complex.ZERO);
        SolveJob job = job(Method.SOLT);
        Kit kit = KitFormat.parse("""
                {"format": "wafercal-kit/1", "standards": {"thru": {"type": "thru", "length": 0},
                  "short": {"type": "short"}, "open": {"type": "open"}, "match": {"type": "match"}}}""".getBytes(StandardCharsets.UTF_8), "kit");

        CalibrationFile file = job.with(job.recipe(), kit).solve();

        assertThat(faults(correct(file, folder.resolve(DEVICE)))).isEmpty();
    }

    @Test
    void aSecondTierTakesOnlyCorrectedFiles() {
        SOLT.forEach(id -> label("raw/" + id + ".s2p", KEYSIGHT));
        CalibrationFile file = job(Method.SOLT).solve();

        assertThat(ofStandards(Method.SOLT)).isEmpty();
        assertThat(codes(ofStandards(Method.SOLR))).containsExactly("switch-terms-on-corrected-data");
        assertThat(codes(ofDevice(file))).containsExactly("first-tier-not-stated");
        label(DEVICE, "Freq S11:NONE(--)");
        assertThat(codes(ofDevice(file))).containsExactly("raw-file-in-second-tier");
        label(DEVICE, "Freq S11:SOLT2(ON)");
        assertThat(codes(ofDevice(file))).containsExactly("second-tier");
        change(DEVICE, raw -> correct(file, folder.resolve(DEVICE)));
        assertThat(codes(ofDevice(file))).contains("already-corrected");
    }

    @Test
    void theFilesOfASecondTierShareOneFirstTier() {
        CalibrationFile centre = job(Method.LRM).solve();
        CalibrationFile tips = atTips(Method.LRM);
        SOLT.forEach(id -> change("raw/" + id + ".s2p", raw -> correct(centre, folder.resolve("raw/" + id + ".s2p"))));
        change(DEVICE, raw -> correct(tips, folder.resolve(DEVICE)));

        assertThat(faults(correct(job(Method.SOLT).solve(), folder.resolve(DEVICE))))
                .containsExactly("first-tiers-differ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"open", "switch-terms"})
    void oneCorrectedFileAmongRawStandardsIsAFault(String name) {
        label("raw/" + name + ".s2p", KEYSIGHT);

        assertThat(faults(correct(job(Method.SOLR).solve(), folder.resolve(DEVICE))))
                .contains("standards-partly-corrected");
    }

    @Test
    void conditionsReachTheCorrectedFileAndDifferencesGiveBothValues() {
        label("raw/thru.s2p", "Anritsu,MS4647B,001,1.0", "Date: 2023-06-01 10:00:05", "Power: -10 dBm");
        label("raw/open.s2p", "Date: 2023-06-03 10:00:05", "IFBW: 100 Hz");
        label("raw/line-1.s2p", "Anritsu,MS4647B,002,1.0");
        label(DEVICE, "Anritsu,MS4647B,002,1.0", "Power: -25 dBm", "IFBW: 1 kHz");
        SolveJob job = job(Method.SOLT);
        job.save(job.solve(), folder.resolve("a.wcal"));

        TouchstoneFile corrected = correct(CalibrationFile.read(folder.resolve("a.wcal")), folder.resolve(DEVICE));

        assertThat(corrected.comments())
                .contains(
                        "Analyser: MS4647B (serial number 002)",
                        "Power: -25 dBm",
                        "IF bandwidth: 1 kHz",
                        "Standards: Analyser: MS4647B (serial number 001); Measured: 2023-06-01 10:00:05 to 2023-06-03 10:00:05; Power: -10 dBm; IF bandwidth: 100 Hz");
        assertThat(String.join("\n", corrected.comments()))
                .contains(
                        "caution measured-days-apart: raw/thru.s2p was measured at 2023-06-01 10:00:05, but raw/open.s2p at 2023-06-03 10:00:05.",
                        "fault analysers-differ: amplifier.s2p was measured on the analyser MS4647B (serial number 002), but raw/thru.s2p on MS4647B (serial number 001).",
                        "caution powers-differ: amplifier.s2p was measured at a power of -25 dBm, but raw/thru.s2p at -10 dBm.",
                        "caution bandwidths-differ: amplifier.s2p was measured with an IF bandwidth of 1 kHz, but raw/open.s2p with 100 Hz.");
        assertThat(Conditions.of(corrected).byLabel()).containsEntry("Measured", Optional.empty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"s2p", "ts", "cti", "mdf", "csv"})
    void convertedCopiesAreCheckedAlike(String extension) {
        label("raw/thru.s2p", "Power: -10 dBm");
        label(DEVICE, KEYSIGHT, "Power: -20 dBm");
        blank(DEVICE, "S22", PLACEHOLDER);
        write("fixture.s2p", correct(inNative(Method.TRL), folder.resolve("raw/line-1.s2p")));
        SolveJob job = job(Method.SOLT);
        UnaryOperator<String> copy = path -> {
            NetworkFiles.convert(
                    folder.resolve(path), folder.resolve(path + "-copy." + extension), OptionalDouble.empty());
            return path + "-copy." + extension;
        };
        Recipe recipe = job.recipe()
                .withDeembedding(new Deembedding(Optional.of("fixture.s2p"), Optional.empty()))
                .withPaths(job.recipe().kit(), copy);

        TouchstoneFile corrected = correct(job.with(recipe, job.kit()).solve(), folder.resolve(copy.apply(DEVICE)));

        assertThat(codes(findings(corrected)))
                .contains("file-in-other-impedance", "parameters-not-measured", "already-corrected", "powers-differ");
    }

    @Test
    void aDefinitionMustBeAtTheTipsAndInARealImpedance() {
        Path match = folder.resolve("raw/match.s2p");

        assertThat(faults(defining(Method.SOLT, "match", correct(atTips(Method.MULTILINE_TRL), match))))
                .isEmpty();
        assertThat(faults(defining(
                        Method.SOLT, "match", correct(job(Method.MULTILINE_TRL).solve(), match))))
                .contains("file-at-other-plane")
                .doesNotContain("file-in-other-impedance");
        assertThat(faults(defining(Method.LRM, "match", correct(inNative(Method.MULTILINE_TRL), match))))
                .contains("file-in-other-impedance");
    }

    @Test
    void aReflectThatIsOnlyEstimatedMayBeNative() {
        CalibrationFile reference = job(Method.MULTILINE_TRL)
                .with(settings ->
                        settings.withImpedance(ReferenceImpedance.NATIVE).withPlane(ReferencePlane.PROBE_TIPS))
                .solve();

        assertThat(faults(defining(Method.LRM, "short", correct(reference, folder.resolve("raw/short.s2p")))))
                .isEmpty();
    }

    @Test
    void aDefinitionPassesOnTheFaultsOfItsOwnMeasurement() {
        CalibrationFile reference = atTips(Method.MULTILINE_TRL);
        write("match.s2p", TouchstoneFile.read(folder.resolve("raw/match.s2p")));
        label("match.s2p", KEYSIGHT);

        TouchstoneFile corrected = defining(Method.SOLT, "match", correct(reference, folder.resolve("match.s2p")));

        assertThat(findings(corrected))
                .filteredOn(FindingKind.ALREADY_CORRECTED::is)
                .singleElement()
                .matches(finding -> finding.text().startsWith("From the definition data.s2p: "));
    }

    /** The thru of the calibration is 550 µm long. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Reference plane: probe-tips~Reference impedance: 75 ohm |
            Made by a field solver |
            Reference plane: thru-centre~Length of the thru: 0 um |
            Reference plane: port 1 at -100 um and port 2 at -100 um from the thru's centre~Length of the thru: 200 um |
            Reference plane: port 1 at -275 um and port 2 at -275 um from the thru's centre |
            Reference plane: port 1 at -275 um and port 2 at -275 um from the thru's centre~Length of the thru: 200 um | file-at-other-plane
            Reference plane: thru-centre | file-at-other-plane
            Reference plane: beyond the de-embedded two-port on port 2, from probe-tips | file-at-other-plane
            Reference plane: at the pads | file-plane-unknown
            Reference impedance: native (the lines' own Zc); the R 50 below is only nominal | file-in-other-impedance
            Data is not renormalized | file-in-other-impedance
            VAR MeasName=S-Parameters (RAW_DATA) | raw-file-as-truth
            Finding: note cropped: Cropped.~Finding: fault inconsistent: Wrong. | inconsistent
            """)
    void aReferenceMustHaveThePlaneAndImpedanceOfTheCalibration(String header, String code) {
        Calibration tested = atTips(Method.LRM).calibration();

        assertThat(codes(FileChecks.ofReference("r.s2p", List.of(header.split("~")), tested)))
                .isEqualTo(Stream.ofNullable(code).toList());
    }

    @Test
    void aNativeCalibrationTakesOnlyAReferenceThatIsNativeAlike() {
        CalibrationFile lines = inNative(Method.MULTILINE_TRL);
        Function<CalibrationFile, List<String>> against = other -> codes(FileChecks.ofReference(
                "r.s2p", correct(other, folder.resolve(DEVICE)).comments(), lines.calibration()));

        assertThat(against.apply(inNative(Method.TRL))).doesNotContain("file-in-other-impedance");
        assertThat(against.apply(inNative(Method.LAR))).contains("file-in-other-impedance");
        assertThat(against.apply(job(Method.TRL).solve())).contains("file-in-other-impedance");
        assertThat(codes(FileChecks.ofReference("r.s2p", List.of(), lines.calibration())))
                .containsExactly("file-in-other-impedance");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFixtureBeginsAtThePlaneOfTheCalibration(int port) {
        Path line = folder.resolve("raw/line-1.s2p");
        SolveJob job = job(Method.LRM);
        Optional<String> fixture = Optional.of("fixture.s2p");
        Deembedding one =
                port == 1 ? new Deembedding(fixture, Optional.empty()) : new Deembedding(Optional.empty(), fixture);
        SolveJob beyond = job.with(job.recipe().withDeembedding(one), job.kit());

        write("fixture.s2p", correct(job.solve(), line));
        assertThat(faults(correct(beyond.solve(), line))).isEmpty();
        write("fixture.s2p", correct(atTips(Method.LRM), line));
        assertThat(faults(correct(beyond.solve(), line))).containsExactly("file-at-other-plane");
    }

    private SolveJob job(Method method) {
        return SolveJob.read(folder.resolve(method.id() + ".recipe.json"));
    }

    private CalibrationFile atTips(Method method) {
        return job(method)
                .with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS))
                .solve();
    }

    private CalibrationFile inNative(Method method) {
        return job(method)
                .with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                .solve();
    }

    /** The device, corrected by a calibration in which this data defines a standard. */
    private TouchstoneFile defining(Method method, String id, TouchstoneFile data) {
        write("data.s2p", data);
        SolveJob job = job(method);
        Kit kit =
                job.kit().with(id, new Standard.Tabulated(job.kit().standard(id).type(), "data.s2p", Optional.empty()));
        return correct(job.with(job.recipe(), kit).solve(), folder.resolve(DEVICE));
    }

    private List<Finding> ofStandards(Method method) {
        CalibrationFile file = job(method).solve();
        List<Finding> found = StandardFiles.check(
                file.recipe(), file.kit(), file.calibration(), path -> TouchstoneFile.read(folder.resolve(path)));
        assertThat(file.calibration().findings()).containsAll(found);
        return found;
    }

    private List<Finding> ofDevice(CalibrationFile file) {
        List<Finding> all = findings(correct(file, folder.resolve(DEVICE)));
        return all.subList(file.calibration().findings().size(), all.size());
    }

    private void label(String path, String... comments) {
        change(path, file -> new TouchstoneFile(file.network(), List.of(comments), List.of()));
    }

    private void blank(String path, String parameters, Complex value) {
        BiFunction<String, Complex, Complex> kept = (name, own) -> parameters.contains(name) ? value : own;
        change(path, file -> {
            Network old = file.network();
            Network blanked = Network.twoPort(
                    old.grid(),
                    i -> new Matrix2(
                            kept.apply("S11", old.s(i).m11()),
                            kept.apply("S12", old.s(i).m12()),
                            kept.apply("S21", old.s(i).m21()),
                            kept.apply("S22", old.s(i).m22())));
            return new TouchstoneFile(blanked, file.comments(), List.of());
        });
    }

    private void change(String path, UnaryOperator<TouchstoneFile> change) {
        write(path, change.apply(TouchstoneFile.read(folder.resolve(path))));
    }

    private void write(String path, TouchstoneFile file) {
        NetworkFiles.save(file, folder.resolve(path), List.of());
    }

    private static TouchstoneFile correct(CalibrationFile file, Path raw) {
        return Corrections.correct(file, raw, OptionalInt.empty());
    }

    /** As they are read from the file on disk. */
    private static List<Finding> findings(TouchstoneFile corrected) {
        return Findings.inComments(TouchstoneFile.parse(corrected.toBytes(TouchstoneFile.Version.ONE), "corrected")
                .comments());
    }

    private static List<String> faults(TouchstoneFile corrected) {
        return codes(findings(corrected).stream()
                .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                .toList());
    }

    private static List<String> codes(List<Finding> findings) {
        return findings.stream().map(Finding::code).toList();
    }

    private static List<String> column(Path table, String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(table).stream()
                .map(line -> List.of(line.split(",")))
                .toList();
        int column = rows.get(0).indexOf(name);
        return rows.stream().skip(1).map(row -> row.get(column)).toList();
    }
}
