package org.wafercal.instrument.virtual;

/** Why the virtual analyser does not carry out a command: an entry for its error queue. */
final class ScpiError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private ScpiError(int code, String text) {
        super(code + ",\"" + text.replace('"', '\'').replaceAll("[^ -~]", "?") + "\"", null, false, false);
    }

    static ScpiError undefinedHeader() {
        return new ScpiError(-113, "Undefined header");
    }

    static ScpiError parameterCount() {
        return new ScpiError(-115, "Unexpected number of parameters");
    }

    static ScpiError dataType() {
        return new ScpiError(-104, "Data type error");
    }

    static ScpiError conflict(String why) {
        return new ScpiError(-221, "Settings conflict; " + why);
    }

    static ScpiError outOfRange() {
        return new ScpiError(-222, "Data out of range");
    }

    static ScpiError illegalValue(String why) {
        return new ScpiError(-224, "Illegal parameter value; " + why);
    }
}
