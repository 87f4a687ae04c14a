package org.wafercal.report;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Painter;

/** Draws on one A4 page, in points from its top left corner. */
final class PdfPage implements Painter, Closeable {
    static final double WIDTH = PDRectangle.A4.getWidth();
    static final double HEIGHT = PDRectangle.A4.getHeight();

    /** The font has one weight, so bold is an outline of this share of the size. */
    private static final double BOLD_OUTLINE = 0.03;

    private static final int ROUND = 1;

    private final PDPageContentStream out;
    private final Typeface typeface;
    private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();

    private interface Operators {
        void write() throws IOException;
    }

    PdfPage(PDDocument document, Typeface typeface) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        this.typeface = typeface;
        try {
            out = new PDPageContentStream(document, page);
            out.setLineJoinStyle(ROUND);
            out.transform(downward(0, HEIGHT));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One line, whose box starts at this height. */
    void text(String text, TextStyle type, double x, double top, Anchor anchor) {
        double before = anchor == Anchor.LEFT ? 0 : typeface.width(text, type) / (anchor == Anchor.CENTRE ? 2 : 1);
        draw(type.colour().stroke(BOLD_OUTLINE * type.size()), () -> {
            out.beginText();
            out.setRenderingMode(type.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
            out.setFont(typeface.font(), (float) type.size());
            out.setTextMatrix(downward(x - before, top + type.size()));
            out.showText(typeface.printable(text));
            out.endText();
        });
    }

    void lines(List<String> lines, TextStyle type, double left, double top) {
        for (int n = 0; n < lines.size(); n++) {
            text(lines.get(n), type, left, top + n * type.leading(), Anchor.LEFT);
        }
    }

    /** Draws from a point, in units of so many points. */
    void scaled(double x, double y, double unit, Runnable drawing) {
        transformed(new Matrix((float) unit, 0, 0, (float) unit, (float) x, (float) y), drawing::run);
    }

    /** Finer than a printer can show. */
    @Override
    public double resolution() {
        return 0.15;
    }

    @Override
    public void text(String text, double x, double y, Colour colour, Anchor anchor) {
        text(text, new TextStyle(FONT_SIZE, false, colour), x, y - 0.65 * FONT_SIZE, anchor);
    }

    @Override
    public void line(double[] x, double[] y, Stroke stroke) {
        draw(stroke, () -> path(x, y).stroke());
    }

    @Override
    public void fill(double[] x, double[] y, Colour colour) {
        draw(colour.stroke(0), () -> path(x, y).fill());
    }

    /** A line of no length, with round ends. */
    @Override
    public void dot(double x, double y, double radius, Colour colour) {
        draw(colour.stroke(2 * radius), () -> {
            out.setLineCapStyle(ROUND);
            path(new double[] {x, x}, new double[] {y, y}).stroke();
        });
    }

    @Override
    public void turned(double x, double y, Runnable drawing) {
        transformed(Matrix.getRotateInstance(-Math.PI / 2, (float) x, (float) y), drawing::run);
    }

    @Override
    public void within(double x, double y, double width, double height, Runnable drawing) {
        transformed(Matrix.getTranslateInstance((float) x, (float) y), () -> {
            out.addRect(0, 0, (float) width, (float) height);
            out.clip();
            drawing.run();
        });
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void draw(Stroke stroke, Operators operators) {
        int rgb = stroke.colour().rgb();
        PDColor colour = new PDColor(
                new float[] {(rgb >> 16) / 255f, ((rgb >> 8) & 0xff) / 255f, (rgb & 0xff) / 255f},
                PDDeviceRGB.INSTANCE);
        isolated(() -> {
            if (stroke.colour().opacity() < 1) {
                out.setGraphicsStateParameters(
                        opacities.computeIfAbsent(stroke.colour().opacity(), PdfPage::translucent));
            }
            out.setStrokingColor(colour);
            out.setNonStrokingColor(colour);
            out.setLineWidth((float) stroke.width());
            out.setLineDashPattern(stroke.dashed() ? new float[] {(float) DASH} : new float[0], 0);
            operators.write();
        });
    }

    private void transformed(Matrix matrix, Operators operators) {
        isolated(() -> {
            out.transform(matrix);
            operators.write();
        });
    }

    /** Leaves the graphics state as it was. */
    private void isolated(Operators operators) {
        try {
            out.saveGraphicsState();
            operators.write();
            out.restoreGraphicsState();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private PDPageContentStream path(double[] x, double[] y) throws IOException {
        out.moveTo((float) x[0], (float) y[0]);
        for (int i = 1; i < x.length; i++) {
            out.lineTo((float) x[i], (float) y[i]);
        }
        return out;
    }

    private static PDExtendedGraphicsState translucent(double opacity) {
        PDExtendedGraphicsState state = new PDExtendedGraphicsState();
        state.setStrokingAlphaConstant((float) opacity);
        state.setNonStrokingAlphaConstant((float) opacity);
        return state;
    }

    /** A PDF counts heights from the bottom. The page is mirrored once, and each text back again. */
    private static Matrix downward(double x, double y) {
        return new Matrix(1, 0, 0, -1, (float) x, (float) y);
    }
}
