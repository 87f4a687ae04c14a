package org.wafercal.analysis.pads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.analysis.pads.PadCircuits.GRID;
import static org.wafercal.analysis.pads.PadCircuits.OPEN;
import static org.wafercal.analysis.pads.PadCircuits.SHORT;
import static org.wafercal.analysis.pads.PadCircuits.THRU;
import static org.wafercal.analysis.pads.PadCircuits.line;
import static org.wafercal.analysis.pads.PadCircuits.series;
import static org.wafercal.analysis.pads.PadCircuits.shunt;
import static org.wafercal.analysis.pads.PadCircuits.transistor;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.analysis.pads.PadCircuits.Circuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.network.PseudoWaves;

class PadMethodTest {
    private static final Complex OHMS = Complex.real(50);
    private static final Circuit PAD = shunt(1e-4, 30e-15);
    private static final Circuit LEAD = series(1.5, 25e-12);

    private static Circuit assumedBy(PadMethod method) {
        return switch (method) {
            case OPEN -> PAD;
            case OPEN_SHORT, THRU -> PAD.then(LEAD);
            case SHORT_OPEN -> LEAD.then(PAD);
        };
    }

    /** But for the transistor, none of these devices has both a Y and a Z matrix, and at 0 Hz no pad has. */
    @ParameterizedTest
    @EnumSource(PadMethod.class)
    void isExactOnTheCircuitThatItAssumes(PadMethod method) {
        Circuit pad = assumedBy(method);
        assertClose(removed(method, pad, transistor(), GRID), transistor().on(GRID), 1e-12);
        FrequencyGrid fromDc = FrequencyGrid.linear(0, 110e9, 12);
        for (Circuit device :
                List.<Circuit>of(series(100, 1e-9), shunt(0.02, 1e-13), omega -> THRU, omega -> OPEN, omega -> SHORT)) {
            assertClose(removed(method, pad, device, fromDc), device.on(fromDc), 1e-12);
        }
    }

    @ParameterizedTest
    @EnumSource(PadMethod.class)
    void perfectDummiesRemoveNothing(PadMethod method) {
        assertClose(
                removed(method, omega -> THRU, transistor(), GRID), transistor().on(GRID), 1e-14);
    }

    @ParameterizedTest
    @EnumSource(PadMethod.class)
    void aOnePortNeedsOnlyTheReflectionsOfAnOpenAndAShort(PadMethod method) {
        Circuit load = series(20, 1e-10).then(omega -> SHORT);
        List<Network> dummies = assumedBy(method).dummies(method, GRID).stream()
                .map(dummy -> method == PadMethod.THRU ? dummy : port1(dummy))
                .toList();
        Network padded = port1(assumedBy(method).then(load).on(GRID));
        assertClose(method.remove(padded, dummies), port1(load.on(GRID)), 1e-12);
    }

    @Test
    void anOpenAndAShortAlsoRemoveCouplingAGroundLeadAndUnequalPads() {
        double omega = 2 * Math.PI * 60e9;
        Complex coupling = Complex.imaginary(-omega * 3e-15);
        Matrix2 y =
                new Matrix2(new Complex(2e-4, omega * 30e-15), coupling, coupling, new Complex(1e-4, omega * 22e-15));
        Complex ground = new Complex(0.3, omega * 6e-12);
        Matrix2 z = new Matrix2(new Complex(1, omega * 30e-12), ground, ground, new Complex(2, omega * 41e-12));
        Matrix2 truth = transistor().apply(omega);

        Matrix2 yOutside = y.plus(z.plus(Parameters.sToZ(truth, OHMS)).inverse());
        List<Matrix2> dummies = List.of(Parameters.yToS(y, OHMS), Parameters.yToS(y.plus(z.inverse()), OHMS));
        assertClose(PadMethod.OPEN_SHORT.remove(2, Parameters.yToS(yOutside, OHMS), dummies), truth, 1e-12);

        Matrix2 zOutside = z.plus(y.plus(Parameters.sToY(truth, OHMS)).inverse());
        dummies = List.of(Parameters.zToS(z.plus(y.inverse()), OHMS), Parameters.zToS(z, OHMS));
        assertClose(PadMethod.SHORT_OPEN.remove(2, Parameters.zToS(zOutside, OHMS), dummies), truth, 1e-12);
    }

    @Test
    void anOpenAloneLeavesTheLeadsInTheResult() {
        assertClose(
                removed(PadMethod.OPEN, PAD.then(LEAD), transistor(), GRID),
                LEAD.around(transistor()).on(GRID),
                1e-12);
        assertThat(DeviceChecks.difference(
                                LEAD.around(transistor()).on(GRID), transistor().on(GRID))
                        .value())
                .isGreaterThan(0.3);
    }

    @ParameterizedTest
    @EnumSource(names = "OPEN", mode = EnumSource.Mode.EXCLUDE)
    void behindAUniformLineEveryImpedanceIsWrongByTheSquareOfTheCosine(PadMethod method) {
        double cosine = Math.cos(GRID.omega(99) * 0.8e-12);
        double factor = method == PadMethod.SHORT_OPEN ? 1 / (cosine * cosine) : cosine * cosine;
        Matrix2 found = removed(method, line(40, 0.8e-12), transistor(), GRID).s(99);
        Matrix2 truth = transistor().apply(GRID.omega(99));
        assertClose(Parameters.sToZ(found, OHMS), Parameters.sToZ(truth, OHMS).times(Complex.real(factor)), 1e-9);
        assertThat(found.minus(truth).maxAbs()).isGreaterThan(0.05);
    }

    /** The true error is that of the impedance of a 50 Ω load. */
    @ParameterizedTest
    @EnumSource(names = "OPEN", mode = EnumSource.Mode.EXCLUDE)
    void theLumpedLimitIsNamedWhereTheTrueErrorReachesATenth(PadMethod method) {
        Circuit otherOrder = method == PadMethod.SHORT_OPEN ? PAD.then(LEAD) : LEAD.then(PAD);
        Circuit load = omega -> Matrix2.diagonal(Complex.ZERO, Complex.ZERO);
        FrequencyGrid grid = FrequencyGrid.linear(1e9, 220e9, 220);
        List<Circuit> pads = List.of(
                line(50, 1e-12),
                line(30, 3e-12),
                line(80, 0.6e-12),
                otherOrder,
                shunt(0, 20e-15).then(line(60, 1e-12)),
                shunt(0, 15e-15).then(LEAD).then(shunt(0, 15e-15)),
                PadCircuits.onSilicon(55e-15, 400, 40e-15).then(line(50, 0.7e-12)));
        for (Circuit pad : pads) {
            Network result = removed(method, pad, load, grid);
            double truth = IntStream.range(0, grid.size())
                    .filter(i -> PseudoWaves.impedance(result.s(i).m11(), Complex.ONE)
                                    .minus(Complex.ONE)
                                    .abs()
                            > 0.1)
                    .mapToDouble(grid::hertz)
                    .findFirst()
                    .orElseThrow();
            for (double noise : new double[] {0, 1e-3}) {
                List<Network> dummies = pad.dummies(method, grid).stream()
                        .map(dummy -> PadCircuits.noisy(
                                dummy, hertz -> noise, dummy.s(0).hashCode()))
                        .toList();
                LumpedLimit limit = LumpedLimit.of(method, 2, dummies).orElseThrow();
                // The error grows with f², so within a fifth of that frequency it lies between 6 % and 15 %.
                assertThat(limit.hertz() / truth)
                        .as("pad %d", pads.indexOf(pad))
                        .isBetween(0.8, 1.2);
                assertThat(limit.finding().bands()).containsExactly(new Band(limit.hertz(), 220e9));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(PadMethod.class)
    void noLimitIsNamedOnTheCircuitThatTheMethodAssumes(PadMethod method) {
        for (int seed = 0; seed < 20; seed++) {
            long first = 2L * seed;
            List<Network> exact = assumedBy(method).dummies(method, GRID);
            List<Network> dummies =
                    Lists.of(exact.size(), n -> PadCircuits.noisy(exact.get(n), hertz -> 2e-3, first + n));
            assertThat(LumpedLimit.of(method, 2, dummies)).isEmpty();
        }
    }

    @Test
    void anOpenAloneShowsItsLeadsByAGrowingCapacitance() {
        // The capacitance is C/(1 − ω²LC), which grows by 5 % within an octave at ω²LC = 0.0625.
        assertThat(LumpedLimit.of(PadMethod.OPEN, 2, LEAD.then(PAD).dummies(PadMethod.OPEN, GRID))
                        .orElseThrow()
                        .hertz())
                .isCloseTo(Math.sqrt(0.0625 / (25e-12 * 30e-15)) / (2 * Math.PI), within(2e9));
    }

    private static Network removed(PadMethod method, Circuit pad, Circuit device, FrequencyGrid grid) {
        return method.remove(pad.around(device).on(grid), pad.dummies(method, grid));
    }

    private static Network port1(Network network) {
        return Network.onePort(network.grid(), i -> network.s(i).m11());
    }
}
