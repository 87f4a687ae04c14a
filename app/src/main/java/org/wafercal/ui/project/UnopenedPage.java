package org.wafercal.ui.project;

import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;

/** Stands in for a stored page that cannot be opened, and keeps its state for the next save. */
record UnopenedPage(String title, PageState state, Node node) implements Page {
    private static final String TEXT =
            "This page cannot be opened. %s\nIt stays in the project unchanged until you close its tab.";

    UnopenedPage(String title, PageState state, String reason) {
        this(title, state, new StackPane(Controls.paragraph(TEXT.formatted(reason), "placeholder")));
    }

    @Override
    public boolean isUnsaved() {
        return true;
    }
}
