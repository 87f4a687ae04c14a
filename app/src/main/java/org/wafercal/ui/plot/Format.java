package org.wafercal.ui.plot;

import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.Panel;
import org.wafercal.chart.Scalar;

/** The ways in which a {@link NetworkViewer} can show S-parameters. */
public enum Format {
    OVERVIEW("Overview", ComplexPlane.IMPEDANCE),
    SMITH("Smith (R + jX)", ComplexPlane.IMPEDANCE),
    ADMITTANCE("Smith (G + jB)", ComplexPlane.ADMITTANCE),
    POLAR("Polar", ComplexPlane.POLAR),
    DECIBELS("Magnitude in dB", Scalar.DECIBELS),
    LINEAR("Linear magnitude", Scalar.LINEAR),
    PHASE("Phase", Scalar.PHASE),
    UNWRAPPED_PHASE("Unwrapped phase", Scalar.UNWRAPPED_PHASE),
    GROUP_DELAY("Group delay", Scalar.GROUP_DELAY),
    REAL("Real part", Scalar.REAL),
    IMAGINARY("Imaginary part", Scalar.IMAGINARY),
    IMPEDANCE("Impedance", Scalar.RESISTANCE);

    final String title;

    /** Its first or only plot. */
    @SuppressWarnings("ImmutableEnumChecker") // Every panel is an enum constant.
    final Panel panel;

    Format(String title, Panel panel) {
        this.title = title;
        this.panel = panel;
    }
}
