package org.wafercal.report;

import org.wafercal.calibration.findings.Verdict;
import org.wafercal.workflow.Audit;

/** The result of {@code verify} in a report. */
record AuditText(Audit audit) {
    /** Of "the file" or "the reference". */
    SummaryLine verdict(String role) {
        String reason = audit.passes()
                ? "Every hash holds, and the stored raw files solve again to the stored results."
                : "The file is not as it was solved. Do not rely on its results. "
                        + audit.problems().get(0);
        return SummaryLine.of("Verification of the " + role, audit.passes(), reason);
    }

    void write(PageFlow flow) {
        flow.section("Verification of the file");
        TextTable table = new TextTable(12, 88);
        audit.problems().forEach(text -> table.row(new TextTable.Cell(Verdict.FAIL), new TextTable.Cell(text)));
        audit.checks().forEach(text -> table.row(new TextTable.Cell(Verdict.PASS), new TextTable.Cell(text)));
        audit.notes().forEach(text -> table.fact("Note", text));
        table.write(flow);
        flow.remark("\"wafercal verify\" repeats this check. It finds accidents, and is no signature.");
    }
}
