package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.general.FitEvidence;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StoredReadings;

/** The checks on real measurements: silent on every sound choice of lines, and right about a planted mistake. */
class RealMistakesTest {
    private static final String BOARDS = """
            wafer-lines/multiline.recipe.json
            pcb-attenuator/multiline.recipe.json
            repeated-waves/multiline.recipe.json
            field/sub-band/recipe.json""";

    private Kit kit;
    private Readings readings;

    static Stream<String> boards() {
        return BOARDS.lines();
    }

    @ParameterizedTest
    @MethodSource("boards")
    void noChoiceOfSoundLinesDrawsAnAlarm(String recipe) {
        read(recipe);
        List<String> lines = ids(Standard.Type.LINE);
        for (int chosen = 1; chosen < 1 << lines.size(); chosen++) {
            Map<String, Network> standards = new LinkedHashMap<>(readings.standards());
            for (int n = 0; n < lines.size(); n++) {
                if ((chosen >> n & 1) == 0) {
                    standards.remove(lines.get(n));
                }
            }
            // Behind the impedance step of the 30 Ω board, one line alone may not reach low enough to settle the sign.
            boolean stepped = recipe.contains("sub-band") && Integer.bitCount(chosen) == 1;
            assertThat(alarms(readings.withStandards(standards)))
                    .as("%s", standards.keySet())
                    .allMatch(alarm -> stepped && alarm.startsWith("sign-"));
        }
    }

    @ParameterizedTest
    @MethodSource("boards")
    void noNarrowPartOfASoundSweepShowsABadContact(String recipe) {
        read(recipe);
        FrequencyGrid grid = readings.grid();
        for (int from = 0; from + 10 < grid.size(); from += 5) {
            FrequencyGrid part = grid.between(grid.hertz(from), grid.hertz(from + 10));
            Readings cropped = Readings.of(Maps.mapValues(
                    readings.standards(), (id, raw) -> readings.throughBoxes(id).croppedTo(part)));
            assertThat(alarms(cropped)).as("%s", part).noneMatch(alarm -> alarm.startsWith("bad-contact"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pcb-attenuator/lar.recipe.json",
                "coax-certified/solt.recipe.json",
                "coax-certified/solr.recipe.json"
            })
    void theOtherSoundCasesDrawNoAlarm(String recipe) {
        assertThat(alarms(SolveJob.read(ReferenceCases.resolve(recipe)).solve().calibration()))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("boards")
    void aBadContactIsNamedOnEveryLine(String recipe) {
        read(recipe);
        double top = readings.grid().hertz(readings.grid().size() - 1);
        for (String id : ids(Standard.Type.THRU, Standard.Type.LINE)) {
            assertThat(alarms(spoilt(id, i -> RandomStation.flaw(Complex.real(0.2), Complex.ZERO))))
                    .contains("bad-contact-on-line " + id);
            Readings stray = spoilt(
                    id,
                    i -> RandomStation.flaw(
                            Complex.ZERO,
                            Complex.imaginary(0.63 * readings.grid().hertz(i) / top)));
            try {
                assertThat(alarms(stray)).contains("bad-contact-on-line " + id);
            } catch (InputException delayed) {
                // The flaw delays the line too, and on the 30 Ω board that can stop the solve first.
                assertThat(delayed).hasMessageContainingAll("lengths disagree", "contacts");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wafer-lines/multiline.recipe.json", "pcb-attenuator/multiline.recipe.json"})
    void tenOhmsOnTheShortAreNamed(String recipe) {
        read(recipe);
        assertThat(alarms(spoilt("short", i -> RandomStation.flaw(Complex.real(0.2), Complex.ZERO))))
                .contains("bad-contact-on-reflect short");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wafer-lines/multiline.recipe.json",
                "pcb-attenuator/multiline.recipe.json",
                "pcb-attenuator/lar.recipe.json",
                "coax-certified/solr.recipe.json"
            })
    void eachMistakeWithTheSwitchTermsIsNamed(String recipe) {
        CalibrationFile file = read(recipe);
        Settings settings = file.recipe().settings();
        Network swapped = Network.twoPort(
                readings.grid(),
                i -> new Matrix2(
                        Complex.ZERO,
                        readings.switchTerms(i).forward(),
                        readings.switchTerms(i).reverse(),
                        Complex.ZERO));
        Readings free =
                readings.withStandards(Maps.mapValues(readings.standards(), (id, raw) -> readings.throughBoxes(id)));

        assertThat(alarms(Solver.solve(kit, readings.withSwitchTerms(swapped), settings)))
                .contains("switch-terms-swapped");
        assertThat(alarms(Solver.solve(kit, free, settings))).contains("switch-terms-removed-twice");
        assertThat(alarms(Solver.solve(kit, readings.withoutSwitchTerms(), settings)))
                .contains("switch-terms-missing");
        assertThat(alarms(Solver.solve(kit, free.withoutSwitchTerms(), settings)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "lar-bad-contact-on-short, bad-contact-on-reflect short",
        "lar-switch-terms-swapped, switch-terms-swapped",
        "larr-attenuator-turned, attenuator-turned attenuator",
        "multiline-trl-bad-contact-on-line, bad-contact-on-line line-3",
        "multiline-trl-bad-contact-on-short, bad-contact-on-reflect short",
        "multiline-trl-capacitance-per-mm, capacitance-implausible",
        "multiline-trl-switch-terms-swapped, switch-terms-swapped",
        "multiline-trl-switch-terms-twice, switch-terms-removed-twice",
        "solr-thru-ports-swapped, thru-ports-swapped thru",
        "solt-thru-ports-swapped, thru-ports-swapped thru"
    })
    void theCauseOfEachReferenceMistakeReachesTheCorrectedFile(String folder, String cause) {
        CalibrationFile file = read("mistakes/" + folder + "/recipe.json");
        TouchstoneFile corrected = Corrections.correct(
                file, ReferenceCases.resolve("mistakes/" + folder + "/dut.s2p"), OptionalInt.empty());

        assertThat(alarms(file.calibration())).containsExactly(cause);
        assertThat(file.calibration().count(Quality.Status.GOOD)).isZero();
        assertThat(corrected.comments())
                .anyMatch(line -> line.startsWith("Finding: fault " + cause.replaceAll(" .*", "") + ": "));
    }

    @ParameterizedTest
    @CsvSource({
        "lar-bad-contact-on-short, bad-contact-on-reflect short",
        "multiline-trl-bad-contact-on-short, bad-contact-on-reflect short"
    })
    void aBandDoesNotHideWhatTheFilesShowBelowIt(String folder, String cause) {
        SolveJob job = SolveJob.read(ReferenceCases.resolve("mistakes/" + folder + "/recipe.json"));

        assertThat(alarms(job.with(job.recipe().withBand(new Recipe.Band(30e9, 40e9)), job.kit())
                        .solve()
                        .calibration()))
                .containsExactly(cause);
    }

    @Test
    void rawWavesLeaveNoDoubtAboutSwitchTerms() {
        assertThat(read("repeated-waves/multiline.recipe.json").calibration().findings())
                .isNotEmpty()
                .noneMatch(finding -> finding.text().contains("switch terms"));
    }

    @Test
    void aWrongLengthFailsAndAShortEnteredAsAnOpenIsNamed() {
        SolveJob job = SolveJob.read(Path.of("../sample-measurements/multiline-trl.recipe.json"));
        Kit mistyped = job.kit()
                .with("line-4", new Standard.Line(Standard.Type.LINE, 20.1e-3))
                .with(
                        "short",
                        new Standard.Reflect(
                                Standard.Type.OPEN,
                                ((Standard.Reflect) job.kit().standard("short")).offset(),
                                0));
        Calibration solved = job.with(job.recipe(), mistyped).solve().calibration();

        assertThat(alarms(solved)).containsExactly("inconsistent");
        assertThat(solved.findings()).anyMatch(FindingKind.REFLECT_NAMED_OTHERWISE::is);
    }

    private CalibrationFile read(String recipe) {
        CalibrationFile file = SolveJob.read(ReferenceCases.resolve(recipe)).solve();
        kit = file.kit();
        readings = StoredReadings.readings(file);
        return file;
    }

    private List<String> ids(Standard.Type... types) {
        return readings.standards().keySet().stream()
                .filter(id -> List.of(types).contains(kit.standard(id).type()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("boards")
    void theGeneralFitNamesAStrayCapacitanceOnEveryLineAndNothingOnSoundOnes(String recipe) {
        read(recipe);
        Settings fit = multiline().withMethod(Method.GENERAL_FIT);
        assertThat(Solver.solve(kit, readings, fit).findings())
                .noneMatch(finding -> MistakeStudy.isAlarm(finding) || FindingKind.STANDARD_STANDS_OUT.is(finding));
        double top = readings.grid().hertz(readings.grid().size() - 1);
        for (String id :
                recipe.contains("sub-band") ? List.<String>of() : ids(Standard.Type.THRU, Standard.Type.LINE)) {
            Readings stray = spoilt(
                    id,
                    i -> RandomStation.flaw(
                            Complex.ZERO,
                            Complex.imaginary(0.63 * readings.grid().hertz(i) / top)));
            assertThat(alarms(Solver.solve(kit, stray, fit))).contains("bad-contact-on-line " + id);
            FitStatistics statistics = FitEvidence.of(kit, stray, fit, share -> {});

            assertThat(statistics.scores().get(statistics.standards().indexOf(id)))
                    .isEqualTo(statistics.scores().stream()
                            .filter(Double::isFinite)
                            .max(Double::compare)
                            .orElseThrow());
        }
    }

    /** With a flaw between the first probe and a standard, whose own scatter stays as it was measured. */
    private Readings spoilt(String id, IntFunction<Matrix2> flaw) {
        Calibration atTips = Solver.solve(kit, readings, multiline().withPlane(ReferencePlane.PROBE_TIPS));
        Map<String, Network> standards = new LinkedHashMap<>(readings.standards());
        standards.compute(
                id,
                (same, raw) -> Network.twoPort(raw.grid(), i -> {
                    EightTerms terms = atTips.points().get(i).terms();
                    return terms.measure(Checks.connect(flaw.apply(i), terms.correct(raw.s(i))));
                }));
        return readings.withStandards(standards);
    }

    private List<String> alarms(Readings measured) {
        return alarms(Solver.solve(kit, measured, multiline()));
    }

    private static Settings multiline() {
        return Settings.of(Method.MULTILINE_TRL).withImpedance(ReferenceImpedance.NATIVE);
    }

    private static List<String> alarms(Calibration calibration) {
        return calibration.findings().stream()
                .filter(MistakeStudy::isAlarm)
                .map(finding -> (finding.code() + " " + finding.standard().orElse("")).strip())
                .toList();
    }
}
