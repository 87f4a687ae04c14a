package org.wafercal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.wafercal.Checks;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Parameters;
import org.wafercal.network.SwitchTerms;

class ErrorModelTest {
    /** A set-up whose raw readings come from the flow graph alone. */
    private record Setup(Matrix2 box1, Matrix2 box2, SwitchTerms switchTerms, Isolation isolation) {
        static Setup random(Random random) {
            return new Setup(
                    Checks.randomTwoPort(random),
                    Checks.randomTwoPort(random),
                    new SwitchTerms(Checks.random(random, 0, 0.4), Checks.random(random, 0, 0.4)),
                    new Isolation(Checks.random(random, 0, 0.01), Checks.random(random, 0, 0.01)));
        }

        Matrix2 raw(Matrix2 device) {
            return Checks.withSwitchTerms(
                            Checks.connect(Checks.connect(box1, device), box2),
                            switchTerms.forward(),
                            switchTerms.reverse())
                    .plus(new Matrix2(Complex.ZERO, isolation.reverse(), isolation.forward(), Complex.ZERO));
        }

        EightTerms terms() {
            return EightTerms.ofBoxes(Parameters.sToT(box1), Parameters.sToT(box2), switchTerms, isolation);
        }
    }

    @Property(seed = "5", tries = 200)
    void eightTermsMeasureAndCorrectAnyDevice(@ForAll long seed, @ForAll boolean transmits) {
        Random random = new Random(seed);
        Setup setup = Setup.random(random);
        Matrix2 drawn = Checks.randomTwoPort(random);
        Matrix2 device = transmits ? drawn : Matrix2.diagonal(drawn.m11(), drawn.m22());
        assertClose(setup.terms().measure(device), setup.raw(device), 1e-12);
        assertClose(setup.terms().correct(setup.raw(device)), device, 1e-11);
    }

    @Property(seed = "6", tries = 200)
    void twelveTermsPredictTheRawReadingByTheAnalysersFormula(@ForAll long seed) {
        Random random = new Random(seed);
        Setup setup = Setup.random(random);
        Matrix2 s = Checks.randomTwoPort(random);
        Matrix2 raw = setup.raw(s);
        TwelveTerms terms = setup.terms().toTwelveTerms();
        assertDirection(terms.forward(), s, raw.m11(), raw.m21());
        assertDirection(terms.reverse(), new Matrix2(s.m22(), s.m21(), s.m12(), s.m11()), raw.m22(), raw.m12());
    }

    @Property(seed = "7", tries = 200)
    void twelveTermsGiveBackTheBoxesAndTheSwitchTerms(@ForAll long seed) {
        Setup setup = Setup.random(new Random(seed));
        EightTerms back = setup.terms().toTwelveTerms().toEightTerms();
        assertClose(back.switchTerms().forward(), setup.switchTerms.forward(), 1e-12);
        assertClose(back.switchTerms().reverse(), setup.switchTerms.reverse(), 1e-12);
        assertClose(back.transmission(), setup.box1.m21().times(setup.box2.m21()), 1e-12);
        assertThat(back.isolation()).isEqualTo(setup.isolation);
    }

    private static void assertDirection(
            TwelveTerms.Direction terms, Matrix2 s, Complex reflected, Complex transmitted) {
        Complex source = terms.source().sourceMatch();
        Complex load = terms.loadMatch();
        Complex loop = Complex.ONE
                .minus(source.times(s.m11()))
                .minus(load.times(s.m22()))
                .plus(source.times(load).times(s.determinant()));
        Complex returned = s.m11().minus(load.times(s.determinant())).dividedBy(loop);
        assertClose(
                terms.source()
                        .directivity()
                        .plus(terms.source().reflectionTracking().times(returned)),
                reflected,
                1e-12);
        assertClose(
                terms.isolation()
                        .plus(terms.transmissionTracking().times(s.m21()).dividedBy(loop)),
                transmitted,
                1e-12);
    }
}
