package org.wafercal.method.general;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;

/** Which definitions a general fit rests on. It follows from the kit, without any measurement. */
public final class KnownStandards {
    private KnownStandards() {}

    /** The ids of the measured standards, other than lines, that the fit takes as wholly or partly known. */
    public static Set<String> among(Kit kit, Collection<String> measured, Settings settings) {
        FitPlan plan = FitPlan.of(kit, measured, settings);
        return measured.stream().filter(id -> plan.part(id).restsOnDefinition()).collect(Collectors.toSet());
    }
}
