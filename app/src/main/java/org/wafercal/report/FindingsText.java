package org.wafercal.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;

/** Findings as a report gives them. */
record FindingsText(List<Finding> findings) {
    /** The one verdict on them. It quotes the faults, which nobody should have to turn a page for. */
    SummaryLine verdict(String subject, String opening) {
        Stream<String> faults = findings.stream()
                .filter(each -> each.severity() == Finding.Severity.FAULT)
                .map(Finding::text);
        String reason = Stream.concat(Stream.of(opening, Wording.count(findings)), faults)
                .collect(Collectors.joining(" "));
        return new SummaryLine(subject, Verdict.of(findings), reason.strip());
    }

    /** What the standards cannot show, which stands beside the verdict. */
    List<SummaryLine> notChecked() {
        return findings.stream()
                .filter(FindingKind.NOT_CHECKED::is)
                .map(each -> SummaryLine.unjudged("Not checked", each.text()))
                .toList();
    }

    /** The gravest first. */
    void write(PageFlow flow) {
        if (findings.isEmpty()) {
            return;
        }
        TextTable table = new TextTable(10, 24, 66).header("Severity", "Code", "Finding");
        findings.stream()
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .forEach(each ->
                        table.row(severity(each), new TextTable.Cell(each.code()), new TextTable.Cell(each.text())));
        table.write(flow);
    }

    private static TextTable.Cell severity(Finding finding) {
        String word = finding.severity().id();
        return finding.severity() == Finding.Severity.NOTE
                ? new TextTable.Cell(word, TextStyle.LABEL)
                : new TextTable.Cell(word, Verdict.of(finding));
    }
}
