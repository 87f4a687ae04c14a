package org.wafercal.instrument.virtual;

import java.util.Locale;

/** What a trace can show. */
enum TraceContent {
    S11,
    S12,
    S21,
    S22,
    FORWARD_SWITCH,
    REVERSE_SWITCH;

    /** Of a trace with this parameter, given the maker's spelling of the two switch terms. */
    static TraceContent of(String parameter, String forward, String reverse) {
        if (parameter.matches("[Ss][12][12]")) {
            return valueOf(parameter.toUpperCase(Locale.ROOT));
        }
        if (!parameter.equals(forward) && !parameter.equals(reverse)) {
            throw ScpiError.illegalValue("unknown measurement parameter");
        }
        return parameter.equals(forward) ? FORWARD_SWITCH : REVERSE_SWITCH;
    }
}
