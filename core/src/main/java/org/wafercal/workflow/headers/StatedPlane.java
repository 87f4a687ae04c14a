package org.wafercal.workflow.headers;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.math.Quantity;

/**
 * A reference plane as a corrected file states it.
 *
 * @param thruLength in metres. Files of release 0.2.0 do not state it
 */
record StatedPlane(String text, Optional<Double> thruLength) {
    static final String PLANE = "Reference plane: ";
    static final String THRU = "Length of the thru: ";

    /** Once the pads are removed. It has no distance from the tips, so it meets no plane of a calibration. */
    static final String BEHIND_PADS = "the device's terminals, behind the pads";

    /** In metres. A plane is stated with six digits, and 0.1 µm turns no phase by more than 0.1° at 150 GHz. */
    private static final double SAME_PLANE = 1e-7;

    private static final Pattern DEEMBEDDED =
            Pattern.compile("beyond the de-embedded two-ports? on (both ports|port \\d), from (.*)");
    private static final Pattern SHIFTED = Pattern.compile("port 1 at (.+?) and port 2 at (.+?) from the thru.*");

    static StatedPlane of(ReferencePlane plane, double thruLength) {
        return new StatedPlane(plane.describe().replace('µ', 'u'), Optional.of(thruLength));
    }

    static Optional<StatedPlane> in(Header header) {
        return header.stated(PLANE)
                .map(text -> new StatedPlane(text, header.stated(THRU).flatMap(StatedPlane::length)));
    }

    /** Whether it is in words that WaferCal writes. */
    boolean isUnderstood() {
        return text.equals(BEHIND_PADS) || fromTip(1, 0).isPresent();
    }

    boolean isDeembedded(int port) {
        Matcher beyond = DEEMBEDDED.matcher(text);
        return beyond.matches() && !beyond.group(1).equals("port " + (3 - port));
    }

    /** Whether a port of it is as far from its probe tip as a port of the other, leaving aside what is de-embedded. */
    boolean meets(int port, StatedPlane other, int otherPort) {
        // A thru of unknown length is taken to be the other's. A flush one would make any centre the tips, though.
        double usual =
                thruLength.or(other::thruLength).filter(metres -> metres > 0).orElse(1.0);
        double otherThru = other.thruLength.orElse(usual);
        boolean sameWords = (thruLength.isEmpty() || other.thruLength.isEmpty())
                && start().equals(other.start())
                && (port == otherPort || !SHIFTED.matcher(start()).matches());
        return sameWords
                || Math.abs(fromTip(port, thruLength.orElse(usual)).orElse(Double.NaN)
                                - other.fromTip(otherPort, otherThru).orElse(Double.NaN))
                        <= SAME_PLANE;
    }

    /** Whether both ports are where the other's are. */
    boolean isSameAs(StatedPlane other) {
        return IntStream.of(1, 2)
                .allMatch(port -> isDeembedded(port) == other.isDeembedded(port) && meets(port, other, port));
    }

    @Override
    public String toString() {
        return text
                + thruLength
                        .filter(metres -> text.contains("thru"))
                        .map(metres -> " (thru of " + Quantity.LENGTH.format(metres) + ")")
                        .orElse("");
    }

    /** The plane at which any de-embedded two-ports begin. */
    private String start() {
        Matcher beyond = DEEMBEDDED.matcher(text);
        return beyond.matches() ? beyond.group(2) : text;
    }

    private Optional<Double> fromTip(int port, double thru) {
        String start = start();
        if (start.equals(ReferencePlane.PROBE_TIPS.describe())) {
            return Optional.of(0.0);
        }
        if (start.equals(ReferencePlane.THRU_CENTRE.describe())) {
            return Optional.of(thru / 2);
        }
        Matcher shifted = SHIFTED.matcher(start);
        return shifted.matches() ? length(shifted.group(port)).map(shift -> thru / 2 + shift) : Optional.empty();
    }

    private static Optional<Double> length(String text) {
        try {
            return Optional.of(Quantity.LENGTH.parse(text));
        } catch (InputException noLength) {
            return Optional.empty();
        }
    }
}
