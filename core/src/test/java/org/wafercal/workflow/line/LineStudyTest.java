package org.wafercal.workflow.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.SiliconBench;
import org.wafercal.analysis.line.LineParameters;
import org.wafercal.analysis.line.LineValue;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.csv.ImpedanceCsv;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.SolveJob;

class LineStudyTest {
    private static final Settings MULTILINE = Settings.of(Method.MULTILINE_TRL);
    private static final Settings SOLT = Settings.of(Method.SOLT);

    private final SiliconBench bench = new SiliconBench();
    private int folders;

    @TempDir
    private Path folder;

    @Test
    void withoutNoiseTheLineAndThePadAreExact() {
        LineStudy study = new LineStudy(tips(SOLT), lines(MULTILINE));

        assertExact(study);
        assertThat(study.hasUncertainty()).isFalse();
        for (int i = 0; i < bench.grid.size(); i++) {
            LineParameters line = study.at(i);
            assertClose(line.secondForm(), bench.zc(i), 1e-8);
            assertClose(line.padAdmittance(), bench.padAdmittance(i), 1e-10);
            assertClose(line.padImpedance(), Complex.ZERO, 1e-8);
            assertThat(LineValue.RESISTANCE.of(line)).isCloseTo(bench.series(i).re(), within(1e-4));
            assertThat(LineValue.INDUCTANCE.of(line) * bench.grid.omega(i))
                    .isCloseTo(bench.series(i).im(), within(1e-4));
            assertThat(LineValue.CONDUCTANCE.of(line)).isCloseTo(bench.shunt(i).re(), within(1e-7));
            assertThat(LineValue.CAPACITANCE.of(line) * bench.grid.omega(i))
                    .isCloseTo(bench.shunt(i).im(), within(1e-7));
        }
    }

    @Test
    void noisyLinesBehindALossyPadGiveZcWithinHalfAPercent() {
        bench.noise = 1e-3;

        assertThat(rms(new LineStudy(tips(SOLT), lines(MULTILINE)))).isBetween(1e-4, 0.005);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-2})
    void noiseAloneRaisesNoDoubt(double noise) {
        bench.noise = noise;
        for (int points : new int[] {5, 12, 40, 400}) {
            bench.grid = FrequencyGrid.linear(0.2e9, 40e9, points);

            assertThat(doubts(new LineStudy(tips(SOLT), lines(MULTILINE)))).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SOLT", "SOLR", "LRM", "LRRM", "GENERAL_FIT", "ONE_PORT", "ONE_PATH"})
    void anyMethodServesAtTheTipsInAnyImpedance(Method method) {
        Settings settings = Settings.of(method).withImpedance(new ReferenceImpedance.Real(75));

        assertExact(new LineStudy(tips(settings), lines(MULTILINE)));
    }

    @Test
    void aNativeCalibrationAtTheTipsIsRestatedInOhmsOrRefused() {
        CalibrationFile lines = lines(MULTILINE);
        assertExact(new LineStudy(tips(Settings.of(Method.LRM).withImpedance(ReferenceImpedance.NATIVE)), lines));

        assertRefused(() -> new LineStudy(onAlumina(OptionalDouble.empty()), lines), "probe-tip", "known in ohms");
    }

    @Test
    void aMultilineTrlOnAnotherSubstrateServesAtTheTips() {
        assertExact(new LineStudy(onAlumina(OptionalDouble.of(1.5e-10)), lines(MULTILINE)));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "GENERAL_FIT"})
    void whatTheKitSaysOfTheLinesImpedanceDoesNotCount(Method method) {
        Map<String, Network> raw = bench.standards();
        if (method == Method.TRL) {
            raw.keySet().removeAll(List.of("line-2", "line-3"));
        }
        Settings settings = Settings.of(method)
                .withPlane(new ReferencePlane.Shifted(1e-4, -5e-5))
                .withUncertainty(InputUncertainty.NONE.with(UncertaintySource.LINE_CAPACITANCE, 1e-12));
        LineImpedanceTable wrong = LineImpedanceTable.of(
                bench.grid,
                i -> new LineImpedanceTable.Point(Complex.real(70), Complex.ONE, Complex.NAN, false),
                new LineImpedanceTable.Origin(
                        "earlier", List.of(), false, List.of(new StoredFinding(true, "earlier", "Wrong.", List.of()))));
        for (Kit kit : List.of(bench.kit().withCapacitance(1e-10), bench.kit().withImpedance(wrong))) {
            LineStudy study = new LineStudy(tips(SOLT), bench.solve(next(), settings, kit, raw));

            assertExact(study);
            assertThat(codes(study)).contains("solved-again").doesNotContain("earlier", "substrate-lossy");
            assertThat(study.hasUncertainty()).isFalse();
        }
    }

    @Test
    void theLinesMayBeASecondTier() throws IOException {
        CalibrationFile tips = tips(Settings.of(Method.LRRM).withImpedance(new ReferenceImpedance.Real(30)));
        List<String> citing = List.of(TouchstoneFile.CORRECTED, "Calibration SHA-256: " + tips.sha256());

        LineStudy cited = new LineStudy(tips, secondTier(tips, citing));
        assertExact(cited);
        assertThat(codes(cited)).contains("second-tier").doesNotContain("comparison-switch-terms-differ");
        for (List<String> header : List.of(List.<String>of(), List.of("Correction: ON"))) {
            LineStudy assumed = new LineStudy(tips, secondTier(tips, header));
            assertExact(assumed);
            assertThat(codes(assumed)).contains("first-tier-not-stated");
        }
        CalibrationFile lines = secondTier(tips, citing);
        assertRefused(() -> new LineStudy(tips(SOLT), lines), "another calibration");
    }

    @Test
    void lrmWithTheLinesOwnThruIsComparedAtItsCentre() {
        Kit kit = bench.kit().with("match", new Standard.Match(50, 0, OptionalDouble.empty()));
        Map<String, Network> raw = bench.standards();
        raw.keySet().retainAll(List.of("thru", "short"));
        raw.put("match", bench.rawAtCentre(i -> Matrix2.diagonal(Complex.ZERO, Complex.ZERO)));
        LineStudy study = new LineStudy(bench.solve(next(), Settings.of(Method.LRM), kit, raw), lines(MULTILINE));

        assertExact(study);
        assertThat(study.plane()).isEqualTo(ReferencePlane.THRU_CENTRE);
    }

    @Test
    void headersThatNameTwoAnalysersAreAFault() throws IOException {
        LineStudy study = new LineStudy(
                on(
                        "Keysight Technologies,N5247B,MY001,A.15",
                        bench.write(next(), SOLT, SiliconBench.tipsKit(), bench.tipsStandards())),
                on(
                        "Keysight Technologies,N5227B,MY002,A.15",
                        bench.write(next(), MULTILINE, bench.kit(), bench.standards())));

        assertThat(codes(study)).contains("analysers-differ");
    }

    @Test
    void gridsThatDifferAreComparedWhereTheyMeet() {
        CalibrationFile tips = tips(SOLT);
        bench.grid = FrequencyGrid.linear(10e9, 50e9, 41);
        LineStudy study = new LineStudy(tips, lines(MULTILINE));

        assertThat(study.grid().matches(FrequencyGrid.linear(10e9, 40e9, 31))).isTrue();
        assertThat(rms(study)).isLessThan(1e-9);
        assertThat(codes(study)).contains("comparison-grids-differ");
        bench.grid = FrequencyGrid.linear(1.1e9, 9.1e9, 9);
        assertRefused(() -> new LineStudy(tips, lines(MULTILINE)), "share no solved frequency");
    }

    @Test
    void calibrationsThatCannotGiveZcAreRefusedOrQuestioned() {
        CalibrationFile lines = lines(MULTILINE);
        assertRefused(() -> new LineStudy(lines, tips(SOLT)), "Exchange the two");
        assertRefused(() -> new LineStudy(lines, lines), "given twice");
        assertRefused(() -> new LineStudy(tips(SOLT), tips(Settings.of(Method.ONE_PORT))), "multiline-trl");

        CalibrationFile assumed =
                bench.solve(next(), MULTILINE, bench.kit().withCapacitance(1.4e-10), bench.standards());
        assertThat(doubts(new LineStudy(assumed, lines)))
                .anyMatch(finding -> finding.text().contains("same lines"));
        assertThat(doubts(new LineStudy(assumed, onAlumina(OptionalDouble.of(1.5e-10)))))
                .anyMatch(finding -> finding.text().contains("exchanged"));
    }

    @Test
    void aReflectOfTheWrongSignRuinsOnlyTheFirstForm() {
        bench.reflect = 1;
        for (double pad : new double[] {40e-15, 0}) {
            bench.padCapacitance = pad;
            bench.noise = 1e-5;
            LineStudy study = new LineStudy(tips(SOLT), lines(MULTILINE));

            assertThat(doubts(study)).singleElement().satisfies(finding -> {
                assertThat(finding.severity()).isEqualTo(Finding.Severity.FAULT);
                assertThat(finding.text()).contains("wrong sign");
            });
            for (int i = 0; i < bench.grid.size(); i++) {
                assertThat(study.isFlagged(i)).isTrue();
                assertClose(study.at(i).secondForm(), bench.zc(i), 0.02);
            }
        }
    }

    @Test
    void anAsymmetricPadIsACautionAndLiesWithinTheUncertainty() {
        bench.padInductance = 10e-12;
        bench.padResistance = 10;
        LineStudy study = new LineStudy(tips(withNoise(SOLT, 1e-6)), lines(withNoise(MULTILINE, 1e-6)));

        assertThat(rms(study)).isBetween(0.01, 0.013);
        assertThat(doubts(study)).extracting(Finding::severity).containsOnly(Finding.Severity.CAUTION);
        for (int i = 0; i < bench.grid.size(); i++) {
            Complex error = study.at(i).impedance().minus(bench.zc(i));
            assertClose(
                    study.at(i).asymmetryLimit(), error.dividedBy(study.at(i).impedance()), 1e-9);
            assertThat(error.abs()).isLessThan(2 * study.impedanceUncertainty(i).abs());
        }
    }

    @Test
    void lengthsThatStartFromAThruOfZeroDrawACaution() {
        Kit kit = bench.kit();
        for (String id : List.of("thru", "line-1", "line-2", "line-3")) {
            Standard.Line line = (Standard.Line) kit.standard(id);
            kit = kit.with(id, new Standard.Line(line.type(), line.length() - SiliconBench.THRU));
        }
        LineStudy study = new LineStudy(tips(SOLT), bench.solve(next(), MULTILINE, kit, bench.standards()));

        assertThat(doubts(study)).anyMatch(finding -> finding.text().contains("no length"));
        assertThat(codes(study)).contains("impedance-forms-disagree");
        assertClose(study.at(70).secondForm(), bench.zc(70), 1e-8);
    }

    @Test
    void aCableThatChangedBetweenTheCalibrationsIsFound() {
        CalibrationFile lines = lines(MULTILINE);
        Function<IntFunction<Matrix2>, LineStudy> behind = change -> {
            Map<String, Network> raw = new LinkedHashMap<>();
            for (String id : List.of("short", "open", "match")) {
                Complex value = Complex.real(id.equals("short") ? -1 : id.equals("open") ? 1 : 0);
                raw.put(id, bench.raw(i -> Checks.connect(change.apply(i), Matrix2.diagonal(value, value))));
            }
            raw.put("thru", bench.raw(i -> Checks.connect(change.apply(i), delay(i, 1e-12))));
            return new LineStudy(bench.solve(next(), SOLT, SiliconBench.tipsKit(), raw), lines);
        };

        assertThat(doubts(behind.apply(i -> delay(i, 1e-12))))
                .anyMatch(finding -> finding.text().contains("two ports"));
        LineStudy otherCable = behind.apply(i -> delay(i, 7e-10));
        assertThat(Verdict.of(doubts(otherCable))).isEqualTo(Verdict.FAIL);
        assertThat(IntStream.range(0, bench.grid.size())).allMatch(otherCable::isFlagged);
    }

    @Test
    void aWronglyDefinedMatchGivesALineThatIsNotPassive() {
        Kit kit = SiliconBench.tipsKit().with("match", new Standard.Match(50, 40e-12, OptionalDouble.of(0)));
        LineStudy study = new LineStudy(bench.solve(next(), SOLT, kit, bench.tipsStandards()), lines(MULTILINE));

        assertThat(doubts(study)).anyMatch(finding -> finding.text().contains("no passive line"));
    }

    @Test
    void switchTermsInOnlyOneCalibrationDrawACaution() {
        SolveJob job = SolveJob.read(bench.write(next(), MULTILINE, bench.kit(), bench.standards()));
        CalibrationFile lines =
                job.with(withoutSwitchTerms(job.recipe()), job.kit()).solve();

        for (Method method : List.of(Method.SOLT, Method.LRM)) {
            assertThat(codes(new LineStudy(tips(Settings.of(method)), lines)))
                    .contains("comparison-switch-terms-differ");
        }
    }

    @Test
    void illConditionedPointsAreFlaggedAndFaultsPassIntoTheKit() throws IOException {
        Map<String, Network> raw = bench.standards();
        raw.keySet().removeAll(List.of("line-2", "line-3"));
        CalibrationFile trl = bench.solve(next(), Settings.of(Method.TRL), bench.kit(), raw);
        LineStudy study = new LineStudy(tips(SOLT), trl);
        assertThat(trl.calibration().count(Quality.Status.ILL_CONDITIONED)).isPositive();
        IntStream.range(0, bench.grid.size())
                .forEach(i -> assertThat(study.isFlagged(i))
                        .isEqualTo(trl.calibration().status(i) != Quality.Status.GOOD));

        CalibrationFile tips = tips(SOLT);
        LineStudy faulty = new LineStudy(
                tips, secondTier(tips, List.of("Correction: ON", "Finding: fault inconsistent: Bad contact.")));
        assertThat(faulty.toKit(bench.kit()).impedance().orElseThrow().origin().findings())
                .anyMatch(
                        finding -> finding.isFault() && finding.text().startsWith("From the calibration on the lines"));
    }

    @Test
    void theUncertaintyIsTheScatterOfRepeatedMeasurements() {
        bench.grid = FrequencyGrid.linear(3e9, 30e9, 10);
        LineStudy stated = new LineStudy(tips(withNoise(SOLT, 1e-3)), lines(withNoise(MULTILINE, 1e-3)));
        bench.noise = 1e-3;
        List<LineStudy> trials = Stream.generate(() -> new LineStudy(tips(SOLT), lines(MULTILINE)))
                .limit(150)
                .toList();

        for (LineValue value : LineValue.values()) {
            double meanSquare = trials.stream()
                    .flatMapToDouble(trial -> IntStream.range(0, 10)
                            .mapToDouble(i ->
                                    (value.of(trial.at(i)) - value.of(stated.at(i))) / stated.uncertainty(value, i)))
                    .map(score -> score * score)
                    .average()
                    .orElseThrow();
            // Four standard deviations of the root of 1500 squares.
            assertThat(Math.sqrt(meanSquare)).as(value.column()).isCloseTo(1, within(4 / Math.sqrt(3000)));
        }
    }

    @Test
    void anErrorOfTheMatchsResistanceIsTheSameShareOfZc() {
        Settings tips = SOLT.withUncertainty(InputUncertainty.NONE.with(UncertaintySource.DC_RESISTANCE, 0.5));
        LineStudy study = new LineStudy(tips(tips), lines(MULTILINE));

        assertThat(study.uncertainty(LineValue.ZC_RE, 40))
                .isCloseTo(0.01 * bench.zc(40).re(), within(1e-4));
        assertThat(study.findings())
                .anyMatch(finding -> finding.text().contains("leaves out the calibration on the lines"));
    }

    @Test
    void itsTableAndItsKitBothTakeTrlToFiftyOhms() {
        LineStudy study = new LineStudy(tips(SOLT), lines(MULTILINE));
        Network device = bench.rawAtCentre(i -> SiliconBench.DEVICE);

        for (Kit kit : List.of(
                study.toKit(bench.kit()), bench.kit().withImpedance(ImpedanceCsv.read(study.toCsv(), "line.csv")))) {
            Calibration again =
                    bench.solve(next(), MULTILINE, kit, bench.standards()).calibration();
            assertClose(again.correct(device), Network.twoPort(bench.grid, i -> SiliconBench.DEVICE), 1e-9);
        }
    }

    private CalibrationFile tips(Settings settings) {
        Map<String, Network> raw = bench.tipsStandards();
        if (settings.method() == Method.LRM) {
            raw.remove("open");
        }
        return bench.solve(next(), settings, SiliconBench.tipsKit(), raw);
    }

    private CalibrationFile lines(Settings settings) {
        return bench.solve(next(), settings, bench.kit(), bench.standards());
    }

    /** Lossless 50 Ω lines without pads, of 1.5 pF/cm and so 7.5 ps/mm. */
    private CalibrationFile onAlumina(OptionalDouble capacitance) {
        Map<String, Network> raw = new LinkedHashMap<>();
        bench.kit()
                .standards()
                .forEach((id, standard) -> raw.put(
                        id,
                        bench.raw(i -> standard instanceof Standard.Line line
                                ? delay(i, line.length() * 7.5e-9)
                                : Checks.connect(
                                        Checks.connect(
                                                delay(i, SiliconBench.THRU * 3.75e-9),
                                                Matrix2.IDENTITY.times(Complex.real(-1))),
                                        delay(i, SiliconBench.THRU * 3.75e-9)))));
        Kit kit = new Kit(
                "Alumina",
                Optional.of(new LineMedium(5, capacitance)),
                bench.kit().standards());
        return bench.solve(next(), MULTILINE, kit, raw);
    }

    private CalibrationFile secondTier(CalibrationFile first, List<String> header) throws IOException {
        Path files = next();
        SolveJob job = SolveJob.read(bench.write(files, MULTILINE, bench.kit(), bench.standards()));
        for (Map.Entry<String, Network> raw : bench.standards().entrySet()) {
            TouchstoneFile corrected =
                    new TouchstoneFile(first.calibration().correct(raw.getValue()), header, List.of());
            Files.write(files.resolve(raw.getKey() + ".s2p"), corrected.toBytes(TouchstoneFile.Version.ONE));
        }
        return job.with(withoutSwitchTerms(job.recipe()), job.kit()).solve();
    }

    private static CalibrationFile on(String analyser, Path recipe) throws IOException {
        SolveJob job = SolveJob.read(recipe);
        for (String name : job.recipe().rawPaths()) {
            Path file = recipe.resolveSibling(name);
            Files.writeString(file, "! Analyser: " + analyser + "\n" + Files.readString(file));
        }
        return job.solve();
    }

    private static Recipe withoutSwitchTerms(Recipe recipe) {
        return new Recipe(
                recipe.settings(),
                recipe.kit(),
                recipe.measurements(),
                Optional.empty(),
                Optional.empty(),
                recipe.band());
    }

    private static Settings withNoise(Settings settings, double noise) {
        return settings.withUncertainty(InputUncertainty.NONE.with(UncertaintySource.NOISE, noise));
    }

    private Matrix2 delay(int point, double seconds) {
        Complex way = Complex.polar(1, -bench.grid.omega(point) * seconds);
        return new Matrix2(Complex.ZERO, way, way, Complex.ZERO);
    }

    private Path next() {
        return folder.resolve("day-" + folders++);
    }

    private void assertExact(LineStudy study) {
        assertThat(study.grid()).isEqualTo(bench.grid);
        assertThat(rms(study)).isLessThan(1e-7);
        assertThat(doubts(study)).isEmpty();
    }

    private double rms(LineStudy study) {
        return Math.sqrt(IntStream.range(0, study.grid().size())
                .mapToDouble(i -> study.at(i)
                        .impedance()
                        .dividedBy(bench.zc(i))
                        .minus(Complex.ONE)
                        .absSquared())
                .average()
                .orElseThrow());
    }

    private static List<Finding> doubts(LineStudy study) {
        return study.findings().stream()
                .filter(finding -> FindingKind.IMPEDANCE_FORMS_DISAGREE.is(finding)
                        || FindingKind.LINE_IMPEDANCE_DOUBTFUL.is(finding))
                .toList();
    }

    private static List<String> codes(LineStudy study) {
        return study.findings().stream().map(Finding::code).toList();
    }
}
