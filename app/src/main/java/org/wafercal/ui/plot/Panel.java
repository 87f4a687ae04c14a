package org.wafercal.ui.plot;

/** What one plot makes of complex traces. */
sealed interface Panel permits Scalar, SmithChart.Grid {
    /** Whether it reads a value as an impedance, which has no meaning for a transmission or a difference. */
    boolean needsReflection();

    Plot newPlot();
}
