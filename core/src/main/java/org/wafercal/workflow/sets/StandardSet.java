package org.wafercal.workflow.sets;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.method.crosstalk.LoadPairs;
import org.wafercal.method.general.GeneralFit;
import org.wafercal.method.general.StationEstimate;

/** Some of a kit's standards, by their ids. Every answer follows from the kit alone, and so is instant. */
public record StandardSet(Kit kit, Set<String> ids) {
    public static StandardSet all(Kit kit) {
        return new StandardSet(kit, kit.standards().keySet());
    }

    /** Whether the method takes any standards that determine the error terms, so that its roles demand nothing. */
    public static boolean fitsAnySet(Method method) {
        return MethodDefinition.of(method).gives(MethodDefinition.Evidence.FIT_STATISTICS);
    }

    /** Whether a method should get the standard unasked. To a fit, an unknown attenuator adds next to nothing. */
    public static boolean isWorthUsing(Standard standard, Method method) {
        return !(fitsAnySet(method)
                && standard instanceof Standard.Attenuator pad
                && pad.model().isEmpty()
                && pad.dcResistance().isEmpty());
    }

    /** Whether a standard may be listed under "crosstalk". */
    public static boolean mayBePair(Standard standard) {
        return LoadPairs.admits(standard.type());
    }

    /** What to add, in words, where a method lacks something that its roles cannot tell. */
    public Optional<String> lack(Settings settings) {
        return fitsAnySet(settings.method()) ? GeneralFit.lack(kit, seenBy(settings), settings) : Optional.empty();
    }

    /** Whether the station's scatter can be estimated from them. */
    public boolean allowsEstimate(Settings settings) {
        return StationEstimate.isPossible(kit, ids, settings);
    }

    public boolean has(Standard.Type type) {
        return ids.stream().anyMatch(id -> kit.standard(id).type() == type);
    }

    /** Without the pairs that serve for crosstalk alone. */
    private Set<String> seenBy(Settings settings) {
        Set<String> seen = new LinkedHashSet<>(ids);
        seen.removeAll(LoadPairs.withoutRole(kit, ids, settings));
        return seen;
    }
}
