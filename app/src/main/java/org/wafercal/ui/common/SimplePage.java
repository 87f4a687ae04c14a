package org.wafercal.ui.common;

import javafx.scene.Node;
import javafx.scene.layout.BorderPane;

/** A page that is its own node. Unless it overrides them, its title is fixed and its state stores nothing. */
public abstract class SimplePage extends BorderPane implements Page {
    private final String kind;
    private final String title;

    protected SimplePage(String kind, String title) {
        this.kind = kind;
        this.title = title;
    }

    @Override
    public String title() {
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
