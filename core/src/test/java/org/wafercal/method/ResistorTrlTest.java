package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.calibration.Finding.Severity.CAUTION;
import static org.wafercal.calibration.Finding.Severity.FAULT;
import static org.wafercal.calibration.Finding.Severity.NOTE;
import static org.wafercal.method.ResistorKit.LINES;
import static org.wafercal.method.ResistorKit.assertTold;
import static org.wafercal.method.ResistorKit.fitted;
import static org.wafercal.method.ResistorKit.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The series resistor as the source of the lines' capacitance. */
class ResistorTrlTest {
    private static final Method MULTILINE = Method.MULTILINE_TRL;

    @ParameterizedTest
    @CsvSource({"20, 50, 0", "20, 100, 0", "20, 150, 0", "110, 50, 2", "110, 100, 2", "110, 150, 4"})
    void theCapacitanceIsWithinThreeThousandthsDespiteNoiseAndStrays(int gigahertz, double ohms, double femtofarads) {
        for (long seed = 1; seed <= 10; seed++) {
            ResistorKit kit = new ResistorKit(seed, FrequencyGrid.linear(1e9, gigahertz * 1e9, 96)).withStrays();
            kit.gapCapacitance = femtofarads * 1e-15;
            kit.add("resistor", ohms).full.addNoise(3e-4);
            Calibration solved = kit.solve(MULTILINE, LINES + "resistor");
            assertThat(fitted(solved, "Line capacitance")).isCloseTo(Bench.CAPACITANCE, withinPercentage(0.3));
            assertThat(warnings(solved)).noneMatch(FindingKind.SERIES_RESISTOR_DOUBTFUL::is);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL"})
    void itReachesFiftyOhmsWithoutKnowingTheInductance(Method method) {
        ResistorKit kit = new ResistorKit(2, FrequencyGrid.linear(1e9, 110e9, 110))
                .withStrays()
                .add("resistor", 100);
        String ids = (method == Method.TRL ? "thru line-1 short " : LINES) + "resistor";
        Calibration solved = kit.solve(method, ids);
        assertThat(solved.impedance()).isEqualTo(ReferenceImpedance.FIFTY_OHMS);
        assertThat(kit.full.error(solved)).isLessThan(1e-9);
        assertThat(warnings(solved)).isEmpty();
        assertTold(solved, NOTE, "a wrong resistance or a bad contact of the series resistor");

        Calibration inLines = kit.solve(Settings.of(method).withImpedance(ReferenceImpedance.NATIVE), ids);
        assertThat(inLines.isReferredToLines()).isTrue();
        Checks.assertClose(inLines.points().get(20).standards().nativeImpedance1(), kit.full.bench.zc(20), 1e-6);
    }

    @Test
    void aSweepWithoutLowFrequenciesIsDoubted() {
        ResistorKit kit = new ResistorKit(1, FrequencyGrid.linear(75e9, 110e9, 36)).withStrays();
        kit.gapCapacitance = 2e-15;
        Calibration solved = kit.add("resistor", 100).solve(MULTILINE, LINES + "resistor");
        assertThat(fitted(solved, "Line capacitance")).isCloseTo(Bench.CAPACITANCE, withinPercentage(1));
        assertTold(solved, CAUTION, "the resistor may not be small there");
    }

    @Test
    void aBandTakesTheCapacitanceOfTheWholeSweep() {
        ResistorKit kit = new ResistorKit(1, FrequencyGrid.linear(1e9, 110e9, 110)).withStrays();
        kit.gapCapacitance = 2e-15;
        Readings whole = kit.add("resistor", 100).readings(LINES + "resistor");
        FrequencyGrid band = whole.grid().between(75e9, 110e9);
        Readings cropped = Readings.of(Maps.mapValues(whole.standards(), (id, raw) -> raw.croppedTo(band)))
                .withSwitchTerms(kit.full.bench.switchTerms().croppedTo(band));
        Calibration solved = Solver.solve(kit.full.kit, cropped.withWholeSweep(whole), Settings.of(MULTILINE));
        assertThat(fitted(solved, "Line capacitance"))
                .isEqualTo(fitted(kit.solve(MULTILINE, LINES + "resistor"), "Line capacitance"));
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void aSpikeInTheResistorsFileIsLeftOut() {
        ResistorKit kit = new ResistorKit().add("resistor", 100).add("wild", 300);
        Network sound = kit.full.raw.get("resistor");
        Network wild = kit.full.raw.get("wild");
        kit.full.raw.put("resistor", Network.twoPort(sound.grid(), i -> (i == 7 ? wild : sound).s(i)));
        assertThat(kit.full.error(kit.solve(MULTILINE, LINES + "resistor"))).isLessThan(1e-9);
    }

    @Test
    void theKitsCapacitanceGoesFirstAndIsChecked() {
        ResistorKit kit = new ResistorKit().withStrays().add("resistor", 100);
        kit.full.kit = kit.full.kit.withCapacitance(Bench.CAPACITANCE);
        assertThat(warnings(kit.solve(MULTILINE, LINES + "resistor"))).isEmpty();

        Calibration solved =
                kit.stated("resistor", new Standard.SeriesResistor(95, 0)).solve(MULTILINE, LINES + "resistor");
        assertThat(kit.full.error(solved)).isLessThan(1e-9);
        assertTold(solved, CAUTION, "is 0.95 times that from the kit's line");
    }

    @Test
    void severalResistorsAreAveragedAndCheckEachOther() {
        ResistorKit kit = new ResistorKit().add("resistor", 100).add("second", 50);
        kit.stated("second", new Standard.SeriesResistor(50.5, 0));
        Calibration solved = kit.solve(MULTILINE, LINES + "resistor second");
        assertThat(fitted(solved, "Line capacitance")).isCloseTo(Bench.CAPACITANCE / 1.005, withinPercentage(1e-4));
        assertThat(warnings(solved)).isEmpty();

        kit.stated("second", new Standard.SeriesResistor(60, 0));
        assertTold(kit.solve(MULTILINE, LINES + "resistor second"), FAULT, "\"second\" is 1.2 times that from");
    }
}
