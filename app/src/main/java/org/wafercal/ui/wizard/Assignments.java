package org.wafercal.ui.wizard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.calibration.Method;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;

/**
 * Which file is which standard, and which of them a method uses. A file stays assigned while its standard is unused, so
 * that changing the method loses nothing.
 */
final class Assignments {
    /** What a standard is to a method. */
    enum Role {
        THRU("a thru"),
        LINE("a line"),
        ATTENUATOR("an attenuator"),
        REFLECT("a short or an open");

        final String words;

        Role(String words) {
            this.words = words;
        }

        static List<Role> neededBy(Method method) {
            return Stream.of(values())
                    .filter(role -> (role != LINE || method.uses(Standard.Type.LINE))
                            && (role != ATTENUATOR || method.uses(Standard.Type.ATTENUATOR)))
                    .toList();
        }

        boolean isFilledBy(Standard standard) {
            return switch (this) {
                case THRU -> standard.type() == Standard.Type.THRU;
                case LINE -> standard.type() == Standard.Type.LINE;
                case ATTENUATOR -> standard.type() == Standard.Type.ATTENUATOR;
                case REFLECT -> standard.type() == Standard.Type.SHORT || standard.type() == Standard.Type.OPEN;
            };
        }
    }

    private final Map<String, Reading> readings = new HashMap<>();
    private final Set<String> unticked = new HashSet<>();
    private final List<String> tickedInOrder = new ArrayList<>();

    Optional<Reading> reading(String id) {
        return Optional.ofNullable(readings.get(id));
    }

    /** The user's own choice, which also puts the standard to use. */
    void assign(String id, Optional<Reading> reading) {
        reading.ifPresentOrElse(present -> readings.put(id, present), () -> readings.remove(id));
        tick(id, reading.isPresent());
    }

    /** A guess, which never replaces a choice. */
    void propose(String id, Reading reading) {
        readings.putIfAbsent(id, reading);
    }

    /** Forgets the files, but not which standards the user wants. */
    void clearFiles() {
        readings.clear();
    }

    void tick(String id, boolean used) {
        tickedInOrder.remove(id);
        unticked.remove(id);
        (used ? tickedInOrder : unticked).add(id);
    }

    /** Every line for multiline TRL; otherwise, of each role, the one ticked last. */
    Map<String, Reading> used(Kit kit, Method method) {
        Set<String> ids = new HashSet<>();
        for (Role role : Role.neededBy(method)) {
            boolean several = method == Method.MULTILINE_TRL && role != Role.REFLECT;
            kit.standards().keySet().stream()
                    .filter(id ->
                            role.isFilledBy(kit.standard(id)) && readings.containsKey(id) && !unticked.contains(id))
                    .sorted(Comparator.comparingInt((String id) -> -tickedInOrder.indexOf(id))
                            .thenComparingDouble(id -> distanceFromUsual(kit.standard(id))))
                    .limit(several ? Long.MAX_VALUE : 1)
                    .forEach(ids::add);
        }
        Map<String, Reading> used = new LinkedHashMap<>();
        kit.standards().keySet().stream()
                .filter(ids::contains)
                .forEach(id -> reading(id).ifPresent(reading -> used.put(id, reading)));
        return used;
    }

    /** 10 dB separates the roots well and still leaves signal. */
    private static double distanceFromUsual(Standard standard) {
        return standard instanceof Standard.Attenuator attenuator ? Math.abs(attenuator.attenuation() - 10) : 0;
    }
}
