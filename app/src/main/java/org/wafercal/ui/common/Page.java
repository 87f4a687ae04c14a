package org.wafercal.ui.common;

import java.util.function.Supplier;
import javafx.scene.Node;

/**
 * The content of a tab. The frame stores its {@link #state} in the project and in the autosave, and opens it again
 * through the factory that is registered for the state's kind in {@code org.wafercal.ui.Pages}. Every method is called
 * on the JavaFX thread. The frame asks for the title, the flag and the state every few seconds, so they must be quick.
 */
public interface Page {
    String title();

    /** Always the same node. */
    Node node();

    /** What it takes to open this page again, on another computer too. While nothing changes, states are equal. */
    PageState state();

    /**
     * Whether it holds work that is in no file of its own. The frame then asks before closing it, unless its present
     * state is stored as a comparison.
     */
    default boolean isUnsaved() {
        return false;
    }

    /** What the frame asks before it closes an unsaved page. */
    default String closingQuestion() {
        return "\"" + title()
                + "\" holds work that is not saved on its own. Close it, and drop that work from the project?";
    }

    /** Called once, when the tab has closed: stop jobs and drop listeners on anything that lives on. */
    default void dispose() {}

    /** Opens a page from a state, which for a new page holds nothing but the kind. */
    @FunctionalInterface
    interface Factory {
        /** Runs on the JavaFX thread. The state's items are already parsed. */
        Page open(PageState state, Services services);
    }

    /** A factory as a loader with nothing to do in the background. */
    record Direct(Factory factory) implements Loader {
        @Override
        public Supplier<Page> load(PageState state, Services services) {
            return () -> factory.open(state, services);
        }
    }

    /** A factory with slow work to do first, such as {@link Project#path}. */
    @FunctionalInterface
    interface Loader {
        /** Runs in the background. What it returns runs on the JavaFX thread. */
        Supplier<Page> load(PageState state, Services services);
    }
}
