package org.wafercal.ui.project;

import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** The project's notes. Typing changes the project itself, so closing this page loses nothing. */
public final class NotesPage implements Page {
    public static final String KIND = "notes";

    private final VBox node;
    private final Subscription following;

    public NotesPage(Services services) {
        Project project = services.project();
        TextArea text = new TextArea();
        text.setId("notes");
        text.setWrapText(true);
        text.setAccessibleText("The project's notes");
        text.setPromptText("Wafer, probes, temperature, operator: whatever the numbers depend on.");
        following = project.contents().subscribe(contents -> {
            if (!contents.notes().equals(text.getText())) {
                text.setText(contents.notes());
            }
        });
        text.textProperty().subscribe((before, now) -> {
            Project.Contents contents = project.contents().getValue();
            if (!now.equals(contents.notes())) {
                project.history().continueChange("Edit the notes", contents.withNotes(now));
            }
        });
        VBox.setVgrow(text, Priority.ALWAYS);
        node = new VBox(Controls.heading("Notes", "notes"), text);
        node.getStyleClass().add("side-panel");
    }

    @Override
    public String title() {
        return "Notes";
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public PageState state() {
        return PageState.of(KIND);
    }

    @Override
    public void dispose() {
        following.unsubscribe();
    }
}
