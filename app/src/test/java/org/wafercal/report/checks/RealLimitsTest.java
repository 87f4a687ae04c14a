package org.wafercal.report.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.report.budget.Uncertainties;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StoredReadings;

/** Verify's default limits on real lines, each of which is left out of its calibration. Nothing is typed. */
class RealLimitsTest {
    private static final double LIGHT = 299_792_458;

    private final Uncertainties uncertainties = new Uncertainties();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "wafer-lines, line-450",
        "wafer-lines, line-900",
        "wafer-lines, line-1800",
        "wafer-lines, line-3500",
        "wafer-lines, line-5250",
        "pcb-attenuator, line-2.5",
        "pcb-attenuator, line-10",
        "pcb-attenuator, line-15",
        "pcb-attenuator, line-50",
        "repeated-waves, line-0.5",
        "repeated-waves, line-3",
        "repeated-waves, line-6.5"
    })
    void aSoundLineNeverFailsAndASpoiltOneAlwaysDoes(String kit, String id) {
        SolveJob job = job(kit);
        CalibrationFile whole = job.solve();
        Map<String, Reading> others = new LinkedHashMap<>(job.recipe().measurements());
        others.remove(id);
        SolveJob without = job.with(job.recipe().withMeasurements(others), job.kit());
        CalibrationFile file = without.solve();
        Network raw = Objects.requireNonNull(StoredReadings.of(whole).get(id));
        Network line = whole.calibration().correct(raw);
        Path matched = save("matched.s2p", Network.twoPort(line.grid(), i -> {
            Complex passed = line.s(i).m21().plus(line.s(i).m12()).times(0.5);
            return new Matrix2(Complex.ZERO, passed, passed, Complex.ZERO);
        }));
        CalibrationFile inOhms = inOhms(without);

        List<Verdict> sound = List.of(
                judge(DeviceCheck.RECIPROCITY, file, raw, matched),
                judge(DeviceCheck.DIFFERENCE, file, raw, matched),
                judge(DeviceCheck.PASSIVITY, inOhms, raw, matched));
        Network isolating = spoilt(file, raw, s -> new Matrix2(s.m11(), s.m12().times(0.9), s.m21(), s.m22()));
        Network amplifying =
                spoilt(file, raw, s -> new Matrix2(s.m11(), s.m12(), s.m21().times(1.1), s.m22()));
        List<Verdict> planted = List.of(
                judge(DeviceCheck.RECIPROCITY, file, isolating, matched),
                judge(DeviceCheck.DIFFERENCE, file, spoilt(file, raw, RealLimitsTest::behindTenOhms), matched),
                judge(DeviceCheck.PASSIVITY, inOhms, amplifying, matched));

        assertThat(sound).isSubsetOf(Verdict.PASS, Verdict.CAUTION);
        assertThat(planted).containsOnly(Verdict.FAIL);
        // The probed board scatters so much above 40 GHz that its limits show little there.
        assertThat(sound.get(0)).isEqualTo(kit.equals("repeated-waves") ? Verdict.CAUTION : Verdict.PASS);
    }

    @Test
    void aWrongCalibrationFailsAlthoughItsOwnScatterSetsTheLimit() {
        SolveJob job = job("pcb-attenuator");
        Path board = Path.of(System.getProperty("wafercal.referenceCases"), "pcb-attenuator");
        Network raw = TouchstoneFile.read(board.resolve("raw/step_line.s2p")).network();
        Path expected = board.resolve("expected/step_line.s2p");
        assertThat(judge(DeviceCheck.DIFFERENCE, job.solve(), raw, expected)).isEqualTo(Verdict.PASS);
        Kit open = job.kit().with("short", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 0));
        assertThat(judge(DeviceCheck.DIFFERENCE, job.with(job.recipe(), open).solve(), raw, expected))
                .isEqualTo(Verdict.FAIL);
    }

    private Verdict judge(DeviceCheck check, CalibrationFile file, Network raw, Path reference) {
        Verification verified = Verification.of(file, save("device.s2p", raw), 1, Optional.of(reference))
                .withUncertainty(uncertainties, MonteCarlo.Progress.NONE);
        assertThat(check.derivedLimit(verified, "")).isPresent();
        return check.judge(verified, "", false).verdict().orElseThrow();
    }

    private static Matrix2 behindTenOhms(Matrix2 s) {
        Complex reflected = Complex.real(10 / 110.0);
        Complex passed = Complex.real(100 / 110.0);
        Complex loop = Complex.ONE.minus(reflected.times(s.m11())).reciprocal();
        return new Matrix2(
                reflected.plus(passed.times(passed).times(s.m11()).times(loop)),
                passed.times(s.m12()).times(loop),
                passed.times(s.m21()).times(loop),
                s.m22().plus(s.m21().times(s.m12()).times(reflected).times(loop)));
    }

    private static Network spoilt(CalibrationFile file, Network raw, UnaryOperator<Matrix2> change) {
        return Network.twoPort(raw.grid(), i -> {
            EightTerms terms = file.calibration().points().get(i).terms();
            return terms.measure(change.apply(terms.correct(raw.s(i))));
        });
    }

    /** Passivity needs a real impedance. The kits state no capacitance, so they get that of a line of 50 Ω. */
    private static CalibrationFile inOhms(SolveJob job) {
        double capacitance = Math.sqrt(job.kit().line().orElseThrow().effectivePermittivity()) / (LIGHT * 50);
        return job.with(job.recipe(), job.kit().withCapacitance(capacitance))
                .with(settings -> settings.withImpedance(ReferenceImpedance.FIFTY_OHMS))
                .solve();
    }

    private Path save(String name, Network network) {
        Path file = folder.resolve(name);
        NetworkFiles.save(new TouchstoneFile(network, List.of(), List.of()), file, List.of());
        return file;
    }

    private static SolveJob job(String kit) {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        return SolveJob.read(Path.of(cases, kit, "multiline.recipe.json"));
    }
}
