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
            Flow flow = new Flow(document, typeface);
            writeIdentification(flow);
            writeSummary(flow);
            for (Chapter chapter : chapters) {
                // A calibration starts its own page, unless little of the present one is used.
                flow.need(chapter instanceof CalibrationChapter ? 0.7 * (Flow.BOTTOM - Flow.TOP) : 0);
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
            for (int page = 0; page < flow.pages().size(); page++) {
                try (Ink ink = flow.pages().get(page)) {
                    writeMargins(
                            ink,
                            typeface,
                            "Page " + (page + 1) + " of " + flow.pages().size());
                }
            }
            describe(document);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return new Report.Pdf(bytes.toByteArray(), flow.pages().size(), simulated, notes);
        }
    }

    private void writeIdentification(Flow flow) throws IOException {
        flow.text("Calibration report", Type.TITLE);
        if (simulated) {
            flow.text(
                    "This report rests wholly or in part on SIMULATED data. What is simulated says nothing about any real instrument, standard or device.",
                    new Type(9.5, true, Colour.CAUTION));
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

    private void writeSummary(Flow flow) throws IOException {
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
                failed > 0 ? new Type(9.5, true, Colour.BAD) : Type.BODY);
        TextTable table = Verdict.table();
        int number = 2;
        for (Chapter chapter : chapters) {
            table.group(++number + "  " + chapter.title() + (chapter.isSimulated() ? " (SIMULATED)" : ""));
            chapter.verdicts().forEach(verdict -> verdict.addTo(table));
        }
        table.write(flow);
        flow.bullets(cover.request.omissions());
    }

    private void writeClose(Flow flow, List<String> notes) throws IOException {
        flow.need(190);
        flow.chapter("Approval");
        flow.paragraph(
                "The results apply only to the files that this report names by their hashes, at the stated plane and impedance. The hashes find accidents and are no signature.");
        for (String note : notes) {
            flow.text(note, Type.LABEL);
        }
        new TextTable(18, 32, 18, 32)
                .header("", "Name", "Date", "Signature")
                .row("Prepared by\n", particulars.operator(), "", "")
                .row("Approved by\n", "", "", "")
                .write(flow);
        flow.text("End of the report.", Type.LABEL);
    }

    private void writeMargins(Ink ink, Typeface typeface, String number) throws IOException {
        double right = Flow.LEFT + Flow.WIDTH;
        double above = Flow.TOP - 16;
        double below = Flow.BOTTOM + 14;
        // The first page has each of these in full.
        List<String> heading = typeface.wrap(typeface.printable(title()), Type.SMALL, Flow.WIDTH - 90);
        ink.text(heading.get(0) + (heading.size() > 1 ? " …" : ""), Type.SMALL, Flow.LEFT, above - 13);
        if (simulated) {
            ink.fill(new Ink.Box(right - 70, above - 18, 70, 15), Colour.FLAGGED);
            ink.centred("SIMULATED", new Type(9.5, true, Colour.CAUTION), right - 35, above - 16.5);
        }
        ink.rule(Flow.LEFT, above, right, above, Colour.MUTED);
        ink.rule(Flow.LEFT, below, right, below, Colour.MUTED);
        ink.text(
                "Written by WaferCal " + Product.version() + " on " + particulars.date(),
                Type.SMALL,
                Flow.LEFT,
                below + 4);
        ink.rightAligned(number, Type.SMALL, right, below + 4);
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
