package org.wafercal.ui.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.chart.Covariance;
import org.wafercal.chart.SParameter;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.WithheldFindings;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.UncertaintyStudy;

class ExpansionTest {
    @TempDir
    Path folder;

    @Test
    void ellipsesFollowHotelling() {
        for (int freedom : new int[] {2, 5, 40}) {
            double quantile = new FDistribution(2, freedom - 1).inverseCumulativeProbability(0.95);
            assertThat(Expansion.ellipse(freedom, 0.95))
                    .isCloseTo(Math.sqrt(2.0 * freedom / (freedom - 1) * quantile), within(1e-6));
        }
        assertThat(Expansion.ellipse(Double.POSITIVE_INFINITY, 0.95)).isCloseTo(Math.sqrt(5.9915), within(1e-4));
        assertThat(Expansion.ellipse(1, 0.95)).isNaN();
    }

    /** Placement turns the phase of a line's transmission, so its magnitude is left to the four repeats. */
    @Test
    void theMagnitudeKeepsItsFewDegreesOfFreedomBesideAWellKnownPhase() throws InterruptedException {
        Run.succeeding("simulate", "--from", "10GHz", "--to", "20GHz", "--points", "3", "-o", folder);
        CalibrationFile calibration =
                SolveJob.read(folder.resolve("trl.recipe.json")).solve();
        Network raw = TouchstoneFile.read(folder.resolve("raw/line-1.s2p")).network();
        List<Item<TouchstoneFile>> repeats = DoubleStream.of(0.999, 0.9995, 1.0005, 1.001)
                .mapToObj(gain -> Item.of(
                        "repeat " + gain,
                        new TouchstoneFile(
                                Network.twoPort(
                                        raw.grid(),
                                        i -> new Matrix2(
                                                raw.s(i).m11(),
                                                raw.s(i).m12(),
                                                raw.s(i).m21().times(gain),
                                                raw.s(i).m22())),
                                List.of(),
                                List.of())))
                .toList();
        Studies studies = new Studies(new WithheldFindings());
        InputUncertainty stated = InputUncertainty.NONE.with(UncertaintySource.PLACEMENT, 5e-6);
        UncertaintyStudy study = studies.of(calibration, stated, MonteCarlo.Progress.NONE);
        Analysis analysis =
                Analysis.of(study, new Analysis.Device(repeats, OptionalInt.empty()), Level.USUAL, Optional.empty());

        Expansion expansion = analysis.expansion();
        Covariance.Factors k = expansion.of(SParameter.S21, 0).factors();
        assertThat(analysis.budget().degreesOfFreedom(0, 2)).isGreaterThan(30);
        assertThat(analysis.budget().degreesOfFreedom(0, 3)).isGreaterThan(30);
        assertThat(k.real()).isEqualTo(analysis.budget().coverageFactor(0, 2, 0.95));
        // With one group of repeats the formula is ν·(u/u_A)⁴ exactly, and Student's t is 3.182 for ν = 3.
        UncertainNetwork ofRepeats =
                Objects.requireNonNull(analysis.budget().bySource().get(UncertaintySource.REPEATS));
        double ratio = Component.MAGNITUDE.standard(analysis.total(), analysis.total(), 0, SParameter.S21)
                / Component.MAGNITUDE.standard(ofRepeats, analysis.total(), 0, SParameter.S21);
        assertThat(expansion.degreesOfFreedom(0, SParameter.S21, Component.MAGNITUDE))
                .isCloseTo(3 * Math.pow(ratio, 4), within(1e-6));
        assertThat(k.magnitude()).isBetween(2.8, 3.183);
        assertThat(k.phase()).isCloseTo(1.96, within(0.001));
        assertThat(studies.of(study.calibration(), stated, MonteCarlo.Progress.NONE))
                .isSameAs(study);
    }
}
