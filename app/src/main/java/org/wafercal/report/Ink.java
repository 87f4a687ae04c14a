package org.wafercal.report;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/** Draws on one A4 page, in points from its top left corner. */
final class Ink implements Closeable {
    static final double WIDTH = PDRectangle.A4.getWidth();
    static final double HEIGHT = PDRectangle.A4.getHeight();

    /** The font has one weight, so bold is an outline of this share of the size. */
    private static final double BOLD_OUTLINE = 0.03;

    private final PDPageContentStream out;
    private final Typeface typeface;

    record Spot(double x, double y) {}

    record Box(double left, double top, double width, double height) {
        double right() {
            return left + width;
        }

        double bottom() {
            return top + height;
        }
    }

    Ink(PDDocument document, PDPage page, Typeface typeface) throws IOException {
        this.out = new PDPageContentStream(document, page);
        this.typeface = typeface;
        out.setLineJoinStyle(1);
    }

    /** One line, whose box starts at this corner. */
    void text(String text, Type type, double left, double top) throws IOException {
        out.setNonStrokingColor(type.colour().forPdf());
        if (type.bold()) {
            pen(type.colour(), BOLD_OUTLINE * type.size(), false);
        }
        out.beginText();
        out.setRenderingMode(type.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
        out.setFont(typeface.font(), (float) type.size());
        out.newLineAtOffset((float) left, up(top + type.size()));
        out.showText(typeface.printable(text));
        out.endText();
    }

    void lines(List<String> lines, Type type, double left, double top) throws IOException {
        for (int n = 0; n < lines.size(); n++) {
            text(lines.get(n), type, left, top + n * type.leading());
        }
    }

    void centred(String text, Type type, double centre, double top) throws IOException {
        text(text, type, centre - typeface.width(text, type) / 2, top);
    }

    void rightAligned(String text, Type type, double right, double top) throws IOException {
        text(text, type, right - typeface.width(text, type), top);
    }

    void rule(double x1, double y1, double x2, double y2, Colour colour) throws IOException {
        stroke(List.of(new Spot(x1, y1), new Spot(x2, y2)), colour, 0.4, false);
    }

    void stroke(List<Spot> path, Colour colour, double thickness, boolean dashed) throws IOException {
        pen(colour, thickness, dashed);
        trace(path);
        out.stroke();
    }

    void fill(List<Spot> outline, Colour colour) throws IOException {
        out.setNonStrokingColor(colour.forPdf());
        trace(outline);
        out.fill();
    }

    void fill(Box box, Colour colour) throws IOException {
        out.setNonStrokingColor(colour.forPdf());
        add(box);
        out.fill();
    }

    void frame(Box box, Colour colour) throws IOException {
        pen(colour, 0.6, false);
        add(box);
        out.stroke();
    }

    /** Until {@link #unclip}, nothing is drawn outside the box. */
    void clip(Box box) throws IOException {
        out.saveGraphicsState();
        add(box);
        out.clip();
    }

    void unclip() throws IOException {
        out.restoreGraphicsState();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void pen(Colour colour, double thickness, boolean dashed) throws IOException {
        out.setStrokingColor(colour.forPdf());
        out.setLineWidth((float) thickness);
        out.setLineDashPattern(dashed ? new float[] {3, 2} : new float[0], 0);
    }

    private void trace(List<Spot> path) throws IOException {
        out.moveTo((float) path.get(0).x, up(path.get(0).y));
        for (Spot spot : path.subList(1, path.size())) {
            out.lineTo((float) spot.x, up(spot.y));
        }
    }

    private void add(Box box) throws IOException {
        out.addRect((float) box.left, up(box.bottom()), (float) box.width, (float) box.height);
    }

    private static float up(double y) {
        return (float) (HEIGHT - y);
    }
}
