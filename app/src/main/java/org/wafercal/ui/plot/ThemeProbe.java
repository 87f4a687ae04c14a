package org.wafercal.ui.plot;

import java.util.List;
import javafx.scene.Group;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;

/** Learns the window's colours from the stylesheet, for drawing on a canvas. */
final class ThemeProbe extends Group {
    private final Rectangle ink = probe("ink-probe", Theme.PAPER.text(), Theme.PAPER.muted());
    private final Rectangle paper = probe("paper-probe", Theme.PAPER.background(), Theme.PAPER.grid());

    ThemeProbe(Runnable changed) {
        setManaged(false);
        getChildren().addAll(ink, paper);
        for (Rectangle probe : List.of(ink, paper)) {
            probe.fillProperty().subscribe((before, now) -> changed.run());
            probe.strokeProperty().subscribe((before, now) -> changed.run());
        }
    }

    Theme theme() {
        return paper.getFill() instanceof Color background
                        && ink.getFill() instanceof Color text
                        && ink.getStroke() instanceof Color muted
                        && paper.getStroke() instanceof Color grid
                ? new Theme(background, text, muted, grid)
                : Theme.PAPER;
    }

    private static Rectangle probe(String style, Color fill, Color stroke) {
        Rectangle probe = new Rectangle(0, 0, fill);
        probe.setStroke(stroke);
        probe.setOpacity(0);
        probe.getStyleClass().add(style);
        return probe;
    }
}
