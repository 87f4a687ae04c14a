package org.wafercal.report.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.report.budget.Uncertainties;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;

class VerificationTest {
    private static final Path SAMPLE = Path.of("../sample-measurements");
    private static final Path DEVICE = SAMPLE.resolve("raw/series-capacitor.s2p");
    private static final Path TRUTH = SAMPLE.resolve("truth/series-capacitor.s2p");

    private final SolveJob job = SolveJob.read(SAMPLE.resolve("multiline-trl.recipe.json"));

    @TempDir
    Path folder;

    @Test
    void eachCheckFollowsItsOwnLimit() {
        Verification verified = Verification.of(job.solve(), DEVICE, 1, Optional.of(TRUTH));
        for (DeviceCheck check : DeviceCheck.values()) {
            assertThat(check.judge(verified, "0,01", false).verdict()).contains(Verdict.PASS);
            assertThat(check.judge(verified, "1e-6", false).verdict()).contains(Verdict.FAIL);
            assertThat(check.judge(verified, "wide", false).verdict()).contains(Verdict.INCOMPLETE);
        }
    }

    @Test
    void aTickedCheckWithoutAReferenceIsIncomplete() {
        CalibrationFile file = job.solve();
        Judgement judged = Judgement.of(
                Verification.of(file, DEVICE, 1, Optional.empty())
                        .withUncertainty(new Uncertainties(), MonteCarlo.Progress.NONE),
                StandardProofs.of(file, Map.of()),
                CheckLimits.stored(Map.of()));
        assertThat(judged.headline()).isEqualTo("INCOMPLETE: 2 of 3 checks passed");
    }

    @Test
    void aDeviceThatPassesItsChecksDoesNotClearTheCalibration() {
        Kit wrong = job.kit()
                .with("line-4", new Standard.Line(Standard.Type.LINE, 20.1e-3))
                .with("short", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.of(125e-6), 0));
        CalibrationFile file = job.with(job.recipe(), wrong).solve();
        Judgement judged = Judgement.of(
                Verification.of(file, DEVICE, 1, Optional.empty()),
                StandardProofs.of(file, Map.of()),
                CheckLimits.stored(
                        Map.of("limit.wanted", "false", "passivity-limit", "0.01", "reciprocity-limit", "0.01")));
        assertThat(judged.headline()).endsWith("2 of 2 checks passed, but see the findings");
        assertThat(judged.verdict())
                .isEqualTo(Verdict.of(file.calibration().findings()))
                .isNotEqualTo(Verdict.PASS);
        assertThat(judged.findings()).containsAll(file.calibration().findings());
    }

    @Test
    void aFaultOfTheReferenceCounts() {
        Path reference = folder.resolve("faulty.s2p");
        NetworkFiles.save(
                new TouchstoneFile(
                        TouchstoneFile.read(TRUTH).network(),
                        List.of("Finding: fault inconsistent: Wrong."),
                        List.of()),
                reference,
                List.of());
        assertThat(Verification.of(job.solve(), DEVICE, 1, Optional.of(reference))
                        .findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.FAULT
                        && finding.text().endsWith("faulty.s2p: Wrong."));
    }

    @Test
    void theSwitchTermsAreNoDevice() {
        assertThatThrownBy(
                        () -> Verification.of(job.solve(), SAMPLE.resolve("raw/switch-terms.s2p"), 1, Optional.empty()))
                .hasMessageContaining("holds the switch terms");
    }

    @Test
    void passivityIsNotJudgedInANativeImpedance() {
        Verification verified = Verification.of(
                job.with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                        .solve(),
                DEVICE,
                1,
                Optional.of(TRUTH));
        assertThat(DeviceCheck.PASSIVITY.judge(verified, "1", false).verdict()).contains(Verdict.INCOMPLETE);
        assertThat(verified.findings()).anyMatch(FindingKind.FILE_IN_OTHER_IMPEDANCE::is);
    }

    @Test
    void anotherPlaneIsPointedOutInACalibrationAndInCorrectedData() {
        CalibrationFile tips = job.with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS))
                .solve();
        job.save(tips, folder.resolve("tips.wcal"));
        NetworkFiles.save(
                Corrections.correct(tips, DEVICE, OptionalInt.empty()), folder.resolve("tips.s2p"), List.of());
        for (String reference : List.of("tips.wcal", "tips.s2p")) {
            assertThat(Verification.of(job.solve(), DEVICE, 1, Optional.of(folder.resolve(reference)))
                            .findings())
                    .filteredOn(finding -> finding.severity() != Finding.Severity.NOTE)
                    .singleElement()
                    .matches(FindingKind.FILE_AT_OTHER_PLANE::is);
        }
    }

    @Test
    void anotherRealImpedanceIsNotCompared() {
        Verification verified = Verification.of(
                job.with(settings -> settings.withImpedance(new ReferenceImpedance.Real(75)))
                        .solve(),
                DEVICE,
                1,
                Optional.of(TRUTH));
        assertThat(DeviceCheck.DIFFERENCE.judge(verified, "1", false).verdict()).contains(Verdict.INCOMPLETE);
        assertThat(verified.noComparison()).contains("75 Ω");
    }

    @Test
    void aOnePortReferenceIsComparedWithOnePortAtTheSharedFrequencies() {
        Network truth = TouchstoneFile.read(TRUTH).network().croppedTo(FrequencyGrid.of(4e9, 8e9));
        Path reference = folder.resolve("certificate.s1p");
        NetworkFiles.save(
                new TouchstoneFile(Network.onePort(truth.grid(), i -> truth.s(i).m22()), List.of(), List.of()),
                reference,
                List.of());
        Verification verified = Verification.of(job.solve(), DEVICE, 2, Optional.of(reference));
        assertThat(DeviceCheck.DIFFERENCE.judge(verified, "0.01", false).verdict())
                .contains(Verdict.PASS);
        assertThat(verified.remarks()).anyMatch(remark -> remark.contains("2 of 173 frequencies"));
    }
}
