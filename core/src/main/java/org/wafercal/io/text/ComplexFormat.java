package org.wafercal.io.text;

import org.wafercal.math.Complex;

/** How two numbers in a file give a complex value. Angles are in degrees. */
public enum ComplexFormat {
    RI,
    MA,
    DB;

    public Complex value(double first, double second) {
        return switch (this) {
            case RI -> new Complex(first, second);
            case MA -> Complex.polar(first, Math.toRadians(second));
            case DB -> Complex.polar(Math.pow(10, first / 20), Math.toRadians(second));
        };
    }
}
