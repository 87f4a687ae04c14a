package org.wafercal.ui.wizard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wafercal.calibration.Method;
import org.wafercal.kit.Standard;

/**
 * What some of a kit's standards are to a method. This is all that the wizard knows of a method's needs; the solver has
 * the last word.
 */
record Role(String words, Set<Standard.Type> types, Count count) {
    /** How many standards fill a role. */
    enum Count {
        ONE,
        /** One, unless the user ticks more. */
        ONE_OR_MORE,
        /** Every one that has a file, unless the user unticks it. */
        ALL
    }

    static List<Role> of(Method method) {
        boolean eitherReflect = method.needs().contains("a short or an open");
        List<Role> roles = new ArrayList<>();
        for (Standard.Type type : Standard.Type.values()) {
            if (!method.uses(type) || (eitherReflect && type == Standard.Type.OPEN)) {
                continue;
            }
            if (eitherReflect && type == Standard.Type.SHORT) {
                roles.add(new Role("a short or an open", Set.of(Standard.Type.SHORT, Standard.Type.OPEN), Count.ONE));
            } else {
                boolean several =
                        method == Method.MULTILINE_TRL && (type == Standard.Type.LINE || type == Standard.Type.THRU);
                roles.add(new Role(
                        (type.id().matches("[aeiou].*") ? "an " : "a ") + type.id(),
                        Set.of(type),
                        several ? Count.ALL : Count.ONE));
            }
        }
        return roles;
    }

    /** The first role of a method that none of these standards fills. */
    static Optional<Role> missing(Method method, Collection<Standard> standards) {
        return of(method).stream()
                .filter(role -> standards.stream().noneMatch(role::isFilledBy))
                .findFirst();
    }

    boolean isFilledBy(Standard standard) {
        return types.contains(standard.type());
    }
}
