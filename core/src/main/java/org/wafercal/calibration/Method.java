package org.wafercal.calibration;

import static org.wafercal.kit.Standard.Type.ATTENUATOR;
import static org.wafercal.kit.Standard.Type.LINE;
import static org.wafercal.kit.Standard.Type.MATCH;
import static org.wafercal.kit.Standard.Type.OPEN;
import static org.wafercal.kit.Standard.Type.RECIPROCAL;
import static org.wafercal.kit.Standard.Type.SHORT;
import static org.wafercal.kit.Standard.Type.THRU;

import java.util.List;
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
            "LAR whose attenuator is measured on the spot by one line."),
    LARR(
            "larr",
            "LARR",
            "a thru, one attenuator of known DC resistances, an open and optionally a short",
            "LAR at 50 Ω without a line. It assumes R + jωL in each arm and a lossless open."),
    LRM(
            "lrm",
            "LRM",
            "a thru, one known match and a short or an open",
            "Small and broadband. It is as good as the match's definition."),
    LRRM(
            "lrrm",
            "LRRM",
            "a thru, a short, an open and one match of known resistance",
            "LRM that finds the match's inductance. It assumes a lossless open."),
    SOLT(
            "solt",
            "SOLT",
            "a known thru and three or more known shorts, opens and matches",
            "For fully defined kits. It needs no switch terms."),
    SOLR(
            "solr",
            "SOLR",
            "any reciprocal thru and three or more known shorts, opens and matches",
            "SOLT for ports that only an adapter or a bent line can join."),
    ONE_PORT(
            "one-port",
            "One-port",
            "three or more known shorts, opens and matches",
            "Corrects reflections on one port only.");

    /** What a recipe may set for some methods only. */
    public enum Option {
        SWITCH_TERMS,
        ISOLATION,
        /** Whether the method has an impedance of its own. The others take 50 Ω for "native". */
        NATIVE_IMPEDANCE,
        ESTIMATOR,
        LAR_CORRECTION,
        LAR_DEGREE,
        EXTRAPOLATE_MODEL,
        PORT
    }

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

    /** The standards that it takes. No type is in two roles. */
    public List<Role> roles() {
        Role thru = Role.one("thru", THRU);
        Role line = Role.one("line", LINE);
        Role reflect = Role.one("reflect", SHORT, OPEN);
        Role attenuator = Role.one("attenuator", ATTENUATOR);
        Role match = Role.one("match", MATCH);
        Role open = Role.one("open", OPEN);
        Role aShort = Role.one("short", SHORT);
        Role known = Role.one("known standard", SHORT, OPEN, MATCH).times(3, Role.ANY);
        return switch (this) {
            case TRL -> List.of(thru, reflect.times(1, Role.ANY), line);
            case MULTILINE_TRL -> List.of(thru, reflect.times(1, Role.ANY), line.times(1, Role.ANY));
            case LAR -> List.of(thru, reflect, attenuator);
            case LAR_L -> List.of(thru, reflect, attenuator, line);
            case LARR -> List.of(thru, aShort.times(0, 1), open, attenuator);
            case LRM -> List.of(thru, reflect, match);
            case LRRM -> List.of(thru, aShort, open, match);
            case SOLT -> List.of(thru, known);
            case SOLR -> List.of(Role.one("reciprocal thru", RECIPROCAL, THRU), known);
            case ONE_PORT -> List.of(known);
        };
    }

    /** Whether the method takes standards of this type. */
    public boolean uses(Standard.Type type) {
        return roles().stream().anyMatch(role -> role.types().contains(type));
    }

    /** Whether this option has any effect on the method. */
    public boolean takes(Option option) {
        return switch (option) {
            case SWITCH_TERMS -> this != SOLT && this != ONE_PORT;
            case ISOLATION -> this != ONE_PORT;
            case NATIVE_IMPEDANCE -> !knowsEveryReflect();
            case ESTIMATOR -> this == MULTILINE_TRL;
            case LAR_CORRECTION -> uses(ATTENUATOR);
            case LAR_DEGREE -> this == LAR_L;
            case EXTRAPOLATE_MODEL -> this == LAR;
            case PORT -> this == ONE_PORT || this == LRRM;
        };
    }

    /** The plane of a recipe that names none. */
    public ReferencePlane defaultPlane() {
        return knowsEveryReflect() ? ReferencePlane.PROBE_TIPS : ReferencePlane.THRU_CENTRE;
    }

    private boolean knowsEveryReflect() {
        return this == SOLT || this == SOLR || this == ONE_PORT;
    }
}
