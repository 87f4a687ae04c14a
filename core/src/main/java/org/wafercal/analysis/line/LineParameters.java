package org.wafercal.analysis.line;

import java.util.List;
import java.util.function.Function;
import org.wafercal.calibration.PortTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * A line and its pad at one frequency, by calibration comparison: D. F. Williams, U. Arz and H. Grabinski, "Accurate
 * characteristic impedance measurement on silicon", 1998. The values are in SI units, and the means of the ports.
 *
 * @param impedance Zc by the first form, which is exact behind any symmetric pad
 * @param secondForm Zc by the form that is exact behind a shunt, whatever the plane and the reflect
 * @param portDifference the first port's Zc minus the second's; zero if only one was compared
 */
public record LineParameters(
        double omega,
        Complex gamma,
        Complex impedance,
        Complex secondForm,
        Complex padAdmittance,
        Complex padImpedance,
        Complex portDifference) {

    /**
     * From what lies between the two calibrations.
     *
     * @param residuals for one port or both, R = X_tips⁻¹·X_lines from their {@link #box}es
     * @param ohms the reference impedance at the tips
     */
    public static LineParameters of(List<Matrix2> residuals, double ohms, Complex gamma, double omega) {
        Pad one = Pad.of(residuals.get(0), ohms);
        Pad two = Pad.of(residuals.get(residuals.size() - 1), ohms);
        Function<Function<Pad, Complex>, Complex> mean =
                value -> value.apply(one).plus(value.apply(two)).times(0.5);
        return new LineParameters(
                omega,
                gamma,
                mean.apply(Pad::firstForm),
                mean.apply(Pad::secondForm),
                mean.apply(pad -> pad.c.dividedBy(pad.a)),
                mean.apply(pad -> pad.b.dividedBy(pad.d)),
                one.firstForm().minus(two.firstForm()));
    }

    /** The cascade matrix of either port from the analyser toward the device, up to a factor that cancels. */
    public static Matrix2 box(PortTerms port) {
        return new Matrix2(
                port.reflectionTracking().minus(port.directivity().times(port.sourceMatch())),
                port.directivity(),
                port.sourceMatch().negate(),
                Complex.ONE);
    }

    /** R + jωL per length. */
    public Complex series() {
        return gamma.times(impedance);
    }

    /** G + jωC per length. */
    public Complex shunt() {
        return gamma.dividedBy(impedance);
    }

    /** By how much the first form exceeds the second, as a share of that. */
    public Complex formDifference() {
        return impedance.dividedBy(secondForm).minus(Complex.ONE);
    }

    /**
     * Z·Y of the pad. Zc is high by this share if all of Z lies on the tip's side of Y, and low by it if all lies on the
     * line's side. No measurement tells the two apart.
     */
    public Complex asymmetryLimit() {
        return padImpedance.times(padAdmittance);
    }

    /** The same with Zc larger by a share. */
    public LineParameters changedBy(Complex share) {
        Complex changed = impedance.times(Complex.ONE.plus(share));
        return new LineParameters(omega, gamma, changed, secondForm, padAdmittance, padImpedance, portDifference);
    }

    /** The pad's chain matrix up to a factor: A, B/Zc, C and D/Zc. So the first form is Zc·A/D. */
    private record Pad(Complex a, Complex b, Complex c, Complex d) {
        static Pad of(Matrix2 r, double ohms) {
            Complex forwardVoltage = r.m22().plus(r.m12());
            Complex backwardVoltage = r.m21().plus(r.m11());
            Complex forwardCurrent = r.m22().minus(r.m12()).times(1 / ohms);
            Complex backwardCurrent = r.m21().minus(r.m11()).times(1 / ohms);
            return new Pad(
                    forwardVoltage.plus(backwardVoltage),
                    forwardVoltage.minus(backwardVoltage),
                    forwardCurrent.plus(backwardCurrent),
                    forwardCurrent.minus(backwardCurrent));
        }

        Complex firstForm() {
            return a.dividedBy(d);
        }

        /** The forward wave sees Y + 1/Zc at the tip, and the backward wave Y − 1/Zc. */
        Complex secondForm() {
            Complex forward = c.plus(d).dividedBy(a.plus(b));
            Complex backward = c.minus(d).dividedBy(a.minus(b));
            return Complex.real(2).dividedBy(forward.minus(backward));
        }
    }
}
