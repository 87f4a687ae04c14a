package org.wafercal.ui.analysis;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;

/** Warnings and notes under a page's plots. Many of them scroll, so that the plots keep their room. */
public final class Remarks extends ScrollPane {
    private static final double TALLEST = 76;

    private final VBox column = new VBox();

    public Remarks(String id) {
        setId(id);
        column.getStyleClass().add("remarks");
        setContent(column);
        setFitToWidth(true);
        setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        setMinHeight(USE_PREF_SIZE);
        prefHeightProperty().bind(Bindings.min(column.heightProperty().add(2), TALLEST));
        Controls.shownWhile(Bindings.isNotEmpty(column.getChildren()), this);
    }

    /** Empty texts are left out. */
    public void show(List<String> warnings, List<String> notes) {
        column.getChildren()
                .setAll(Stream.concat(labels(warnings, "note", "caution"), labels(notes, "note"))
                        .toList());
    }

    private static Stream<Label> labels(List<String> texts, String... styles) {
        return texts.stream().filter(text -> !text.isEmpty()).distinct().map(text -> Controls.paragraph(text, styles));
    }
}
