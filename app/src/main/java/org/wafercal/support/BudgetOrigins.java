package org.wafercal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.shared.Words;
import org.wafercal.uncertainty.Budget;

/** Where the sources of a budget come from, in words. */
public final class BudgetOrigins {
    private BudgetOrigins() {}

    /** For a narrow column. */
    public static String word(Budget.Origin origin) {
        return origin == Budget.Origin.EXAMPLE ? "EXAMPLE" : Words.id(origin);
    }

    /** A sentence for each origin, and one on the station. */
    public static List<String> lines(Budget budget) {
        List<String> lines = new ArrayList<>();
        for (Budget.Origin origin : Budget.Origin.values()) {
            List<String> sources = budget.bySource().keySet().stream()
                    .filter(source -> budget.origin(source) == origin)
                    .map(UncertaintySource::title)
                    .toList();
            if (!sources.isEmpty()) {
                String words = origin == Budget.Origin.EXAMPLE ? "EXAMPLE, measured on no station" : origin.words();
                lines.add(words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + ": "
                        + String.join(", ", sources) + ".");
            }
        }
        budget.station()
                .ifPresent(station -> lines.add("The station's scatter is " + StationText.origin(station) + "."));
        return lines;
    }
}
