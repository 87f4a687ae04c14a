package org.wafercal.ui.wizard;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Role;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.kit.KitDraft;
import org.wafercal.workflow.sets.StandardSet;

/** What a method's roles mean for the checklist. The solver has the last word. */
final class MethodRoles {
    private MethodRoles() {}

    /** In words, what these standards lack: the first role that they leave short, or what a fit needs of them. */
    static Optional<String> missing(Settings settings, StandardSet set) {
        List<Standard> standards = set.ids().stream().map(set.kit()::standard).toList();
        for (Role role : settings.method().roles()) {
            if (standards.stream().filter(standard -> fills(standard, role)).count() < role.least()) {
                return Optional.of(words(role));
            }
        }
        return set.lack(settings);
    }

    static Optional<String> missing(Method method, Kit kit) {
        return missing(Settings.of(method), StandardSet.all(kit));
    }

    static boolean fills(Standard standard, Role role) {
        return role.types().contains(standard.type());
    }

    /** How many of a role are used before the user ticks any: every line, but one of alternatives such as reflects. */
    static int usualCount(Role role) {
        return role.least() == 1 && role.types().size() > 1 ? 1 : role.most();
    }

    private static String words(Role role) {
        UnaryOperator<String> withArticle = type -> (type.matches("[aeiou].*") ? "an " : "a ") + type;
        Stream<String> types = role.types().stream().map(Standard.Type::id).map(withArticle);
        return role.least() > 1 ? role.describe() : String.join(" or ", types.toList());
    }

    /** Why a kit cannot serve a method, with the remedy. */
    static Optional<String> lackOf(Method method, Kit kit) {
        return missing(method, kit)
                .map(role -> method.title() + " needs " + role + ". Add to the kit, or choose another method.")
                .or(() -> Optional.of(KitDraft.TYPE_PERMITTIVITY)
                        .filter(text -> kit.line().isEmpty() && measuresLines(method, kit)));
    }

    /** A fit takes lines, but needs none. */
    static boolean measuresLines(Method method, Kit kit) {
        return method.uses(Standard.Type.LINE) && StandardSet.all(kit).has(Standard.Type.LINE);
    }

    /** The present method if the kit has its standards, or else the first that suits the kit. A fit comes last. */
    static Optional<Method> methodFor(Kit kit, Method present) {
        // A kit without a line is one of connectors.
        boolean coaxial = kit.line().isEmpty();
        Comparator<Method> suited = Comparator.comparing(StandardSet::fitsAnySet)
                .thenComparing(each -> each.takes(Method.Option.NATIVE_IMPEDANCE) == coaxial);
        return Stream.concat(Stream.of(present), Stream.of(Method.values()).sorted(suited))
                .filter(each -> missing(each, kit).isEmpty())
                .findFirst();
    }
}
