package org.wafercal.calibration.definition;

import static org.wafercal.kit.Standard.Type.ATTENUATOR;
import static org.wafercal.kit.Standard.Type.LINE;
import static org.wafercal.kit.Standard.Type.MATCH;
import static org.wafercal.kit.Standard.Type.OPEN;
import static org.wafercal.kit.Standard.Type.RECIPROCAL;
import static org.wafercal.kit.Standard.Type.SERIES_RESISTOR;
import static org.wafercal.kit.Standard.Type.SHORT;
import static org.wafercal.kit.Standard.Type.THRU;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Method.Option;
import org.wafercal.calibration.Role;
import org.wafercal.kit.Standard;

/**
 * Everything that is known of a method apart from its solver. Code that treats methods differently asks here, and
 * never which method it has.
 *
 * @param needs its standards in words
 * @param advice when to choose it
 * @param options those beyond what its error model and native impedance imply
 */
public record MethodDefinition(
        String id,
        String title,
        String needs,
        String advice,
        List<Role> roles,
        ErrorModel errorModel,
        NativeImpedance nativeImpedance,
        Set<Option> options,
        Set<Evidence> evidence,
        Set<Trait> traits) {
    /** The error terms that a method finds. */
    public enum ErrorModel {
        /** Three terms of one port. */
        ONE_PORT,
        /** Two error boxes, which need the switch terms to be removed first. */
        EIGHT_TERM,
        /** Each direction on its own. It needs no switch terms, and takes all of its thru as known. */
        TWELVE_TERM,
        /** The six forward terms of the twelve, which serve again for a device that is turned round. */
        ONE_PATH
    }

    /** The standard whose impedance is the reference until the result is renormalised. */
    public enum NativeImpedance {
        LINES,
        ATTENUATOR,
        MATCH,
        /** Every reflection is defined at 50 Ω, at the probe tips. */
        NONE
    }

    /** What a solve finds out about its standards, for plots, tables and checks. */
    public enum Evidence {
        PROPAGATION_CONSTANT,
        ATTENUATOR_TRANSMISSION,
        /** Spare lines, whose agreement makes the method the reference for the others. */
        REDUNDANT_LINES,
        /** One reflect is enough, so a second one checks it. */
        SPARE_REFLECT,
        /** The covariance of the terms, χ² and each standard's score. The other evidence then depends on the standards. */
        FIT_STATISTICS
    }

    /** What a method asks of the kit or the sweep, beyond the types of its standards. */
    public enum Trait {
        /** It uses the attenuator's model, if the kit has one. */
        ATTENUATOR_MODEL,
        DC_RESISTANCES,
        /** Its match is a resistance and an inductance, and cannot be given as data. */
        LUMPED_MATCH,
        /** Its thru may be given by a delay or as data, and not only by a length. */
        ANY_THRU,
        /** It holds only where its one line is far from a half wave. */
        NARROW_BAND
    }

    private static final Map<Method, MethodDefinition> ALL = Stream.of(Method.values())
            .collect(Collectors.toUnmodifiableMap(method -> method, MethodDefinition::define));

    public static MethodDefinition of(Method method) {
        return Objects.requireNonNull(ALL.get(method));
    }

    public static MethodDefinition of(Calibration calibration) {
        return of(calibration.method());
    }

    public boolean takes(Option option) {
        return switch (option) {
            case SWITCH_TERMS -> errorModel == ErrorModel.EIGHT_TERM;
            case ISOLATION -> !isOnePort();
            case CROSSTALK -> !isOnePort() && !isOnePath();
            case NATIVE_IMPEDANCE -> nativeImpedance != NativeImpedance.NONE;
            default -> options.contains(option);
        };
    }

    public boolean isOnePort() {
        return errorModel == ErrorModel.ONE_PORT;
    }

    /** Whether it is for an analyser that measures only S11 and S21. */
    public boolean isOnePath() {
        return errorModel == ErrorModel.ONE_PATH;
    }

    /** Whether it finds a load match and a transmission tracking from a thru that is known in full. */
    public boolean takesThruAsKnown() {
        return errorModel == ErrorModel.TWELVE_TERM || isOnePath();
    }

    public boolean gives(Evidence kind) {
        return evidence.contains(kind);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    private static MethodDefinition define(Method method) {
        Role thru = role("thru", 1, 1, THRU);
        Role line = role("line", 1, 1, LINE);
        // The first is solved with, and the second only checks it.
        Role reflect = role("reflect", 1, 2, SHORT, OPEN);
        Role reflects = role("reflect", 1, Role.ANY, SHORT, OPEN);
        Role attenuator = role("attenuator", 1, 1, ATTENUATOR);
        Role match = role("match", 1, 1, MATCH);
        Role open = role("open", 1, 1, OPEN);
        Role resistors = role("series resistor", 0, Role.ANY, SERIES_RESISTOR);
        Role known = role("known standard", 3, Role.ANY, SHORT, OPEN, MATCH);
        return switch (method) {
            case TRL ->
                new MethodDefinition(
                        "trl",
                        "TRL",
                        "a thru, one line and a short or an open",
                        "Holds where the line is 20° to 160° longer than the thru.",
                        List.of(thru, reflects, line, resistors),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.LINES,
                        Set.of(),
                        Set.of(Evidence.PROPAGATION_CONSTANT, Evidence.SPARE_REFLECT),
                        Set.of(Trait.NARROW_BAND));
            case MULTILINE_TRL ->
                new MethodDefinition(
                        "multiline-trl",
                        "Multiline TRL",
                        "a thru, one or more lines and a short or an open",
                        "The reference: it needs no standard but lines to be known. A series resistor can give their impedance.",
                        List.of(thru, reflects, role("line", 1, Role.ANY, LINE), resistors),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.LINES,
                        Set.of(Option.ESTIMATOR),
                        Set.of(Evidence.PROPAGATION_CONSTANT, Evidence.REDUNDANT_LINES, Evidence.SPARE_REFLECT),
                        Set.of());
            case LAR ->
                new MethodDefinition(
                        "lar",
                        "LAR",
                        "a thru, one attenuator and a short or an open",
                        "Small and broadband. Its impedance is the attenuator's, unless the kit has a model of it.",
                        List.of(thru, reflect, attenuator),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.ATTENUATOR,
                        Set.of(Option.LAR_CORRECTION, Option.EXTRAPOLATE_MODEL),
                        Set.of(Evidence.ATTENUATOR_TRANSMISSION, Evidence.SPARE_REFLECT),
                        Set.of(Trait.ATTENUATOR_MODEL));
            case LAR_L ->
                new MethodDefinition(
                        "lar-l",
                        "LAR-L",
                        "a thru, one line, one attenuator and a short or an open",
                        "LAR whose attenuator is measured on the spot by one line.",
                        List.of(thru, reflect, attenuator, line),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.ATTENUATOR,
                        Set.of(Option.LAR_CORRECTION, Option.LAR_DEGREE),
                        Set.of(Evidence.PROPAGATION_CONSTANT, Evidence.ATTENUATOR_TRANSMISSION, Evidence.SPARE_REFLECT),
                        Set.of());
            case LARR ->
                new MethodDefinition(
                        "larr",
                        "LARR",
                        "a thru, one attenuator of known DC resistances, an open and optionally a short",
                        "LAR at 50 Ω without a line. It assumes R + jωL in each arm and a lossless open.",
                        List.of(thru, role("short", 0, 1, SHORT), open, attenuator),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.ATTENUATOR,
                        Set.of(Option.LAR_CORRECTION),
                        Set.of(Evidence.ATTENUATOR_TRANSMISSION, Evidence.SPARE_REFLECT),
                        Set.of(Trait.DC_RESISTANCES));
            case LRM ->
                new MethodDefinition(
                        "lrm",
                        "LRM",
                        "a thru, one known match and a short or an open",
                        "Small and broadband. It is as good as the match's definition.",
                        List.of(thru, reflect, match),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.MATCH,
                        Set.of(),
                        Set.of(Evidence.SPARE_REFLECT),
                        Set.of(Trait.ANY_THRU));
            case LRRM ->
                new MethodDefinition(
                        "lrrm",
                        "LRRM",
                        "a thru, a short, an open and one match of known resistance",
                        "LRM that finds the match's inductance. It assumes a lossless open.",
                        List.of(thru, role("short", 1, 1, SHORT), open, match),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.MATCH,
                        Set.of(Option.PORT, Option.MATCH_MODEL),
                        Set.of(),
                        Set.of(Trait.LUMPED_MATCH, Trait.ANY_THRU));
            case SOLT ->
                new MethodDefinition(
                        "solt",
                        "SOLT",
                        "a known thru and three or more known shorts, opens and matches",
                        "For fully defined kits. It needs no switch terms.",
                        List.of(thru, known),
                        ErrorModel.TWELVE_TERM,
                        NativeImpedance.NONE,
                        Set.of(),
                        Set.of(),
                        Set.of(Trait.ANY_THRU));
            case SOLR ->
                new MethodDefinition(
                        "solr",
                        "SOLR",
                        "any reciprocal thru and three or more known shorts, opens and matches",
                        "SOLT for ports that only an adapter or a bent line can join.",
                        List.of(role("reciprocal thru", 1, 1, RECIPROCAL, THRU), known),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.NONE,
                        Set.of(),
                        Set.of(),
                        Set.of(Trait.ANY_THRU));
            case ONE_PORT ->
                new MethodDefinition(
                        "one-port",
                        "One-port",
                        "three or more known shorts, opens and matches",
                        "Corrects reflections on one port only.",
                        List.of(known),
                        ErrorModel.ONE_PORT,
                        NativeImpedance.NONE,
                        Set.of(Option.PORT),
                        Set.of(),
                        Set.of());
            case GENERAL_FIT ->
                new MethodDefinition(
                        "general-fit",
                        "General fit",
                        "any standards that determine the error terms, such as lines, reflects and a known attenuator or match, or a thru, a series resistor and a short",
                        "Weighs all standards together. A known attenuator or match covers the band where lines are too short.",
                        List.of(
                                role("thru", 0, Role.ANY, THRU),
                                role("reflect", 0, Role.ANY, SHORT, OPEN),
                                role("line", 0, Role.ANY, LINE),
                                role("attenuator", 0, Role.ANY, ATTENUATOR),
                                role("match", 0, Role.ANY, MATCH),
                                resistors,
                                role("reciprocal device", 0, Role.ANY, RECIPROCAL)),
                        ErrorModel.EIGHT_TERM,
                        NativeImpedance.LINES,
                        Set.of(Option.EXTRAPOLATE_MODEL),
                        Set.of(Evidence.PROPAGATION_CONSTANT, Evidence.FIT_STATISTICS),
                        Set.of(Trait.ATTENUATOR_MODEL, Trait.ANY_THRU));
            case ONE_PATH ->
                new MethodDefinition(
                        "one-path",
                        "One-path",
                        "a known thru and three or more known shorts, opens and matches on port 1",
                        "For analysers that measure only S11 and S21. Measure each device both ways round.",
                        List.of(thru, known),
                        ErrorModel.ONE_PATH,
                        NativeImpedance.NONE,
                        Set.of(),
                        Set.of(),
                        Set.of(Trait.ANY_THRU));
        };
    }

    private static Role role(String name, int least, int most, Standard.Type... types) {
        return new Role(name, List.of(types), least, most);
    }
}
