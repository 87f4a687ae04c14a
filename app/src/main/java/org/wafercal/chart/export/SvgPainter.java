package org.wafercal.chart.export;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Painter;

/** Writes a drawing as SVG, with lines as lines and text as text. */
public final class SvgPainter implements Painter {
    private final StringBuilder out = new StringBuilder();
    private int clips;

    public static String draw(ExportSheet sheet) {
        SvgPainter painter = new SvgPainter();
        painter.add("""
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" font-family="sans-serif" font-size="%3$s" stroke-linejoin="bevel">""".formatted(number(sheet.width()), number(sheet.height()), number(FONT_SIZE)));
        sheet.paint(painter);
        painter.add("</svg>");
        return painter.out.toString();
    }

    /** Fine enough for a tenfold enlargement. */
    @Override
    public double resolution() {
        return 0.05;
    }

    @Override
    public void line(double[] x, double[] y, Stroke stroke) {
        String dashes = stroke.dashed() ? " stroke-dasharray=\"" + number(DASH) + "\"" : "";
        add("<polyline fill=\"none\" %s stroke-width=\"%s\"%s points=\"%s\"/>"
                .formatted(paint("stroke", stroke.colour()), number(stroke.width()), dashes, points(x, y)));
    }

    @Override
    public void fill(double[] x, double[] y, Colour colour) {
        add("<polygon %s points=\"%s\"/>".formatted(paint("fill", colour), points(x, y)));
    }

    @Override
    public void dot(double x, double y, double radius, Colour colour) {
        add("<circle cx=\"%s\" cy=\"%s\" r=\"%s\" %s/>"
                .formatted(number(x), number(y), number(radius), paint("fill", colour)));
    }

    /** The baseline is placed here, since not every program knows dominant-baseline. */
    @Override
    public void text(String text, double x, double y, Colour colour, Anchor anchor) {
        String end = anchor == Anchor.CENTRE ? "middle" : anchor == Anchor.RIGHT ? "end" : "start";
        String place = "x=\"%s\" y=\"%s\" text-anchor=\"%s\"".formatted(number(x), number(y + 0.35 * FONT_SIZE), end);
        add("<text %s %s>%s</text>".formatted(place, paint("fill", colour), StringEscapeUtils.escapeXml10(text)));
    }

    @Override
    public void turned(double x, double y, Runnable drawing) {
        add("<g transform=\"translate(%s %s) rotate(-90)\">".formatted(number(x), number(y)));
        drawing.run();
        add("</g>");
    }

    @Override
    public void within(double x, double y, double width, double height, Runnable drawing) {
        clips++;
        add("<clipPath id=\"clip%s\"><rect width=\"%s\" height=\"%s\"/></clipPath>"
                .formatted(clips, number(width), number(height)));
        add("<g transform=\"translate(%s %s)\" clip-path=\"url(#clip%s)\">".formatted(number(x), number(y), clips));
        drawing.run();
        add("</g>");
    }

    private void add(String element) {
        out.append(element).append('\n');
    }

    private static String paint(String use, Colour colour) {
        return use + "=\"" + colour.hex() + "\""
                + (colour.opacity() == 1 ? "" : " " + use + "-opacity=\"" + number(colour.opacity()) + "\"");
    }

    private static String points(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> number(x[i]) + "," + number(y[i]))
                .collect(Collectors.joining(" "));
    }

    private static String number(double value) {
        return Double.toString(Math.rint(value * 100) / 100);
    }
}
