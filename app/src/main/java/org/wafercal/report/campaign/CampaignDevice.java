package org.wafercal.report.campaign;

import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.math.sweep.Lists;
import org.wafercal.report.checks.DeviceFindings;

/**
 * One file of a campaign, one sweep of such a file, or one Device page.
 *
 * @param corrected empty unless it is one sweep that could be corrected and read
 * @param sha256 of the corrected file
 * @param findings its own, without the calibration's
 * @param problem why it has no values
 * @param key the name under which it is left out, which the sweeps of a file share
 * @param sweeps that stand in its place, if it has several
 */
public record CampaignDevice(
        String name,
        Optional<TouchstoneFile> corrected,
        String sha256,
        List<Finding> findings,
        String problem,
        String key,
        List<CampaignDevice> sweeps,
        Optional<DeviceResult> result) {

    public CampaignDevice(
            String name, Optional<TouchstoneFile> corrected, String sha256, List<Finding> findings, String problem) {
        this(name, corrected, sha256, findings, problem, name, List.of(), Optional.empty());
    }

    /** From the bytes of a corrected file, which must be of this calibration. */
    public static CampaignDevice of(String name, byte[] content, CalibrationFile calibration) {
        try {
            SweepFile all = SweepFile.parse(content, name);
            if (all.sharedComments().stream().noneMatch(line -> line.endsWith(calibration.sha256()))) {
                return missing(name, "Its corrected file is of another calibration. Correct it again.");
            }
            String sha256 = InputFiles.sha256(content);
            List<String> labels = all.labels();
            List<CampaignDevice> sweeps = Lists.of(all.size(), n -> {
                TouchstoneFile file = all.sweeps().get(n).alone();
                return new CampaignDevice(
                        all.size() == 1 ? name : name + " (" + labels.get(n) + ")",
                        Optional.of(file),
                        sha256,
                        DeviceFindings.own(file, calibration.calibration()),
                        "",
                        name,
                        List.of(),
                        Optional.empty());
            });
            return all.size() == 1
                    ? sweeps.get(0)
                    : new CampaignDevice(name, Optional.empty(), sha256, List.of(), "", name, sweeps, Optional.empty());
        } catch (InputException e) {
            return missing(name, String.valueOf(e.getMessage()));
        }
    }

    static CampaignDevice of(DeviceResult page) {
        String problem = page.values().isEmpty() ? page.remark() : "";
        return new CampaignDevice(
                page.name(),
                Optional.empty(),
                "",
                page.findings(),
                problem,
                "page:" + page.name(),
                List.of(),
                Optional.of(page));
    }

    public static CampaignDevice missing(String name, String problem) {
        return new CampaignDevice(name, Optional.empty(), "", List.of(), problem);
    }

    boolean isOneOfSeveralSweeps() {
        return corrected.isPresent() && !key.equals(name);
    }

    boolean hasValues() {
        return corrected.isPresent()
                || result.filter(page -> !page.values().isEmpty()).isPresent();
    }

    double value(SpotValue spot) {
        return corrected.map(file -> spot.in(file.network())).orElse(Double.NaN);
    }

    double value(DeviceResult.Measure measure) {
        return result.map(page -> page.values().get(measure)).orElse(Double.NaN);
    }
}
