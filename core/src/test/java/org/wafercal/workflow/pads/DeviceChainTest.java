package org.wafercal.workflow.pads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;
import static org.wafercal.analysis.pads.PadCircuits.OPEN;
import static org.wafercal.analysis.pads.PadCircuits.SHORT;
import static org.wafercal.analysis.pads.PadCircuits.THRU;
import static org.wafercal.analysis.pads.PadCircuits.series;
import static org.wafercal.analysis.pads.PadCircuits.shunt;
import static org.wafercal.analysis.pads.PadCircuits.transistor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadCircuits;
import org.wafercal.analysis.pads.PadCircuits.Circuit;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.output.OwnResults;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;

/** Files that are corrected already, with their formats, headers and sweeps. */
class DeviceChainTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(2e9, 40e9, 20);
    private static final Circuit PAD = shunt(0, 25e-15).then(series(1, 20e-12));
    private static final Network DEVICE = PAD.around(transistor()).on(GRID);
    private static final Network OPEN_DUMMY = PAD.around(omega -> OPEN).on(GRID);
    private static final Network SHORT_DUMMY = PAD.around(omega -> SHORT).on(GRID);
    private static final Network TRUTH = transistor().on(GRID);
    private static final String TIPS = "Reference plane: " + ReferencePlane.PROBE_TIPS.describe();
    private static final String NATIVE = "Reference impedance: native (the lines' Zc)";

    @ParameterizedTest
    @ValueSource(strings = {"a.s2p", "a.S2P", "a.ts", "a.cti", "a.mdf", "a.mdm", "a.csv"})
    void theResultKeepsNameAndFormatAndCannotPassForItsInput(String name) {
        ChainFile device =
                file(name, DEVICE, "Lot 7", TIPS, "Finding: caution ill-conditioned: At 2 GHz.", "freq magS11 angS11");
        ChainFile open = file(
                "open.s2p",
                OPEN_DUMMY,
                "SIMULATED",
                "Finding: note cropped: Of the open.",
                "Finding: caution ill-conditioned: At 2 GHz.");
        DeviceChain chain = openShort(open, file("short.s2p", SHORT_DUMMY));
        Map.Entry<String, byte[]> written = chain.apply(device).file();

        assertThat(written.getKey()).isEqualTo(name);
        assertThat(NetworkFormat.of(written.getValue()))
                .isEqualTo(NetworkFormat.namedBy(name).orElseThrow());
        TouchstoneFile result = TouchstoneFile.parse(written.getValue(), name);
        assertClose(result.network(), TRUTH, 1e-12);
        assertThat(result.isCorrected() && result.isSimulated() && OwnResults.isCorrected(written.getValue()))
                .isTrue();
        assertThat(result.comments())
                .contains("Lot 7", "De-embedding, open dummy: open.s2p, SHA-256 " + open.sha256())
                .doesNotContain(TIPS, "freq magS11 angS11");
        assertThat(result.comments().get(0)).contains("open-short");
        assertThat(Findings.inComments(result.comments()))
                .map(Finding::text)
                .containsOnlyOnce("At 2 GHz.", "From the open dummy open.s2p: Of the open.");

        ChainFile again = ChainFile.of(name, written.getValue());
        assertThat(chain.reasonToPassOver(again)).isPresent();
        assertThat(warnings(chain.apply(again))).contains("fault pads-removed-twice");
    }

    @Test
    void theContentAndNotTheNameDecidesTheFormat() {
        byte[] two = new TouchstoneFile(DEVICE, List.of(), List.of()).toBytes(TouchstoneFile.Version.TWO);
        Map.Entry<String, byte[]> written =
                sound().apply(ChainFile.of("a.s2p", two)).file();
        assertThat(written.getKey()).isEqualTo("a.s2p");
        assertThat(NetworkFormat.of(written.getValue())).isEqualTo(NetworkFormat.TOUCHSTONE_2);
    }

    @Test
    void aSecondStepIsSoundIfTheDummiesHaveTakenTheFirst() {
        Circuit outer = shunt(0, 12e-15);
        Circuit all = outer.then(series(1, 20e-12)).then(shunt(0, 8e-15));
        DeviceChain first = chain(
                PadMethod.OPEN,
                Map.of(Dummy.OPEN, file("pad.s2p", outer.around(omega -> OPEN).on(GRID))));
        Function<Circuit, ChainFile> stepped = inside -> ChainFile.of(
                "a.s2p",
                first.apply(file("a.s2p", all.around(inside).on(GRID))).file().getValue());
        ChainResult result = chain(
                        PadMethod.SHORT_OPEN,
                        Map.of(Dummy.OPEN, stepped.apply(omega -> OPEN), Dummy.SHORT, stepped.apply(omega -> SHORT)))
                .apply(stepped.apply(transistor()));
        assertClose(result.sweeps().get(0).after(), TRUTH, 1e-12);
        assertThat(warnings(result)).isEmpty();
    }

    @Test
    void aDummyMustHaveTheDevicesPlaneImpedanceAndCalibration() {
        String centre = "Reference plane: " + ReferencePlane.THRU_CENTRE.describe();
        String hash = "Calibration SHA-256: ";
        assertThat(headers(TIPS, TIPS)).isEmpty();
        assertThat(headers(TIPS, "Lot 7")).isEmpty();
        assertThat(headers(TIPS, centre)).containsExactly("fault file-at-other-plane");
        assertThat(headers(NATIVE, NATIVE)).isEmpty();
        assertThat(headers(NATIVE, "Lot 7")).containsExactly("fault file-in-other-impedance");
        assertThat(headers("Lot 7", NATIVE)).containsExactly("fault file-in-other-impedance");
        assertThat(headers(hash + "ab", hash + "ab")).isEmpty();
        assertThat(headers(hash + "ab", hash + "cd")).containsExactly("caution calibrations-differ");
        assertThat(headers(hash + "ab", "Lot 7")).containsExactly("caution calibrations-differ");
        assertThat(headers("Lot 7", "Correction: off")).containsExactly("fault raw-file-as-truth");
        assertThat(headers("Correction: off", "Lot 7")).containsExactly("fault raw-file-as-truth");
    }

    @Test
    void aRawDeviceAmongCorrectedDummiesIsAFault() {
        assertThat(warnings(sound().apply(file("a.s2p", DEVICE, "SIMULATED", "Raw measurement of the coil"))))
                .containsExactly("fault raw-file-as-truth");
        Circuit cable = PadCircuits.line(50, 0.33e-9);
        Circuit receivers = omega -> new Matrix2(Complex.ZERO, Complex.ONE, Complex.imaginary(0.9), Complex.ZERO);
        DeviceChain chain = chain(PadMethod.OPEN, Map.of(Dummy.OPEN, file("open.s2p", OPEN_DUMMY, "Correction: on")));
        assertThat(warnings(chain.apply(file("a.s2p", receivers.then(cable).on(GRID)))))
                .contains("fault raw-file-as-truth");
        assertThat(warnings(chain.apply(file("a.s2p", PAD.around(cable).on(GRID)))))
                .isEmpty();
    }

    @Test
    void aNativeImpedanceIsToldAndStaysStated() {
        ChainResult result = openShort(file("o.s2p", OPEN_DUMMY, NATIVE), file("s.s2p", SHORT_DUMMY, NATIVE))
                .apply(file("a.s2p", DEVICE, NATIVE));
        assertThat(result.impedance()).startsWith("native");
        assertThat(result.findings()).anyMatch(finding -> finding.text().contains("native"));
        assertThat(TouchstoneFile.parse(result.file().getValue(), "a.s2p").isNative())
                .isTrue();
    }

    @Test
    void otherRealImpedancesGiveTheSameDevice() {
        ChainFile at75 = file("a.s2p", DEVICE.renormalised(75));
        ChainResult same = openShort(
                        file("o.s2p", OPEN_DUMMY.renormalised(75)), file("s.s2p", SHORT_DUMMY.renormalised(75)))
                .apply(at75);
        assertThat(warnings(same)).isEmpty();
        assertThat(same.impedance()).isEqualTo("75 ohm");
        ChainResult mixed = sound().apply(at75);
        assertThat(warnings(mixed)).containsExactly("caution file-in-other-impedance");
        for (ChainResult result : List.of(same, mixed)) {
            assertClose(
                    TouchstoneFile.parse(result.file().getValue(), "a.s2p")
                            .network()
                            .renormalised(50),
                    TRUTH,
                    1e-12);
        }
    }

    @Test
    void portsWithDifferentImpedancesNeedDummiesWithTheSame() {
        Complex step = PseudoWaves.reflection(Complex.real(50), Complex.real(75));
        Function<Network, ChainFile> unequal = network -> file(
                "a.ts",
                Network.twoPort(GRID, i -> PseudoWaves.renormalise(network.s(i), Complex.ZERO, step))
                        .labelled(50, 75));
        ChainFile device = unequal.apply(DEVICE);
        ChainResult result =
                openShort(unequal.apply(OPEN_DUMMY), unequal.apply(SHORT_DUMMY)).apply(device);
        assertClose(
                TouchstoneFile.parse(result.file().getValue(), "a.ts").network().renormalised(50), TRUTH, 1e-12);
        assertRefused(() -> sound().apply(device), "different reference impedances", "--impedance");
        DeviceChain thru = chain(
                PadMethod.THRU,
                Map.of(Dummy.THRU, unequal.apply(PAD.around(omega -> THRU).on(GRID))));
        assertRefused(() -> thru.apply(device), "different reference impedances");
    }

    @Test
    void aWiderDummyIsCroppedAndNoOtherIsInterpolated() {
        FrequencyGrid part = GRID.between(6e9, 20e9);
        ChainResult cropped = sound().apply(file("a.s2p", DEVICE.croppedTo(part)));
        assertClose(cropped.sweeps().get(0).after(), TRUTH.croppedTo(part), 1e-12);
        assertThat(cropped.findings()).map(Finding::code).containsOnly("cropped");
        Network between = PAD.around(transistor()).on(FrequencyGrid.linear(3e9, 39e9, 19));
        assertRefused(() -> sound().apply(file("a.s2p", between)), "open.s2p", "a.s2p", "Nothing is interpolated");
    }

    @Test
    void aOnePortTakesThePickedPortOfTwoPortDummies() {
        Network padded = PAD.then(series(20, 0)).then(omega -> SHORT).on(GRID);
        ChainFile device = file("a.s1p", Network.onePort(GRID, i -> padded.s(i).m11()));
        assertRefused(() -> sound().apply(device), "two-port", "#1");
        Function<Network, ChainFile> picked = dummy -> ChainFile.of(
                "d.s2p#2", new TouchstoneFile(dummy, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE));
        DeviceChain chain = openShort(picked.apply(OPEN_DUMMY), picked.apply(SHORT_DUMMY));
        assertClose(
                TouchstoneFile.parse(chain.apply(device).file().getValue(), "a.s1p")
                        .network(),
                Network.onePort(GRID, i -> Complex.real(-30 / 70.0)),
                1e-12);
        assertRefused(() -> chain.apply(file("a.s2p", DEVICE)), "one-port");
    }

    @Test
    void dummiesThatHideTheDeviceAreRefusedWithTheCause() {
        ChainFile device = file("a.s2p", DEVICE);
        ChainFile perfectOpen = file("o.s2p", Network.twoPort(GRID, i -> OPEN));
        ChainFile perfectShort = file("s.s2p", Network.twoPort(GRID, i -> SHORT));
        assertRefused(() -> openShort(perfectShort, perfectOpen).apply(device), "cannot be removed", "swapped");
        assertRefused(
                () -> openShort(file("o.s2p", OPEN_DUMMY), file("s.cti", OPEN_DUMMY))
                        .apply(device),
                "same measurement");
        assertThat(warnings(sound().apply(file("a.s2p", OPEN_DUMMY)))).containsExactly("caution pads-over-removed");
    }

    @Test
    void aDummyOfSeveralSweepsGivesEachOfTheDevicesItsOwn() {
        IntFunction<Circuit> hot = temperature -> shunt(0, (20 + temperature / 10.0) * 1e-15);
        Function<int[], ChainFile> opens = temperatures -> stacked(
                "open.mdf", temperatures, temperature -> hot.apply(temperature).around(omega -> OPEN));
        ChainFile device = stacked(
                "a.mdf",
                new int[] {25, 85},
                temperature -> hot.apply(temperature).around(transistor()));
        ChainResult result = chain(PadMethod.OPEN, Map.of(Dummy.OPEN, opens.apply(new int[] {125, 85, 25})))
                .apply(device);
        assertThat(result.sweeps()).hasSize(2).allSatisfy(sweep -> assertClose(sweep.after(), TRUTH, 1e-12));

        DeviceChain lacking = chain(PadMethod.OPEN, Map.of(Dummy.OPEN, opens.apply(new int[] {25, 125})));
        assertRefused(() -> lacking.apply(device), "sweep 2", "match none", "temp = 125", "#sweep=1");
        assertRefused(() -> lacking.apply(file("a.s2p", DEVICE)), "match none");
    }

    private static ChainFile stacked(String name, int[] temperatures, IntFunction<Circuit> circuit) {
        List<FileSweep> sweeps = IntStream.of(temperatures)
                .mapToObj(temperature -> new FileSweep(
                        List.of(Variable.parse("temp", Integer.toString(temperature))),
                        new TouchstoneFile(circuit.apply(temperature).on(GRID), List.of(), List.of()),
                        Map.of()))
                .toList();
        return ChainFile.of(name, NetworkFormat.write(new SweepFile(sweeps, List.of()), Path.of(name)));
    }

    private static List<String> headers(String ofDevice, String ofDummy) {
        return warnings(chain(PadMethod.OPEN, Map.of(Dummy.OPEN, file("open.s2p", OPEN_DUMMY, ofDummy)))
                .apply(file("a.s2p", DEVICE, ofDevice)));
    }

    private static List<String> warnings(ChainResult result) {
        return result.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(finding -> finding.severity().id() + " " + finding.code())
                .distinct()
                .toList();
    }

    private static DeviceChain sound() {
        return openShort(file("open.s2p", OPEN_DUMMY), file("short.s2p", SHORT_DUMMY));
    }

    private static DeviceChain openShort(ChainFile open, ChainFile shorted) {
        return chain(PadMethod.OPEN_SHORT, Map.of(Dummy.OPEN, open, Dummy.SHORT, shorted));
    }

    private static DeviceChain chain(PadMethod method, Map<Dummy, ChainFile> dummies) {
        return new DeviceChain(Optional.empty(), Optional.of(method), dummies);
    }

    private static ChainFile file(String name, Network network, String... comments) {
        return ChainFile.of(
                name, NetworkFormat.write(new TouchstoneFile(network, List.of(comments), List.of()), Path.of(name)));
    }
}
