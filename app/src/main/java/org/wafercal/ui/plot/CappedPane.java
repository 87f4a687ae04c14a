package org.wafercal.ui.plot;

import javafx.application.Platform;
import javafx.geometry.Orientation;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;
import org.wafercal.chart.paint.Painter;

/** As high as its wrapped content, up to a share of its owner's height, and from there on scrolling. */
public final class CappedPane extends ScrollPane {
    private final Region owner;
    private final double share;

    public CappedPane(Region content, Region owner, double share) {
        super(content);
        this.owner = owner;
        this.share = share;
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setMinSize(0, 0);
        setPrefWidth(0);
        // The skin caches its viewport as an image, which JavaFX keeps after the pane is gone until memory runs short.
        skinProperty().subscribe((before, now) -> getChildrenUnmodifiable().forEach(part -> part.setCache(false)));
        // A scroll pane keeps its content's changes of size to itself.
        content.heightProperty().subscribe((before, now) -> Platform.runLater(this::requestLayout));
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefHeight(double width) {
        double needed = Math.ceil(getContent().prefHeight(width));
        return owner.getHeight() > 0
                ? Math.min(needed, Math.max(share * owner.getHeight(), 2 * Painter.LINE_HEIGHT))
                : needed;
    }
}
