package org.wafercal.ui.project;

import javafx.scene.control.TextArea;
import javafx.util.Subscription;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;

/** The project's notes. Typing changes the project itself, so closing this page loses nothing. */
public final class NotesPage extends SimplePage {
    public static final String KIND = "notes";

    private final Subscription following;

    public NotesPage(Services services) {
        super(KIND, "Notes");
        Project project = services.project();
        TextArea text = Controls.withId("notes", new TextArea());
        text.setWrapText(true);
        text.setAccessibleText("The project's notes");
        text.setPromptText("Wafer, probes, temperature, operator: whatever the numbers depend on.");
        following = project.contents().subscribe(contents -> {
            if (!contents.notes().equals(text.getText())) {
                text.setText(contents.notes());
            }
        });
        text.textProperty().subscribe((before, now) -> {
            if (!now.equals(project.now().notes())) {
                project.history().continueChange("Edit the notes", project.now().withNotes(now));
            }
        });
        setCenter(Controls.column(Controls.heading("Notes", "notes"), Controls.growing(text)));
    }

    @Override
    public void dispose() {
        following.unsubscribe();
    }
}
