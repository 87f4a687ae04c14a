package org.wafercal.report;

/** One line of a report's summary. */
public record Verdict(String subject, Outcome outcome, String reason) {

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
            return new TextTable.Cell(
                    word(),
                    switch (this) {
                        case PASS -> TextStyle.STRONG.in(TextStyle.GOOD);
                        case CAUTION -> TextStyle.STRONG.in(TextStyle.CAUTION);
                        case FAIL -> TextStyle.STRONG.in(TextStyle.BAD);
                        case NONE -> TextStyle.LABEL;
                    });
        }
    }

    static TextTable table() {
        return new TextTable(25, 12, 63);
    }

    TextTable addTo(TextTable table) {
        return table.row(
                new TextTable.Cell(subject, TextStyle.CELL),
                outcome.cell(),
                new TextTable.Cell(reason, TextStyle.CELL));
    }

    void write(PageFlow flow) {
        addTo(table()).write(flow);
    }
}
