package org.wafercal.analysis.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

class PassiveElementsTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(0, 40e9, 401);
    private static final int AT = 50;
    private static final double OMEGA = GRID.omega(AT);

    @Test
    void givesBackTheArmsOfAPi() {
        PassiveElements pi = PassiveElements.of(inductor(1e-9).renormalised(75));
        Element series = pi.element(Branch.PI_SERIES, AT);
        near(3, series.resistance());
        near(1e-9, series.inductance());
        near(OMEGA * 1e-9 / 3, series.quality());
        Element shunt = pi.element(Branch.PI_SHUNT1, AT);
        near(5000, shunt.resistance());
        near(40e-15, shunt.capacitance());
        near(OMEGA * 40e-15 * 5000, shunt.quality());
        near(60e-15, pi.element(Branch.PI_SHUNT2, AT).capacitance());

        Complex y = new Complex(3, OMEGA * 1e-9).reciprocal();
        Complex single = y.plus(new Complex(2e-4, OMEGA * 40e-15));
        near(-single.im() / single.re(), pi.element(Branch.PORT1, AT).quality());
        Complex both = new Complex(2e-4, OMEGA * 40e-15).reciprocal().plus(Complex.imaginary(-1 / (OMEGA * 60e-15)));
        near(
                y.plus(both.reciprocal()).reciprocal().im() / OMEGA,
                pi.element(Branch.DIFFERENTIAL, AT).inductance());
    }

    @Test
    void givesBackTheArmsOfATAndItsSeriesResonance() {
        PassiveElements tee = PassiveElements.of(twoPort(omega -> series(new Complex(1, omega * 20e-12))
                .times(shunt(new Complex(0.5, omega * 10e-12 - 1 / (omega * 5e-12)).reciprocal()))
                .times(series(Complex.real(2)))));
        near(20e-12, tee.element(Branch.T_SERIES1, AT).inductance());
        near(2, tee.element(Branch.T_SERIES2, AT).resistance());
        near(0.5, tee.element(Branch.T_SHUNT, AT).resistance());
        Resonance found = tee.resonances().get(0);
        assertEquals(Branch.T_SHUNT, found.branch());
        assertEquals(Resonance.Nature.CAPACITIVE, found.nature());
        near(1 / (2 * Math.PI * Math.sqrt(10e-12 * 5e-12)), found.hertz());
    }

    @Test
    void findsTheSelfResonanceAndTheHighestQUnderNoise() {
        double exact = Math.sqrt(1 / (1e-9 * 40e-15) - 9 / 1e-18) / (2 * Math.PI);
        PassiveElements clean = PassiveElements.of(inductor(1e-9));
        assertEquals(exact, clean.resonances().get(0).hertz(), 1e-6 * exact);
        double highest = IntStream.range(1, 200)
                .mapToDouble(i -> clean.element(Branch.PORT1, i).quality())
                .max()
                .orElseThrow();
        Random random = new Random(1);
        for (int n = 0; n < 20; n++) {
            PassiveElements noisy = PassiveElements.of(ModelTransistor.noisy(inductor(1e-9), 1e-3, random));
            Resonance found = noisy.resonances().get(0);
            assertEquals(Resonance.Nature.INDUCTIVE, found.nature());
            assertEquals(exact, found.hertz(), 0.005 * exact);
            assertEquals(highest, found.highestQ(), 0.05 * highest);
            near(noisy.element(Branch.PORT1, found.bestPoint().orElseThrow()).quality(), found.highestQ());
            assertTrue(IntStream.range(0, GRID.size()).noneMatch(i -> noisy.hasGain(i) || noisy.isNonReciprocal(i)));
        }
    }

    @Test
    void noiseGivesNoResonanceToASmallInductorOrAResistor() {
        Random random = new Random(2);
        for (int n = 0; n < 20; n++) {
            for (Network clean : List.of(inductor(50e-12), twoPort(omega -> series(Complex.real(100))))) {
                assertTrue(PassiveElements.of(ModelTransistor.noisy(clean, 5e-3, random)).resonances().stream()
                        .allMatch(found -> Double.isNaN(found.hertz())));
            }
        }
    }

    @Test
    void aSeriesElementHasNoTAndAShuntElementNoPi() {
        Network inSeries = twoPort(omega -> series(new Complex(10, omega * 1e-9)));
        Network inShunt = twoPort(omega -> shunt(new Complex(10, -1 / (omega * 1e-12)).reciprocal()));
        for (double noise : new double[] {0, 1e-4}) {
            PassiveElements series = PassiveElements.of(ModelTransistor.noisy(inSeries, noise, new Random(3)));
            PassiveElements shunt = PassiveElements.of(ModelTransistor.noisy(inShunt, noise, new Random(4)));
            for (Branch branch : List.of(Branch.PI_SERIES, Branch.PORT1, Branch.DIFFERENTIAL)) {
                assertEquals(1e-9, series.element(branch, AT).inductance(), 2e-12);
            }
            assertEquals(1e-12, shunt.element(Branch.T_SHUNT, AT).capacitance(), 2e-15);
            assertEquals(Double.NaN, series.element(Branch.T_SERIES1, AT).resistance());
            assertEquals(Double.NaN, shunt.element(Branch.PI_SHUNT1, AT).capacitance());
        }
    }

    @Test
    void aOnePortIsItsOwnImpedance() {
        PassiveElements onePort = PassiveElements.of(Network.onePort(GRID, i -> {
                    Complex z = new Complex(2, GRID.omega(i) * 0.5e-9);
                    return z.minus(Complex.real(25)).dividedBy(z.plus(Complex.real(25)));
                })
                .labelled(25, 25));
        assertEquals(List.of(Branch.PORT1), onePort.branches());
        near(0.5e-9, onePort.element(Branch.PORT1, AT).inductance());
        assertEquals(Double.NaN, onePort.resonances().get(0).hertz());
        assertFalse(onePort.hasGain(AT));
    }

    @Test
    void aTransistorIsNeitherReciprocalNorPassive() {
        PassiveElements fet = PassiveElements.of(ModelTransistor.fet(0.08).on(GRID));
        assertTrue(fet.isNonReciprocal(AT) && fet.hasGain(AT));
    }

    @Test
    void tellsASeriesDeviceFromAShuntOneWhateverItsSizeAndParasitics() {
        List<DoubleFunction<Complex>> parts = new ArrayList<>();
        DoubleStream.of(20e-15, 1e-12, 10e-12, 100e-12).forEach(c -> parts.add(omega -> capacitor(c, omega)));
        DoubleStream.of(0.2e-9, 1e-9, 10e-9).forEach(l -> parts.add(omega -> new Complex(1, omega * l)));
        DoubleStream.of(5, 50, 1000).forEach(r -> parts.add(omega -> new Complex(r, omega * 10e-12)));
        for (FrequencyGrid grid : List.of(GRID, FrequencyGrid.linear(1e9, 40e9, 14))) {
            for (DoubleFunction<Complex> z : parts) {
                Network inSeries = twoPort(grid, omega -> between(z.apply(omega), omega * 10e-15));
                Network inShunt = twoPort(
                        grid,
                        omega -> series(new Complex(0.1, omega * 2e-12))
                                .times(shunt(z.apply(omega).reciprocal()))
                                .times(series(new Complex(0.1, omega * 2e-12))));
                for (double noise : new double[] {0, 5e-4}) {
                    String which = parts.indexOf(z) + " on " + grid + " with noise " + noise;
                    assertNotEquals(
                            Branch.T_SHUNT,
                            first(ModelTransistor.noisy(inSeries, noise, new Random(5)))
                                    .branch(),
                            which);
                    assertEquals(
                            Branch.T_SHUNT,
                            first(ModelTransistor.noisy(inShunt, noise, new Random(6)))
                                    .branch(),
                            which);
                }
            }
        }
    }

    @Test
    void aSeriesCapacitorIsNotItsOwnParasitic() {
        for (double farad : new double[] {1e-12, 5e-12, 100e-12}) {
            Network clean = twoPort(omega -> between(capacitor(farad, omega), omega * 0.02 * farad));
            PassiveElements mim = PassiveElements.of(ModelTransistor.noisy(clean, 5e-4, new Random(7)));
            Resonance found = mim.resonances().get(0);
            assertEquals(Branch.PI_SERIES, found.branch());
            assertEquals(farad, mim.element(found.branch(), found.valuePoint()).capacitance(), 0.015 * farad);
            assertEquals(1, found.hertz() * 2 * Math.PI * Math.sqrt(20e-12 * farad), 0.005);
        }
    }

    @Test
    void givesBothReadingsOfAShortLine() {
        PassiveElements line =
                PassiveElements.of(twoPort(omega -> between(Complex.imaginary(omega * 100e-12), omega * 20e-15)));
        assertTrue(line.isAmbiguous());
        assertFalse(PassiveElements.of(inductor(1e-9)).isAmbiguous());
    }

    @Test
    void aResistorIsStatedByItsResistance() {
        for (double ohms : new double[] {10, 50, 100, 2000}) {
            Network clean = twoPort(omega -> between(new Complex(ohms, omega * 10e-12), omega * 2e-15));
            PassiveElements resistor = PassiveElements.of(ModelTransistor.noisy(clean, 2e-4, new Random(8)));
            for (Resonance found : resistor.resonances()) {
                assertEquals(Resonance.Nature.RESISTIVE, found.nature());
                assertEquals(
                        ohms,
                        resistor.element(found.branch(), found.valuePoint()).resistance(),
                        0.02 * ohms);
            }
        }
    }

    @Test
    void curvatureOnACoarseGridIsNoNoise() {
        for (int points : new int[] {5, 6, 7, 8, 9, 11, 15, 21, 41}) {
            FrequencyGrid grid = FrequencyGrid.linear(1e9, 40e9, points);
            DoubleFunction<Complex> coil = omega -> new Complex(1.2 + omega / 42e9, omega * 1.45e-9);
            PassiveElements spiral =
                    PassiveElements.of(twoPort(grid, omega -> between(coil.apply(omega), omega * 20e-15)));
            double[] quality = IntStream.range(0, points)
                    .mapToObj(
                            i -> coil.apply(grid.omega(i)).reciprocal().plus(Complex.imaginary(grid.omega(i) * 20e-15)))
                    .mapToDouble(y -> -y.im() / y.re())
                    .toArray();
            Resonance found = spiral.resonances().get(0);
            near(DoubleStream.of(quality).max().orElseThrow(), found.highestQ());
            near(quality[found.bestPoint().orElseThrow()], found.highestQ());
            for (int i = 0; i < points; i++) {
                near(1.45e-9, spiral.element(Branch.PI_SERIES, i).inductance());
                assertFalse(Double.isNaN(spiral.element(Branch.T_SHUNT, i).capacitance()), i + " of " + points);
            }
        }
    }

    private static Resonance first(Network device) {
        return PassiveElements.of(device).resonances().get(0);
    }

    private static Complex capacitor(double farad, double omega) {
        return new Complex(0.5, omega * 20e-12 - 1 / (omega * farad));
    }

    /** In series, with a susceptance to ground on each side. */
    private static Matrix2 between(Complex z, double susceptance) {
        return shunt(Complex.imaginary(susceptance)).times(series(z)).times(shunt(Complex.imaginary(susceptance)));
    }

    private static Network inductor(double henry) {
        return twoPort(omega -> shunt(new Complex(2e-4, omega * 40e-15))
                .times(series(new Complex(3, omega * henry)))
                .times(shunt(Complex.imaginary(omega * 60e-15))));
    }

    /** At 0 Hz a capacitor has no chain matrix, so that point is taken just above. */
    private static Network twoPort(DoubleFunction<Matrix2> chain) {
        return twoPort(GRID, chain);
    }

    private static Network twoPort(FrequencyGrid grid, DoubleFunction<Matrix2> chain) {
        return Network.twoPort(
                grid, i -> Parameters.abcdToS(chain.apply(Math.max(1, grid.omega(i))), Complex.real(50)));
    }

    private static Matrix2 series(Complex z) {
        return Matrix2.unitDiagonal(z, Complex.ZERO);
    }

    private static Matrix2 shunt(Complex y) {
        return Matrix2.unitDiagonal(Complex.ZERO, y);
    }

    private static void near(double expected, double actual) {
        assertEquals(expected, actual, 1e-9 * Math.abs(expected));
    }
}
