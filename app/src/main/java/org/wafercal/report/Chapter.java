package org.wafercal.report;

import java.util.List;
import java.util.function.Consumer;
import org.wafercal.calibration.Finding;

/**
 * A numbered part of a report. It is worked out when it is made, so that the first page can sum it up.
 *
 * @param findings all that it lists
 * @param startsPage whether it starts its own page, unless little of the present one is used
 */
record Chapter(
        String title,
        List<SummaryLine> verdicts,
        List<Finding> findings,
        boolean simulated,
        boolean startsPage,
        Consumer<PageFlow> body) {
    /** For something that cannot be worked out, and is still reported with the reason. */
    static Chapter refused(String title, SummaryLine why) {
        return new Chapter(title, List.of(why), List.of(), false, false, flow -> flow.paragraph(why.reason()));
    }
}
