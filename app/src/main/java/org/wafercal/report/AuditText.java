package org.wafercal.report;

import org.wafercal.workflow.Audit;

/** The result of {@code verify} in a report. */
record AuditText(Audit audit) {

    Verdict verdict(String subject) {
        return new Verdict(
                subject,
                Verdict.Outcome.of(audit.passes()),
                audit.passes()
                        ? "Every hash holds, and the stored raw files solve again to the stored results."
                        : "The file is not as it was solved. Do not rely on its results. "
                                + audit.problems().get(0));
    }

    void write(PageFlow flow) {
        flow.section("Verification of the file");
        TextTable table = new TextTable(12, 88);
        audit.problems()
                .forEach(text -> table.row(Verdict.Outcome.FAIL.cell(), new TextTable.Cell(text, TextStyle.CELL)));
        audit.checks()
                .forEach(text -> table.row(Verdict.Outcome.PASS.cell(), new TextTable.Cell(text, TextStyle.CELL)));
        audit.notes().forEach(text -> table.fact("Note", text));
        table.write(flow);
        flow.text("\"wafercal verify\" repeats this check. It finds accidents, and is no signature.", TextStyle.LABEL);
    }
}
