package org.wafercal.chart.export;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.text.WordUtils;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.Series;
import org.wafercal.chart.Shading;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.Painter.Stroke;
import org.wafercal.chart.paint.Theme;

/** Lines of small print on paper, wrapped to a width. */
public final class Caption {
    private static final double SYMBOL_ROOM = 22;
    private static final double GAP = 12;

    private final List<Consumer<Painter>> strokes = new ArrayList<>();
    private final double width;
    private final ToDoubleFunction<String> widthOf;
    private final BiFunction<String, Double, List<String>> wrapping;
    private double x;
    private double y;

    private interface Symbol {
        void paint(Painter painter, double left, double middle);
    }

    /** For a known font, in which a text has a width and is broken into lines of a given width. */
    public Caption(double width, ToDoubleFunction<String> widthOf, BiFunction<String, Double, List<String>> wrapping) {
        this.width = width;
        this.widthOf = widthOf;
        this.wrapping = wrapping;
    }

    Caption(double width) {
        this(
                width,
                Painter::widthOf,
                (text, room) -> WordUtils.wrap(text, (int) (room / Painter.widthOf(" ")), "\n", true)
                        .lines()
                        .toList());
    }

    /** A plot's legend, notes and marker readings. */
    static Caption of(FigureView plot, double width) {
        Figure figure = plot.figure();
        Caption caption = new Caption(width).withLegend(figure);
        Shading.in(figure).forEach(caption::shading);
        plot.notes().forEach(note -> caption.words(note, Theme.PAPER.muted()));
        for (int i = 0; i < plot.markers().size(); i++) {
            double hertz = plot.markers().get(i);
            caption.line(figure.markerHeading(i, hertz), Theme.PAPER.text());
            Series.keyed(figure.series()).forEach(series -> caption.trace(series, series.namedReadingAt(hertz)));
        }
        return caption;
    }

    /** Adds each name of the figure's series once. */
    public Caption withLegend(Figure figure) {
        Set<String> named = new HashSet<>(Set.of(""));
        Series.keyed(figure.series()).stream()
                .filter(series -> named.add(series.name))
                .forEach(series -> trace(series, series.name));
        return this;
    }

    public double height() {
        return y + (x > 0 ? Painter.LINE_HEIGHT : 0);
    }

    public void paint(Painter painter, double left, double top) {
        painter.within(left, top, width, height(), () -> strokes.forEach(stroke -> stroke.accept(painter)));
    }

    /** Starts a line with these words. */
    void line(String text, Colour colour) {
        endLine();
        words(text, colour);
    }

    private void words(String text, Colour colour) {
        place(text, 0, colour, (painter, left, middle) -> {});
    }

    private void trace(Series series, String text) {
        Stroke line = series.stroke(Theme.PAPER);
        Stroke bolder = new Stroke(line.colour(), line.width() * 4 / 3, line.dashed());
        Symbol dot =
                (painter, left, middle) -> painter.dot(left + 8, middle, series.style.pointRadius(), line.colour());
        Symbol dash = (painter, left, middle) -> painter.rule(left, middle, left + 16, middle, bolder);
        place(text, SYMBOL_ROOM, Theme.PAPER.text(), series.style.isLine() ? dash : dot);
    }

    private void shading(Shading shading) {
        Symbol patch = (painter, left, middle) -> painter.box(left, middle - 5, 16, 10, shading.colour());
        place(shading.meaning(), SYMBOL_ROOM, Theme.PAPER.muted(), patch);
    }

    /** Leaves room before the text for a symbol, which stands on its first line. */
    private void place(String text, double room, Colour colour, Symbol symbol) {
        List<String> lines = wrapping.apply(text, width - room);
        for (int n = 0; n < lines.size(); n++) {
            String line = lines.get(n);
            if (n > 0 || x + room + widthOf.applyAsDouble(text) > width) {
                endLine();
            }
            double left = x;
            double middle = y + Painter.LINE_HEIGHT / 2;
            strokes.add(painter -> painter.text(line, left + room, middle, colour, Anchor.LEFT));
            if (n == 0) {
                strokes.add(painter -> symbol.paint(painter, left, middle));
            }
            x += room + widthOf.applyAsDouble(line) + GAP;
        }
    }

    private void endLine() {
        y = height();
        x = 0;
    }
}
