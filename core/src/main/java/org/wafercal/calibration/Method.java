package org.wafercal.calibration;

import org.wafercal.kit.Standard;

/** A calibration method. */
public enum Method {
    TRL(
            "trl",
            "TRL",
            "a thru, one line and a short or an open",
            "Holds where the line is 20° to 160° longer than the thru."),
    MULTILINE_TRL(
            "multiline-trl",
            "Multiline TRL",
            "a thru, one or more lines and a short or an open",
            "The reference: the widest band and the least scatter."),
    LAR(
            "lar",
            "LAR",
            "a thru, one attenuator and a short or an open",
            "Small and broadband. Its impedance is the attenuator's, unless the kit has a model of it."),
    LAR_L(
            "lar-l",
            "LAR-L",
            "a thru, one line, one attenuator and a short or an open",
            "LAR whose attenuator is measured on the spot by one line.");

    private final String id;
    private final String title;
    private final String needs;
    private final String advice;

    Method(String id, String title, String needs, String advice) {
        this.id = id;
        this.title = title;
        this.needs = needs;
        this.advice = advice;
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

    /** When to choose it, in a sentence or two. */
    public String advice() {
        return advice;
    }

    /** Whether the method takes standards of this type. */
    public boolean uses(Standard.Type type) {
        return switch (type) {
            case THRU, SHORT, OPEN -> true;
            case LINE -> this != LAR;
            case ATTENUATOR -> this == LAR || this == LAR_L;
            case MATCH, RECIPROCAL -> false;
        };
    }
}
