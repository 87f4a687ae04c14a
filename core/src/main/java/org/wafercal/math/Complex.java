package org.wafercal.math;

import java.util.Arrays;
import java.util.List;
import org.wafercal.math.sweep.Lists;

/** An immutable complex number. Division by zero gives a value that is not {@link #isFinite() finite}. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);
    public static final Complex NAN = new Complex(Double.NaN, Double.NaN);

    public static Complex real(double re) {
        return new Complex(re, 0);
    }

    public static Complex imaginary(double im) {
        return new Complex(0, im);
    }

    public static Complex polar(double magnitude, double radians) {
        return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
    }

    /** The real and the imaginary part of each value in turn. */
    public static double[] parts(List<Complex> values) {
        double[] parts = new double[2 * values.size()];
        Arrays.setAll(parts, n -> n % 2 == 0 ? values.get(n / 2).re : values.get(n / 2).im);
        return parts;
    }

    /** The inverse of {@link #parts}. */
    public static List<Complex> ofParts(double[] parts) {
        return Lists.of(parts.length / 2, n -> new Complex(parts[2 * n], parts[2 * n + 1]));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex dividedBy(Complex other) {
        double norm = other.absSquared();
        return new Complex((re * other.re + im * other.im) / norm, (im * other.re - re * other.im) / norm);
    }

    public Complex reciprocal() {
        double norm = absSquared();
        return new Complex(re / norm, -im / norm);
    }

    public Complex negate() {
        return new Complex(-re, -im);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    public double absSquared() {
        return re * re + im * im;
    }

    public double abs() {
        return Math.sqrt(absSquared());
    }

    /** The phase in radians, from −π to π. */
    public double arg() {
        return Math.atan2(im, re);
    }

    /** The root with a real part of zero or more; the cut is the negative real axis. */
    public Complex sqrt() {
        double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
        double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
        // With one "new" and not one for each case, the compiler can leave the object out.
        return new Complex(re >= 0 ? larger : smaller, larger == 0 ? 0 : Math.copySign(re >= 0 ? smaller : larger, im));
    }

    /** This or its negative, whichever lies nearer to the other: the way to choose between two square roots. */
    public Complex withSignOf(Complex other) {
        return times(re * other.re + im * other.im >= 0 ? 1 : -1);
    }

    public Complex exp() {
        return polar(Math.exp(re), im);
    }

    /** The principal logarithm; the cut is the negative real axis. */
    public Complex log() {
        return new Complex(Math.log(absSquared()) / 2, arg());
    }

    public boolean isFinite() {
        return Double.isFinite(re) && Double.isFinite(im);
    }
}
