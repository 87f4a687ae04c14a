package org.wafercal.method.general;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.network.Network;

/** The solve that made a finding. The general fit takes some over from its closed forms, which hold their evidence. */
public record FindingOrigin(Kit kit, Readings readings, Calibration calibration) {
    /** Solves the closed forms of a general fit again. Empty if none of them makes this finding. */
    public static Optional<FindingOrigin> of(Finding finding, Kit kit, Readings readings, Settings settings) {
        return ClosedForm.all(kit, GeneralFit.plan(GeneralFit.context(kit, readings, settings)), settings).stream()
                .map(form -> {
                    Map<String, Network> own = new LinkedHashMap<>(readings.standards());
                    own.keySet().retainAll(form.ids());
                    return new FindingOrigin(form.kit(), readings.withStandards(own), form.solve(readings));
                })
                .filter(origin -> origin.calibration.findings().stream()
                        .anyMatch(made -> made.code().equals(finding.code())
                                && made.standard().equals(finding.standard())))
                .findFirst();
    }
}
