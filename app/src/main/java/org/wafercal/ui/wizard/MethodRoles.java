package org.wafercal.ui.wizard;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Role;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.kit.KitDraft;
import org.wafercal.workflow.sets.StandardSet;

/** What a method's roles mean for the checklist. The solver has the last word. */
final class MethodRoles {
    private MethodRoles() {}

    /** In words, what these standards lack: the first role that they leave short, or what a fit needs of them. */
    static Optional<String> missing(Settings settings, StandardSet set) {
        return shortRole(settings.method(), set).map(MethodRoles::words).or(() -> set.lack(settings));
    }

    private static Optional<Role> shortRole(Method method, StandardSet set) {
        List<Standard> standards = set.ids().stream().map(set.kit()::standard).toList();
        return method.roles().stream()
                .filter(role -> standards.stream()
                                .filter(standard -> fills(standard, role))
                                .count()
                        < role.least())
                .findFirst();
    }

    /** The kit's other standards that would make up for what is {@link #missing}. For a fit, the decisive ones are first. */
    static List<String> helpful(Settings settings, StandardSet set) {
        Optional<Role> role = shortRole(settings.method(), set);
        Kit kit = set.kit();
        return kit.standards().keySet().stream()
                .filter(id -> !set.ids().contains(id))
                .filter(id ->
                        role.map(lacking -> fills(kit.standard(id), lacking)).orElse(true))
                .sorted(Comparator.comparing((String id) -> {
                    Set<String> more = new LinkedHashSet<>(set.ids());
                    more.add(id);
                    return new StandardSet(kit, more).lack(settings).equals(set.lack(settings));
                }))
                .toList();
    }

    /** A type that is {@link #missing}, and if possible one that the set does not have yet. */
    static Standard.Type typeToAdd(Method method, StandardSet set) {
        List<Standard.Type> types = shortRole(method, set)
                .map(Role::types)
                .orElse(List.of(Standard.Type.THRU, Standard.Type.SHORT, Standard.Type.LINE));
        return types.stream().filter(type -> !set.has(type)).findFirst().orElse(types.get(types.size() - 1));
    }

    static String withArticle(Standard.Type type) {
        return (type.id().matches("[aeiou].*") ? "an " : "a ") + type.id().replace('-', ' ');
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
        Stream<String> types = role.types().stream().map(MethodRoles::withArticle);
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
        return Stream.concat(Stream.of(present), Stream.of(Method.values()).sorted(suiting(kit)))
                .filter(each -> missing(each, kit).isEmpty())
                .findFirst();
    }

    /** The other methods that the wizard's files allow. Of those that suit the kit, a broadband one is first. */
    static Stream<Method> othersForFiles(WizardModel model, Kit kit) {
        Function<Method, StandardSet> used =
                method -> new StandardSet(kit, model.used(kit, method).keySet());
        return Stream.of(Method.values())
                .filter(method ->
                        method != model.method.get() && lackOf(method, kit).isEmpty())
                .filter(method -> missing(model.settings.forChoosingStandards(method), used.apply(method))
                        .isEmpty())
                .sorted(suiting(kit)
                        .thenComparing(method -> MethodDefinition.of(method).has(MethodDefinition.Trait.NARROW_BAND)));
    }

    private static Comparator<Method> suiting(Kit kit) {
        // A kit without a line is one of connectors.
        boolean coaxial = kit.line().isEmpty();
        return Comparator.comparing(StandardSet::fitsAnySet)
                .thenComparing(each -> each.takes(Method.Option.NATIVE_IMPEDANCE) == coaxial);
    }
}
