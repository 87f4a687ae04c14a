package org.wafercal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.wafercal.report.campaign.SpotValue;
import org.wafercal.report.checks.CheckLimits;

/**
 * The checks of Verify and the campaign, for a report that does not take them from a project.
 *
 * @param expected what each device is compared with: data, or another calibration
 * @param campaign raw files or their folders; empty for no campaign
 * @param port on which the campaign's one-port files were measured
 */
public record RequestedChecks(
        CheckLimits limits, Optional<Path> expected, List<Path> campaign, List<SpotValue> values, OptionalInt port) {
    public static final RequestedChecks NONE =
            new RequestedChecks(CheckLimits.NONE, Optional.empty(), List.of(), List.of(), OptionalInt.empty());
}
