package org.wafercal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wafercal.Checks;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

class ParametersTest {
    private static final Complex FIFTY = Complex.real(50);
    private static final Complex LOSSY_LINE = new Complex(55, -12);

    @Test
    void aSeriesResistorMatchesTheTextbook() {
        Matrix2 s = real(1 / 3.0, 2 / 3.0, 2 / 3.0, 1 / 3.0);
        assertClose(Parameters.abcdToS(real(1, 50, 0, 1), FIFTY), s, 1e-15);
        assertClose(Parameters.sToAbcd(s, FIFTY), real(1, 50, 0, 1), 1e-13);
        assertClose(Parameters.sToY(s, FIFTY), real(0.02, -0.02, -0.02, 0.02), 1e-15);
    }

    @Test
    void aLopsidedTeeHasTheSameSByZAndByAbcd() {
        // Arms of 10, 30 and 40 Ω.
        Matrix2 z = real(50, 40, 40, 70);
        Matrix2 s = Parameters.zToS(z, FIFTY);
        assertClose(s, real(-1600 / 10400.0, 4000 / 10400.0, 4000 / 10400.0, 400 / 10400.0), 1e-15);
        assertClose(Parameters.sToAbcd(s, FIFTY), real(1.25, 47.5, 0.025, 1.75), 1e-13);
    }

    @Test
    void aReflectHasNoCascadeMatrix() {
        assertThat(Parameters.sToT(real(-1, 0, 0, -1)).isFinite()).isFalse();
    }

    @Property(seed = "3", tries = 200)
    void cascadeMatricesMultiplyAsTheFlowGraphConnects(@ForAll long seed) {
        Random random = new Random(seed);
        Matrix2 left = Checks.randomTwoPort(random);
        Matrix2 right = Checks.randomTwoPort(random);
        assertClose(
                Parameters.tToS(Parameters.sToT(left).times(Parameters.sToT(right))),
                Checks.connect(left, right),
                1e-13);
    }

    @Property(seed = "4", tries = 200)
    void renormalisingAgreesWithGoingThroughZAndY(@ForAll long seed) {
        Matrix2 s = Checks.randomTwoPort(new Random(seed)).times(Complex.real(0.6));
        Complex step = PseudoWaves.reflection(LOSSY_LINE, FIFTY);
        Matrix2 renormalised = PseudoWaves.renormalise(s, step, step);
        assertClose(Parameters.zToS(Parameters.sToZ(s, LOSSY_LINE), FIFTY), renormalised, 1e-12);
        assertClose(Parameters.yToS(Parameters.sToY(s, LOSSY_LINE), FIFTY), renormalised, 1e-12);
        assertClose(Parameters.sToY(s, LOSSY_LINE).times(Parameters.sToZ(s, LOSSY_LINE)), Matrix2.IDENTITY, 1e-12);
    }

    @Test
    void aShortStaysAShortInAComplexImpedance() {
        // Power waves would give −Z*/Z.
        Complex step = PseudoWaves.reflection(FIFTY, LOSSY_LINE);
        assertClose(PseudoWaves.renormalise(real(-1, 0, 0, -1), step, step), real(-1, 0, 0, -1), 1e-15);
        assertClose(PseudoWaves.impedance(step, LOSSY_LINE), FIFTY, 1e-13);
    }

    @Test
    void aThruBetweenUnequalPortsBecomesAPlainThru() {
        double transmission = 2 * Math.sqrt(50 * 25) / 75;
        Network step = Network.twoPort(FrequencyGrid.of(1e9), i -> real(-1 / 3.0, transmission, transmission, 1 / 3.0))
                .labelled(50, 25);
        assertClose(step.renormalised(75).s(0), real(0, 1, 1, 0), 1e-15);
    }

    @Test
    void movingThePlanesInwardTakesALineAway() {
        Complex gamma = new Complex(20, 900);
        Complex k = gamma.times(-3e-3).exp();
        Matrix2 line = new Matrix2(Complex.ZERO, k, k, Complex.ZERO);
        assertClose(PseudoWaves.movePlanes(line, gamma, 1e-3, 2e-3), real(0, 1, 1, 0), 1e-14);
    }

    private static Matrix2 real(double m11, double m12, double m21, double m22) {
        return new Matrix2(Complex.real(m11), Complex.real(m12), Complex.real(m21), Complex.real(m22));
    }
}
