package org.wafercal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageXYZDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;

/** Sets headings, text, tables and charts one below the other, and starts pages as they fill. */
final class Flow {
    static final double LEFT = 52;
    static final double WIDTH = Ink.WIDTH - 2 * LEFT;
    static final double TOP = 66;
    static final double BOTTOM = Ink.HEIGHT - 60;

    /** A heading stays with at least this much of what follows it. */
    private static final double KEPT_WITH_HEADING = 60;

    private static final double GAP = 7;

    final Typeface typeface;
    private final PDDocument document;
    private final List<Ink> pages = new ArrayList<>();
    private final PDDocumentOutline outline = new PDDocumentOutline();
    private PDOutlineNode chapterMark = outline;
    private double y;
    private int chapter;
    private int section;
    private int figure;

    Flow(PDDocument document, Typeface typeface) throws IOException {
        this.document = document;
        this.typeface = typeface;
        document.getDocumentCatalog().setDocumentOutline(outline);
        newPage();
    }

    List<Ink> pages() {
        return pages;
    }

    Ink ink() {
        return pages.get(pages.size() - 1);
    }

    double room() {
        return BOTTOM - y;
    }

    void newPage() throws IOException {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        pages.add(new Ink(document, page, typeface));
        y = TOP;
    }

    /** Starts a page unless this much is left. */
    void need(double height) throws IOException {
        if (height > room() && y > TOP) {
            newPage();
        }
    }

    /** Takes so much of the height, and returns where it starts. */
    double take(double height) throws IOException {
        need(height);
        y += height;
        return y - height;
    }

    void gap() {
        y += y > TOP ? GAP : 0;
    }

    void chapter(String title) throws IOException {
        gap();
        need(2 * KEPT_WITH_HEADING);
        section = 0;
        chapterMark = heading(++chapter + "  " + title, Type.CHAPTER, outline);
    }

    void section(String title) throws IOException {
        heading(chapter + "." + ++section + "  " + title, Type.SECTION, chapterMark);
    }

    /** A section that starts with a line or two and then charts. */
    void sectionOfCharts(String title) throws IOException {
        need(KEPT_WITH_HEADING + ChartDrawing.USUAL_HEIGHT);
        section(title);
    }

    void text(String text, Type type) throws IOException {
        lines(text, type, LEFT);
        gap();
    }

    void paragraph(String text) throws IOException {
        text(text, Type.BODY);
    }

    void bullets(List<String> items) throws IOException {
        double indent = 11;
        for (String item : items) {
            need(2 * Type.BODY.leading());
            ink().text("•", Type.BODY, LEFT + 2, y);
            lines(item, Type.BODY, LEFT + indent);
            y += 2;
        }
        if (!items.isEmpty()) {
            gap();
        }
    }

    /** Two to a row, and numbered through the report. */
    void charts(List<Chart> charts) throws IOException {
        double between = 16;
        double width = charts.size() == 1 ? WIDTH : (WIDTH - between) / 2;
        for (int first = 0; first < charts.size(); first += 2) {
            List<ChartDrawing> row = charts.subList(first, Math.min(first + 2, charts.size())).stream()
                    .map(chart -> new ChartDrawing(chart, ++figure, width, typeface))
                    .toList();
            double above =
                    row.stream().mapToDouble(ChartDrawing::titleHeight).max().orElseThrow();
            double top = take(
                    above + row.stream().mapToDouble(ChartDrawing::height).max().orElseThrow());
            for (int n = 0; n < row.size(); n++) {
                row.get(n).draw(ink(), LEFT + n * (width + between), top + above);
            }
            gap();
        }
    }

    /** A few words in each of a row of boxes, with an arrow from each to the next. */
    void steps(List<String> names) throws IOException {
        double arrow = 20;
        double height = 24;
        double width = (WIDTH - arrow * (names.size() - 1)) / names.size();
        double top = take(height);
        double middle = top + height / 2;
        for (int n = 0; n < names.size(); n++) {
            Ink.Box box = new Ink.Box(LEFT + n * (width + arrow), top, width, height);
            ink().fill(box, Colour.SHADE);
            ink().frame(box, Colour.ACCENT);
            ink().centred(names.get(n), Type.CELL, box.left() + width / 2, middle - 0.65 * Type.CELL.size());
            if (n > 0) {
                double tip = box.left() - 2;
                ink().stroke(
                                List.of(new Ink.Spot(tip - arrow + 4, middle), new Ink.Spot(tip - 3, middle)),
                                Colour.ACCENT,
                                1,
                                false);
                ink().fill(
                                List.of(
                                        new Ink.Spot(tip, middle),
                                        new Ink.Spot(tip - 6, middle - 3),
                                        new Ink.Spot(tip - 6, middle + 3)),
                                Colour.ACCENT);
            }
        }
        gap();
    }

    private void lines(String text, Type type, double left) throws IOException {
        for (String line : typeface.wrap(text, type, LEFT + WIDTH - left)) {
            double top = take(type.leading());
            ink().text(line, type, left, top);
        }
    }

    private PDOutlineItem heading(String title, Type type, PDOutlineNode parent) throws IOException {
        gap();
        need(type.leading() + KEPT_WITH_HEADING);
        PDPageXYZDestination place = new PDPageXYZDestination();
        place.setPage(document.getPage(pages.size() - 1));
        place.setTop((int) (Ink.HEIGHT - y + GAP));
        PDOutlineItem mark = new PDOutlineItem();
        mark.setTitle(title);
        mark.setDestination(place);
        parent.addLast(mark);
        lines(title, type, LEFT);
        y += 4;
        return mark;
    }
}
