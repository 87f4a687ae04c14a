package org.wafercal.uncertainty;

import java.util.Optional;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.method.general.StationEstimate;

/** How large each source is, and where that comes from. */
final class SourceSizes {
    final InputUncertainty stated;
    final Optional<StationProfile> station;

    SourceSizes(Problem problem) {
        stated = problem.settings().uncertainty();
        station = StationEstimate.forBudget(problem.kit(), problem.readings(), problem.settings());
    }

    Budget.Origin origin(UncertaintySource source) {
        return switch (source) {
            case REPEATS -> Budget.Origin.REPEATS;
            case ATTENUATOR_MODEL, DEEMBEDDING -> Budget.Origin.STORED;
            case CROSSTALK, MODEL_MISFIT -> Budget.Origin.ESTIMATED;
            case UNMEASURED_LINE -> Budget.Origin.ASSUMED;
            default -> stated.examples().contains(source) ? Budget.Origin.EXAMPLE : Budget.Origin.STATED;
        };
    }
}
