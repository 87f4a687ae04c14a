package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.MistakeStudy.Mistake;
import org.wafercal.method.MistakeStudy.Outcome;
import org.wafercal.method.MistakeStudy.Setup;

/** A few stations of the study, whose full table is in the manual. */
class MistakeStudyTest {
    private static final int STATIONS = 6;

    @ParameterizedTest
    @EnumSource(Setup.class)
    void soundStationsDrawNoAlarm(Setup setup) {
        assertThat(MistakeStudy.trials(setup, Mistake.NONE, 0, 4 * STATIONS)).noneMatch(Outcome::told);
    }

    @ParameterizedTest
    @CsvSource({
        "TERMS_SWAPPED, .*",
        "TERMS_TWICE, .*",
        "TERMS_MISSING, MULTILINE",
        "LINE_RESISTANCE, MULTILINE|THREE_LINES|LAR|LAR_WITH_OPEN|LARR|LRM|LRRM|SOLT",
        "LINE_CAPACITANCE, .*",
        "SHORT_RESISTANCE, .*",
        "PAD_RESISTANCE, .*",
        "PAD_TURNED, LAR_WITH_OPEN|LARR",
        "PORTS_SWAPPED, .*",
        "CAPACITANCE_UNIT, .*"
    })
    void theCauseAndTheStandardAreNamedWhereverTheStandardsCanShowThem(Mistake mistake, String setups) {
        assertThat(Stream.of(Setup.values()).filter(setup -> setup.name().matches(setups) && mistake.appliesTo(setup)))
                .isNotEmpty()
                .allSatisfy(setup -> assertThat(MistakeStudy.trials(setup, mistake, 0, STATIONS))
                        .as("%s", setup)
                        .allMatch(Outcome::named));
    }

    @Test
    void whatALoneReflectCannotShowIsSaidWithoutAWarning() {
        FullKit kit = new FullKit(1);
        Calibration lar = kit.solve(Method.LAR);
        Calibration checked = Solver.solve(
                kit.kit, kit.readings(List.of("thru", "pad", "short", "open")), FullKit.atCentre(Method.LAR));

        assertThat(lar.findings())
                .anyMatch(finding -> finding.text().matches(".*turned round.*measure an open as well.*"));
        assertThat(lar.warnings()).isEmpty();
        assertThat(checked.findings()).noneMatch(finding -> finding.text().contains("turned round"));
        assertThat(checked.points()).as("the open only checks").isEqualTo(lar.points());
    }

    @ParameterizedTest
    @CsvSource({"0, bad-contact-on-reflect", "1e-3, reflect-magnitude"})
    void theLossOfAnUnmeasuredOffsetIsNoBadContact(double beyondCentre, String code) {
        FullKit kit = new FullKit(1);
        kit.kit = kit.kit.with(
                "short",
                new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(Bench.THRU / 2 + beyondCentre), 0));
        kit.raw.put(
                "short",
                kit.bench.rawAtCentre(i -> Matrix2.IDENTITY.times(
                        kit.bench.reflect(i, beyondCentre).times(0.8))));

        assertThat(kit.solve(Method.LAR).findings())
                .filteredOn(finding -> finding.standard().isPresent())
                .extracting(Finding::code)
                .containsExactly(code);
    }

    @ParameterizedTest
    @CsvSource({"LAR, pad", "LRM, match"})
    void aSecondReflectShowsAShortEnteredAsAnOpen(Method method, String load) {
        FullKit kit = new FullKit(1);
        kit.raw.put("open", kit.load(omega -> Complex.imaginary(omega * 8e-12)));

        assertThat(Solver.solve(kit.kit, kit.readings(List.of("thru", load, "short", "open")), FullKit.atCentre(method))
                        .findings())
                .anyMatch(FindingKind.REFLECTS_CONTRADICT::is);
    }
}
