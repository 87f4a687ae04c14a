package org.wafercal.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;

/**
 * The measured standards, sorted into the roles that a method gives them.
 *
 * @param lines the thru first, then the other lines in the kit's order
 */
record StandardSet(
        Kit kit,
        List<Measured<Standard.Line>> lines,
        Measured<Standard.Reflect> reflect,
        Optional<Measured<Standard.Attenuator>> attenuator) {

    static StandardSet select(Method method, Kit kit, Readings readings, Warnings warnings) {
        for (String id : readings.standards().keySet()) {
            Standard standard = kit.standard(id);
            if (!method.uses(standard.type())) {
                warnings.add("\"%s\" was not used: %s takes %s.".formatted(id, method.id(), method.needs()));
            } else if (standard instanceof Standard.Tabulated) {
                throw new InputException(
                        "\"%s\" is defined by data, which %s cannot use. Define it in the kit by its dimensions."
                                .formatted(id, method.id()));
            }
        }
        List<Measured<Standard.Line>> lines = measured(Standard.Line.class, method, kit, readings);
        lines.sort(Comparator.comparing(line -> line.standard().type() != Standard.Type.THRU));
        if (lines.isEmpty() || lines.get(0).standard().type() != Standard.Type.THRU) {
            throw missing(method, "thru");
        }
        Measured<Standard.Reflect> reflect =
                one(method, "reflect", measured(Standard.Reflect.class, method, kit, readings));
        Optional<Measured<Standard.Attenuator>> attenuator = method.uses(Standard.Type.ATTENUATOR)
                ? Optional.of(one(method, "attenuator", measured(Standard.Attenuator.class, method, kit, readings)))
                : Optional.empty();
        StandardSet standards = new StandardSet(kit, lines, reflect, attenuator);
        if (!method.uses(Standard.Type.LINE)) {
            one(method, "thru", lines);
            return standards;
        }
        if (method != Method.MULTILINE_TRL || lines.size() == 1) {
            one(method, "line", lines.subList(1, lines.size()));
        }
        if (standards.lengthSpan() == 0) {
            throw new InputException("Every line is as long as the thru, so their phases cannot differ. Correct the"
                    + " lengths in the kit, or add a line of another length.");
        }
        return standards;
    }

    Measured<Standard.Line> thru() {
        return lines.get(0);
    }

    double thruLength() {
        return thru().standard().length();
    }

    /** Of the lines, in their order. */
    DoubleStream lengths() {
        return lines.stream().mapToDouble(line -> line.standard().length());
    }

    /** The longest line less the shortest. */
    double lengthSpan() {
        DoubleSummaryStatistics lengths = lengths().summaryStatistics();
        return lengths.getMax() - lengths.getMin();
    }

    FrequencyGrid grid() {
        return reflect.reading().grid();
    }

    /** The lines other than the thru, and the attenuator. */
    List<Measured<?>> transmitting() {
        List<Measured<?>> others = new ArrayList<>(lines.subList(1, lines.size()));
        attenuator.ifPresent(others::add);
        return others;
    }

    /** How far beyond the thru's centre the reflect's termination lies. */
    double reflectDistance() {
        return reflect.standard().offset().orElse(thruLength() / 2) - thruLength() / 2;
    }

    /** The kit's estimate, or an error that says what it was needed for. */
    double permittivity(String purpose) {
        return kit.line()
                .orElseThrow(() -> new InputException(
                        "The kit has no line.effectivePermittivity, which is needed to %s. Add a rough estimate."
                                .formatted(purpose)))
                .effectivePermittivity();
    }

    OptionalDouble capacitance() {
        return kit.line().map(LineMedium::capacitance).orElse(OptionalDouble.empty());
    }

    private static <S extends Standard> List<Measured<S>> measured(
            Class<S> kind, Method method, Kit kit, Readings readings) {
        List<Measured<S>> found = new ArrayList<>();
        kit.standards().forEach((id, standard) -> {
            if (kind.isInstance(standard)
                    && method.uses(standard.type())
                    && readings.standards().containsKey(id)) {
                found.add(new Measured<>(id, kind.cast(standard), readings.throughBoxes(id)));
            }
        });
        return found;
    }

    private static <S extends Standard> Measured<S> one(Method method, String role, List<Measured<S>> found) {
        if (found.isEmpty()) {
            throw missing(method, role);
        }
        if (found.size() > 1) {
            throw new InputException("%s takes one %s, but %s are measured. Keep one of them%s."
                    .formatted(
                            method.id(),
                            role,
                            found.stream().map(each -> "\"" + each.id() + "\"").collect(Collectors.joining(" and ")),
                            role.equals("line") ? ", or choose multiline-trl" : ""));
        }
        return found.get(0);
    }

    private static InputException missing(Method method, String role) {
        return new InputException(
                "No %s is measured. Add one: %s needs %s.".formatted(role, method.id(), method.needs()));
    }
}
