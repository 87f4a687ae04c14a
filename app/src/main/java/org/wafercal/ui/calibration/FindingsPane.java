package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.ui.common.Controls;

/** A calibration's findings in words. */
final class FindingsPane extends ScrollPane {
    /** About four lines. More warnings scroll, so that the plots keep most of a small screen. */
    private static final double TALLEST = 132;

    private final Label count = Controls.paragraph("", "note", Styles.TEXT_SMALL);
    private final Label worst = Controls.paragraph("", "note", Styles.TEXT_SMALL);
    private final VBox warnings = new VBox(4);
    private List<Object> worded = List.of();

    FindingsPane() {
        setId("findings");

        count.setMinWidth(USE_PREF_SIZE);
        worst.setId("worst-standard");
        worst.visibleProperty().bind(worst.textProperty().isNotEmpty());
        VBox column = new VBox(4, new HBox(4, count, Controls.stretched(worst)), warnings);
        column.setPadding(new Insets(4, 12, 4, 12));
        setContent(column);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        column.heightProperty().subscribe(now -> Platform.runLater(this::requestLayout));
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefHeight(double width) {
        return Math.min(TALLEST, Math.ceil(getContent().prefHeight(width)) + 2);
    }

    void show(Calibration calibration, List<String> notes) {
        int good = calibration.count(Quality.Status.GOOD);
        List<String> cautions =
                Stream.concat(notes.stream(), calibration.warnings().stream()).toList();
        count.setText(good + " of " + calibration.grid().size() + " points are good."
                + (cautions.isEmpty() ? " No warnings." : " Warnings: " + cautions.size() + "."));
        style(count, "pass", cautions.isEmpty());
        String figures = calibration.fitted().stream()
                .map(each -> each.name() + ": " + each.text())
                .collect(Collectors.joining(". "));
        if (!List.of(figures, cautions).equals(worded)) {
            worded = List.of(figures, cautions);
            List<Node> shown = warnings.getChildren();
            shown.clear();
            if (!figures.isEmpty()) {
                shown.add(Controls.paragraph(figures + ".", "note", Styles.TEXT_SMALL));
            }
            cautions.forEach(text -> shown.add(Controls.paragraph(text, "note", "caution", Styles.TEXT_SMALL)));
        }
    }

    void showFit(Optional<StandardFit> fit) {
        worst.setText(fit.map(FindingsPane::describe).orElse(""));
        style(worst, "caution", fit.filter(StandardFit::standsOut).isPresent());
    }

    private static String describe(StandardFit fit) {
        return String.format(
                Locale.ROOT,
                fit.standsOut()
                        ? "%s fits the others worst: without it the scatter falls from %.2g to %.2g."
                        : "%s fits worst, but does not stand out (scatter %.2g; %.2g without it).",
                fit.worst().id(),
                fit.scatter(),
                fit.worst().scatterOfOthers());
    }

    private static void style(Label label, String style, boolean wanted) {
        if (label.getStyleClass().contains(style) != wanted) {
            Styles.toggleStyleClass(label, style);
        }
    }
}
