package org.wafercal.ui.wizard;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Role;
import org.wafercal.kit.Standard;

/** What a method's roles mean for the checklist. The solver has the last word. */
final class Needs {
    private Needs() {}

    /** In words, the first role of a method that these standards leave short. */
    static Optional<String> missing(Method method, Collection<Standard> standards) {
        return method.roles().stream()
                .filter(role -> standards.stream()
                                .filter(standard -> fills(standard, role))
                                .count()
                        < role.least())
                .findFirst()
                .map(Needs::words);
    }

    static boolean fills(Standard standard, Role role) {
        return role.types().contains(standard.type());
    }

    /** How many of a role are used before the user ticks any: every line, but one of alternatives such as reflects. */
    static int usualCount(Role role) {
        return role.least() == 1 && role.types().size() > 1 ? 1 : role.most();
    }

    private static String words(Role role) {
        return role.least() > 1
                ? role.describe()
                : role.types().stream()
                        .map(Standard.Type::id)
                        .map(type -> (type.matches("[aeiou].*") ? "an " : "a ") + type)
                        .collect(Collectors.joining(" or "));
    }
}
