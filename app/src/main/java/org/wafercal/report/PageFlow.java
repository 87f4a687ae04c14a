package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageXYZDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Painter.Anchor;

/** Sets headings, text, tables and charts one below the other, and starts pages as they fill. */
final class PageFlow {
    static final double LEFT = 52;
    static final double WIDTH = PdfPage.WIDTH - 2 * LEFT;
    static final double TOP = 66;
    static final double BOTTOM = PdfPage.HEIGHT - 60;

    /** A heading stays with at least this much of what follows it. */
    private static final double KEPT_WITH_HEADING = 60;

    private static final double GAP = 7;

    final Typeface typeface;
    private final PDDocument document;
    final List<PdfPage> pages = new ArrayList<>();
    private final PDDocumentOutline outline = new PDDocumentOutline();
    private PDOutlineNode chapterMark = outline;
    private double y;
    private int chapter;
    private int section;
    private int figure;

    PageFlow(PDDocument document, Typeface typeface) {
        this.document = document;
        this.typeface = typeface;
        document.getDocumentCatalog().setDocumentOutline(outline);
        newPage();
    }

    PdfPage page() {
        return pages.get(pages.size() - 1);
    }

    double room() {
        return BOTTOM - y;
    }

    void newPage() {
        pages.add(new PdfPage(document, typeface));
        y = TOP;
    }

    /** Starts a page unless this much is left. */
    void need(double height) {
        if (height > room() && y > TOP) {
            newPage();
        }
    }

    /** Takes so much of the height, and returns where it starts. */
    double take(double height) {
        need(height);
        y += height;
        return y - height;
    }

    void gap() {
        y += y > TOP ? GAP : 0;
    }

    void chapter(String title) {
        gap();
        need(2 * KEPT_WITH_HEADING);
        section = 0;
        chapterMark = heading(++chapter + "  " + title, TextStyle.CHAPTER, outline);
    }

    void section(String title) {
        heading(chapter + "." + ++section + "  " + title, TextStyle.SECTION, chapterMark);
    }

    /** A section that starts with a line or two and then charts. */
    void sectionOfCharts(String title) {
        need(KEPT_WITH_HEADING + PrintedFigure.USUAL_HEIGHT);
        section(title);
    }

    void text(String text, TextStyle type) {
        lines(text, type, LEFT);
        gap();
    }

    void paragraph(String text) {
        text(text, TextStyle.BODY);
    }

    void remark(String text) {
        text(text, TextStyle.LABEL);
    }

    void bullets(List<String> items) {
        double indent = 11;
        for (String item : items) {
            need(2 * TextStyle.BODY.leading());
            page().text("•", TextStyle.BODY, LEFT + 2, y, Anchor.LEFT);
            lines(item, TextStyle.BODY, LEFT + indent);
            y += 2;
        }
        if (!items.isEmpty()) {
            gap();
        }
    }

    /** Two to a row, and numbered through the report. Empty ones are left out. */
    void charts(Stream<SweepFigure> figures) {
        List<SweepFigure> charts =
                figures.filter(each -> !each.series().isEmpty()).toList();
        double between = 16;
        double width = charts.size() == 1 ? WIDTH : (WIDTH - between) / 2;
        for (int first = 0; first < charts.size(); first += 2) {
            List<PrintedFigure> row = charts.subList(first, Math.min(first + 2, charts.size())).stream()
                    .map(chart -> new PrintedFigure(chart, ++figure, width, typeface))
                    .toList();
            double above =
                    row.stream().mapToDouble(PrintedFigure::titleHeight).max().orElseThrow();
            double top = take(above
                    + row.stream().mapToDouble(PrintedFigure::height).max().orElseThrow());
            for (int n = 0; n < row.size(); n++) {
                row.get(n).draw(page(), LEFT + n * (width + between), top + above);
            }
            gap();
        }
    }

    /** A few words in each of a row of boxes, with an arrow from each to the next. */
    void steps(List<String> names) {
        double arrow = 20;
        double height = 24;
        double width = (WIDTH - arrow * (names.size() - 1)) / names.size();
        double top = take(height);
        double middle = top + height / 2;
        double textTop = middle - 0.65 * TextStyle.CELL.size();
        double[] arrowHead = {middle, middle - 3, middle + 3};
        for (int n = 0; n < names.size(); n++) {
            double left = LEFT + n * (width + arrow);
            page().box(left, top, width, height, TextStyle.SHADE);
            page().outline(left, top, width, height, TextStyle.ACCENT.stroke(0.6));
            page().text(names.get(n), TextStyle.CELL, left + width / 2, textTop, Anchor.CENTRE);
            if (n > 0) {
                double tip = left - 2;
                page().rule(tip - arrow + 4, middle, tip - 3, middle, TextStyle.ACCENT.stroke(1));
                page().fill(new double[] {tip, tip - 6, tip - 6}, arrowHead, TextStyle.ACCENT);
            }
        }
        gap();
    }

    private void lines(String text, TextStyle type, double left) {
        for (String line : typeface.wrap(text, type, LEFT + WIDTH - left)) {
            double top = take(type.leading());
            page().text(line, type, left, top, Anchor.LEFT);
        }
    }

    private PDOutlineItem heading(String title, TextStyle type, PDOutlineNode parent) {
        gap();
        need(type.leading() + KEPT_WITH_HEADING);
        PDPageXYZDestination place = new PDPageXYZDestination();
        place.setPage(document.getPage(pages.size() - 1));
        place.setTop((int) (PdfPage.HEIGHT - y + GAP));
        PDOutlineItem mark = new PDOutlineItem();
        mark.setTitle(title);
        mark.setDestination(place);
        parent.addLast(mark);
        lines(title, type, LEFT);
        y += 4;
        return mark;
    }
}
