package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.io.Reading;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NetworkPlots;
import org.wafercal.workflow.LoadedReading;

/** The raw plots of the reading that the user is looking at, and why it was proposed. */
final class ReadingPreview extends BorderPane {
    /** A raw file's own impedance is only a label, and some analysers write 1 Ω. */
    private static final double NOMINAL_OHMS = 50;

    private final NetworkPlots plots = NetworkPlots.preview("");
    private final Label title = Controls.paragraph("", Styles.TEXT_BOLD);
    private final StringProperty reason = new SimpleStringProperty("");
    private final Label simulated = Controls.simulatedBadge();
    private final Background.Latest reading;
    private final ReadingInspector inspector;
    private List<Object> shown = List.of();

    ReadingPreview(WizardModel model) {
        inspector = model.intake.inspector;
        reading = model.services.background().latest();
        title.setId("preview-title");
        simulated.setVisible(false);
        VBox header = new VBox(4, Controls.row(Controls.stretched(title), simulated));
        header.getChildren().add(Controls.message("preview-reason", reason, "note", Styles.TEXT_SMALL));
        header.setPadding(new Insets(12, 12, 0, 12));
        setTop(header);
        setCenter(plots);
    }

    void show(String name, AssignedReading slot) {
        reason.set(slot.proposal
                .map(match -> "Proposed (" + ChecklistRow.describe(match.confidence()) + "). " + match.reason())
                .orElse(""));
        List<Object> wanted = List.of(name, slot.reading);
        if (!wanted.equals(shown)) {
            shown = wanted;
            slot.reading.ifPresentOrElse(present -> read(name, present), () -> {
                reading.drop();
                showText("No file yet for " + name + ".\nChoose a folder, or drop a file on its row.");
            });
        }
    }

    /** Makes the next {@link #show} read again. */
    void forget() {
        shown = List.of();
    }

    private void read(String name, Reading wanted) {
        String files = ReadingPicker.describe(wanted);
        Consumer<LoadedReading> show = loaded -> {
            Network network = loaded.network().labelled(NOMINAL_OHMS, NOMINAL_OHMS);
            String state = loaded.isCorrected() ? "Already corrected, " : "Raw, ";
            title.setText(name + ": " + files + "\n" + state + network.grid());
            simulated.setVisible(loaded.isSimulated());
            plots.showRaw(network);
        };
        reading.run("Reading " + files, () -> inspector.load(wanted), show, this::showText);
    }

    private void showText(String text) {
        title.setText("");
        simulated.setVisible(false);
        plots.showText(text);
    }
}
