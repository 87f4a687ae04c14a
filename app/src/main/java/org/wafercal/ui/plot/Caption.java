package org.wafercal.ui.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.apache.commons.text.WordUtils;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;

/** Lines of small print on an exported sheet, wrapped to a width. */
final class Caption {
    private static final double SYMBOL_ROOM = 22;
    private static final double GAP = 12;

    private final List<Consumer<Painter>> strokes = new ArrayList<>();
    private final double width;
    private double x;
    private double y;

    Caption(double width) {
        this.width = width;
    }

    /** A plot's legend, notes and marker readings. */
    static Caption of(Snapshot plot, double width) {
        Caption caption = new Caption(width);
        Figure figure = plot.figure();
        Set<String> named = new HashSet<>(Set.of(""));
        figure.curves().stream()
                .filter(curve -> named.add(curve.name()))
                .forEach(curve -> caption.trace(curve, curve.name()));
        caption.shading("flagged", figure.flagged(), Theme.FLAGGED);
        caption.shading("excluded", figure.excluded(), Theme.EXCLUDED);
        plot.notes().forEach(note -> caption.words(note, Theme.PAPER.muted()));
        for (int i = 0; i < plot.markers().size(); i++) {
            double hertz = plot.markers().get(i);
            caption.endLine();
            caption.words(Readout.heading(i, hertz), Theme.PAPER.text());
            figure.curves().forEach(curve -> caption.trace(curve, curve.namedReadingAt(hertz)));
        }
        caption.endLine();
        return caption;
    }

    double height() {
        return y;
    }

    void paint(Painter painter, double left, double top) {
        painter.within(left, top, width, height(), () -> strokes.forEach(stroke -> stroke.accept(painter)));
    }

    void words(String text, Color colour) {
        WordUtils.wrap(text, (int) (width / Painter.widthOf(" ")), "\n", true)
                .lines()
                .forEach(line -> place(line, 0, colour));
    }

    void endLine() {
        y += x > 0 ? Painter.LINE_HEIGHT : 0;
        x = 0;
    }

    private void trace(Curve curve, String text) {
        double left = place(text, SYMBOL_ROOM, Theme.PAPER.text());
        double middle = middle();
        Color colour = Theme.PAPER.trace(curve.colour());
        strokes.add(
                curve.style() == Trace.Style.POINTS
                        ? painter -> painter.dot(left + 8, middle, Curve.POINT_RADIUS, colour)
                        : painter -> painter.line(
                                new double[] {left, left + 16},
                                new double[] {middle, middle},
                                2,
                                colour,
                                curve.style() == Trace.Style.THIN ? 1 : 2,
                                curve.style() == Trace.Style.DASHED));
    }

    private void shading(String meaning, List<FrequencyBand> bands, Color colour) {
        if (!bands.isEmpty()) {
            double left = place(meaning, SYMBOL_ROOM, Theme.PAPER.muted());
            double middle = middle();
            strokes.add(painter -> painter.box(left, middle - 5, 16, 10, colour));
        }
    }

    /** Gives where the room before the text begins. */
    private double place(String text, double room, Color colour) {
        if (x + room + Painter.widthOf(text) > width) {
            endLine();
        }
        double left = x;
        double middle = middle();
        strokes.add(painter -> painter.text(text, left + room, middle, colour, TextAlignment.LEFT));
        x += room + Painter.widthOf(text) + GAP;
        return left;
    }

    private double middle() {
        return y + Painter.LINE_HEIGHT / 2;
    }
}
