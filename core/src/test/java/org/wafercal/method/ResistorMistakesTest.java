package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wafercal.calibration.Finding.Severity.CAUTION;
import static org.wafercal.calibration.Finding.Severity.FAULT;
import static org.wafercal.method.ResistorKit.COMPACT;
import static org.wafercal.method.ResistorKit.LINES;
import static org.wafercal.method.ResistorKit.assertTold;
import static org.wafercal.method.ResistorKit.warnings;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.InputException;
import org.wafercal.SiliconBench;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Each mistake with a series resistor, in each kind of calibration, on several analysers and with noise. */
class ResistorMistakesTest {
    private static final List<Map.Entry<Method, String>> WAYS = List.of(
            Map.entry(Method.GENERAL_FIT, COMPACT),
            Map.entry(Method.GENERAL_FIT, "thru line-1 line-2 short resistor"),
            Map.entry(Method.MULTILINE_TRL, LINES + "resistor"));

    private static void each(Consumer<ResistorKit> mistake, Consumer<Supplier<Calibration>> check) {
        for (long seed = 1; seed <= 5; seed++) {
            ResistorKit kit = new ResistorKit(seed, FrequencyGrid.linear(1e9, 40e9, 40)).withStrays();
            mistake.accept(kit.add("resistor", 100));
            kit.full.addNoise(3e-4);
            WAYS.forEach(way -> check.accept(() -> kit.solve(way.getKey(), way.getValue())));
        }
    }

    private static void refused(Consumer<ResistorKit> mistake, String words) {
        each(
                mistake,
                solve -> assertThatThrownBy(solve::get)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(words));
    }

    @Test
    void soundMeasurementsDrawOnlyTheCautionOnTheInductance() {
        each(
                kit -> {},
                solve -> assertThat(warnings(solve.get()))
                        .allMatch(each -> each.text().contains("inductance is taken as zero")));
    }

    @ParameterizedTest
    @CsvSource({
        "thru, as much as the thru",
        "line-1, as much as the thru",
        "pad, as an attenuator has",
        "open, does not transmit",
        "match, does not transmit"
    })
    void anotherStandardsFileIsRefused(String id, String words) {
        refused(kit -> kit.full.raw.put("resistor", kit.full.raw.get(id)), words);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 6, 20, 30})
    void anAttenuatorOfAnySizeIsRefused(double decibels) {
        Complex k = Complex.real(Math.pow(10, -decibels / 20));
        refused(
                kit -> kit.full.raw.put(
                        "resistor", kit.full.device(i -> new Matrix2(Complex.ZERO, k, k, Complex.ZERO))),
                "as an attenuator has");
    }

    @Test
    void theThruAndTheResistorExchangedAreRefused() {
        refused(
                kit -> kit.full.raw.put("thru", kit.full.raw.put("resistor", kit.full.raw.get("thru"))),
                "more than the thru");
    }

    @Test
    void aShortsFileThatIsAnOpenIsRefused() {
        refused(kit -> kit.full.raw.put("short", kit.full.raw.get("open")), "is an open");
        refused(kit -> kit.full.raw.put("short", kit.full.bench.rawAtCentre(i -> Matrix2.IDENTITY)), "is an open");
    }

    @Test
    void aShuntResistorIsRefused() {
        refused(
                kit -> kit.full.raw.put("resistor", kit.full.device(i -> SiliconBench.inShunt(Complex.real(0.02)))),
                "shunt resistor");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10, 1000, 100e3})
    void aWrongUnitIsAFault(double ohms) {
        each(
                kit -> kit.stated("resistor", new Standard.SeriesResistor(ohms, 0)),
                solve -> assertTold(solve.get(), FAULT, "Check the resistance and its unit"));
    }

    @Test
    void aFactorOfThreeDrawsACaution() {
        each(
                kit -> kit.stated("resistor", new Standard.SeriesResistor(33, 0)),
                solve -> assertTold(solve.get(), CAUTION, "Check the resistance and its unit"));
    }

    @Test
    void aBadContactOnTheShortIsAFault() {
        each(
                kit -> kit.full.raw.put("short", kit.full.loads(omega -> Complex.real(10), omega -> Complex.ZERO)),
                solve -> assertTold(solve.get(), FAULT, "A bad contact on the short"));
    }

    @Test
    void threeStandardsShowSwappedSwitchTerms() {
        ResistorKit kit = new ResistorKit().add("resistor", 100);
        kit.full.addNoise(3e-4);
        Network terms = kit.full.bench.switchTerms();
        Readings swapped =
                kit.readings(COMPACT).withSwitchTerms(Network.twoPort(terms.grid(), i -> FullKit.turned(terms.s(i))));
        assertTold(
                Solver.solve(kit.full.kit, swapped, Settings.of(Method.GENERAL_FIT)),
                FAULT,
                "switch terms are swapped");
    }
}
