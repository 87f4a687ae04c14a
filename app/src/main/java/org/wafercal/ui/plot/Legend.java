package org.wafercal.ui.plot;

import atlantafx.base.theme.Styles;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Controls;

/** The names of a plot's traces in their colours, with their values where the pointer is. */
final class Legend extends FlowPane {
    Legend() {
        super(12, 0);
        setAlignment(Pos.CENTER);
        getStyleClass().add("legend");
    }

    void clear() {
        getChildren().clear();
    }

    void add(String text, int colour) {
        add(text, new Rectangle(14, 3, Color.web(Trace.cssColour(colour))));
    }

    void add(String text, @Nullable Node symbol) {
        Label label = Controls.label(text, Styles.TEXT_SMALL);
        label.setGraphic(symbol);
        getChildren().add(label);
    }
}
