package org.wafercal.method.general;

import java.util.Collection;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;

/** The part that each measured standard plays in a general fit, for those who show or mend one. It is instant. */
public record FitParts(Kit kit, Collection<String> measured, Settings settings) {
    /** Whether the result rests on this standard's definition, which otherwise only guides the choice of a sign. */
    public boolean isKnown(String id) {
        return plan().part(id).restsOnDefinition();
    }

    /** What the fit solves for in this standard, in a few words. */
    public String unknowns(String id) {
        FitPlan plan = plan();
        return switch (plan.part(id)) {
            case LINE ->
                plan.measuresLine() && ((Standard.Line) kit.standard(id)).length() != plan.thruLength()
                        ? "γ"
                        : "nothing";
            case KNOWN -> "nothing";
            case RESISTOR -> "its inductance";
            case SERIES -> "its shunt strays";
            case SERIES_BY_LINES -> "its inductance and shunt strays";
            case TEE -> "three inductances";
            case MODELLED_ATTENUATOR -> "its transmission";
            case REFLECT -> "its reflection";
            case TWO_LOADS -> "S11 and S22";
            case RECIPROCAL -> "S11, S21 and S22";
        };
    }

    /** Whether this standard has an S21 in the fit. */
    public boolean transmits(String id) {
        return plan().transmits(id, kit);
    }

    /** Whether the others determine the terms without it, at the same reference plane and impedance. */
    public boolean canLeaveOut(String id) {
        FitParts rest = new FitParts(
                kit, measured.stream().filter(other -> !other.equals(id)).toList(), settings);
        return !settings.crosstalk().contains(id)
                && rest.hasReflect() == hasReflect()
                && GeneralFit.lack(kit, rest.measured, settings).isEmpty()
                && rest.plan().inLineImpedance() == plan().inLineImpedance()
                && rest.plan().thruLength() == plan().thruLength();
    }

    /** Without one, only strongly mismatched standards leave the terms well conditioned. */
    private boolean hasReflect() {
        return measured.stream()
                .map(id -> kit.standard(id).type())
                .anyMatch(type -> type == Standard.Type.SHORT || type == Standard.Type.OPEN);
    }

    private FitPlan plan() {
        return FitPlan.of(kit, measured, settings);
    }
}
