package org.wafercal.report;

import org.wafercal.report.checks.DecisionRule;

/** The decision rule behind each verdict of a report. */
final class RulesChapter {
    static final String TITLE = "Decision rules";

    private RulesChapter() {}

    static void write(PageFlow flow) {
        flow.chapter(TITLE);
        TextTable.ofFacts()
                .fact(
                        "The report",
                        "Its verdict is the worst of its lines, in the order PASS, CAUTION, INCOMPLETE, FAIL. PASS says that the checks which were made found nothing. It is no statement of conformity with a specification that the report does not name.")
                .fact("Findings", "A fault gives FAIL and a caution gives CAUTION. Notes alone give PASS.")
                .fact("Limits from the uncertainty", DecisionRule.OF_UNCERTAINTY)
                .fact(
                        "Typed and fixed limits",
                        DecisionRule.OF_NUMBERS
                                + " That holds for devices, standards, comparisons and campaigns. A value that lies on its limit is as likely to be beyond it as within it.")
                .fact(
                        "Normalised error",
                        "A certificate passes if the normalised error is at most 1 for every value. Each value is tested at 95 % by itself, so in a long sweep a sound device can exceed 1 by chance.")
                .write(flow);
    }
}
