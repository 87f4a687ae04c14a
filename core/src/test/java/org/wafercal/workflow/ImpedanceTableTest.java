package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.SiliconBench;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.FitOptions;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Recipe;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/** A kit's table of Zc, on silicon lines that are built from closed forms. */
class ImpedanceTableTest {
    private static final Settings MULTILINE = Settings.of(Method.MULTILINE_TRL);
    private static final LineImpedanceTable.Origin ORIGIN =
            new LineImpedanceTable.Origin("theory", List.of(), false, List.of());

    private final SiliconBench bench = new SiliconBench();

    @TempDir
    Path folder;

    @Test
    void multilineTrlReachesFiftyOhmsWhereNoCapacitanceDoes() {
        CalibrationFile solved = solve(MULTILINE, withTable());
        assertThat(error(solved)).isLessThan(1e-9);
        assertThat(codes(solved).stream()
                        .filter(code -> code.contains("table") || code.contains("lossy"))
                        .toList())
                .isEqualTo(List.of("impedance-from-table"));
        assertThat(solved.calibration().findings()).noneMatch(finding -> finding.severity() == Finding.Severity.FAULT);

        double best = IntStream.range(0, 21)
                .mapToDouble(n -> error(solve(MULTILINE, bench.kit().withCapacitance(1.2e-10 + n * 1e-11))))
                .min()
                .orElseThrow();

        assertThat(best).isGreaterThan(0.2);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "GENERAL_FIT", "LAR_L", "LAR", "LARR", "LRM", "LRRM"})
    void everyMethodReachesTheTipsWithTheTable(Method method) {
        Kit kit = fullKit(withTable());
        Map<String, Network> raw = fullStandards();
        raw.keySet()
                .retainAll(
                        switch (method) {
                            case TRL -> List.of("thru", "line-1", "short");
                            case LAR_L -> List.of("thru", "line-1", "short", "pad");
                            case LAR -> List.of("thru", "short", "pad");
                            case LARR -> List.of("thru", "short", "open", "pad");
                            case LRM -> List.of("thru", "short", "match");
                            case LRRM -> List.of("thru", "short", "open", "match");
                            default -> raw.keySet();
                        });
        CalibrationFile solved =
                bench.solve(folder, Settings.of(method).withPlane(ReferencePlane.PROBE_TIPS), kit, raw);

        double error = error(solved, bench.rawBehindPads(i -> SiliconBench.DEVICE));
        // The polynomial of LAR-L only approximates the skin effect.
        assertThat(error).isLessThan((method == Method.LAR_L ? 1e-3 : 1e-6));
        assertThat(codes(solved)).contains("impedance-from-table");
        assertThat(solved.calibration().findings().stream()
                        .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                        .toList())
                .isEmpty();
    }

    @Test
    void characterisationCarriesFiftyOhmsAndTheTableToLar() throws IOException {
        Characterisation measured = characterise(solve(MULTILINE, withTable()));
        Kit kit = measured.toKit(fit(measured, AttenuatorModel.Kind.CIRCUIT), LocalDate.EPOCH);

        assertThat(kit.impedance()).isEqualTo(withTable().impedance());
        assertThat(error(lar(Settings.of(Method.LAR), kit))).isLessThan(1e-6);
        CalibrationFile atTips = lar(Settings.of(Method.LAR).withPlane(ReferencePlane.PROBE_TIPS), kit);
        assertThat(error(atTips, bench.rawBehindPads(i -> SiliconBench.DEVICE))).isLessThan(1e-6);
    }

    @Test
    void aModelThatIsRelativeToTheLinesIsWarnedOfOnlyWithACapacitance() throws IOException {
        Characterisation measured = characterise(solve(MULTILINE, bench.kit()));
        AttenuatorFit fit = fit(measured, AttenuatorModel.Kind.TABLE);
        assertThat(measured.findings(fit)).anyMatch(FindingKind.SUBSTRATE_LOSSY::is);
        Kit kit = measured.toKit(fit, LocalDate.EPOCH);
        Settings inOhms = Settings.of(Method.LAR).withImpedance(ReferenceImpedance.FIFTY_OHMS);

        CalibrationFile byTable = lar(inOhms, kit.withImpedance(table(bench)));
        assertThat(error(byTable)).isLessThan(1e-9);
        assertThat(codes(byTable)).doesNotContain("substrate-lossy");
        assertThat(codes(lar(Settings.of(Method.LAR), kit))).doesNotContain("substrate-lossy");
        assertThat(codes(lar(inOhms, kit.withCapacitance(1.6e-10)))).contains("substrate-lossy");
    }

    @Test
    void aModelThatMissesByFarIsAFaultAndSoIsItsLar() throws IOException {
        bench.grid = FrequencyGrid.linear(0.1e9, 40e9, 80);
        Characterisation measured = characterise(solve(MULTILINE, bench.kit()));
        AttenuatorFit fit = fit(measured, AttenuatorModel.Kind.CIRCUIT);
        Kit kit = measured.toKit(fit, LocalDate.EPOCH).withImpedance(table(bench));
        CalibrationFile solved = lar(Settings.of(Method.LAR).withImpedance(ReferenceImpedance.FIFTY_OHMS), kit);

        assertThat(error(solved)).isGreaterThan(0.1);
        for (Finding misfit : List.of(
                measured.findings(fit).stream()
                        .filter(FindingKind.MODEL_MISFIT::is)
                        .findFirst()
                        .orElseThrow(),
                finding(solved, FindingKind.MODEL_MISFIT_INHERITED))) {
            assertThat(misfit.severity()).isEqualTo(Finding.Severity.FAULT);
            assertThat(misfit.text()).contains("solved with the kit's impedance table");
        }
    }

    @Test
    void aTablesFindingSaysWhereTheMeasurementHadIt() throws IOException {
        String table = csv("frequency_hz,zc_re,zc_im,caution:line-impedance-doubtful", i -> i < 3 ? ",1" : ",0");

        assertThat(finding(withCsv(table).solve(), FindingKind.LINE_IMPEDANCE_DOUBTFUL)
                        .text())
                .contains("the measurement of Zc had the caution \"line-impedance-doubtful\" at 1 GHz to 2 GHz")
                .contains("findings.md");
    }

    @Test
    void theTableComesBeforeACapacitance() {
        CalibrationFile solved = solve(MULTILINE, withTable().withCapacitance(1e-8));
        assertThat(error(solved)).isLessThan(1e-9);
        assertThat(finding(solved, FindingKind.IMPEDANCE_FROM_TABLE).text()).contains("capacitance is not used");
        assertThat(codes(solved)).doesNotContain("capacitance-implausible");
    }

    @Test
    void aFileIsAnInputAndIsNotNeededAfterwards() throws IOException {
        Path csv = folder.resolve("line.csv");
        SolveJob job = withCsv(csv("frequency_hz,zc_re,zc_im", i -> ""));
        CalibrationFile solved = job.solve();
        assertThatThrownBy(() -> job.save(solved, csv)).isInstanceOf(InputException.class);
        job.save(solved, folder.resolve("silicon.wcal"));
        Files.delete(csv);

        CalibrationFile read = CalibrationFile.read(folder.resolve("silicon.wcal"));
        assertThat(read.kit()).isEqualTo(job.kit());
        assertThat(error(SolveJob.of(read).solve())).isLessThan(1e-9);
        assertThatThrownBy(() -> SolveJob.read(folder.resolve("recipe.json")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line.csv");
    }

    @Test
    void aSpreadsheetMayHaveSavedTheFile() throws IOException {
        String plain = csv("Frequency (Hz),Zc Re (Ω),Zc Im [ohm]", i -> "");
        String saved = "\uFEFF" + plain.replace(',', ';').replace('.', ',').replace("\n", ";;\r\n") + ";;;;\r\n";
        assertThat(error(withCsv(saved).solve())).isLessThan(1e-9);
    }

    @Test
    void flagsAndFindingsOfTheFilePassOn() throws IOException {
        CalibrationFile solved = withCsv(csv(
                        "frequency_hz,zc_re,zc_im,flagged,simulated,verdict,fault:inconsistent",
                        i -> (i == 30 ? ",1" : ",0") + ",1" + (i == 40 ? ",2,1" : ",0,0")))
                .solve();

        assertThat(Stream.of(29, 30, 39, 40).map(solved.calibration()::status).toList())
                .isEqualTo(List.of(
                        Quality.Status.GOOD,
                        Quality.Status.ILL_CONDITIONED,
                        Quality.Status.GOOD,
                        Quality.Status.FAULTY));
        assertThat(solved.kit().impedance().orElseThrow().origin().simulated()).isTrue();
        assertThat(KitFormat.parse(KitFormat.toBytes(solved.kit()), "kit")).isEqualTo(solved.kit());
    }

    @Test
    void aSimulatedTableLabelsMeasuredData() throws IOException {
        SolveJob job = withCsv(csv("frequency_hz,zc_re,zc_im,simulated", i -> ",1"));
        for (String path : job.recipe().paths()) {
            Path raw = folder.resolve(path);
            Files.write(
                    raw,
                    Files.readAllLines(raw).stream()
                            .filter(line -> !line.startsWith("!"))
                            .toList());
        }
        assertThat(job.solve().isSimulated()).isTrue();
        assertThat(job.with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                        .solve()
                        .isSimulated())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frequency_hz,z\\n1e9,50               | zc_re and zc_im
            frequency_hz,zc_re,zc_im\\n1e9,-50,0  | line 2: The real part
            frequency_hz,zc_re,zc_im\\n#REF!,50,0 | line 2: "#REF!" is not a number
            frequency_hz,zc_re,zc_im\\n1e9,50     | line 2: The row has only one part
            frequency_hz,zc_re,zc_im\\n1e9,ohm,0  | line 2: "ohm" is not a number
            frequency_hz,zc_re,zc_im\\n1e9,50,5,0,1 | line 2: The row has 5 cells
            frequency_hz,zc_re,zc_im\\n1,50,0\\n40,50,0 | frequencies are in hertz
            frequency_hz,zc_re,zc_im\\n1e9,50,0\\n2e10,50,0 | Narrow the recipe's band
            """)
    void aBadFileIsRefusedWithItsCause(String content, String cause) {
        assertThatThrownBy(() -> withCsv(content.replace("\\n", "\n")).solve())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTILINE_TRL", "GENERAL_FIT", "LAR_L"})
    void aBandWithinAShortTableIsSolved(Method method) {
        SiliconBench lower = new SiliconBench();
        lower.grid = bench.grid.between(3e9, 30e9);
        Kit kit = fullKit(bench.kit().withImpedance(table(lower)));
        Map<String, Network> raw = fullStandards();
        raw.keySet()
                .removeIf(id -> method == Method.LAR_L
                        && !List.of("thru", "line-1", "short", "pad").contains(id));
        SolveJob job = SolveJob.read(bench.write(folder, Settings.of(method), kit, raw));
        assertThatThrownBy(job::solve).isInstanceOf(InputException.class).hasMessageContaining("not extrapolated");

        Recipe whole = job.recipe();
        Recipe banded = new Recipe(
                whole.settings(),
                whole.kit(),
                whole.measurements(),
                whole.switchTerms(),
                Optional.empty(),
                new Recipe.Band(3e9, 30e9));
        assertThat(error(job.with(banded, kit).solve())).isLessThan(1e-6);
    }

    @Test
    void interpolationIsExactForConstantElements() {
        DoubleFunction<Complex> zc = hertz -> new Complex(3000, 2 * Math.PI * hertz * 4e-7)
                .dividedBy(new Complex(4, 2 * Math.PI * hertz * 1.6e-10))
                .sqrt();
        FrequencyGrid coarse = FrequencyGrid.of(1e8, 2e9, 4e10);
        LineImpedanceTable table = LineImpedanceTable.of(
                coarse,
                i -> new LineImpedanceTable.Point(zc.apply(coarse.hertz(i)), Complex.NAN, Complex.NAN, false),
                ORIGIN);

        DoubleStream.of(1e8, 3e8, 1e9, 5e9, 3e10)
                .forEach(hertz ->
                        assertThat(table.at(hertz).minus(zc.apply(hertz)).abs()).isLessThan(1e-9));
        assertThat(table.at(4.1e10).isFinite()).isFalse();
        assertThat(table.at(4.00001e10)).isEqualTo(zc.apply(4e10));
    }

    @Test
    void aTableOnOtherFrequenciesIsInterpolatedAndACoarseOneIsACaution() {
        SiliconBench other = new SiliconBench();
        other.grid = FrequencyGrid.linear(0.8e9, 41e9, 101);
        CalibrationFile fine = solve(MULTILINE, bench.kit().withImpedance(table(other)));
        assertThat(error(fine)).isLessThan(0.005);
        assertThat(finding(fine, FindingKind.INTERPOLATED).severity()).isEqualTo(Finding.Severity.NOTE);
        assertThat(codes(fine)).doesNotContain("line-impedance-doubtful", "impedance-table-misfits");

        other.grid = FrequencyGrid.linear(0.8e9, 41e9, 6);
        assertThat(codes(solve(MULTILINE, bench.kit().withImpedance(table(other)))))
                .contains("line-impedance-doubtful");
    }

    @Test
    void aTableOfOtherLinesOrInOtherUnitsIsFound() {
        IntFunction<Complex> none = i -> Complex.NAN;
        assertThat(misfit(i -> bench.zc(i).times(0.02), none)).isEqualTo(Finding.Severity.FAULT);
        assertThat(misfit(i -> Complex.polar(50, 0.6), none)).isEqualTo(Finding.Severity.FAULT);
        assertThat(misfit(bench::zc, i -> bench.gamma(i).times(1.1))).isEqualTo(Finding.Severity.CAUTION);
    }

    @Test
    void theTableIsASourceOfTheBudgetAndOfMonteCarlo() {
        Network raw = bench.rawAtCentre(i -> new Matrix2(Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO));
        LineImpedanceTable table = LineImpedanceTable.of(
                bench.grid,
                i -> new LineImpedanceTable.Point(bench.zc(i), new Complex(0.5, 0.5), Complex.NAN, false),
                ORIGIN);
        UncertaintyStudy study =
                UncertaintyStudy.of(solve(MULTILINE, bench.kit().withImpedance(table)));
        Budget budget = study.budget(RawDevice.of(raw));
        UncertainNetwork trials =
                study.monteCarlo(RawDevice.of(raw), 800, 1, share -> {}).result();

        assertThat(budget.bySource()).containsOnlyKeys(UncertaintySource.LINE_IMPEDANCE);
        for (int i = 0; i < bench.grid.size(); i += 13) {
            // A match reflects half of the relative error of Zc.
            double expected = 0.25 / bench.zc(i).abs();
            assertThat(budget.total().standard(i, 0)).isCloseTo(expected, withinPercentage(0.1));
            assertThat(trials.standard(i, 1)).isCloseTo(expected, withinPercentage(10));
        }
    }

    /** The fixtures never change. One kit holds the table, and the other names its file. */
    @ParameterizedTest
    @ValueSource(strings = {"kit-1-impedance.json", "kit-1-impedance-file.json"})
    void aStoredTableOpens(String name) {
        LineImpedanceTable table = Kits.load(name, Path.of("src/test/resources/formats"))
                .impedance()
                .orElseThrow();
        assertThat(table.zc().values()).containsExactly(new Complex(44, -6), new Complex(47, 3));
        assertThat(table.band()).isEqualTo(new Band(1e9, 3e9));
        assertThat(table.uncertainty().orElseThrow().values())
                .containsExactly(new Complex(0.2, 0.1), new Complex(0.1, 0.1));
        assertThat(table.gamma()
                        .orElseThrow()
                        .values()
                        .get(0)
                        .minus(new Complex(25, 75))
                        .abs())
                .isLessThan(1e-3);
        assertThat(table.flagged()).containsExactly(new Band(1e9, 2e9));
        assertThat(table.origin().simulated()).isTrue();
        assertThat(table.origin().sha256()).hasSize(1);
        assertThat(table.origin().findings())
                .extracting(StoredFinding::code, StoredFinding::bands)
                .containsExactly(tuple("line-impedance-doubtful", List.of(new Band(3e9, 3e9))));
    }

    @Test
    void theSubstrateCapacitanceIsRemovedInTheTablesOhms() {
        double farads = 5e-15;
        Settings compensated = MULTILINE.withPlane(ReferencePlane.PROBE_TIPS).withSubstrateCapacitance(farads);
        Network raw = bench.rawBehindPads(i -> {
            Matrix2 shunt = SiliconBench.inShunt(Complex.imaginary(bench.grid.omega(i) * farads));
            return Checks.connect(Checks.connect(shunt, SiliconBench.DEVICE), shunt);
        });
        assertThat(error(solve(compensated, withTable()), raw)).isLessThan(1e-9);
    }

    private Finding.Severity misfit(IntFunction<Complex> zc, IntFunction<Complex> gamma) {
        LineImpedanceTable table = LineImpedanceTable.of(
                bench.grid, i -> new LineImpedanceTable.Point(zc.apply(i), Complex.NAN, gamma.apply(i), false), ORIGIN);
        return finding(solve(MULTILINE, bench.kit().withImpedance(table)), FindingKind.IMPEDANCE_TABLE_MISFITS)
                .severity();
    }

    private static LineImpedanceTable table(SiliconBench lines) {
        return LineImpedanceTable.of(
                lines.grid, i -> new LineImpedanceTable.Point(lines.zc(i), Complex.NAN, lines.gamma(i), false), ORIGIN);
    }

    private Kit withTable() {
        return bench.kit().withImpedance(table(bench));
    }

    private static Kit fullKit(Kit lines) {
        TeeCircuit tee =
                new TeeCircuit(new TeeCircuit.Arm(25, 0), new TeeCircuit.Arm(28, 0), new TeeCircuit.Arm(35, 0));
        return lines.with("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 0))
                .with("match", new Standard.Match(50, 0, OptionalDouble.empty()))
                .with("pad", new Standard.Attenuator(10, Optional.of(tee), Optional.of(tee)));
    }

    private Map<String, Network> fullStandards() {
        Map<String, Network> raw = bench.standards();
        raw.put("open", bench.rawAtCentre(i -> Matrix2.IDENTITY));
        raw.put("match", bench.rawAtCentre(i -> Matrix2.diagonal(Complex.ZERO, Complex.ZERO)));
        Matrix2 tee = Checks.connect(
                Checks.connect(SiliconBench.inSeries(Complex.real(25)), SiliconBench.inShunt(Complex.real(1 / 35.0))),
                SiliconBench.inSeries(Complex.real(28)));
        raw.put("pad", bench.rawAtCentre(i -> tee));
        return raw;
    }

    private Characterisation characterise(CalibrationFile reference) throws IOException {
        Kit kit = bench.kit().with("pad", new Standard.Attenuator(10, Optional.empty(), Optional.empty()));
        lar(Settings.of(Method.LAR), kit);
        return Characterisation.measure(reference, folder.resolve("pad.s2p"), kit, "pad");
    }

    private static AttenuatorFit fit(Characterisation measured, AttenuatorModel.Kind kind) {
        return AttenuatorFit.of(measured.measured(), FitOptions.of(kind));
    }

    private CalibrationFile lar(Settings settings, Kit kit) {
        Map<String, Network> raw = fullStandards();
        raw.keySet().retainAll(List.of("thru", "short", "pad"));
        return bench.solve(folder, settings, kit, raw);
    }

    private CalibrationFile solve(Settings settings, Kit kit) {
        return bench.solve(folder, settings, kit, bench.standards());
    }

    private String csv(String header, IntFunction<String> more) {
        return IntStream.range(0, bench.grid.size())
                .mapToObj(i -> bench.grid.hertz(i) + "," + bench.zc(i).re() + ","
                        + bench.zc(i).im() + more.apply(i))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private SolveJob withCsv(String content) throws IOException {
        Path recipe = bench.write(folder, MULTILINE, bench.kit(), bench.standards());
        Path kit = folder.resolve("kit.json");
        Files.writeString(
                kit,
                Files.readString(kit)
                        .replace(
                                "\"effectivePermittivity\"", "\"impedance\": \"line.csv\", \"effectivePermittivity\""));
        Files.writeString(folder.resolve("line.csv"), content);
        return SolveJob.read(recipe);
    }

    private double error(CalibrationFile solved) {
        return error(solved, bench.rawAtCentre(i -> SiliconBench.DEVICE));
    }

    /** The largest |ΔS| of the device. */
    private static double error(CalibrationFile solved, Network raw) {
        Network corrected = solved.calibration().correct(raw);
        assertThat(corrected.grid()).isEqualTo(solved.calibration().grid());
        // Below 8 GHz its line is too short, and LAR-L extrapolates the series impedance.
        return IntStream.range(0, corrected.grid().size())
                .filter(i -> solved.calibration().method() != Method.LAR_L
                        || corrected.grid().hertz(i) > 8e9)
                .mapToObj(i -> corrected.s(i).minus(SiliconBench.DEVICE))
                .flatMap(miss -> Stream.of(miss.m11(), miss.m12(), miss.m21(), miss.m22()))
                .mapToDouble(Complex::abs)
                .max()
                .orElseThrow();
    }

    private static List<String> codes(CalibrationFile solved) {
        return solved.calibration().findings().stream().map(Finding::code).toList();
    }

    private static Finding finding(CalibrationFile solved, FindingKind kind) {
        return solved.calibration().findings().stream()
                .filter(kind::is)
                .findFirst()
                .orElseThrow();
    }
}
