package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Help;

/** What the training pages share in appearance. */
final class Looks {
    private Looks() {}

    /** A page with this heading above it, which says that all below is simulated. */
    static BorderPane page(String title, String helpTopic, Node... beside) {
        HBox header = Controls.row(Controls.label(title, Styles.TITLE_4), Controls.simulatedBadge(), Controls.spacer());
        header.getChildren().addAll(beside);
        header.getChildren().add(Help.button(helpTopic));
        header.getStyleClass().add("training-header");
        BorderPane page = new BorderPane();
        page.setTop(header);
        page.getStylesheets()
                .add(Objects.requireNonNull(Looks.class.getResource("training.css"))
                        .toExternalForm());
        return page;
    }

    /** Colours a note as a pass or as a hint. */
    static void judge(Label note, boolean passed) {
        note.getStyleClass().removeAll("pass", "caution");
        note.getStyleClass().add(passed ? "pass" : "caution");
    }
}
