package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NetworkPlots;

/** A Touchstone file's plots, under what its header says. */
final class NetworkPage extends BorderPane {
    private static final int COMMENTS_SHOWN = 6;

    NetworkPage(String name, TouchstoneFile file) {
        NetworkPlots plots = new NetworkPlots("");
        plots.show(file.network(), List.of());
        HBox title = new HBox(
                10,
                Controls.label(name, Styles.TITLE_4),
                Controls.label(file.network().grid().toString(), Styles.TEXT_MUTED));
        title.setAlignment(Pos.CENTER_LEFT);
        if (file.isSimulated()) {
            title.getChildren().add(Controls.simulatedBadge());
        }
        VBox header = new VBox(2, title);
        Stream.concat(
                        file.comments().stream().filter(line -> !line.isEmpty()).limit(COMMENTS_SHOWN),
                        file.notes().stream())
                .forEach(line -> header.getChildren().add(Controls.label(line, Styles.TEXT_MUTED, Styles.TEXT_SMALL)));
        setTop(header);
        setCenter(plots);
        setPadding(new Insets(12));
    }
}
