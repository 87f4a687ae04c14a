package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NetworkPlots;

/** The raw plots of the file that the user is looking at. */
final class Preview extends BorderPane {
    private final NetworkPlots plots = NetworkPlots.preview("Choose the folder of raw files, or drop it here.");
    private final Label title = Controls.paragraph("", Styles.TEXT_BOLD);
    private final Label simulated = Controls.simulatedBadge();
    private final Background.Latest reading;
    private Optional<Reading> shown = Optional.empty();

    Preview(Background background) {
        reading = background.latest();
        title.setId("preview-title");
        simulated.setVisible(false);
        HBox header = Controls.row(Controls.stretched(title), simulated);
        header.setPadding(new Insets(12, 12, 0, 12));
        setTop(header);
        setCenter(plots);
    }

    /** Of a reading in several files, the first is shown. */
    void show(Optional<Reading> wanted) {
        if (wanted.equals(shown)) {
            return;
        }
        shown = wanted;
        if (wanted.isEmpty()) {
            reading.drop();
            showText("This one has no file yet.");
            return;
        }
        Path file = Path.of(wanted.get().paths().get(0));
        reading.run(
                "Reading " + file.getFileName(),
                () -> TouchstoneFile.read(file),
                content -> {
                    title.setText((content.isCorrected() ? "Already corrected: " : "Raw: ") + file.getFileName() + ", "
                            + content.network().grid());
                    simulated.setVisible(content.isSimulated());
                    plots.show(content.network(), List.of());
                },
                this::showText);
    }

    private void showText(String text) {
        title.setText("");
        simulated.setVisible(false);
        plots.showText(text);
    }
}
