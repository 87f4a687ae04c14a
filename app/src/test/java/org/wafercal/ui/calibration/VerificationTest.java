package org.wafercal.ui.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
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
            assertThat(check.judge(verified, "0,01", false).outcome()).isEqualTo(DeviceCheck.Outcome.PASS);
            assertThat(check.judge(verified, "1e-6", false).outcome()).isEqualTo(DeviceCheck.Outcome.FAIL);
            assertThat(check.judge(verified, "", false).outcome()).isEqualTo(DeviceCheck.Outcome.UNJUDGED);
        }
    }

    @Test
    void passivityIsNotJudgedInANativeImpedance() {
        Verification verified = Verification.of(
                job.with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))
                        .solve(),
                DEVICE,
                1,
                Optional.of(TRUTH));
        assertThat(DeviceCheck.PASSIVITY.judge(verified, "1", false).outcome()).isEqualTo(DeviceCheck.Outcome.UNJUDGED);
        assertThat(verified.remarks()).anyMatch(remark -> remark.startsWith("The impedances differ"));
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
                            .remarks())
                    .singleElement()
                    .asString()
                    .contains("planes differ", "probe-tips");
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
        assertThat(DeviceCheck.DIFFERENCE.judge(verified, "1", false).outcome())
                .isEqualTo(DeviceCheck.Outcome.UNJUDGED);
        assertThat(verified.remarks()).anyMatch(remark -> remark.contains("75 Ω"));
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
        assertThat(DeviceCheck.DIFFERENCE.judge(verified, "0.01", false).outcome())
                .isEqualTo(DeviceCheck.Outcome.PASS);
        assertThat(verified.remarks()).anyMatch(remark -> remark.contains("2 of 173 frequencies"));
    }
}
