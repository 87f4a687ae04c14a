package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.ReadingVerdict;
import org.wafercal.ui.common.Controls;
import org.wafercal.workflow.Proposal;

/** One line of the checklist: a name, its file, how sure the proposal is, and the verdict on the reading. */
final class ChecklistRow extends VBox {
    private static final double NAME_WIDTH = 212;

    final String title;
    final AssignedReading slot;
    private final ReadingPicker picker;
    private final Label verdict = Controls.paragraph("", Styles.TEXT_SMALL, "verdict");
    private final Label confidence = Controls.label("", "confidence");
    private final Button confirm;
    private final HBox status;

    ChecklistRow(String id, String title, Region name, ReadingPicker picker, AssignedReading slot, WizardModel model) {
        super(2);
        this.title = title;
        this.slot = slot;
        this.picker = picker;
        setId("row-" + id);
        getStyleClass().add("checklist-row");
        confirm = Controls.button(
                "confirm-" + id,
                "Confirm",
                () -> model.choose(slot, slot.reading()),
                Styles.SMALL,
                Styles.ACCENT,
                "confirm");
        confirm.setAccessibleText("Confirm the file of " + title);
        confidence.setMinWidth(USE_PREF_SIZE);
        status = Controls.row(Controls.stretched(verdict), confidence, confirm);
        Stream.of(confirm, confidence, status)
                .forEach(node -> node.managedProperty().bind(node.visibleProperty()));
        name.setMinWidth(NAME_WIDTH);
        name.setMaxWidth(NAME_WIDTH);
        getChildren().add(Controls.row(name, Controls.stretched(new VBox(1, picker, status))));
    }

    void show(List<Path> files, Optional<ReadingVerdict> judged, boolean current) {
        picker.show(files, slot.reading());
        verdict.setText(judged.map(ChecklistRow::describe).orElse(""));
        for (ReadingVerdict.Level level : ReadingVerdict.Level.values()) {
            set(
                    verdict,
                    level.name(),
                    judged.filter(each -> each.level() == level).isPresent());
        }
        confidence.setVisible(slot.proposal().isPresent());
        slot.proposal().ifPresent(match -> {
            confidence.setText(describe(match.confidence()));
            confidence.setAccessibleText(confidence.getText() + ". " + match.reason());
            set(confidence, "doubtful", slot.needsConfirming());
        });
        confirm.setVisible(slot.needsConfirming());
        status.setVisible(judged.isPresent() || confidence.isVisible());
        set(this, "current", current);
    }

    static String describe(Proposal.Confidence confidence) {
        return switch (confidence) {
            case HIGH -> "sure";
            case MEDIUM -> "likely";
            case LOW -> "a guess";
        };
    }

    /** The sign tells the level without colour. */
    private static String describe(ReadingVerdict verdict) {
        return switch (verdict.level()) {
                    case GOOD -> "✓ ";
                    case UNCHECKED -> "";
                    case DOUBTFUL -> "! ";
                    case WRONG -> "✗ ";
                }
                + verdict.text();
    }

    private static void set(Node node, String state, boolean active) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(state.toLowerCase(Locale.ROOT)), active);
    }
}
