package org.wafercal.simulation;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.network.Parameters;
import org.wafercal.network.SwitchTerms;

/** The drift and the contacts of one landing, beyond their capacitance. They are common to its sweep. */
final class LandingFlaws {
    /** In rad/s: where a contact's reflections have their stated size. */
    private static final double ONE_GIGAHERTZ = 2 * Math.PI * 1e9;

    private final Imperfections sizes;
    private final Matrix2 drift;
    private final Contact port1;
    private final Contact port2;

    /** The outer reflection faces the analyser. The transmission is 1 + τ. */
    private record Contact(double resistance, Complex outer, Complex inner, Complex tau) {
        /** Seen from the analyser. */
        Matrix2 s(double omega) {
            Complex series = Complex.real(resistance / (resistance + 2 * 50));
            double growth = omega / ONE_GIGAHERTZ;
            Complex through = Complex.ONE.minus(series).plus(tau.times(growth));
            return new Matrix2(series.plus(outer.times(growth)), through, through, series.plus(inner.times(growth)));
        }
    }

    LandingFlaws(Imperfections sizes, Random random) {
        this.sizes = sizes;
        DoubleFunction<Complex> normal = size -> new Complex(random.nextGaussian(), random.nextGaussian()).times(size);
        Supplier<Complex> factor = () -> Complex.ONE.plus(normal.apply(sizes.drift()));
        Supplier<Complex> flaw = () -> normal.apply(sizes.contactReflection());
        Supplier<Contact> contact = () ->
                new Contact(sizes.contactResistance() * random.nextGaussian(), flaw.get(), flaw.get(), flaw.get());
        drift = new Matrix2(factor.get(), factor.get(), factor.get(), factor.get());
        port1 = contact.get();
        port2 = contact.get();
    }

    /** What lies between the tips, as the probes see it. */
    Matrix2 behindContacts(Matrix2 s, double omega) {
        if (sizes.contactResistance() == 0 && sizes.contactReflection() == 0) {
            return s;
        }
        Matrix2 box1 = Parameters.sToT(port1.s(omega));
        Matrix2 box2 = Parameters.sToT(ErrorBoxes.turned(port2.s(omega)));
        return EightTerms.ofBoxes(box1, box2, SwitchTerms.NONE, Isolation.NONE).measure(s);
    }

    Matrix2 drifted(Matrix2 raw) {
        return sizes.drift() == 0
                ? raw
                : new Matrix2(
                        raw.m11().times(drift.m11()),
                        raw.m12().times(drift.m12()),
                        raw.m21().times(drift.m21()),
                        raw.m22().times(drift.m22()));
    }
}
