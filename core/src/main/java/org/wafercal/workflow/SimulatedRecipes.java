package org.wafercal.workflow;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Role;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.definition.MethodDefinition.Trait;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.workflow.sets.StandardSet;

/** Chooses a kit's standards for each method, as a simulation's recipes name them. */
record SimulatedRecipes(Kit kit) {
    /** The attenuation that the thesis finds best, in dB. */
    private static final double BEST_ATTENUATION = 10;

    /** The ids that the method takes, in the kit's order. Empty if the kit lacks some. */
    Optional<List<String>> standards(Method method) {
        Set<String> chosen = new HashSet<>();
        for (Role role : method.roles()) {
            List<String> found = role.types().stream()
                    .flatMap(type -> candidates(method, type))
                    .toList();
            if (found.size() < role.least()) {
                return Optional.empty();
            }
            // One reflect shows a closed form as its paper has it.
            boolean reflect = role.least() > 0 && role.types().equals(List.of(Standard.Type.SHORT, Standard.Type.OPEN));
            found.stream().limit(reflect ? 1 : role.most()).forEach(chosen::add);
        }
        return Optional.of(kit.standards().keySet().stream()
                        .filter(chosen::contains)
                        .toList())
                .filter(ids ->
                        new StandardSet(kit, chosen).lack(Settings.of(method)).isEmpty());
    }

    private Stream<String> candidates(Method method, Standard.Type type) {
        return kit.standards().keySet().stream()
                .filter(id -> kit.standard(id).type() == type && suits(MethodDefinition.of(method), kit.standard(id)))
                .filter(id -> StandardSet.isWorthUsing(kit.standard(id), method))
                .sorted(Comparator.comparingDouble(id -> kit.standard(id) instanceof Standard.Attenuator pad
                        ? Math.abs(pad.attenuation() - BEST_ATTENUATION)
                        : 0));
    }

    private static boolean suits(MethodDefinition method, Standard standard) {
        return switch (standard.type()) {
            case THRU -> standard instanceof Standard.Line || method.has(Trait.ANY_THRU);
            case LINE -> standard instanceof Standard.Line;
            // The simulator builds to no model but a typed circuit, and a fit can do without the part.
            case ATTENUATOR ->
                standard instanceof Standard.Attenuator pad
                        && (!method.gives(MethodDefinition.Evidence.FIT_STATISTICS)
                                || pad.model().stream().allMatch(TeeCircuit.class::isInstance));
            case MATCH ->
                !method.has(Trait.LUMPED_MATCH) || standard.tabulated().isEmpty();
            case SHORT, OPEN, RECIPROCAL, SERIES_RESISTOR -> true;
        };
    }
}
