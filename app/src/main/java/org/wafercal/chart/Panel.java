package org.wafercal.chart;

/** What one plot makes of complex traces. */
public interface Panel {
    /** Whether it reads a value as an impedance, which has no meaning for a transmission or a difference. */
    boolean needsReflection();
}
