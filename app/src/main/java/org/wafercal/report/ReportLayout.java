package org.wafercal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.wafercal.Product;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.Theme;

/** Puts a report on pages: identification and summary, the chapters, the close, and the margins of every page. */
final class ReportLayout {
    private static final String NOT_SUPPLIED = "Not supplied";

    private final Cover cover;
    private final Particulars particulars;
    private final List<Chapter> chapters;
    private final boolean simulated;

    /** What the first page says of the subject. */
    record Cover(String name, ReportRequest request, List<Map.Entry<String, String>> facts) {}

    ReportLayout(Cover cover, List<Chapter> chapters) {
        this.cover = cover;
        this.particulars = cover.request.particulars();
        this.chapters = chapters;
        this.simulated = chapters.stream().anyMatch(Chapter::isSimulated);
    }

    Report.Pdf toPdf() throws IOException {
        try (PDDocument document = new PDDocument();
                Typeface typeface = new Typeface(document)) {
            PageFlow flow = new PageFlow(document, typeface);
            writeIdentification(flow);
            writeSummary(flow);
            for (Chapter chapter : chapters) {
                // A calibration starts its own page, unless little of the present one is used.
                flow.need(chapter instanceof CalibrationChapter ? 0.7 * (PageFlow.BOTTOM - PageFlow.TOP) : 0);
                flow.chapter(chapter.title());
                chapter.write(flow);
            }
            List<String> notes = typeface.spelled().isEmpty()
                    ? List.of()
                    : List.of(
                            "Characters that the report's font cannot set are printed as their Unicode code points in square brackets: "
                                    + typeface.spelled().stream().limit(8).collect(Collectors.joining(", "))
                                    + (typeface.spelled().size() > 8 ? " and others." : "."));
            writeClose(flow, notes);
            int count = flow.pages().size();
            for (int n = 0; n < count; n++) {
                try (PdfPage page = flow.pages().get(n)) {
                    writeMargins(page, typeface, "Page " + (n + 1) + " of " + count);
                }
            }
            describe(document);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return new Report.Pdf(bytes.toByteArray(), count, simulated, notes);
        }
    }

    private void writeIdentification(PageFlow flow) {
        flow.text("Calibration report", TextStyle.TITLE);
        if (simulated) {
            flow.text(
                    "This report rests wholly or in part on SIMULATED data. What is simulated says nothing about any real instrument, standard or device.",
                    TextStyle.WARNING);
        }
        flow.chapter("Identification");
        TextTable table = TextTable.ofFacts()
                .fact("Report identifier", orNotSupplied(particulars.identifier()))
                .fact("Laboratory", orNotSupplied(particulars.laboratory()))
                .fact("Operator", orNotSupplied(particulars.operator()))
                .fact("Conditions", orNotSupplied(particulars.conditions()))
                .fact(
                        "Date of the report",
                        particulars.date() + ". A calibration does not record when it was measured.");
        cover.facts.forEach(fact -> table.fact(fact.getKey(), fact.getValue()));
        if (!particulars.notes().isBlank()) {
            table.fact("Notes", particulars.notes().strip());
        }
        table.write(flow);
    }

    private void writeSummary(PageFlow flow) {
        flow.chapter("Summary of verdicts");
        List<Verdict.Outcome> outcomes = chapters.stream()
                .flatMap(chapter -> chapter.verdicts().stream())
                .map(Verdict::outcome)
                .toList();
        int failed = Collections.frequency(outcomes, Verdict.Outcome.FAIL);
        flow.text(
                "Checks passed: %d. Failed: %d. Cautions: %d."
                        .formatted(
                                Collections.frequency(outcomes, Verdict.Outcome.PASS),
                                failed,
                                Collections.frequency(outcomes, Verdict.Outcome.CAUTION)),
                failed > 0 ? new TextStyle(9.5, true, TextStyle.BAD) : TextStyle.BODY);
        TextTable table = Verdict.table();
        int number = 2;
        for (Chapter chapter : chapters) {
            table.group(++number + "  " + chapter.title() + (chapter.isSimulated() ? " (SIMULATED)" : ""));
            chapter.verdicts().forEach(verdict -> verdict.addTo(table));
        }
        table.write(flow);
        flow.bullets(cover.request.omissions());
    }

    private void writeClose(PageFlow flow, List<String> notes) {
        flow.need(190);
        flow.chapter("Approval");
        flow.paragraph(
                "The results apply only to the files that this report names by their hashes, at the stated plane and impedance. The hashes find accidents and are no signature.");
        for (String note : notes) {
            flow.text(note, TextStyle.LABEL);
        }
        new TextTable(18, 32, 18, 32)
                .header("", "Name", "Date", "Signature")
                .row("Prepared by\n", particulars.operator(), "", "")
                .row("Approved by\n", "", "", "")
                .write(flow);
        flow.text("End of the report.", TextStyle.LABEL);
    }

    private void writeMargins(PdfPage page, Typeface typeface, String number) {
        double right = PageFlow.LEFT + PageFlow.WIDTH;
        double above = PageFlow.TOP - 16;
        double below = PageFlow.BOTTOM + 14;
        // The first page has each of these in full.
        List<String> heading = typeface.wrap(typeface.printable(title()), TextStyle.SMALL, PageFlow.WIDTH - 90);
        page.text(
                heading.get(0) + (heading.size() > 1 ? " …" : ""),
                TextStyle.SMALL,
                PageFlow.LEFT,
                above - 13,
                Anchor.LEFT);
        if (simulated) {
            page.box(right - 70, above - 18, 70, 15, Theme.FLAGGED);
            page.text("SIMULATED", TextStyle.WARNING, right - 35, above - 16.5, Anchor.CENTRE);
        }
        page.rule(PageFlow.LEFT, above, right, above, TextStyle.MUTED.stroke(0.4));
        page.rule(PageFlow.LEFT, below, right, below, TextStyle.MUTED.stroke(0.4));
        String origin = "Written by WaferCal " + Product.version() + " on " + particulars.date();
        page.text(origin, TextStyle.SMALL, PageFlow.LEFT, below + 4, Anchor.LEFT);
        page.text(number, TextStyle.SMALL, right, below + 4, Anchor.RIGHT);
    }

    private void describe(PDDocument document) {
        PDDocumentInformation information = document.getDocumentInformation();
        information.setTitle(title() + (simulated ? " (SIMULATED)" : ""));
        information.setAuthor(particulars.operator());
        information.setCreator("WaferCal " + Product.version());
        document.getDocumentCatalog().setLanguage("en-GB");
    }

    private String title() {
        return Stream.of(
                        ("Calibration report " + particulars.identifier()).strip(),
                        cover.name,
                        particulars.laboratory().strip())
                .filter(part -> !part.isBlank())
                .collect(Collectors.joining(" · "));
    }

    private static String orNotSupplied(String text) {
        return text.isBlank() ? NOT_SUPPLIED : text.strip();
    }
}
