package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.wafercal.support.DesignText;
import org.wafercal.ui.common.Controls;

/** What the pages of this package lay out alike. */
final class Layouts {
    static final double SIDE_WIDTH = 340;

    private Layouts() {}

    static <T extends Parent> T styled(T root) {
        root.getStylesheets()
                .add(Objects.requireNonNull(Layouts.class.getResource("kit.css"))
                        .toExternalForm());
        root.getStyleClass().add("kit-page");
        return root;
    }

    static VBox column(Node... children) {
        VBox column = new VBox(children);
        column.getStyleClass().add("side-panel");
        return column;
    }

    static HBox footer(Node... children) {
        HBox footer = Controls.row(children);
        footer.getStyleClass().add("footer");
        return footer;
    }

    static <T extends Node> T growing(T node) {
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    static Label hint(String text) {
        return Controls.paragraph(text, Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    }

    static Label problem(String id, ObservableValue<String> text) {
        return Controls.message(id, text, "note", "fail");
    }

    static Label caution(String id, ObservableValue<String> text) {
        return Controls.message(id, text, "note", "caution");
    }

    /** Labelled results that follow a value. */
    static Node results(String id, ObservableValue<List<DesignText.Row>> rows) {
        VBox box = new VBox(2);
        box.setId(id);
        // The box keeps the mapped value alive.
        box.setUserData(rows);
        rows.subscribe(now ->
                box.getChildren().setAll(now.stream().map(Layouts::result).toList()));
        return box;
    }

    private static Node result(DesignText.Row row) {
        return new HBox(
                Controls.label(row.label(), "result-label"),
                Controls.stretched(Controls.paragraph(row.value(), Styles.TEXT_BOLD)));
    }
}
