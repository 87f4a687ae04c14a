package org.wafercal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.calibration.Finding;
import org.wafercal.io.InputFiles;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.silicon.SiliconWafer;

class SampleStoryTest {
    private static SampleStudy study;

    @BeforeAll
    static void run(@TempDir Path folder) {
        study = SampleStudy.run(folder);
    }

    @Test
    void theFirstDayShowsWhatPlainLarCosts() {
        List<Double> errors = study.firstDay().stream()
                .map(outcome -> outcome.errors().get(Device.SERIES_CAPACITOR).value())
                .toList();
        assertThat(errors.subList(0, 2)).allSatisfy(trl -> assertThat(trl).isBetween(1e-4, 0.005));
        assertThat(errors.get(2)).isBetween(0.01, 0.05);
    }

    @Test
    void whereMultilineRepeatsAsInTheThesisCorrectedLarStaysWithinItsLimits() {
        assertThat(study.cases().get(0).bound().max()).isBetween(0.015, 0.025);
        assertThat(study.cases().get(1).bound().max()).isGreaterThan(0.06);
        assertThat(Stream.concat(
                        study.cases().stream().skip(2), study.pads().stream().map(SampleStudy.Pad::corrected)))
                .hasSize(12)
                .allSatisfy(corrected -> {
                    assertThat(corrected.bound().max()).as(corrected.title()).isLessThan(0.06);
                    assertThat(corrected.bound().mean()).as(corrected.title()).isLessThan(0.03);
                });
    }

    @Test
    void aLopsidedPadNeedsThePerPortCorrection() {
        assertThat(study.lopsided().get(0).bound().mean()).isGreaterThan(0.3);
        assertThat(study.lopsided().get(1).bound().max()).isLessThan(0.06);
    }

    @Test
    void theModelsComeFromAnotherDayThanTheCalibrations() {
        MeasuredModel model = (MeasuredModel) ((Standard.Attenuator) study.kit().standard(SampleStudy.ATTENUATOR))
                .model()
                .orElseThrow();
        assertThat(model.origin().calibration())
                .isEqualTo(study.firstDay().get(0).file().sha256())
                .isNotEqualTo(study.reference().sha256());
        assertThat(model.origin().reading())
                .isNotEqualTo(InputFiles.sha256(study.cases().get(4).file().rawFile("raw/attenuator-10db.s2p")));
    }

    @Test
    void onSiliconOnlyTheMeasuredImpedanceReachesFiftyOhms() {
        SiliconChapter silicon = study.silicon();
        assertThat(silicon.caution()).isPresent();
        assertThat(silicon.error(silicon.constant().file())).isGreaterThan(0.1);
        assertThat(silicon.impedanceError()).isLessThan(0.005);
        assertThat(List.of(
                        silicon.reference(),
                        silicon.lar().file(),
                        silicon.measuredResistor().file()))
                .allSatisfy(file -> {
                    assertThat(silicon.error(file)).isLessThan(0.01);
                    assertThat(file.calibration().findings())
                            .allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
                });
        assertThat(silicon.findings()).noneMatch(finding -> finding.severity() == Finding.Severity.FAULT);
    }

    @Test
    void theSeriesResistorRivalsLarOnceItsInductanceIsKnown() {
        SiliconChapter silicon = study.silicon();
        Standard.SeriesResistor resistor = (Standard.SeriesResistor)
                silicon.measuredResistor().file().kit().standard(SiliconWafer.RESISTOR);
        assertThat(resistor.inductance()).isCloseTo(4e-12, within(1e-12));
        assertThat(silicon.measuredResistor().bound().mean())
                .isLessThan(silicon.resistor().bound().mean() / 2);
        assertThat(List.of(silicon.lar(), silicon.measuredResistor()))
                .allSatisfy(each -> assertThat(each.bound().max()).isLessThan(0.02));
    }

    @ParameterizedTest
    @EnumSource(GainLimit.class)
    void withoutItsPadsTheTransistorRisesAndFallsAsItsTruthDoes(GainLimit limit) {
        SiliconChapter silicon = study.silicon();
        double truth = SiliconChapter.peak(silicon.truth(), limit);
        assertThat(SiliconChapter.peak(silicon.bare(), limit)).isCloseTo(truth, withinPercentage(1));
        assertThat(SiliconChapter.peak(silicon.padded(), limit)).isLessThan(0.95 * truth);
        assertThat(silicon.bare().peak(limit).orElseThrow()).isBetween(3, 10);
    }

    @Test
    void theOtherSubstrateIsFoundAndCompensatedBothWays() {
        assertThat(List.of(study.substrateFromCalibrations(), study.substrateFromLine()))
                .allSatisfy(found -> {
                    assertThat(found.capacitance().farads())
                            .isCloseTo(SampleStudy.PLANTED_CAPACITANCE, within(0.6e-15));
                    assertThat(found.after()
                                    .summary(Comparison.Point::firstOrder)
                                    .max())
                            .isLessThan(found.before()
                                            .summary(Comparison.Point::firstOrder)
                                            .max()
                                    / 5);
                });
    }
}
