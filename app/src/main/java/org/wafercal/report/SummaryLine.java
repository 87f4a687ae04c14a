package org.wafercal.report;

import java.util.List;

/** One line of a report's summary. */
public record SummaryLine(String subject, Outcome outcome, String reason) {
    /** How a check came out. */
    public enum Outcome {
        PASS,
        CAUTION,
        FAIL,
        /** There was nothing to judge by. */
        NONE;

        static Outcome of(boolean passes) {
            return passes ? PASS : FAIL;
        }

        public String word() {
            return this == NONE ? "No verdict" : name();
        }

        TextTable.Cell cell() {
            TextStyle style = TextStyle.STRONG.in(
                    this == PASS ? TextStyle.GOOD : this == FAIL ? TextStyle.BAD : TextStyle.CAUTION);
            return new TextTable.Cell(word(), this == NONE ? TextStyle.LABEL : style);
        }
    }

    void write(PageFlow flow) {
        TextTable.ofVerdicts().verdicts(List.of(this)).write(flow);
    }
}
