package org.wafercal.ui.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Rectangle2D;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.wafercal.io.TouchstoneFile;

/** Plots laid out on white paper for an export, with axes, legends, readings and notes. Its size does not depend on the window's. */
final class Sheet {
    private static final double MARGIN = 12;
    private static final double TITLE_ROOM = 18;
    private static final double FREQUENCY_AXIS_ROOM = 38;
    private static final double VALUE_AXIS_ROOM = 64;
    private static final double ONE_PLOT_WIDTH = 720;
    private static final double SEVERAL_PLOTS_WIDTH = 1100;

    /** A plot that has the sheet's whole height gets this much besides its caption. */
    private static final double HEIGHT_PER_WIDTH = 0.6;

    private static final Color WARNING = Color.web("#9a6700");
    private static final Theme THEME = Theme.PAPER;

    private final List<Part> parts;
    private final Caption heading;
    private final double width;
    private final double plotsHeight;

    /** A plot, with its place as shares of the sheet. */
    record Part(Snapshot plot, Rectangle2D place) {}

    Sheet(List<Part> parts, boolean simulated, List<String> notes) {
        this.parts = parts;
        width = parts.size() > 1 ? SEVERAL_PLOTS_WIDTH : ONE_PLOT_WIDTH;
        heading = new Caption(width - 2 * MARGIN);
        if (simulated) {
            heading.words(TouchstoneFile.SIMULATED + " data, not a measurement", WARNING);
            heading.endLine();
        }
        for (String note : notes) {
            heading.words(note, THEME.muted());
            heading.endLine();
        }
        plotsHeight = HEIGHT_PER_WIDTH * width
                + parts.stream()
                        .mapToDouble(part -> caption(part).height() / part.place.getHeight())
                        .max()
                        .orElse(0);
    }

    double width() {
        return width;
    }

    double height() {
        return Math.ceil(heading.height() + plotsHeight + 2 * MARGIN);
    }

    void paint(Painter painter) {
        painter.box(0, 0, width, height(), THEME.background());
        heading.paint(painter, MARGIN, MARGIN);
        parts.forEach(part -> paint(painter, part));
    }

    private Caption caption(Part part) {
        return Caption.of(part.plot, part.place.getWidth() * width - 2 * MARGIN);
    }

    private void paint(Painter painter, Part part) {
        Snapshot plot = part.plot;
        Caption caption = caption(part);
        double left = Math.floor(MARGIN + part.place.getMinX() * width);
        double top = Math.floor(MARGIN + heading.height() + part.place.getMinY() * plotsHeight) + TITLE_ROOM;
        double partWidth = Math.floor(part.place.getWidth() * width - 2 * MARGIN);
        double partHeight = Math.floor(part.place.getHeight() * plotsHeight - TITLE_ROOM - caption.height());
        Optional<Scale> scale = plot.figure().scale();
        double inset = scale.map(values -> valueAxisRoom(values, plot.extent(), partHeight - FREQUENCY_AXIS_ROOM))
                .orElse(0.0);
        Viewport viewport = plot.figure()
                .viewport(plot.extent(), partWidth - inset, partHeight - (scale.isPresent() ? FREQUENCY_AXIS_ROOM : 0));
        painter.text(
                plot.title(),
                left + inset + viewport.width() / 2,
                top - TITLE_ROOM / 2,
                THEME.text(),
                TextAlignment.CENTER);
        painter.within(
                left + inset,
                top,
                viewport.width(),
                viewport.height(),
                () -> plot.figure().paintWithMarkers(painter, viewport, THEME, plot.markers(), -1));
        scale.ifPresent(values -> {
            paintAxes(painter, viewport, values, left + inset, top);
            painter.upwardText(values.title(), left + 6, top + viewport.height() / 2, THEME.text());
        });
        caption.paint(painter, left, top + partHeight);
    }

    private static double valueAxisRoom(Scale values, Extent extent, double height) {
        return Math.ceil(Arrays.stream(values.ticks(extent.bottom(), extent.top(), height))
                .map(tick -> Painter.widthOf(values.label(tick)) + 22)
                .reduce(VALUE_AXIS_ROOM, Math::max));
    }

    private static void paintAxes(Painter painter, Viewport viewport, Scale values, double left, double top) {
        Extent extent = viewport.extent();
        double bottom = top + viewport.height();
        painter.outline(left, top, viewport.width(), viewport.height(), THEME.muted());
        for (double tick : Scale.FREQUENCY.ticks(extent.left(), extent.right(), viewport.width())) {
            painter.text(
                    Scale.FREQUENCY.label(tick),
                    left + viewport.pixelX(tick),
                    bottom + 10,
                    THEME.muted(),
                    TextAlignment.CENTER);
        }
        for (double tick : values.ticks(extent.bottom(), extent.top(), viewport.height())) {
            painter.text(values.label(tick), left - 5, top + viewport.pixelY(tick), THEME.muted(), TextAlignment.RIGHT);
        }
        painter.text(
                Scale.FREQUENCY.title(), left + viewport.width() / 2, bottom + 26, THEME.text(), TextAlignment.CENTER);
    }
}
