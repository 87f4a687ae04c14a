package org.wafercal.ui.uncertainty;

import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;

/** A sentence on green or red, or on grey while nothing is judged. */
final class Verdict extends VBox {
    private final Label label = Controls.paragraph("", "note");

    Verdict(String id) {
        setId(id);
        getChildren().add(label);
    }

    void judge(String text, boolean passes) {
        show(text, passes ? "pass" : "fail");
    }

    void tell(String text) {
        show(text, "plain");
    }

    private void show(String text, String style) {
        label.setText(text);
        label.getStyleClass().setAll("label", "note", style);
    }
}
