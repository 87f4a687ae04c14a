package org.wafercal.chart;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** One element of an S-matrix. */
public enum SParameter {
    S11(0, 0),
    S21(1, 0),
    S12(0, 1),
    S22(1, 1);

    public final int row;
    public final int column;

    SParameter(int row, int column) {
        this.row = row;
        this.column = column;
    }

    /** From 0 to 3, in the order of a Touchstone row and of a covariance. */
    public int index() {
        return row + 2 * column;
    }

    /** Its place in the palette. */
    public int colour() {
        return index();
    }

    public Complex of(Matrix2 s) {
        return switch (this) {
            case S11 -> s.m11();
            case S21 -> s.m21();
            case S12 -> s.m12();
            case S22 -> s.m22();
        };
    }

    public boolean isReflection() {
        return row == column;
    }

    public boolean isIn(Network network) {
        return this == S11 || network.ports() == 2;
    }
}
