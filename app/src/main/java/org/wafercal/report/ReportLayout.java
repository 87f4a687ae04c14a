package org.wafercal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.wafercal.Product;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.Theme;
import org.wafercal.report.checks.DeviceCheck;

/**
 * Puts a report on pages: identification and summary, the chapters, the close, and the margins of every page.
 *
 * @param facts adds what the first page says of the subject
 * @param hasOtherDevices whether checks or a campaign bring devices that the request does not name
 */
record ReportLayout(
        String name,
        ReportRequest request,
        Consumer<TextTable> facts,
        List<Chapter> chapters,
        boolean hasOtherDevices) {
    /** That no uncertainty is stated says nothing against a calibration, whose verdict is the same everywhere. */
    Verdict verdict() {
        return SummaryLine.worst(counted());
    }

    private List<SummaryLine> counted() {
        List<String> ofUncertainty = List.of(UncertaintySection.SUBJECT, DeviceChapter.VALUES);
        return lines().stream()
                .filter(line -> !ofUncertainty.contains(line.subject()))
                .toList();
    }

    private List<SummaryLine> lines() {
        return chapters.stream().flatMap(chapter -> chapter.verdicts().stream()).toList();
    }

    Report.Pdf toPdf() throws IOException {
        try (PDDocument document = new PDDocument();
                Typeface typeface = new Typeface(document)) {
            PageFlow flow = new PageFlow(document, typeface);
            writeIdentification(flow);
            writeSummary(flow);
            for (Chapter chapter : chapters) {
                flow.need(chapter.startsPage() ? 0.7 * (PageFlow.BOTTOM - PageFlow.TOP) : 0);
                flow.chapter(chapter.title());
                chapter.body().accept(flow);
            }
            List<String> notes = typeface.spelled().isEmpty()
                    ? List.of()
                    : List.of(
                            "Characters that the report's font cannot set are printed as their Unicode code points in square brackets: "
                                    + typeface.spelled().stream().limit(8).collect(Collectors.joining(", "))
                                    + (typeface.spelled().size() > 8 ? " and others." : "."));
            RulesChapter.write(flow);
            writeClose(flow, notes);
            int count = flow.pages.size();
            for (int n = 0; n < count; n++) {
                try (PdfPage page = flow.pages.get(n)) {
                    writeMargins(page, typeface, "Page " + (n + 1) + " of " + count);
                }
            }
            describe(document);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return new Report.Pdf(bytes.toByteArray(), count, isSimulated(), notes);
        }
    }

    private void writeIdentification(PageFlow flow) {
        flow.text("Calibration report", TextStyle.TITLE);
        if (isSimulated()) {
            flow.text(
                    "This report rests wholly or in part on SIMULATED data. What is simulated says nothing about any real instrument, standard or device.",
                    TextStyle.WARNING);
        }
        if (lines().stream().anyMatch(line -> line.subject().equals(SourcesSection.WITH_EXAMPLES))) {
            flow.text(
                    "Uncertainties in this report hold EXAMPLE values, which were measured on no station. Do not quote them. They set no limit.",
                    TextStyle.WARNING);
        }
        flow.chapter("Identification");
        Particulars given = request.particulars();
        TextTable table = TextTable.ofFacts()
                .fact("Report identifier", orNotSupplied(given.identifier()))
                .fact("Laboratory", orNotSupplied(given.laboratory()))
                .fact("Operator", orNotSupplied(given.operator()))
                .fact("Conditions", orNotSupplied(given.conditions()))
                .fact("Date of the report", given.date().toString());
        facts.accept(table);
        if (!given.notes().isBlank()) {
            table.fact("Notes", given.notes().strip());
        }
        table.write(flow);
    }

    private void writeSummary(PageFlow flow) {
        flow.chapter("Summary of verdicts");
        ToLongFunction<Verdict> count = verdict -> SummaryLine.count(counted(), verdict);
        String counts = "Verdict: %s. Checks passed: %d. Failed: %d. Cautions: %d."
                .formatted(
                        verdict(),
                        count.applyAsLong(Verdict.PASS),
                        count.applyAsLong(Verdict.FAIL),
                        count.applyAsLong(Verdict.CAUTION));
        long incomplete = count.applyAsLong(Verdict.INCOMPLETE);
        flow.text(
                counts + (incomplete > 0 ? " Incomplete: " + incomplete + "." : ""),
                TextStyle.WARNING.in(TextStyle.colourOf(verdict())));
        if (SummaryLine.count(lines(), Verdict.CAUTION) > count.applyAsLong(Verdict.CAUTION)) {
            flow.paragraph(
                    "A missing uncertainty is marked below. It says nothing against a calibration, so it is not counted here.");
        }
        int number = 2;
        flow.remark("Chapter %d gives the decision rule behind each verdict.".formatted(number + chapters.size() + 1));
        TextTable table = TextTable.ofVerdicts();
        for (Chapter chapter : chapters) {
            table.group(++number + "  " + chapter.title() + (chapter.simulated() ? " (SIMULATED)" : ""));
            table.verdicts(chapter.verdicts());
        }
        table.write(flow);
        boolean comparesDevice = lines().stream()
                .anyMatch(line -> line.subject().equals(DeviceCheck.DIFFERENCE.subject)
                        && !line.verdict().equals(Optional.of(Verdict.INCOMPLETE)));
        flow.bullets(request.omissions(hasOtherDevices, comparesDevice));
    }

    private void writeClose(PageFlow flow, List<String> notes) {
        flow.need(190);
        flow.chapter("Approval");
        flow.paragraph(
                "The results apply only to the files that this report names by their hashes, at the stated plane and impedance. The hashes find accidents and are no signature.");
        notes.forEach(flow::remark);
        new TextTable(18, 32, 18, 32)
                .header("", "Name", "Date", "Signature")
                .row("Prepared by\n", request.particulars().operator(), "", "")
                .row("Approved by\n", "", "", "")
                .write(flow);
        flow.remark("End of the report.");
    }

    private void writeMargins(PdfPage page, Typeface typeface, String number) {
        double right = PageFlow.LEFT + PageFlow.WIDTH;
        double above = PageFlow.TOP - 16;
        double below = PageFlow.BOTTOM + 14;
        // The first page has each of these in full.
        List<String> heading = typeface.wrap(typeface.printable(title()), TextStyle.SMALL, PageFlow.WIDTH - 90);
        String shortened = heading.get(0) + (heading.size() > 1 ? " …" : "");
        page.text(shortened, TextStyle.SMALL, PageFlow.LEFT, above - 13, Anchor.LEFT);
        if (isSimulated()) {
            page.box(right - 70, above - 18, 70, 15, Theme.FLAGGED);
            page.text("SIMULATED", TextStyle.WARNING, right - 35, above - 16.5, Anchor.CENTRE);
        }
        page.rule(PageFlow.LEFT, above, right, above, TextStyle.MUTED.stroke(0.4));
        page.rule(PageFlow.LEFT, below, right, below, TextStyle.MUTED.stroke(0.4));
        String origin = "Written by WaferCal " + Product.version() + " on "
                + request.particulars().date();
        page.text(origin, TextStyle.SMALL, PageFlow.LEFT, below + 4, Anchor.LEFT);
        page.text(number, TextStyle.SMALL, right, below + 4, Anchor.RIGHT);
    }

    private void describe(PDDocument document) {
        PDDocumentInformation information = document.getDocumentInformation();
        information.setTitle(title() + (isSimulated() ? " (SIMULATED)" : ""));
        information.setAuthor(request.particulars().operator());
        information.setCreator("WaferCal " + Product.version());
        document.getDocumentCatalog().setLanguage("en-GB");
    }

    private String title() {
        Particulars given = request.particulars();
        String report = ("Calibration report " + given.identifier()).strip();
        return Stream.of(report, name, given.laboratory().strip())
                .filter(part -> !part.isBlank())
                .collect(Collectors.joining(" · "));
    }

    private boolean isSimulated() {
        return chapters.stream().anyMatch(Chapter::simulated);
    }

    private static String orNotSupplied(String text) {
        return text.isBlank() ? "Not supplied" : text.strip();
    }
}
