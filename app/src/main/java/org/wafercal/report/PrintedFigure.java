package org.wafercal.report;

import java.util.List;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.export.Caption;
import org.wafercal.chart.paint.Painter;

/** A figure on the page: its numbered title, the figure as an export draws it, and its legend below. */
final class PrintedFigure {
    static final double USUAL_HEIGHT = 165;

    /** The points for each pixel of a figure, which make its text the report's small print. */
    private static final double UNIT = TextStyle.SMALL.size() / Painter.FONT_SIZE;

    private static final double PLOT_PIXELS = 150;
    private static final double VALUE_AXIS_PIXELS = 56;
    private static final double LEGEND_TOP = PLOT_PIXELS + SweepFigure.FREQUENCY_AXIS_ROOM - 4;
    private static final TextStyle LEGEND = new TextStyle(Painter.FONT_SIZE, false, TextStyle.TEXT);

    private final FigureView view;
    private final double pixels;
    private final List<String> title;
    private final Caption legend;

    PrintedFigure(SweepFigure figure, int number, double width, Typeface typeface) {
        view = new FigureView("", figure, figure.whole(), List.of(), List.of());
        pixels = width / UNIT;
        title = typeface.wrap("Figure " + number + ". " + figure.values().title(), TextStyle.STRONG, width);
        legend = new Caption(
                        pixels, text -> typeface.width(text, LEGEND), (text, room) -> typeface.wrap(text, LEGEND, room))
                .withLegend(figure);
    }

    double titleHeight() {
        return title.size() * TextStyle.STRONG.leading() + 5;
    }

    /** Below the title. */
    double height() {
        return UNIT * (LEGEND_TOP + legend.height()) + 3;
    }

    /** The title stands above this corner. */
    void draw(PdfPage page, double left, double top) {
        page.lines(title, TextStyle.STRONG, left, top - titleHeight());
        page.scaled(left, top, UNIT, () -> {
            view.paint(page, VALUE_AXIS_PIXELS, 0, pixels - VALUE_AXIS_PIXELS - 6, PLOT_PIXELS);
            legend.paint(page, 0, LEGEND_TOP);
        });
    }
}
