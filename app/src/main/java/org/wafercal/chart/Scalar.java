package org.wafercal.chart;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Complex;
import org.wafercal.network.PseudoWaves;

/** The real quantities that a complex trace can be plotted as, each with its uncertainty to first order. */
public enum Scalar implements Panel {
    DECIBELS("Magnitude (dB)", 0.1),
    LINEAR("Magnitude", 1e-6),
    PHASE("Phase (°)", 1),
    UNWRAPPED_PHASE("Unwrapped phase (°)", 1),
    GROUP_DELAY("Group delay (ps)", 0.01),
    REAL("Real part", 1e-6),
    IMAGINARY("Imaginary part", 1e-6),
    RESISTANCE("Resistance (Ω)", 0.1),
    REACTANCE("Reactance (Ω)", 0.1);

    /** Im z = Re(−j·z). */
    private static final Complex MINUS_J = Complex.imaginary(-1);

    public final String quantity;
    public final double smallestSpan;

    Scalar(String quantity, double smallestSpan) {
        this.quantity = quantity;
        this.smallestSpan = smallestSpan;
    }

    @Override
    public boolean needsReflection() {
        return this == RESISTANCE || this == REACTANCE;
    }

    /** Unwrapped phase and group delay need the trace's own grid, and impedances its reference. */
    public Trace of(ComplexTrace trace) {
        IntToDoubleFunction value = values(trace);
        return new Trace(
                trace.name(), trace.name(), trace.colour(), value, trace.style(), trace.grid(), bounds(trace, value));
    }

    private IntToDoubleFunction values(ComplexTrace trace) {
        IntFunction<Complex> s = trace.value();
        return switch (this) {
            case DECIBELS -> i -> decibels(s.apply(i).abs());
            case LINEAR -> i -> s.apply(i).abs();
            case PHASE -> i -> Math.toDegrees(Phases.of(s.apply(i)));
            case UNWRAPPED_PHASE -> scaled(Phases.unwrapped(trace.ownGrid(), s), Math.toDegrees(1));
            case GROUP_DELAY -> scaled(Phases.groupDelay(trace.ownGrid(), s), 1e12);
            case REAL -> i -> s.apply(i).re();
            case IMAGINARY -> i -> s.apply(i).im();
            case RESISTANCE ->
                i -> PseudoWaves.impedance(s.apply(i), ohms(trace)).re();
            case REACTANCE ->
                i -> PseudoWaves.impedance(s.apply(i), ohms(trace)).im();
        };
    }

    /** Group delay has none, since that would need the correlation between neighbouring frequencies. */
    private Trace.@Nullable Bounds bounds(ComplexTrace trace, IntToDoubleFunction value) {
        ComplexTrace.Uncertainty uncertainty = trace.uncertainty();
        if (uncertainty == null || this == GROUP_DELAY) {
            return null;
        }
        IntToDoubleFunction reach = i ->
                reach(trace, trace.value().apply(i), uncertainty.covariance().apply(i));
        if (this == DECIBELS || this == LINEAR) {
            DoubleUnaryOperator scale = this == DECIBELS ? Scalar::decibels : DoubleUnaryOperator.identity();
            return new Trace.Bounds(
                    i -> scale.applyAsDouble(Math.max(0, trace.value().apply(i).abs() - reach.applyAsDouble(i))),
                    i -> scale.applyAsDouble(trace.value().apply(i).abs() + reach.applyAsDouble(i)));
        }
        return new Trace.Bounds(
                i -> value.applyAsDouble(i) - reach.applyAsDouble(i),
                i -> value.applyAsDouble(i) + reach.applyAsDouble(i));
    }

    private double reach(ComplexTrace trace, Complex s, Covariance covariance) {
        Complex radial = Complex.polar(1, -s.arg());
        Covariance.Factors k = covariance.factors();
        double outward = k.magnitude() * covariance.standard(radial);
        return switch (this) {
            case DECIBELS, LINEAR -> outward;
            // A value that cannot be told from zero may have any phase.
            case PHASE, UNWRAPPED_PHASE ->
                outward >= s.abs()
                        ? 180
                        : Math.min(
                                180, Math.toDegrees(k.phase() * covariance.standard(radial.times(MINUS_J)) / s.abs()));
            case REAL -> k.real() * covariance.standard(Complex.ONE);
            case IMAGINARY -> k.imaginary() * covariance.standard(MINUS_J);
            case RESISTANCE -> k.largest() * covariance.standard(impedanceSlope(trace, s));
            case REACTANCE ->
                k.largest() * covariance.standard(impedanceSlope(trace, s).times(MINUS_J));
            case GROUP_DELAY -> Double.NaN;
        };
    }

    /** dZ/dΓ = 2·Zref/(1 − Γ)². */
    private static Complex impedanceSlope(ComplexTrace trace, Complex s) {
        Complex gap = Complex.ONE.minus(s);
        return ohms(trace).times(2).dividedBy(gap.times(gap));
    }

    private static Complex ohms(ComplexTrace trace) {
        return Complex.real(Objects.requireNonNull(trace.reference()).ohms());
    }

    public static double decibels(double magnitude) {
        return 20 * Math.log10(magnitude);
    }

    private static IntToDoubleFunction scaled(double[] values, double factor) {
        return i -> values[i] * factor;
    }
}
