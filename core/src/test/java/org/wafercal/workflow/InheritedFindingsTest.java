package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.InputException;
import org.wafercal.ReferenceCases;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.FitOptions;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.archive.CalibrationAccess;
import org.wafercal.io.archive.CalibrationContent;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/** Findings pass from a calibration to a model, a capacitance or ΔCp, and from those to the next calibration. */
class InheritedFindingsTest {
    private static final Path SAMPLES = Path.of("../sample-measurements");
    private static final String PAD = "attenuator-10db";
    private static final Path RAW_PAD = SAMPLES.resolve("raw/" + PAD + ".s2p");
    private static final Band SPOILT = new Band(20e9, 25e9);
    private static final String CODE = "planted";
    private static final List<StoredFinding> STORED = List.of(new StoredFinding(true, CODE, "Planted.", List.of()));
    private static final CalibrationFile SOUND = job("multiline-trl").solve();

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(AttenuatorModel.Kind.class)
    void aLarFromAFaultyReferenceHasTheSameNumbersAndNoGoodPoint(AttenuatorModel.Kind kind) {
        Calibration faulty = lar(faulty(SOUND), FitOptions.of(kind));
        Calibration sound = lar(SOUND, FitOptions.of(kind));

        assertThat(faulty.points().get(50).terms())
                .isEqualTo(sound.points().get(50).terms());
        assertThat(faulty.count(Quality.Status.GOOD)).isZero();
        assertThat(planted(faulty.findings()))
                .singleElement()
                .extracting(Finding::text)
                .asString()
                .contains("behind the attenuator's model", "Planted.", "characterise the attenuator again");
        assertThat(sound.findings()).noneMatch(finding -> finding.text().startsWith("From "));
    }

    @ParameterizedTest
    @EnumSource(names = {"CIRCUIT", "POLYNOMIAL"})
    void aFaultInABandSpoilsAllOfAFit(AttenuatorModel.Kind kind) {
        Calibration lar = lar(faulty(SOUND, SPOILT), FitOptions.of(kind));

        assertThat(lar.count(Quality.Status.FAULTY)).isEqualTo(lar.grid().size());
    }

    @Test
    void aTableKeepsTheBandOfAFault() {
        Calibration lar = lar(faulty(SOUND, SPOILT), FitOptions.of(AttenuatorModel.Kind.TABLE));

        assertThat(lar.grid().runs(i -> lar.status(i) == Quality.Status.FAULTY)).containsExactly(SPOILT);
    }

    @Test
    void aFaultyPointOfATableReachesAsFarAsItIsInterpolated() {
        FrequencyGrid coarse = FrequencyGrid.of(2e9, 10e9, 20e9, 30e9, 45e9);
        Curve fifty = Curve.of(coarse, i -> Complex.real(50));
        List<StoredFinding> at20 = List.of(new StoredFinding(true, CODE, "Planted.", List.of(new Band(20e9, 20e9))));
        MeasuredModel model = new MeasuredModel(
                new ImpedanceTable(fifty, fifty),
                Band.of(coarse),
                false,
                Optional.empty(),
                new MeasuredModel.Origin(LocalDate.EPOCH, "", "", 0, List.of(), true, at20));
        Kit kit = SOUND.kit().with(PAD, new Standard.Attenuator(10, Optional.empty(), Optional.of(model)));

        assertThat(planted(solve("lar", kit, settings -> settings).findings())
                        .get(0)
                        .bands())
                .containsExactly(new Band(10.25e9, 29.75e9));
    }

    @ParameterizedTest
    @EnumSource(AttenuatorModel.Kind.class)
    void aFaultAtPointsThatAreLeftOutDoesNotPassAndNorDoesTheirGamma(AttenuatorModel.Kind kind) {
        Characterisation job = characterise(faulty(SOUND, SPOILT));
        for (FitOptions options : List.of(
                new FitOptions(kind, OptionalInt.empty(), Band.ALL, List.of(SPOILT)),
                new FitOptions(kind, OptionalInt.empty(), new Band(0, 19e9), List.of()))) {
            AttenuatorFit fit = AttenuatorFit.of(job.measured(), options);
            MeasuredModel model = (MeasuredModel)
                    ((Standard.Attenuator) job.toKit(fit, LocalDate.EPOCH).standard(PAD))
                            .model()
                            .orElseThrow();

            assertThat(planted(job.findings(fit))).isEmpty();
            assertThat(model.origin().findings()).isEmpty();
            assertThat(model.line().orElseThrow().gamma().grid().indexOf(22e9)).isEmpty();
            assertThat(rowsOf(job.toCsv(fit), "fault:" + CODE)).containsExactly(SPOILT);
        }
    }

    @Test
    void plainLarDoesNotUseTheModelButItsTableOfImpedancesDoes() {
        Kit kit = kitFrom(faulty(SOUND), FitOptions.of(AttenuatorModel.Kind.CIRCUIT));
        CalibrationFile plain = job("lar")
                .with(job("lar").recipe(), kit)
                .with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                .solve();

        assertThat(planted(plain.calibration().findings())).isEmpty();
        assertThat(rowsOf(Table.IMPEDANCE.toCsv(plain), "fault:" + CODE))
                .containsExactly(Band.of(plain.calibration().grid()));
    }

    @Test
    void aCautionPassesAsACaution() {
        Finding caution = new Finding(Finding.Severity.CAUTION, CODE, "Planted.", List.of(), Optional.empty());
        Calibration lar = lar(with(SOUND, caution), FitOptions.of(AttenuatorModel.Kind.POLYNOMIAL));

        assertThat(Verdict.of(planted(lar.findings()))).isEqualTo(Verdict.CAUTION);
        assertThat(lar.count(Quality.Status.FAULTY)).isZero();
    }

    @Test
    void anAttenuatorsFileThatWasCorrectedAlreadySpoilsTheModel() {
        Path corrected = folder.resolve("pad.s2p");
        TouchstoneFile raw = TouchstoneFile.read(RAW_PAD);
        NetworkFiles.save(
                new TouchstoneFile(raw.network(), List.of(TouchstoneFile.CORRECTED), List.of()), corrected, List.of());
        Characterisation job = Characterisation.measure(SOUND, corrected, SOUND.kit(), PAD);
        Kit kit =
                job.toKit(AttenuatorFit.of(job.measured(), FitOptions.of(AttenuatorModel.Kind.TABLE)), LocalDate.EPOCH);

        assertThat(solve("lar", kit, settings -> settings).findings()).anyMatch(FindingKind.ALREADY_CORRECTED::is);
    }

    @Test
    void aCapacitanceInheritsOnlyFromThePointsThatItWasFittedTo() {
        CalibrationFile lines = job("multiline-trl")
                .with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                .solve();
        LineCapacitance sound = capacitance(lines);
        LineCapacitance faulty = capacitance(faulty(lines));
        Kit kit = reread(CapacitanceStudy.of(lines).toKit(lines.kit(), capacitance(faulty(lines, new Band(3e9, 4e9)))));

        assertThat(faulty.value()).isEqualTo(sound.value());
        assertThat(Verdict.of(faulty.findings())).isEqualTo(Verdict.FAIL);
        assertThat(planted(capacitance(faulty(lines, new Band(30e9, 40e9))).findings()))
                .isEmpty();
        assertThat(solve("multiline-trl", kit, settings -> settings).count(Quality.Status.GOOD))
                .isZero();
    }

    @Test
    void aFaultyCapacitanceDoesNotSpoilTheOneThatReplacesIt() {
        Kit spoilt = SOUND.kit().withCapacitance(1.7e-10, STORED);
        CalibrationFile lines =
                job("multiline-trl").with(SOUND.recipe(), spoilt).solve();
        Kit mended = CapacitanceStudy.of(lines).toKit(spoilt, capacitance(lines));

        assertThat(planted(lines.calibration().findings())).hasSize(1);
        assertThat(planted(solve("multiline-trl", mended, settings -> settings).findings()))
                .isEmpty();
    }

    /** The truth is whether another capacitance gives other error terms. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "trl",
                "multiline-trl",
                "lar",
                "lar ohms",
                "lar relative",
                "lar-l",
                "larr",
                "lrm",
                "lrrm",
                "solt",
                "solr",
                "one-port"
            })
    void aCalibrationInheritsFromTheCapacitanceExactlyIfItDependsOnIt(String name) {
        String method = name.split(" ", -1)[0];
        CalibrationFile reference = name.endsWith("relative")
                ? job("multiline-trl")
                        .with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                        .solve()
                : SOUND;
        Kit kit = name.contains(" ")
                ? kitFrom(reference, FitOptions.of(AttenuatorModel.Kind.CIRCUIT))
                : job(method).kit();
        for (ReferencePlane plane : List.of(ReferencePlane.THRU_CENTRE, ReferencePlane.PROBE_TIPS)) {
            for (boolean inOhms : name.equals("lar") ? List.of(false) : List.of(false, true)) {
                UnaryOperator<Settings> asked = settings -> settings.withPlane(plane)
                        .withImpedance(inOhms ? ReferenceImpedance.FIFTY_OHMS : ReferenceImpedance.NATIVE);
                Calibration one = solve(method, kit.withCapacitance(1.78e-10, STORED), asked);
                Calibration other = solve(method, kit.withCapacitance(1.6e-10), asked);
                Function<Calibration, Complex> match =
                        solved -> solved.points().get(50).terms().port1().sourceMatch();
                boolean depends = match.apply(one).minus(match.apply(other)).abs() > 1e-6;

                assertThat(planted(one.findings()))
                        .as("%s, in ohms: %s", plane, inOhms)
                        .hasSize(depends ? 1 : 0);
            }
        }
    }

    @Test
    void deltaCpCarriesItsFindingsIntoARecipe() {
        CalibrationFile atTips = atTips();
        SubstrateStudy.Line line =
                new SubstrateStudy.Line(SAMPLES.resolve("raw/line-1.s2p"), 2.7e-3, OptionalDouble.of(6.95), 0);
        SubstrateStudy study = SubstrateStudy.of(faulty(atTips), line, Optional.empty());
        String recipe =
                "{\"format\": \"wafercal-recipe/1\", \"method\": \"trl\", \"kit\": \"gaas\", \"measurements\": {}, "
                        + study.recipeKeys() + "}";
        Settings pasted = RecipeFormat.parse(recipe.getBytes(StandardCharsets.UTF_8), "recipe")
                .settings();

        assertThat(study.capacitance())
                .isEqualTo(SubstrateStudy.of(atTips, line, Optional.empty()).capacitance());
        assertThat(pasted.substrateCapacitance()).isCloseTo(study.capacitance().farads(), within(1e-19));
        assertThat(pasted.substrateFindings()).isEqualTo(study.stored()).anyMatch(StoredFinding::isFault);
        assertThat(solve("multiline-trl", SOUND.kit(), study::compensating).count(Quality.Status.GOOD))
                .isZero();
        assertThat(rowsOf(study.toCsv(), "fault:" + CODE))
                .containsExactly(Band.of(atTips.calibration().grid()));
    }

    @Test
    void aCalibrationThatGivesOnlyTheBoundsFailsTheStudyButNotDeltaCp() {
        CalibrationFile atTips = atTips();
        Function<OptionalDouble, SubstrateStudy> study = permittivity -> SubstrateStudy.of(
                atTips,
                new SubstrateStudy.Line(SAMPLES.resolve("raw/line-1.s2p"), 2.685e-3, permittivity, 0),
                Optional.of(faulty(atTips)));

        assertThat(Verdict.of(study.apply(OptionalDouble.of(6.95)).findings())).isEqualTo(Verdict.FAIL);
        assertThat(study.apply(OptionalDouble.of(6.95)).stored()).noneMatch(StoredFinding::isFault);
        assertThat(study.apply(OptionalDouble.empty()).stored()).anyMatch(StoredFinding::isFault);
        assertThat(SubstrateStudy.of(atTips, faulty(atTips)).stored()).anyMatch(StoredFinding::isFault);
    }

    @Test
    void theStoredFindingsOpenAndLapseWithAnotherValue() throws IOException {
        String kit = Files.readString(Path.of("src/test/resources/formats/kit-1-findings.json"));
        String recipe = Files.readString(Path.of("src/test/resources/formats/recipe-1-findings.json"));
        Function<String, Kit> asKit = text -> KitFormat.parse(text.getBytes(StandardCharsets.UTF_8), "kit");
        Function<String, Recipe> asRecipe = text -> RecipeFormat.parse(text.getBytes(StandardCharsets.UTF_8), "recipe");
        Kit read = reread(asKit.apply(kit));
        Recipe written = asRecipe.apply(recipe);

        assertThat(read.line().orElseThrow().capacitanceFindings())
                .extracting(StoredFinding::code)
                .containsExactly("switch-terms-swapped");
        assertThat(((MeasuredModel) ((Standard.Attenuator) read.standard("pad"))
                                .model()
                                .orElseThrow())
                        .origin()
                        .findings())
                .containsExactly(
                        new StoredFinding(false, "offset-disagrees", "The short is off.", List.of(new Band(2e9, 3e9))));
        assertThat(written.settings().substrateFindings())
                .extracting(StoredFinding::code)
                .containsExactly("bad-contact-on-line");
        assertThat(RecipeFormat.parse(RecipeFormat.toBytes(written), "recipe")).isEqualTo(written);

        Function<String, List<StoredFinding>> typed = value -> asKit.apply(kit.replaceFirst("1.7 pF/cm", value))
                .line()
                .orElseThrow()
                .capacitanceFindings();
        assertThat(typed.apply("170 pF/m")).hasSize(1);
        assertThat(typed.apply("1.8 pF/cm")).isEmpty();
        assertThat(read.withCapacitance(1.8e-10).line().orElseThrow().capacitanceFindings())
                .isEmpty();
        assertThat(asRecipe.apply(recipe.replaceFirst("8 fF", "7 fF"))
                        .settings()
                        .substrateFindings())
                .isEmpty();
        assertThat(written.settings().withSubstrateCapacitance(8e-15).substrateFindings())
                .hasSize(1);
        assertThat(written.settings().withSubstrateCapacitance(7e-15).substrateFindings())
                .isEmpty();
        assertThatThrownBy(() -> asKit.apply(kit.replace("switch-terms-swapped", "=A1, B")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("code");
    }

    @ParameterizedTest
    @EnumSource(Table.class)
    void everyTableNamesAFaultInItsRows(Table table) {
        assertThat(rowsOf(table.toCsv(faulty(SOUND, SPOILT)), "fault:" + CODE)).containsExactly(SPOILT);
        assertThat(rowsOf(table.toCsv(SOUND), "verdict")).isEmpty();
    }

    @Test
    void aTableOfNumbersStaysOneAndTwoCalibrationsThatAgreeCanFail() {
        CalibrationFile faulty = faulty(SOUND, SPOILT);
        Comparison comparison = Comparisons.compare(faulty, faulty);
        List<String> lines = new String(Comparisons.toCsv(comparison, true), StandardCharsets.UTF_8)
                .lines()
                .toList();

        assertThat(Verdict.of(comparison.findings())).isEqualTo(Verdict.FAIL);
        assertThat(lines.get(0)).endsWith(",flagged,simulated,verdict,caution:comparison-flagged,fault:" + CODE);
        assertThat(lines.stream()
                        .skip(1)
                        .map(line -> Stream.of(line.split(","))
                                .mapToDouble(Double::parseDouble)
                                .toArray()))
                .allSatisfy(row -> assertThat(row[row.length - 3]).isEqualTo(SPOILT.contains(row[0]) ? 2 : 0));
    }

    @Test
    void errorTermsBringTheirFindingsBackFromEitherFormat() {
        CalibrationFile faulty = faulty(SOUND, SPOILT);
        byte[] csv = Table.ERROR_TERMS.toCsv(faulty);
        byte[] resaved =
                new String(csv, StandardCharsets.UTF_8).replace(',', ';').getBytes(StandardCharsets.UTF_8);
        for (byte[] content : List.of(csv, resaved, ErrorTermsFile.of(faulty).toCiti())) {
            ErrorTermsFile terms = ErrorTermsFile.parse(content, "terms");

            assertThat(terms.notes()).isEmpty();
            assertThat(Verdict.of(planted(Comparisons.compare(Compared.of(SOUND), Compared.of(terms, "terms"))
                            .findings())))
                    .isEqualTo(Verdict.FAIL);
        }
    }

    @Test
    void aReferencesFileOfErrorTermsTellsOfAnotherPlaneAndImpedance() {
        CalibrationFile other = job("multiline-trl")
                .with(settings -> settings.withPlane(new ReferencePlane.Shifted(1e-4, 0))
                        .withImpedance(ReferenceImpedance.NATIVE))
                .solve();
        BiFunction<CalibrationFile, CalibrationFile, Stream<String>> codes = (test, reference) -> Comparisons.compare(
                        Compared.of(test),
                        Compared.of(
                                ErrorTermsFile.parse(
                                        ErrorTermsFile.of(reference).toCiti(), "x"),
                                "x"))
                .findings()
                .stream()
                .map(Finding::code);

        assertThat(codes.apply(SOUND, SOUND)).isEmpty();
        assertThat(codes.apply(other, other)).containsExactly("comparison-impedance-unknown");
        assertThat(codes.apply(SOUND, other))
                .containsExactly(
                        "comparison-planes-differ", "comparison-impedances-differ", "comparison-impedance-unknown");
    }

    @ParameterizedTest
    @EnumSource(AttenuatorModel.Kind.class)
    void theRealAttenuatorsModelInheritsNoFault(AttenuatorModel.Kind kind) {
        CalibrationFile multiline = SolveJob.read(ReferenceCases.resolve("pcb-attenuator/multiline.recipe.json"))
                .solve();
        Characterisation job = Characterisation.measure(
                multiline, ReferenceCases.resolve("pcb-attenuator/raw/series_shunt.s2p"), multiline.kit(), "l-pad");

        // Only a table can follow this pad. The other models miss it by 25 Ω and 41 Ω, which is a fault of their own.
        assertThat(job.findings(AttenuatorFit.of(job.measured(), FitOptions.of(kind))).stream()
                        .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                        .map(Finding::code)
                        .toList())
                .isEqualTo(kind == AttenuatorModel.Kind.TABLE ? List.of() : List.of("model-misfit"));
    }

    private static SolveJob job(String recipe) {
        return SolveJob.read(SAMPLES.resolve(recipe + ".recipe.json"));
    }

    private static Calibration solve(String recipe, Kit kit, UnaryOperator<Settings> change) {
        SolveJob job = job(recipe);
        return job.with(job.recipe(), kit).with(change).solve().calibration();
    }

    private static CalibrationFile atTips() {
        return job("multiline-trl")
                .with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS))
                .solve();
    }

    private static CalibrationFile faulty(CalibrationFile file, Band... bands) {
        return with(file, new Finding(Finding.Severity.FAULT, CODE, "Planted.", List.of(bands), Optional.of("line-1")));
    }

    private static CalibrationFile with(CalibrationFile file, Finding finding) {
        CalibrationContent was = CalibrationAccess.get().contentOf(file);
        Calibration changed = Findings.attach(was.calibration(), List.of(finding));
        return CalibrationAccess.get()
                .create(
                        new CalibrationContent(
                                changed, was.recipe(), was.kit(), was.rawFiles(), was.simulated(), was.solvedBy()),
                        null);
    }

    private static Characterisation characterise(CalibrationFile reference) {
        return Characterisation.measure(reference, RAW_PAD, reference.kit(), PAD);
    }

    private static Kit kitFrom(CalibrationFile reference, FitOptions options) {
        Characterisation job = characterise(reference);
        return reread(job.toKit(AttenuatorFit.of(job.measured(), options), LocalDate.EPOCH));
    }

    private static Kit reread(Kit kit) {
        Kit read = KitFormat.parse(KitFormat.toBytes(kit), "kit");
        assertThat(read).isEqualTo(kit);
        return read;
    }

    private static Calibration lar(CalibrationFile reference, FitOptions options) {
        return solve("lar", kitFrom(reference, options), settings -> settings);
    }

    private static LineCapacitance capacitance(CalibrationFile lines) {
        TouchstoneFile load = TouchstoneFile.read(SAMPLES.resolve("raw/match.s2p"));
        return CapacitanceStudy.of(lines)
                .fromLoad(load, "match.s2p", OptionalDouble.empty(), 50, OptionalDouble.empty(), 2);
    }

    private static List<Finding> planted(List<Finding> findings) {
        return findings.stream().filter(finding -> finding.code().equals(CODE)).toList();
    }

    /** The bands in which a column is not zero. */
    private static List<Band> rowsOf(byte[] table, String heading) {
        List<List<String>> rows = new String(table, StandardCharsets.UTF_8)
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        int column = rows.get(0).indexOf(heading);
        FrequencyGrid grid = FrequencyGrid.of(rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(0)))
                .toArray());
        return grid.runs(i -> Double.parseDouble(rows.get(i + 1).get(column)) != 0);
    }
}
