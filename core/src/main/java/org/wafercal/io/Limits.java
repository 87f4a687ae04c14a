package org.wafercal.io;

import java.util.Locale;
import org.wafercal.InputException;

/** How much WaferCal reads. Each limit is far above real use, so that a file beyond it is the wrong file or damaged. */
final class Limits {
    /** Above a million two-port points with every digit. */
    static final int FILE_BYTES = 512 << 20;

    /** Ten times the longest sweep of today's analysers, with both its ends. */
    static final int POINTS = 1_000_001;

    /** Holds a row of {@link #PORTS} ports with every digit. */
    static final int LINE_BYTES = 1 << 20;

    /** Three times as many as the largest multiport analysers have. */
    static final int PORTS = 144;

    /** A simulator may list a few lines for each point, but nobody writes more above the data. */
    static final int HEADER_LINES = 100_000;

    /** Kits, recipes and manifests are a few kilobytes, and their trees take some twenty times their size. */
    static final int JSON_BYTES = 8 << 20;

    /** Our own files nest less than ten levels deep. */
    static final int JSON_DEPTH = 64;

    static final int ARCHIVE_ENTRIES = 20_000;
    static final int UNPACKED_BYTES = 1 << 30;

    private Limits() {}

    static void requirePoints(long points) {
        if (points > POINTS) {
            throw exceeded("It holds more points than", count(POINTS));
        }
    }

    /** The refusal, from words like "It is larger than" and "512 MB". */
    static InputException exceeded(String what, String limit) {
        return new InputException(what + " the limit of " + limit + ". Check that it is the right file.");
    }

    /** For what is within the limits, but not within this Java's heap. */
    static InputException outOfMemory(OutOfMemoryError cause) {
        return new InputException(
                ("It is too large for the %s of memory that Java may use. Check that it is the right file, or allow"
                                + " more by setting JAVA_TOOL_OPTIONS to -Xmx4g.")
                        .formatted(megabytes(Runtime.getRuntime().maxMemory())),
                cause);
    }

    static String megabytes(long bytes) {
        return count(bytes >> 20) + " MB";
    }

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
