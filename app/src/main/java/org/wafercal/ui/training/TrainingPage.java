package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.SimplePage;

/** A page under a heading which says that all below it is simulated. */
abstract class TrainingPage extends SimplePage {
    /** At the right of the heading, for a page's own controls. */
    final HBox headingControls = Controls.row();

    TrainingPage(String kind, String title, String helpTopic) {
        super(kind, title);
        HBox header = Controls.row(
                Controls.label(title, Styles.TITLE_4),
                Controls.simulatedBadge(),
                Controls.spacer(),
                headingControls,
                Help.button(helpTopic));
        header.getStyleClass().add("training-header");
        setTop(header);
        Controls.styled(this, "training", TrainingPage.class, "training.css");
    }

    /** Colours a note as a pass or as a hint. */
    static void judge(Label note, boolean passed) {
        note.getStyleClass().removeAll("pass", "caution");
        note.getStyleClass().add(passed ? "pass" : "caution");
    }
}
