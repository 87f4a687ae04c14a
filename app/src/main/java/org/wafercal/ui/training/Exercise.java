package org.wafercal.ui.training;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.wafercal.InputException;

/**
 * The one fault that a seed hides. Results are marked by drawing it again, so a seed gives the same in every release.
 *
 * @param lines those at fault, of which a diagnosis must name one
 * @param size in the fault's own SI unit: metres too long, ohms of contact, seconds of drift or farads at each tip
 */
record Exercise(int seed, Fault fault, List<String> lines, double size) {
    /** The longest line is never at fault: it sets γ, so that its own error would show in the others. */
    private static final int SUSPECTS = 3;

    static Exercise of(int seed) {
        Random random = random(seed, "exercise");
        Fault fault = List.of(Fault.values()).get(random.nextInt(Fault.values().length));
        int line = random.nextInt(SUSPECTS);
        double share = random.nextDouble();
        int sign = random.nextBoolean() ? 1 : -1;
        int count = fault == Fault.SWAPPED_LINES ? 2 : fault.isInALine() ? 1 : 0;
        // Each is large enough to fail the workbench's usual limits, and small enough to happen.
        double size = switch (fault) {
            case WRONG_LENGTH -> sign * (180 + 10 * Math.floor(6 * share)) * 1e-6;
            case BAD_CONTACT -> 8 + Math.floor(6 * share);
            case DRIFT -> sign * (0.3 + 0.2 * share) * 1e-12;
            case OTHER_SUBSTRATE -> sign * (6 + 3 * share) * 1e-15;
            case SWAPPED_LINES, SHORT_AS_OPEN, MISSING_SWITCH_TERMS, SWAPPED_SWITCH_TERMS -> 0;
        };
        return new Exercise(seed, fault, TrainingBench.LINES.subList(line, line + count), size);
    }

    static int parseSeed(String text) {
        if (!text.strip().matches("\\d{1,9}")) {
            throw new InputException(
                    "A seed is a whole number of up to nine digits. Type the one that you were given.");
        }
        return Integer.parseInt(text.strip());
    }

    /** Hashed, because neighbouring seeds start {@link Random} on nearly the same values. Java fixes both algorithms. */
    static Random random(int seed, String purpose) {
        return new Random(UUID.nameUUIDFromBytes((purpose + " " + seed).getBytes(StandardCharsets.UTF_8))
                .getMostSignificantBits());
    }

    /** How a diagnosis fares. */
    enum Mark {
        RIGHT,
        WRONG_LINE,
        WRONG
    }

    Mark mark(Fault diagnosis, String line) {
        if (diagnosis != fault) {
            return Mark.WRONG;
        }
        return lines.isEmpty() || lines.contains(line) ? Mark.RIGHT : Mark.WRONG_LINE;
    }
}
