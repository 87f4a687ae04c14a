package org.wafercal.workflow.propose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Role;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;

/**
 * The best method for the standards that have files: the one that assumes least of them.
 *
 * @param ids of the standards that it uses
 */
record MethodChoice(Method method, List<String> ids, String why) {
    /** With less of the sweep well-conditioned, one line is better used to measure an attenuator. */
    private static final double ENOUGH_COVERAGE = 0.8;

    /**
     * What the folder shows beyond its standards.
     *
     * @param withoutSwitchTerms whether the data may hold switch terms that no file gives
     * @param byPort whether reflections were measured one port at a time, as connectors are
     * @param coverage the share of the sweep over which the best line is well-conditioned
     */
    record Traits(boolean onePath, boolean withoutSwitchTerms, boolean byPort, double coverage) {}

    private record Offer(boolean suits, Method method, String why) {}

    static Optional<MethodChoice> best(Kit kit, Set<String> measured, Traits traits) {
        List<Standard> standards = measured.stream().map(kit::standard).toList();
        long lines = standards.stream()
                .filter(standard -> standard.type() == Standard.Type.LINE)
                .count();
        boolean defined = traits.byPort
                || standards.stream().anyMatch(standard -> standard.type().isOnePort() && !isLumped(standard));
        List<Standard.Type> types = standards.stream().map(Standard::type).toList();
        boolean modelled = standards.stream()
                .anyMatch(standard -> standard instanceof Standard.Attenuator pad
                        && pad.model().isPresent());
        return Stream.of(
                        new Offer(traits.onePath, Method.ONE_PATH, "only port 1 drives"),
                        new Offer(
                                lines > 1,
                                Method.MULTILINE_TRL,
                                "several lines check each other, and need no definition"),
                        new Offer(
                                traits.coverage < ENOUGH_COVERAGE,
                                Method.LAR_L,
                                "the one line is ill-conditioned over part of the sweep"),
                        new Offer(true, Method.TRL, "a line needs no definition"),
                        new Offer(modelled, Method.LAR, "the kit has a model of the attenuator"),
                        new Offer(traits.withoutSwitchTerms, Method.SOLT, "it needs no switch terms"),
                        new Offer(!defined, Method.LRRM, "it needs no definition of the short and the open"),
                        new Offer(true, Method.SOLR, "it needs no definition of the thru"),
                        new Offer(true, Method.LRM, "there is no line, and only one reflect"),
                        new Offer(
                                types.containsAll(List.of(
                                        Standard.Type.THRU, Standard.Type.SERIES_RESISTOR, Standard.Type.SHORT)),
                                Method.GENERAL_FIT,
                                "a thru, a series resistor and a short need no line"),
                        new Offer(true, Method.LAR, "there is no line and no match"),
                        new Offer(true, Method.ONE_PORT, "no file joins the two ports"))
                .filter(offer -> offer.suits && (!traits.onePath || !drivesBothPorts(offer.method)))
                .flatMap(
                        offer -> filled(offer.method, kit, measured)
                                .map(ids -> new MethodChoice(offer.method, ids, offer.why))
                                .stream())
                .findFirst();
    }

    /** As many standards as each role takes, if none stays short. */
    private static Optional<List<String>> filled(Method method, Kit kit, Set<String> measured) {
        List<String> ids = new ArrayList<>();
        for (Role role : method.roles()) {
            List<String> fitting = measured.stream()
                    .filter(id -> role.types().contains(kit.standard(id).type()))
                    .sorted(Comparator.comparing(id -> kit.standard(id) instanceof Standard.Attenuator pad
                            && pad.model().isEmpty()))
                    .limit(role.most())
                    .toList();
            if (fitting.size() < role.least()) {
                return Optional.empty();
            }
            ids.addAll(fitting);
        }
        return Optional.of(measured.stream().filter(ids::contains).toList());
    }

    private static boolean drivesBothPorts(Method method) {
        return !MethodDefinition.of(method).isOnePath()
                && !MethodDefinition.of(method).isOnePort();
    }

    private static boolean isLumped(Standard standard) {
        return standard instanceof Standard.Reflect || standard instanceof Standard.Match;
    }
}
