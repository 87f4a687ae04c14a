package org.wafercal.ui.uncertainty;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;

/** Plausible sizes of the sources, to learn with. They were measured on no station. */
final class Examples {
    private Examples() {}

    /** Written as {@link Quantity#format} would, so that a value keeps its text when a calibration comes to state it. */
    static String of(UncertaintySource source) {
        return switch (source) {
            case NOISE, SWITCH_NOISE -> "0.0001";
            case CONTACT -> "0.1 fF";
            case PLACEMENT, LINE_LENGTH, REFLECT_ASYMMETRY -> "2 µm";
            case LINE_CAPACITANCE -> "0.005 pF/cm";
            case DEFINITIONS -> "0.002";
            case DC_RESISTANCE -> "0.05 Ω";
            case SUBSTRATE_CAPACITANCE -> "0.5 fF";
            case DRIFT -> "0.0005";
            case CONTACT_RESISTANCE -> "0.05 Ω";
            case CONTACT_REFLECTION -> "0.00005";
            default -> throw new IllegalArgumentException(source + " follows from the data");
        };
    }

    /** The sources that have something to act on. A kit without a line is taken to be coaxial, and so to have no probes. */
    static Set<UncertaintySource> relevantTo(List<Standard> used, Kit kit, Recipe recipe) {
        return SourcesDraft.STATED.stream()
                .filter(source -> switch (source) {
                    case NOISE, DRIFT -> true;
                    case CONTACT, CONTACT_RESISTANCE, CONTACT_REFLECTION, PLACEMENT ->
                        kit.line().isPresent();
                    case LINE_LENGTH ->
                        used.stream().anyMatch(standard -> standard instanceof Standard.Line line && line.length() > 0);
                    case LINE_CAPACITANCE ->
                        kit.line()
                                .filter(line -> line.capacitance().isPresent()
                                        && line.impedance().isEmpty())
                                .isPresent();
                    case REFLECT_ASYMMETRY -> used.stream().anyMatch(Standard.Reflect.class::isInstance);
                    case DEFINITIONS -> used.stream().anyMatch(standard -> standard.type() == Standard.Type.MATCH);
                    case DC_RESISTANCE ->
                        used.stream()
                                .anyMatch(standard -> standard instanceof Standard.Match
                                        || standard instanceof Standard.SeriesResistor
                                        || (standard instanceof Standard.Attenuator pad
                                                && pad.dcResistance().isPresent()));
                    case SWITCH_NOISE ->
                        recipe.settings().method().takes(Method.Option.SWITCH_TERMS)
                                && recipe.switchTerms()
                                        .filter(terms -> !(terms instanceof Reading.Reciprocals))
                                        .isPresent();
                    case SUBSTRATE_CAPACITANCE -> recipe.settings().substrateCapacitance() != 0;
                    default -> false;
                })
                .collect(Collectors.toSet());
    }
}
