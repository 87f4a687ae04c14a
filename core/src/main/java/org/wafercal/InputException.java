package org.wafercal;

/** Input that WaferCal cannot use. The message is written for the user: it names the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same error, with the file or standard that it concerns put in front. */
    public InputException in(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
