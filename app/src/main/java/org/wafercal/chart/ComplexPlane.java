package org.wafercal.chart;

/** The grid on which complex traces are drawn. */
public enum ComplexPlane implements Panel {
    IMPEDANCE("Smith chart"),
    ADMITTANCE("Admittance chart"),
    POLAR("Polar chart");

    public final String title;

    ComplexPlane(String title) {
        this.title = title;
    }

    @Override
    public boolean needsReflection() {
        return this != POLAR;
    }
}
