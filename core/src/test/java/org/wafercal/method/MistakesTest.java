package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

class MistakesTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void oneReadingForTwoStandards(Method method) {
        String other = method == Method.LAR ? "pad" : "line-1";
        assertMistake(
                method, standards -> standards.put(other, standards.get("thru")), "same reading", "\"thru\"", other);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void aMatchGivenAsTheReflect(Method method) {
        Network match = bench.raw(i -> Matrix2.diagonal(Complex.real(0.03), Complex.real(0.03)));
        assertMistake(method, standards -> standards.put("reflect", match), "\"reflect\" does not reflect");
    }

    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR"})
    void aPerfectLoadOnOnePortOfTheReflect(Method method) {
        Network half = bench.raw(i -> Matrix2.diagonal(bench.reflect(i, bench.trueOffset), Complex.ZERO));
        assertMistake(method, standards -> standards.put("reflect", half), "does not reflect");
    }

    @Test
    void aLineGivenAsTheReflect() {
        assertMistake(
                Method.TRL,
                standards -> standards.put("reflect", bench.raw(i -> bench.line(i, 5e-3))),
                "does not reflect",
                "transmits");
    }

    @ParameterizedTest
    @CsvSource({"TRL,0", "TRL,0.003", "MULTILINE_TRL,0.003", "LAR,0", "LAR,0.003"})
    void probesInTheAirForTheThru(Method method, double crosstalk) {
        Network lifted =
                bench.raw(i -> Matrix2.unitDiagonal(Complex.imaginary(crosstalk), Complex.imaginary(crosstalk)));
        assertMistake(method, standards -> standards.put("thru", lifted), "\"thru\" does not transmit");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.003})
    void probesInTheAirForALine(double crosstalk) {
        Network lifted = bench.raw(i -> Matrix2.unitDiagonal(Complex.real(crosstalk), Complex.real(crosstalk)));
        assertMistake(
                Method.MULTILINE_TRL, standards -> standards.put("line-2", lifted), "\"line-2\" does not transmit");
    }

    @Test
    void aVeryLossyLineIsNoMistake() {
        // The longest line loses 44 dB in mid-band.
        bench.loss = 160;
        bench.assertExact(bench.solve(Method.MULTILINE_TRL));
    }

    @Test
    void twoLinesSwappedAreBothNamed() {
        assertMistake(
                Method.MULTILINE_TRL,
                standards -> swap(standards, "line-2", "line-3"),
                "lengths disagree",
                "\"line-2\" is 2.9 mm in the kit but reads as about 7.",
                "\"line-3\" is 7.1 mm");
    }

    @Test
    void anotherLineThanTheKitSaysInPlainTrl() {
        assertMistake(
                Method.TRL,
                standards -> standards.put("line-1", bench.raw(i -> bench.line(i, 1.9e-3))),
                "lengths disagree",
                "ε_eff of 28");
    }

    @Test
    void aSmallErrorInOneLengthIsAWarning() {
        Map<String, Network> standards = bench.standards(Method.MULTILINE_TRL);
        standards.put("line-2", bench.raw(i -> bench.line(i, 3.02e-3)));
        assertThat(bench.solve(Method.MULTILINE_TRL, standards).warnings())
                .anyMatch(warning -> warning.contains("\"line-2\" fits worst"));
    }

    @Test
    void aFewPercentOnTheLongestLineIsNamed() {
        assertMistake(
                Method.MULTILINE_TRL,
                standards -> standards.put("line-4", bench.raw(i -> bench.line(i, 19.2e-3))),
                "\"line-4\" is 20 mm");
    }

    @Test
    void anAmplifierGivenAsALine() {
        Matrix2 oneWay = new Matrix2(Complex.ZERO, Complex.real(0.3), Complex.real(3), Complex.ZERO);
        Network amplifier = bench.raw(i -> Checks.connect(bench.line(i, 2.9e-3), oneWay));
        assertMistake(
                Method.MULTILINE_TRL,
                standards -> standards.put("line-2", amplifier),
                "contradict each other throughout");
    }

    @Test
    void lengthsInTheWrongUnit() {
        Map<String, Network> standards = bench.standards(Method.TRL);
        bench.lines = List.of(1200.0);
        assertRefused(() -> bench.solve(Method.TRL, standards), "in metres");
    }

    @Test
    void aFarEstimateIsOnlyAWarningWhenThreeLengthsAgree() {
        bench.estimate = 2;
        Calibration calibration = bench.solve(Method.MULTILINE_TRL);
        bench.assertExact(calibration);
        assertThat(calibration.warnings()).anyMatch(warning -> warning.contains("the kit estimates 2"));
    }

    @ParameterizedTest
    @CsvSource({"TRL,line-1", "LAR,pad"})
    void theThruSwappedWithItsPartner(Method method, String partner) {
        assertMistake(method, standards -> swap(standards, "thru", partner), "swapped", partner);
    }

    @Test
    void aLineGivenAsTheAttenuator() {
        assertMistake(
                Method.LAR,
                standards -> standards.put("pad", bench.raw(i -> bench.line(i, 2e-3))),
                "\"pad\" attenuates by 0.");
    }

    @Test
    void aShortOnOnePortAndAnOpenOnTheOther() {
        Map<String, Network> standards = bench.standards(Method.MULTILINE_TRL);
        standards.put(
                "reflect",
                bench.raw(i -> Matrix2.diagonal(
                        bench.reflect(i, bench.trueOffset),
                        bench.reflect(i, bench.trueOffset).negate())));
        assertThat(bench.solve(Method.MULTILINE_TRL, standards).warnings())
                .anyMatch(warning -> warning.contains("both ports saw the same reflect"));
    }

    @Test
    void gridsThatDiffer() {
        assertMistake(
                Method.TRL,
                standards -> standards.compute(
                        "line-1", (id, line) -> line.croppedTo(line.grid().between(0, 40e9))),
                "grids differ",
                "\"line-1\" has 79 points");
    }

    @Test
    void standardsThatDoNotSuitTheMethod() {
        assertMistake(Method.TRL, standards -> standards.remove("reflect"), "No reflect is measured");
        assertMistake(Method.LAR, standards -> standards.remove("thru"), "No thru is measured");
        assertRefused(
                () -> bench.solve(Method.TRL, bench.standards(Method.MULTILINE_TRL)),
                "takes one line",
                "multiline-trl");
        bench.lines = List.of(Bench.THRU);
        assertRefused(() -> bench.solve(Method.TRL), "as long as the thru");
    }

    @Test
    void aStandardThatTheMethodHasNoUseForIsMentioned() {
        Map<String, Network> standards = bench.standards(Method.TRL);
        standards.putAll(bench.standards(Method.LAR));
        assertThat(bench.solve(Method.TRL, standards).warnings())
                .anyMatch(warning -> warning.startsWith("\"pad\" was not used"));
    }

    private void assertMistake(Method method, Consumer<Map<String, Network>> mistake, String... words) {
        Map<String, Network> standards = bench.standards(method);
        mistake.accept(standards);
        assertRefused(() -> bench.solve(method, standards), words);
    }

    private static void swap(Map<String, Network> standards, String one, String other) {
        standards.put(one, standards.put(other, standards.get(one)));
    }
}
