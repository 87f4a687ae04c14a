package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.Network;
import org.wafercal.workflow.headers.DeviceFiles;

/** Slips of the hand on real measurements, which once passed unseen or were blamed on something else. */
class OrdinaryTroubleTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"77e-9, true", "4e-9, true", "77e-12, false", "100e-12, false"})
    void aDelayThatTheFrequencyStepCannotSettleIsAFault(double delay, boolean fault) {
        SolveJob job = SolveJob.read(ReferenceCases.resolve("coax-certified/solr.recipe.json"));
        String thru = job.recipe().measurements().keySet().stream()
                .filter(id -> job.kit().standard(id).type() == Standard.Type.RECIPROCAL)
                .findFirst()
                .orElseThrow();
        Calibration solved = job.with(job.recipe(), job.kit().with(thru, new Standard.Reciprocal(delay)))
                .solve()
                .calibration();

        assertThat(solved.findings().stream().anyMatch(FindingKind.SIGN_CONTRADICTED::is))
                .isEqualTo(fault);
    }

    @Test
    void aSweepThatWasStoppedIsAFaultFromThere() {
        CalibrationFile file = sample();
        TouchstoneFile raw = TouchstoneFile.read(Path.of("../sample-measurements/raw/amplifier.s2p"));
        Network stopped = Network.twoPort(
                raw.network().grid(), i -> raw.network().s(i).times(i < 100 ? Complex.ONE : Complex.ZERO));

        assertThat(new DeviceFiles(file)
                        .check("stopped", new TouchstoneFile(stopped, List.of(), List.of()), OptionalInt.empty()))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.severity()).isEqualTo(Finding.Severity.FAULT);
                    assertThat(finding.bands())
                            .containsExactly(new Band(stopped.grid().hertz(100), 45e9));
                });
    }

    @Test
    void aCorrectedStandardIsNamedWhenTheSolveIsRefused() throws IOException {
        Path line = Path.of("../sample-measurements/raw/line-2.s2p");
        Path corrected = Files.write(
                folder.resolve("line-2.s2p"),
                Corrections.correct(sample(), line, OptionalInt.empty()).toBytes(TouchstoneFile.Version.ONE));
        SolveJob job = SolveJob.read(Path.of("../sample-measurements/multiline-trl.recipe.json"));
        Map<String, Reading> measurements = new LinkedHashMap<>(job.recipe().measurements());
        measurements.put("line-2", new Reading.Single(corrected.toString()));

        assertRefused(
                () -> job.with(job.recipe().withMeasurements(measurements), job.kit())
                        .solve(),
                "a calibration was applied to " + corrected);
    }

    @Test
    void calibrationsOfTwoAnalysersFailTheirComparison() {
        Compared wafer = Compared.of(SolveJob.read(ReferenceCases.resolve("wafer-lines/multiline.recipe.json"))
                .solve());
        Compared board = Compared.of(SolveJob.read(ReferenceCases.resolve("pcb-attenuator/multiline.recipe.json"))
                .solve());

        assertThat(Comparisons.compare(board, wafer).findings()).anyMatch(FindingKind.ANALYSERS_DIFFER::is);
        assertThat(Comparisons.compare(board, board).findings()).noneMatch(FindingKind.ANALYSERS_DIFFER::is);
    }

    @ParameterizedTest
    @CsvSource({"1, PASS", "2.54, CAUTION", "0.3937, CAUTION", "10, FAIL", "0.01, FAIL"})
    void theFurtherACapacitanceIsOffTheGraverItIs(double factor, Verdict verdict) {
        SolveJob job = SolveJob.read(Path.of("../sample-measurements/multiline-trl.recipe.json"));
        double capacitance = job.kit().line().orElseThrow().capacitance().orElseThrow();

        assertThat(Verdict.of(job.with(job.recipe(), job.kit().withCapacitance(factor * capacitance))
                        .solve()
                        .calibration()
                        .findings()))
                .isEqualTo(verdict);
    }

    private static CalibrationFile sample() {
        return SolveJob.read(Path.of("../sample-measurements/multiline-trl.recipe.json"))
                .solve();
    }
}
