package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NamedNetwork;
import org.wafercal.ui.plot.NetworkViewer;

/** A Touchstone file's plots, under what its header says. */
final class NetworkPage extends BorderPane {
    private static final int COMMENTS_SHOWN = 6;

    NetworkPage(String name, TouchstoneFile file) {
        NetworkViewer viewer = new NetworkViewer();
        viewer.show(List.of(NamedNetwork.of(name, file)));
        HBox title = Controls.row(
                Controls.label(name, Styles.TITLE_4),
                Controls.label(file.network().grid().toString(), Styles.TEXT_MUTED));
        VBox header = new VBox(2, title);
        Stream.concat(
                        file.comments().stream().filter(line -> !line.isEmpty()).limit(COMMENTS_SHOWN),
                        file.notes().stream())
                .forEach(line -> header.getChildren().add(Controls.label(line, Styles.TEXT_MUTED, Styles.TEXT_SMALL)));
        setTop(header);
        setCenter(viewer);
        setPadding(new Insets(12));
    }
}
