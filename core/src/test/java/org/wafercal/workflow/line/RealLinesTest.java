package org.wafercal.workflow.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertRefused;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.analysis.line.LineValue;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.Median;
import org.wafercal.workflow.SolveJob;

/** No case has a probe-tip calibration, so every other line with an assumed capacitance stands in for one. */
class RealLinesTest {
    private static final double ASSUMED = 1.3e-10;

    @ParameterizedTest
    @ValueSource(strings = {"wafer-lines", "pcb-attenuator", "repeated-waves"})
    void theOtherLinesGiveThatCapacitanceBackAndTheirRippleRaisesNoDoubt(String name) {
        SolveJob job = SolveJob.read(ReferenceCases.resolve(name + "/multiline.recipe.json"));

        LineStudy study = new LineStudy(everyOtherLine(job, 0), everyOtherLine(job, 1));

        double median = Median.of(study.grid().size(), i -> LineValue.CAPACITANCE.of(study.at(i)));
        assertThat(median / ASSUMED).isCloseTo(1, within(0.02));
        assertThat(study.findings())
                .noneMatch(FindingKind.IMPEDANCE_FORMS_DISAGREE::is)
                .noneMatch(FindingKind.LINE_IMPEDANCE_DOUBTFUL::is);
    }

    @Test
    void aWaveguideIsRefused() {
        CalibrationFile guide = SolveJob.read(ReferenceCases.resolve("field/waveguide-lines/recipe.json"))
                .solve();
        CalibrationFile tips = SolveJob.read(ReferenceCases.resolve("simulated-lar/lrm.recipe.json"))
                .solve();

        assertRefused(() -> new LineStudy(tips, guide), "waveguide");
    }

    private static CalibrationFile everyOtherLine(SolveJob job, int first) {
        Recipe whole = job.recipe();
        List<String> lines = whole.measurements().keySet().stream()
                .filter(id -> job.kit().standard(id).type() == Standard.Type.LINE)
                .toList();
        Map<String, Reading> kept = new LinkedHashMap<>(whole.measurements());
        kept.keySet().removeIf(id -> lines.contains(id) && lines.indexOf(id) % 2 != first);
        Recipe recipe =
                new Recipe(whole.settings(), whole.kit(), kept, whole.switchTerms(), Optional.empty(), whole.band());
        return job.with(recipe, job.kit().withCapacitance(ASSUMED)).solve();
    }
}
