package org.wafercal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.Kits;

class LandingFlawsTest {
    private static final Matrix2 THRU = new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);
    private static final double TEN_GIGAHERTZ = 2 * Math.PI * 10e9;

    /** Their rms scatters by 1.6 %. */
    private static final int LANDINGS = 2000;

    @Test
    void driftIsAFactorOnEachRawValueThatTheSweepShares() {
        FrequencyGrid grid = FrequencyGrid.of(1e9, 40e9);
        Kit kit = Kits.bundled("gaas");
        BiFunction<Double, Integer, Network> thru = (drift, round) -> new ProbeStation(
                        kit, grid, new Imperfections(0, 1e-15, 1e-6, drift, 0, 0), 7, new Landing(round, 0))
                .measure("thru");
        List<Complex> ofS21 = new ArrayList<>();
        for (int round = 0; round < LANDINGS; round++) {
            Network steady = thru.apply(0.0, round);
            Network drifted = thru.apply(0.01, round);
            Complex factor = drifted.s(0).m21().dividedBy(steady.s(0).m21());
            assertClose(drifted.s(1).m21(), steady.s(1).m21().times(factor), 1e-14);
            assertThat(drifted.s(0)
                            .m12()
                            .dividedBy(steady.s(0).m12())
                            .minus(factor)
                            .abs())
                    .isGreaterThan(1e-9);
            ofS21.add(factor.minus(Complex.ONE));
        }
        assertThat(rms(ofS21.stream().mapToDouble(Complex::re))).isCloseTo(0.01, withinPercentage(6));
        assertThat(rms(ofS21.stream().mapToDouble(Complex::im))).isCloseTo(0.01, withinPercentage(6));
    }

    @Test
    void theResistancesOfTwoContactsAddUpInSeries() {
        List<Matrix2> thrus = landed(new Imperfections(0, 0, 0, 0, 0.5, 0));
        thrus.forEach(s -> assertClose(s.m11().plus(s.m21()), Complex.ONE, 1e-14));
        assertThat(rms(thrus.stream()
                        .mapToDouble(s -> 100 * s.m11().dividedBy(s.m21()).re())))
                .isCloseTo(0.5 * Math.sqrt(2), withinPercentage(6));
    }

    @Test
    void generalContactsGrowWithFrequency() {
        List<Matrix2> thrus = landed(new Imperfections(0, 0, 0, 0, 0, 1e-4));
        double ofTwoAtTenGigahertz = 1e-3 * Math.sqrt(2);
        assertThat(rms(thrus.stream().mapToDouble(s -> s.m22().im())))
                .isCloseTo(ofTwoAtTenGigahertz, withinPercentage(6));
        assertThat(rms(thrus.stream().mapToDouble(s -> s.m21().re() - 1)))
                .isCloseTo(ofTwoAtTenGigahertz, withinPercentage(6));
    }

    private static List<Matrix2> landed(Imperfections sizes) {
        Random random = new Random(1);
        return Stream.generate(() -> new LandingFlaws(sizes, random).behindContacts(THRU, TEN_GIGAHERTZ))
                .limit(LANDINGS)
                .toList();
    }

    private static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElseThrow());
    }
}
