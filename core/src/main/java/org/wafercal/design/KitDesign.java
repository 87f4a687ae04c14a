package org.wafercal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Quantity;

/** A thru, lines and attenuators on one coplanar line. Lengths run from tip to tip. */
public record KitDesign(
        String name, CoplanarLine line, double thru, List<Double> lines, List<AttenuatorDesign> attenuators) {
    /** More digits would only pretend: the formulas neglect more than that. */
    private static final MathContext DIGITS = new MathContext(6);

    public KitDesign {
        lines = List.copyOf(lines);
        lines.forEach(length -> PositiveInputs.require("A line's length", length));
        attenuators = List.copyOf(attenuators);
        if (attenuators.stream().map(KitDesign::id).distinct().count() < attenuators.size()) {
            throw new InputException("Two attenuators have the same attenuation. Give each value once.");
        }
    }

    /** The kit, with a short, an open and a 50 Ω match at the thru's centre. Its values are calculated, not measured. */
    public Kit toKit() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        standards.put("thru", new Standard.Line(Standard.Type.THRU, thru));
        for (int n = 0; n < lines.size(); n++) {
            standards.put("line-" + (n + 1), new Standard.Line(Standard.Type.LINE, lines.get(n)));
        }
        standards.put("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0));
        standards.put("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 0));
        standards.put("match", new Standard.Match(50, 0, OptionalDouble.empty()));
        attenuators.forEach(attenuator -> standards.put(id(attenuator), toStandard(attenuator)));
        return new Kit(name, Optional.of(medium(line)), standards);
    }

    /** With the arms as its DC resistances. It has no model, or LAR would claim 50 Ω for a part that nobody measured. */
    private static Standard toStandard(AttenuatorDesign attenuator) {
        AttenuatorDesign tee = attenuator.equivalentTee();
        TeeCircuit.Arm series = new TeeCircuit.Arm(rounded(tee.series()), 0);
        TeeCircuit arms = new TeeCircuit(series, series, new TeeCircuit.Arm(rounded(tee.shunt()), 0));
        return new Standard.Attenuator(tee.attenuation(), Optional.of(arms), Optional.empty());
    }

    /** The line as the kit states it. */
    public static LineMedium medium(CoplanarLine line) {
        return new LineMedium(rounded(line.effectivePermittivity()), OptionalDouble.of(rounded(line.capacitance())));
    }

    private static double rounded(double value) {
        return new BigDecimal(value, DIGITS).doubleValue();
    }

    private static String id(AttenuatorDesign attenuator) {
        return "attenuator-" + Quantity.NUMBER.format(attenuator.attenuation()) + "db";
    }
}
