package org.wafercal.ui.plot;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.paint.Color;
import org.wafercal.chart.Trace;

/** The colours of a drawing. */
record Theme(Color background, Color text, Color muted, Color grid) {
    /** Exports go into documents, so they are dark on white in either theme of the window. */
    static final Theme PAPER = new Theme(Color.WHITE, Color.web("#24292f"), Color.web("#57606a"), Color.web("#d8dee4"));

    static final Color FLAGGED = Color.rgb(230, 159, 0, 0.22);
    static final Color EXCLUDED = Color.rgb(128, 128, 140, 0.3);
    static final Color SELECTION = Color.rgb(86, 150, 233, 0.25);

    /** Okabe and Ito's colours for colour-blind readers. Violet stands in for their yellow, which fades on white; their black is the theme's text. */
    private static final List<Color> PALETTE = Stream.of(
                    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#785EF0")
            .map(Color::web)
            .toList();

    Color trace(int colour) {
        int place = Math.floorMod(colour, Trace.COLOURS);
        return place < PALETTE.size() ? PALETTE.get(place) : text;
    }

    /** A trace's colour for a stylesheet. */
    static String css(int colour) {
        return Math.floorMod(colour, Trace.COLOURS) < PALETTE.size() ? hex(PAPER.trace(colour)) : "-color-fg-default";
    }

    static String hex(Color colour) {
        return "#%02x%02x%02x"
                .formatted(
                        Math.round(255 * colour.getRed()),
                        Math.round(255 * colour.getGreen()),
                        Math.round(255 * colour.getBlue()));
    }

    static Color faded(Color colour, double opacity) {
        return colour.deriveColor(0, 1, 1, opacity);
    }
}
