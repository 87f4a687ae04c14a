package org.wafercal.chart.export;

import java.util.Arrays;
import java.util.List;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.Scale;
import org.wafercal.chart.paint.Theme;
import org.wafercal.io.TouchstoneFile;

/** Plots laid out on white paper for an export, with axes, legends, readings and notes. Its size does not depend on the window's. */
public final class ExportSheet {
    private static final double MARGIN = 12;
    private static final double TITLE_ROOM = 18;

    private static final double VALUE_AXIS_ROOM = 64;
    private static final double ONE_PLOT_WIDTH = 720;
    private static final double SEVERAL_PLOTS_WIDTH = 1100;

    /** A plot that has the sheet's whole height gets this much besides its caption. */
    private static final double HEIGHT_PER_WIDTH = 0.6;

    private static final Colour WARNING = new Colour(0x9a6700);

    private final List<Part> parts;
    private final Caption heading;
    private final double width;
    private final double plotsHeight;

    /** A plot, with its place as shares of the sheet. */
    public record Part(FigureView plot, double left, double top, double width, double height) {}

    public ExportSheet(List<Part> parts, boolean simulated, List<String> notes, Caveats caveats) {
        this.parts = parts;
        width = parts.size() > 1 ? SEVERAL_PLOTS_WIDTH : ONE_PLOT_WIDTH;
        heading = new Caption(width - 2 * MARGIN);
        if (simulated) {
            heading.line(TouchstoneFile.SIMULATED + " data, not a measurement", WARNING);
        }
        notes.forEach(note -> heading.line(note, Theme.PAPER.muted()));
        caveats.lines().forEach(line -> heading.line(line, Theme.PAPER.text()));
        plotsHeight = HEIGHT_PER_WIDTH * width
                + parts.stream()
                        .mapToDouble(part -> caption(part).height() / part.height)
                        .max()
                        .orElse(0);
    }

    public double width() {
        return width;
    }

    public double height() {
        return Math.ceil(heading.height() + plotsHeight + 2 * MARGIN);
    }

    public void paint(Painter painter) {
        painter.box(0, 0, width, height(), Theme.PAPER.background());
        heading.paint(painter, MARGIN, MARGIN);
        parts.forEach(part -> paint(painter, part));
    }

    private Caption caption(Part part) {
        return Caption.of(part.plot, part.width * width - 2 * MARGIN);
    }

    private void paint(Painter painter, Part part) {
        FigureView plot = part.plot;
        Caption caption = caption(part);
        double left = Math.floor(MARGIN + part.left * width);
        double top = Math.floor(MARGIN + heading.height() + part.top * plotsHeight) + TITLE_ROOM;
        double partWidth = Math.floor(part.width * width - 2 * MARGIN);
        double partHeight = Math.floor(part.height * plotsHeight - TITLE_ROOM - caption.height());
        double inset = 0;
        double height = partHeight;
        if (plot.figure() instanceof SweepFigure sweep) {
            height -= SweepFigure.FREQUENCY_AXIS_ROOM;
            inset = valueAxisRoom(sweep.values(), plot.extent(), height);
            painter.turned(
                    left + 6,
                    top + height / 2,
                    () -> centred(painter, sweep.values().title(), 0, 0));
        }
        centred(painter, plot.title(), left + (inset + partWidth) / 2, top - TITLE_ROOM / 2);
        plot.paint(painter, left + inset, top, partWidth - inset, height);
        caption.paint(painter, left, top + partHeight);
    }

    private static void centred(Painter painter, String text, double x, double y) {
        painter.text(text, x, y, Theme.PAPER.text(), Anchor.CENTRE);
    }

    private static double valueAxisRoom(Scale values, Extent extent, double height) {
        return Math.ceil(Arrays.stream(values.ticks(extent.bottom(), extent.top(), height))
                .map(tick -> Painter.widthOf(values.label(tick)) + 22)
                .reduce(VALUE_AXIS_ROOM, Math::max));
    }
}
