package org.wafercal.calibration;

import org.wafercal.kit.Standard;

/** A calibration method. */
public enum Method {
    TRL("trl", "TRL", "a thru, one line and a short or an open"),
    MULTILINE_TRL("multiline-trl", "Multiline TRL", "a thru, one or more lines and a short or an open"),
    LAR("lar", "LAR", "a thru, one attenuator and a short or an open");

    private final String id;
    private final String title;
    private final String needs;

    Method(String id, String title, String needs) {
        this.id = id;
        this.title = title;
        this.needs = needs;
    }

    /** The name in a recipe. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** The standards that it takes, in words. */
    public String needs() {
        return needs;
    }

    /** Whether the method takes standards of this type. */
    public boolean uses(Standard.Type type) {
        return switch (type) {
            case THRU, SHORT, OPEN -> true;
            case LINE -> this != LAR;
            case ATTENUATOR -> this == LAR;
            case MATCH, RECIPROCAL -> false;
        };
    }
}
