package org.wafercal.ui.common;

import javafx.scene.Node;
import javafx.scene.layout.BorderPane;

/** A page that is its own node, and whose title does not change. Unless it overrides its state, it stores nothing. */
public abstract class SimplePage extends BorderPane implements Page {
    private final String kind;
    private final String title;

    protected SimplePage(String kind, String title) {
        this.kind = kind;
        this.title = title;
    }

    @Override
    public final String title() {
        return title;
    }

    @Override
    public final Node node() {
        return this;
    }

    @Override
    public PageState state() {
        return PageState.of(kind);
    }
}
