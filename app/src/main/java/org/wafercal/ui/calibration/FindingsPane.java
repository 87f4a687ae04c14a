package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.ui.common.Controls;

/** A calibration's findings in words. */
final class FindingsPane extends VBox {
    private final Label count = Controls.paragraph("", "note", Styles.TEXT_SMALL);
    private final Label worst = Controls.paragraph("", "note", Styles.TEXT_SMALL);
    private final VBox warnings = new VBox(4);
    private List<Object> worded = List.of();

    FindingsPane() {
        super(4);
        setId("findings");

        count.setMinWidth(USE_PREF_SIZE);
        worst.setId("worst-standard");
        worst.visibleProperty().bind(worst.textProperty().isNotEmpty());
        getChildren().addAll(new HBox(4, count, Controls.stretched(worst)), warnings);
        setPadding(new Insets(4, 12, 4, 12));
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
