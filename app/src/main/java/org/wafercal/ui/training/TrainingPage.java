package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.SimplePage;

/** A page under a heading which says that all below it is simulated. */
abstract class TrainingPage extends SimplePage {
    /** At the right of the heading, for a page's own controls. */
    final HBox headingControls = Controls.row();

    /** The page's work in the background, which is dropped when it closes. */
    final List<Background.Latest> jobs = new ArrayList<>();

    TrainingPage(String kind, String title, String helpTopic) {
        super(kind, title);
        Label name = Controls.label(title, Styles.TITLE_4);
        HBox header = Controls.row(
                name, Controls.simulatedBadge(), Controls.spacer(), headingControls, Help.button(helpTopic));
        setTop(Controls.styled(header, "training-header"));
        Controls.styled(this, "training", TrainingPage.class, "training.css");
    }

    @Override
    public void dispose() {
        jobs.forEach(Background.Latest::drop);
    }
}
