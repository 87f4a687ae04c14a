package org.wafercal;

import java.util.function.Supplier;

/** Input that WaferCal cannot use. The message is written for the user: it names the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Runs some work, and puts the file or field that it concerns in front of any error. */
    public static <T> T naming(Object place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.in(place);
        }
    }

    /** The same error, with the file or standard that it concerns put in front. */
    public InputException in(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
