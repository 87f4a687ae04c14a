package org.wafercal.ui.uncertainty;

import org.wafercal.chart.SParameter;
import org.wafercal.math.Complex;
import org.wafercal.uncertainty.UncertainNetwork;

/** A real quantity of one S-parameter. To first order each is the parameter's change along one direction of its plane. */
enum Component {
    REAL("Real part", "Re"),
    IMAGINARY("Imaginary part", "Im"),
    MAGNITUDE("Magnitude", "Magnitude"),
    PHASE("Phase", "Phase (°)");

    /** Within this many standard uncertainties of zero, magnitude and phase are far from linear in the parts. */
    private static final double NEAR_ZERO = 3;

    final String title;
    final String heading;

    Component(String title, String heading) {
        this.title = title;
        this.heading = heading;
    }

    /** Whether a first-order uncertainty of magnitude and phase would mislead. */
    static boolean isNearZero(UncertainNetwork total, int point, SParameter parameter) {
        return parameter.of(total.network().s(point)).abs() <= NEAR_ZERO * total.combined(point, parameter.index());
    }

    String unit() {
        return this == PHASE ? " (°)" : "";
    }

    double value(Complex s) {
        return switch (this) {
            case REAL -> s.re();
            case IMAGINARY -> s.im();
            case MAGNITUDE -> s.abs();
            case PHASE -> Math.toDegrees(s.arg());
        };
    }

    /** In radians. */
    double direction(Complex s) {
        return switch (this) {
            case REAL -> 0;
            case IMAGINARY -> Math.PI / 2;
            case MAGNITUDE -> s.arg();
            case PHASE -> s.arg() + Math.PI / 2;
        };
    }

    /** The standard uncertainty that a share of the total, or the total itself, gives. NaN for the phase of a value near zero. */
    double standard(UncertainNetwork share, UncertainNetwork total, int point, SParameter parameter) {
        return share.along(
                        point,
                        parameter.index(),
                        direction(parameter.of(total.network().s(point))))
                * scale(total, point, parameter);
    }

    private double scale(UncertainNetwork total, int point, SParameter parameter) {
        if (this != PHASE) {
            return 1;
        }
        return isNearZero(total, point, parameter)
                ? Double.NaN
                : Math.toDegrees(1) / parameter.of(total.network().s(point)).abs();
    }
}
