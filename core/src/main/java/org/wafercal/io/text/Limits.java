package org.wafercal.io.text;

import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Words;

/** How much WaferCal reads. Each limit is far above real use, so that a file beyond it is the wrong file or damaged. */
public final class Limits {
    /** Above a million two-port points with every digit. */
    public static final int FILE_BYTES = 512 << 20;

    /** Ten times the longest sweep of today's analysers, with both its ends. */
    public static final int POINTS = 1_000_001;

    /** Holds a row of {@link #PORTS} ports with every digit. */
    public static final int LINE_BYTES = 1 << 20;

    /** Three times as many as the largest multiport analysers have. */
    public static final int PORTS = 144;

    /** A simulator may list a few lines for each point, but nobody writes more above the data. */
    public static final int HEADER_LINES = 100_000;

    /** Analysers write some tens of lines of settings above a table. */
    public static final int TITLE_LINES = 1000;

    /** Most kits, recipes and manifests are a few kilobytes; this leaves room for a standard tabulated over a long sweep. */
    public static final int JSON_BYTES = 64 << 20;

    /** Our own files nest less than ten levels deep. */
    public static final int JSON_DEPTH = 64;

    public static final int ARCHIVE_ENTRIES = 20_000;
    public static final int UNPACKED_BYTES = 1 << 30;

    private Limits() {}

    public static void requirePoints(long points) {
        if (points > POINTS) {
            throw exceeded("It holds more points than", count(POINTS));
        }
    }

    public static void requirePorts(int ports) {
        if (ports > PORTS) {
            throw exceeded("It has more ports than", count(PORTS));
        }
    }

    /** Room for the S-parameters and the reference impedance of every port. */
    public static void requireTraces(int traces) {
        if (traces > PORTS * (PORTS + 1)) {
            throw exceeded("It has more traces than", count(PORTS * (PORTS + 1L)));
        }
    }

    /** Reads a file's content, with its name in front of any error. Whatever was allocated for it is free again after one. */
    public static <T> T reading(String name, Supplier<T> reader) {
        try {
            return InputException.naming(name, reader);
        } catch (OutOfMemoryError e) {
            throw outOfMemory(e).in(name);
        }
    }

    /** The refusal, from words like "It is larger than" and "512 MB". */
    public static InputException exceeded(String what, String limit) {
        return new InputException(what + " the limit of " + limit + ". Check that it is the right file.");
    }

    /** For what is within the limits, but not within this Java's heap. */
    public static InputException outOfMemory(OutOfMemoryError cause) {
        return new InputException(
                ("It is too large for the %s of memory that Java may use. Check that it is the right file, or allow"
                                + " more by setting JAVA_TOOL_OPTIONS to -Xmx4g.")
                        .formatted(megabytes(Runtime.getRuntime().maxMemory())),
                cause);
    }

    public static String megabytes(long bytes) {
        return count(bytes >> 20) + " MB";
    }

    public static String count(long number) {
        return Words.format("%,d", number);
    }
}
