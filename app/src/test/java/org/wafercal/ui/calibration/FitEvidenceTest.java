package org.wafercal.ui.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.chart.FitTraces;
import org.wafercal.io.CalibrationFile;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Median;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.evidence.FindingCurves;
import org.wafercal.workflow.evidence.FitStudy;

/** The evidence and the remedies of a general fit, whatever its standards. */
class FitEvidenceTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void simulate() {
        SampleStudy.simulation().writeTo(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line-1 line-2 line-3 short",
                "thru short match",
                "thru open match attenuator-6db attenuator-10db"
            })
    void everyKindOfFindingHasAPlot(String ids) throws IOException {
        CalibrationFile file = solve(ids, "");
        Set<String> tabs = tabs(file);
        assertThat(tabs).containsAll(FitView.TITLES).doesNotContain("Common line", "Worst line", "Reflect");
        assertThat(tabs.contains("Lines")).isEqualTo(ids.contains("line"));
        assertThat(tabs.contains("Impedance")).isEqualTo(ids.contains("line"));
        assertThat(Suggestions.hasRedundantLines(file)).isEqualTo(ids.contains("line"));
        for (FindingKind kind : FindingKind.values()) {
            Exhibit exhibit = Exhibit.of(file, kind.withText(""), tabs);
            assertThat(!(exhibit instanceof Exhibit.OwnTab) || tabs.contains(exhibit.title()))
                    .as(kind.code())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "thru line-1 line-2 line-3 line-4 short open, line-2, bad-contact-on-line, Which line reflects most?, true",
        "line-1 line-2 line-3 line-4 short, line-3, bad-contact-on-line, Which line reflects most?, true",
        "thru line-1 line-2 line-3 short open, short, bad-contact-on-reflect, Reflects should be near 1, true",
        "thru short match attenuator-10db, short, bad-contact-on-reflect, Reflects should be near 1, false",
        "thru line-1 line-2 line-3 short match, match, standard-stands-out, Scores, true"
    })
    void aBadContactLeadsToItsEvidenceAndRemedy(String ids, String bad, String code, String title, boolean isSpare)
            throws IOException {
        GeneralFits.spoilContact(folder, bad, 10);
        CalibrationFile file = solve(ids, "");
        Finding finding = finding(file, code);
        assertThat(finding.standard()).contains(bad);
        assertThat(Exhibit.of(file, finding, tabs(file)).title()).isEqualTo(title);
        assertThat(Remedy.of(finding, file)).contains(Remedy.MEASURE_AGAIN);
        assertThat(Remedy.of(finding, file).contains(Remedy.LEAVE_OUT_LINE)).isEqualTo(isSpare);
        if (isSpare) {
            assertThat(solve(ids.replace(" " + bad, ""), "").calibration().findings())
                    .noneMatch(left -> left.severity() == Finding.Severity.FAULT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {GeneralFits.LINES, "line-1 line-2 line-3 short", "thru short match attenuator-10db"})
    void swappedSwitchTermsFitBestWhenSwappedBack(String ids) throws IOException {
        GeneralFits.change(folder, "switch-terms", (i, s) -> new Matrix2(s.m11(), s.m21(), s.m12(), s.m22()));
        CalibrationFile file = solve(ids, "");
        Finding finding = finding(file, "switch-terms-swapped");
        assertThat(Remedy.of(finding, file)).containsExactly(Remedy.SWAP_SWITCH_TERMS);
        Map<String, List<Double>> curves =
                FindingCurves.of(file, finding).orElseThrow().curves();
        assertThat(Collections.min(
                        curves.keySet(),
                        Comparator.comparingDouble(
                                name -> Median.of(curves.get(name).stream().mapToDouble(value -> value)))))
                .containsIgnoringCase("swapped");
    }

    @Test
    void theNoteSaysWhetherTheWeightsWereStated() throws IOException {
        assertThat(traces(solve(GeneralFits.LINES, "")).misfitNote()).contains("estimated", "by construction");
        assertThat(traces(solve("thru line-1 short", "")).misfitNote()).contains("assumed");
        CalibrationFile file = solve(GeneralFits.LINES, "\"uncertainty\": {\"noise\": 1e-7},");
        assertThat(traces(file).misfitNote()).contains("stated").doesNotContain("by construction");
        assertThat(Exhibit.of(file, finding(file, "uncertainty-understated"), tabs(file))
                        .title())
                .isEqualTo("χ²/ν");
    }

    @Test
    void theOnlyStandardThatIsKnownInOhmsCannotBeLeftOut() throws IOException {
        Path kit = folder.resolve("kit-with-dc.json");
        Files.writeString(kit, Files.readString(kit).replaceAll(",\\s*\"capacitance\": \"[^\"]*/cm\"", ""));
        CalibrationFile file = solve("thru line-1 line-2 short match", "");
        assertThat(file.recipe().measurements().keySet())
                .filteredOn(id -> FitStudy.canLeaveOut(file, id))
                .containsExactly("thru", "line-1", "line-2");
    }

    @Test
    void anOpenExerciseHasNoScores() throws IOException {
        CalibrationFile file = solve(GeneralFits.LINES, "");
        FitTraces withheld =
                new FitTraces(new FitStudy(file, traces(file).study().statistics(), true));
        assertThat(withheld.scores()).isEmpty();
        assertThat(withheld.medianScore("line-2")).isEqualTo("withheld");
    }

    @Test
    void anInterruptStopsTheStatistics() throws IOException {
        CalibrationFile file = solve(GeneralFits.LINES, "");
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> FitStudy.of(file, share -> caller.interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private CalibrationFile solve(String ids, String moreKeys) throws IOException {
        return SolveJob.read(GeneralFits.recipe(folder, ids, moreKeys)).solve();
    }

    private static FitTraces traces(CalibrationFile file) {
        return new FitTraces(FitStudy.of(file, share -> {}));
    }

    private static Finding finding(CalibrationFile file, String code) {
        List<Finding> all = file.calibration().findings();
        assertThat(all).extracting(Finding::code).contains(code);
        return all.stream().filter(each -> each.code().equals(code)).findFirst().orElseThrow();
    }

    private static Set<String> tabs(CalibrationFile file) {
        return new CalibrationCurves(file).tabs(Optional.empty()).keySet();
    }
}
