package org.wafercal.report.checks;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;
import org.wafercal.report.SummaryLine;

/**
 * The checks that the user wants, with their limits as typed.
 *
 * @param device only the checks that are ticked; blank or "auto" for the default limit
 * @param standards on the median of each {@link StandardProof}; blank for none
 */
public record CheckLimits(Map<DeviceCheck, String> device, String standards, boolean skipsFlagged) {
    public static final CheckLimits NONE = new CheckLimits(Map.of(), "", false);

    // The keys of a page's stored values.
    public static final String STANDARDS = "standards-limit";
    public static final String SKIP_FLAGGED = "skip-flagged";

    /** From a page's values. A check that they do not mention is ticked, with its default limit. */
    public static CheckLimits stored(Map<String, String> values) {
        Map<DeviceCheck, String> ticked = Stream.of(DeviceCheck.values())
                .filter(check -> Boolean.parseBoolean(values.getOrDefault(check.wantedKey(), "true")))
                .collect(Collectors.toMap(check -> check, check -> values.getOrDefault(check.key, "")));
        return new CheckLimits(
                ticked, values.getOrDefault(STANDARDS, ""), Boolean.parseBoolean(values.get(SKIP_FLAGGED)));
    }

    public static double parse(String text) {
        double limit = Quantity.NUMBER.parse(text);
        if (limit < 0) {
            throw new InputException("A limit must be zero or more.");
        }
        return limit;
    }

    public static boolean isDefault(String text) {
        return text.isBlank() || text.strip().equalsIgnoreCase("auto");
    }

    /** As it was typed. */
    public String of(DeviceCheck check) {
        return device.getOrDefault(check, "");
    }

    /** Whether a ticked check takes its default limit. */
    public boolean usesDefault() {
        return device.values().stream().anyMatch(CheckLimits::isDefault);
    }

    public List<DeviceCheck> ticked() {
        return device.keySet().stream().sorted().toList();
    }

    List<SummaryLine> judge(Verification verified) {
        return ticked().stream()
                .map(check -> check.judge(verified, of(check), skipsFlagged))
                .toList();
    }
}
