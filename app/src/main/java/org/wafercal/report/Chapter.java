package org.wafercal.report;

import java.util.List;
import java.util.function.Consumer;

/**
 * A numbered part of a report. It is worked out when it is made, so that the first page can sum it up.
 *
 * @param startsPage whether it starts its own page, unless little of the present one is used
 */
record Chapter(
        String title, List<SummaryLine> verdicts, boolean simulated, boolean startsPage, Consumer<PageFlow> body) {}
