package org.wafercal.analysis.pads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.analysis.pads.PadCircuits.GRID;
import static org.wafercal.analysis.pads.PadCircuits.OPEN;
import static org.wafercal.analysis.pads.PadCircuits.SHORT;
import static org.wafercal.analysis.pads.PadCircuits.THRU;
import static org.wafercal.analysis.pads.PadCircuits.line;
import static org.wafercal.analysis.pads.PadCircuits.noisy;
import static org.wafercal.analysis.pads.PadCircuits.onSilicon;
import static org.wafercal.analysis.pads.PadCircuits.series;
import static org.wafercal.analysis.pads.PadCircuits.shunt;
import static org.wafercal.analysis.pads.PadCircuits.transistor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.analysis.pads.PadCircuits.Circuit;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

class DummyChecksTest {
    private static final FrequencyGrid W_BAND = FrequencyGrid.linear(75e9, 110e9, 71);
    private static final FrequencyGrid G_BAND = FrequencyGrid.linear(140e9, 220e9, 81);
    private static final Circuit PAD = shunt(0, 25e-15).then(series(1, 20e-12));
    private static final Network OPEN_DUMMY = PAD.around(omega -> OPEN).on(GRID);
    private static final Network SHORT_DUMMY = PAD.around(omega -> SHORT).on(GRID);
    private static final Network THRU_DUMMY = PAD.around(omega -> THRU).on(GRID);
    private static final Circuit LOADS = series(50, 0).around(omega -> SHORT);
    private static final Circuit CABLE = line(50, 1.234e-9);

    private static final List<Circuit> SOUND_PADS = List.of(
            PAD,
            omega -> THRU,
            line(35, 0.7e-12),
            onSilicon(100e-15, 300, 10e-15).then(series(6, 50e-12)),
            series(0.5, 40e-12).then(shunt(5e-4, 15e-15)));

    @ParameterizedTest
    @EnumSource(PadMethod.class)
    void soundDummiesPassOnAnySweepThoughTheirLowestFrequenciesAreNoise(PadMethod method) {
        double[] logarithmic = IntStream.range(0, 121)
                .mapToDouble(i -> 5e4 * Math.pow(10, i / 20.0))
                .toArray();
        for (FrequencyGrid grid : List.of(
                GRID,
                FrequencyGrid.of(logarithmic),
                FrequencyGrid.linear(1e7, 1e9, 100),
                FrequencyGrid.linear(75e9, 110e9, 36),
                FrequencyGrid.of(10e9))) {
            for (Circuit pad : SOUND_PADS) {
                List<Network> exact = pad.dummies(method, grid);
                List<Network> dummies =
                        Lists.of(exact.size(), n -> noisy(exact.get(n), hertz -> hertz < 2e7 ? 0.3 : 5e-3, n));
                assertThat(check(method, dummies.toArray(Network[]::new)))
                        .as("pad %d on %s", SOUND_PADS.indexOf(pad), grid)
                        .isEmpty();
            }
        }
    }

    @Test
    void aSwappedPairGivesOneFaultAlsoInAWaveguideBand() {
        for (FrequencyGrid grid : List.of(GRID, FrequencyGrid.linear(140e9, 220e9, 41))) {
            List<Network> dummies = PAD.dummies(PadMethod.OPEN_SHORT, grid);
            assertThat(check(PadMethod.SHORT_OPEN, dummies.get(0), dummies.get(1)))
                    .isEmpty();
            assertFault(check(PadMethod.SHORT_OPEN, dummies.get(1), dummies.get(0)), "dummies-swapped", "like a short");
        }
    }

    @Test
    void anOpenThatIsNoneIsNamedWithWhatItIs() {
        Map.of(
                        THRU_DUMMY,
                        "like a thru",
                        SHORT_DUMMY,
                        "phase of",
                        PAD.around(LOADS).on(GRID),
                        "like a load",
                        CABLE.then(PAD).around(omega -> OPEN).on(GRID),
                        "raw measurement",
                        PAD.around(transistor()).on(GRID),
                        "active device",
                        shunt(0.005, 0).around(omega -> OPEN).on(GRID),
                        "200 Ω",
                        PAD.around(omega -> Matrix2.diagonal(Complex.ONE, Complex.real(-1)))
                                .on(GRID),
                        "port 2")
                .forEach((open, words) ->
                        assertFault(check(PadMethod.OPEN_SHORT, open, SHORT_DUMMY), "open-not-capacitive", words));
        assertThat(check(PadMethod.OPEN, shunt(0, -15e-15).around(omega -> OPEN).on(GRID)))
                .singleElement()
                .matches(finding -> finding.severity() == Finding.Severity.CAUTION
                        && finding.text().contains("negative"));
    }

    @Test
    void aRawOpenIsFoundOnAGridTooCoarseToFollowItsPhase() {
        Network raw = line(50, 0.1e-9).around(omega -> OPEN).on(FrequencyGrid.of(1e9, 5e9, 9e9, 13e9));
        assertFault(check(PadMethod.OPEN, raw), "open-not-capacitive", "raw measurement");
    }

    @Test
    void aShortThatIsNoneIsNamedWithWhatItIs() {
        Map.of(
                        THRU_DUMMY,
                        "like a thru",
                        PAD.around(LOADS).on(GRID),
                        "like a load",
                        CABLE.then(PAD).around(omega -> SHORT).on(GRID),
                        "raw measurement",
                        PAD.around(omega -> Matrix2.diagonal(Complex.real(-1), Complex.ONE))
                                .on(GRID),
                        "port 2")
                .forEach((shorted, words) ->
                        assertFault(check(PadMethod.OPEN_SHORT, OPEN_DUMMY, shorted), "short-not-inductive", words));
    }

    @Test
    void aThruMustTransmitAndBeSymmetric() {
        Map.of(
                        OPEN_DUMMY,
                        "hardly transmits",
                        SHORT_DUMMY,
                        "hardly transmits",
                        PAD.around(transistor()).on(GRID),
                        "active device",
                        PAD.around(series(100, 0)).on(GRID),
                        "opposite phase",
                        CABLE.then(PAD).around(omega -> THRU).on(GRID),
                        "raw measurement",
                        PAD.then(series(1, 20e-12)).then(shunt(0, 70e-15)).on(GRID),
                        "not symmetric")
                .forEach((thru, words) -> assertFault(check(PadMethod.THRU, thru), "thru-dummy-doubtful", words));
    }

    @Test
    void eachDummyIsRecognisedAndATransistorIsNone() {
        assertThat(Stream.of(
                                OPEN_DUMMY,
                                SHORT_DUMMY,
                                THRU_DUMMY,
                                PAD.around(transistor()).on(GRID))
                        .map(network ->
                                DummyKinds.resembledBy(network).map(Dummy::id).orElse("none")))
                .containsExactly("open", "short", "thru", "none");
    }

    @Test
    void dummiesOfALargerLayoutLeaveWhatNoDeviceCanHave() {
        Circuit capacitors = shunt(0, 5e-15).around(omega -> OPEN);
        assertThat(overRemoved(capacitors, shunt(0, 40e-15).then(series(1, 20e-12))))
                .contains("negative capacitance");
        assertThat(overRemoved(transistor(), shunt(0, 90e-15).then(series(1, 20e-12))))
                .contains("negative capacitance");
        assertThat(overRemoved(series(0.5, 10e-12), shunt(0, 25e-15).then(series(1, 45e-12))))
                .contains("negative inductance");
        assertThat(overRemoved(series(1, 100e-12), shunt(0, 25e-15).then(series(5, 20e-12))))
                .contains("gain");
    }

    @Test
    void soundDevicesAreNotTakenForThat() {
        List<Circuit> devices =
                new ArrayList<>(List.of(transistor(), LOADS, omega -> OPEN, omega -> SHORT, omega -> THRU));
        for (double scale = 0.1; scale < 200; scale *= 1.5) {
            devices.add(shunt(0, scale * 2e-15).around(series(scale * 0.3, scale * 1e-10)));
            devices.add(series(0.2, 5e-12).around(shunt(0, scale * 1e-14)));
            devices.add(series(10 * scale, 30e-12));
            devices.add(line(70, scale * 1e-12));
            devices.add(line(30, scale * 1e-12).around(omega -> OPEN));
        }
        for (Circuit device : devices) {
            assertThat(overRemoved(device, PAD))
                    .as("device %d", devices.indexOf(device))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = "OPEN", mode = EnumSource.Mode.EXCLUDE)
    void lumpedPadsPassWhereTheyResonateAndWrongDummiesDoNot(PadMethod method) {
        for (FrequencyGrid grid : List.of(GRID, W_BAND, G_BAND)) {
            for (double[] size : new double[][] {{20, 10}, {25, 30}, {30, 30}, {150, 100}}) {
                for (Circuit shunt : List.of(shunt(0, size[0] * 1e-15), onSilicon(size[0] * 1e-15, 300, 20e-15))) {
                    Circuit lead = series(1, size[1] * 1e-12);
                    Circuit pad = method == PadMethod.SHORT_OPEN ? lead.then(shunt) : shunt.then(lead);
                    List<Network> dummies = pad.dummies(method, grid);
                    assertThat(check(method, dummies.toArray(Network[]::new))).isEmpty();
                    assertThat(LumpedLimit.of(method, 2, dummies)).isEmpty();
                    assertThat(LumpedLimit.untold(method, 2, dummies)).isEmpty();
                    for (int n = 0; n < dummies.size(); n++) {
                        Network[] oneRaw = dummies.toArray(Network[]::new);
                        oneRaw[n] = CABLE.then(pad).dummies(method, grid).get(n);
                        assertThat(Verdict.of(check(method, oneRaw))).isEqualTo(Verdict.FAIL);
                    }
                    if (dummies.size() == 2) {
                        assertFault(check(method, dummies.get(1), dummies.get(0)), "dummies-swapped", "like a short");
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = "OPEN", mode = EnumSource.Mode.EXCLUDE)
    void distributedPadsAreToldInABandAndANarrowOneSaysThatItCannotTell(PadMethod method) {
        // Impedances are wrong by sin²θ, which is 21 % at 75 GHz.
        Circuit feed = line(50, 1e-12);
        for (FrequencyGrid grid : List.of(W_BAND, G_BAND)) {
            assertThat(LumpedLimit.of(method, 2, feed.dummies(method, grid)).map(LumpedLimit::hertz))
                    .contains(grid.hertz(0));
        }
        assertThat(LumpedLimit.untold(method, 2, feed.dummies(method, FrequencyGrid.linear(76e9, 78e9, 21))))
                .map(Finding::severity)
                .contains(Finding.Severity.NOTE);
    }

    @Test
    void aPassiveDeviceIsNoDummy() {
        FrequencyGrid grid = FrequencyGrid.linear(1e8, 40e9, 200);
        Function<Circuit, Network> padded = device -> PAD.around(device).on(grid);
        DoubleFunction<Circuit> capacitor =
                farads -> omega -> series(0.5, -1 / (omega * omega * farads)).apply(omega);
        Map.of(
                        shunt(0, 40e-15).around(series(4, 1e-9)), "pH",
                        capacitor.apply(1e-12), "capacitor in series",
                        capacitor.apply(10e-12), "capacitor in series")
                .forEach((thru, words) ->
                        assertFault(check(PadMethod.THRU, padded.apply(thru)), "thru-dummy-doubtful", words));
        Map.of(series(2, 0.5e-9), "520 pH", series(140, 0), "phase of", series(35, 0), "like a load")
                .forEach((lead, words) -> assertFault(
                        check(
                                PadMethod.OPEN_SHORT,
                                padded.apply(omega -> OPEN),
                                padded.apply(lead.around(omega -> SHORT))),
                        "short-not-inductive",
                        words));
        assertFault(
                check(PadMethod.OPEN, padded.apply(shunt(0, 1e-12).around(omega -> OPEN))),
                "open-not-capacitive",
                "fF");
    }

    @Test
    void dummiesHalfAsLargeAgainLeaveANegativeArmInATransistor() {
        assertThat(overRemoved(transistor(), shunt(0, 37.5e-15).then(series(1, 30e-12))))
                .contains("from port 2 to ground is negative");
    }

    @Test
    void aRawDeviceShowsAndALongLineOrAnAmplifierIsNone() {
        FrequencyGrid grid = FrequencyGrid.linear(1e9, 40e9, 391);
        Circuit receivers = omega -> new Matrix2(Complex.ZERO, Complex.ONE, Complex.imaginary(0.9), Complex.ZERO);
        Circuit amplifier =
                omega -> new Matrix2(Complex.real(0.1), Complex.real(0.01), Complex.real(8), Complex.real(0.1));
        for (Circuit device : List.of(series(3, 0.5e-9), transistor())) {
            assertThat(RawSigns.showIn(
                            receivers.then(CABLE.then(PAD).around(device)).on(grid)))
                    .isTrue();
        }
        for (Circuit device : List.of(
                CABLE,
                line(30, 0.4e-9),
                transistor(),
                line(50, 30e-12).around(transistor()),
                CABLE.around(amplifier))) {
            assertThat(RawSigns.showIn(device.on(grid))).isFalse();
        }
    }

    private static String overRemoved(Circuit device, Circuit ofDummies) {
        Network before = noisy(PAD.around(device).on(GRID), hertz -> 1e-3, 1);
        Network after = PadMethod.OPEN_SHORT.remove(before, ofDummies.dummies(PadMethod.OPEN_SHORT, GRID));
        return OverRemoval.check(before, after).map(Finding::text).orElse("");
    }

    private static List<Finding> check(PadMethod method, Network... dummies) {
        return DummyKinds.check(method, List.of("first.s2p", "second.s2p"), List.of(dummies));
    }

    private static void assertFault(List<Finding> findings, String code, String words) {
        assertThat(findings).as(words).singleElement().satisfies(finding -> {
            assertThat(finding.severity()).as(finding.text()).isEqualTo(Finding.Severity.FAULT);
            assertThat(finding.code()).isEqualTo(code);
            assertThat(finding.text()).contains(words);
        });
    }
}
