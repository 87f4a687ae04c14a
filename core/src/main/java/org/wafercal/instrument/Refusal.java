package org.wafercal.instrument;

/** Why the virtual analyser does not carry out a command: an entry for its error queue. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Refusal(int code, String text) {
        super(code + ",\"" + text.replace('"', '\'').replaceAll("[^ -~]", "?") + "\"", null, false, false);
    }

    static Refusal undefinedHeader() {
        return new Refusal(-113, "Undefined header");
    }

    static Refusal parameterCount() {
        return new Refusal(-115, "Unexpected number of parameters");
    }

    static Refusal dataType() {
        return new Refusal(-104, "Data type error");
    }

    static Refusal conflict(String why) {
        return new Refusal(-221, "Settings conflict; " + why);
    }

    static Refusal outOfRange() {
        return new Refusal(-222, "Data out of range");
    }

    static Refusal illegalValue(String why) {
        return new Refusal(-224, "Illegal parameter value; " + why);
    }
}
