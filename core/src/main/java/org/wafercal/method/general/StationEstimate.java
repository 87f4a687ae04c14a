package org.wafercal.method.general;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.network.Band;
import org.wafercal.network.Network;

/** The scatter of a station, from whatever its measured standards have to spare, for a calibration by any method. */
public final class StationEstimate {
    private StationEstimate() {}

    /**
     * The estimate if the settings ask for it and the standards allow it, and else their profile.
     *
     * @throws InputException if they ask for it, and have neither enough standards nor a profile
     */
    public static Optional<StationProfile> forBudget(Kit kit, Readings readings, Settings settings) {
        InputUncertainty stated = settings.uncertainty();
        return stated.fromData()
                        && (stated.profile().isEmpty()
                                || isPossible(kit, readings.standards().keySet(), settings))
                ? Optional.of(of(kit, readings, settings))
                : stated.profile();
    }

    /**
     * From the standards that the method uses if those are enough, and else from all that are measured.
     *
     * @throws InputException if they are too few, with what to measure
     */
    public static StationProfile of(Kit kit, Readings readings, Settings settings) {
        if (!isPossible(kit, readings.standards().keySet(), settings)) {
            throw new InputException(FindingKind.UNCERTAINTY_NOT_ESTIMATED.text());
        }
        Map<String, Network> used = new LinkedHashMap<>(readings.standards());
        used.keySet()
                .removeIf(id -> !settings.method().uses(kit.standard(id).type())
                        && !settings.crosstalk().contains(id));
        Readings chosen = (isPossible(kit, used.keySet(), settings) ? readings.withStandards(used) : readings)
                .withResultBand(Band.ALL);
        SolveContext context = GeneralFit.context(
                kit,
                chosen,
                settings.withoutImpedance()
                        .withUncertainty(settings.uncertainty()
                                .withProfile(Optional.empty())
                                .withFromData(true)));
        FitProblem problem = new FitProblem(GeneralFit.plan(context), false, chosen, context, share -> {});
        return LocalScatter.widened(
                problem.estimate.orElseThrow(() -> new InputException(FindingKind.UNCERTAINTY_NOT_ESTIMATED.text())),
                problem);
    }

    /**
     * From the kit alone, so that it can be asked before anything is read. The estimate fits eight terms, so it would take
     * the switch terms that some methods leave in their measurements for scatter.
     */
    public static boolean isPossible(Kit kit, Collection<String> measured, Settings settings) {
        Settings fit = Settings.of(Method.GENERAL_FIT).withCrosstalk(settings.crosstalk());
        return settings.method().takes(Method.Option.SWITCH_TERMS)
                && GeneralFit.lack(kit, measured, fit).isEmpty()
                && FitPlan.of(kit, measured, fit).freedom(kit) >= FitProblem.ENOUGH_TO_ESTIMATE;
    }
}
