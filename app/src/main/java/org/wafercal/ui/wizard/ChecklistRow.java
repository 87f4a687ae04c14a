package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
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
    final ReadingPicker picker;
    /** Puts a standard to use. The other rows leave it out. */
    final CheckBox tick;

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
        tick = Controls.check("use-" + id, "");
        tick.setAccessibleText("Use " + id);
        tick.setOnAction(event -> model.tick(id, tick.isSelected()));
        Runnable accept = () -> model.choose(slot, slot.reading);
        confirm = Controls.button("confirm-" + id, "Confirm", accept, Styles.SMALL, Styles.ACCENT, "confirm");
        confirm.setAccessibleText("Confirm the file of " + title);
        confidence.setMinWidth(USE_PREF_SIZE);
        status = Controls.row(Controls.stretched(verdict), confidence, confirm);
        List.of(confirm, confidence, status).forEach(Controls::collapsing);
        name.setMinWidth(NAME_WIDTH);
        name.setMaxWidth(NAME_WIDTH);
        getChildren().add(Controls.row(name, Controls.stretched(new VBox(1, picker, status))));
    }

    void show(Optional<ReadingVerdict> judged, boolean current) {
        picker.show(slot.reading);
        tick.setDisable(slot.reading.isEmpty());
        verdict.setText(judged.map(each -> sign(each.level()) + each.text()).orElse(""));
        for (ReadingVerdict.Level level : ReadingVerdict.Level.values()) {
            set(verdict, level.name(), judged.isPresent() && judged.get().level() == level);
        }
        confidence.setVisible(slot.proposal.isPresent());
        slot.proposal.ifPresent(match -> {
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

    /** It tells the level without colour. */
    private static String sign(ReadingVerdict.Level level) {
        return switch (level) {
            case GOOD -> "✓ ";
            case UNCHECKED -> "";
            case DOUBTFUL -> "! ";
            case WRONG -> "✗ ";
        };
    }

    private static void set(Node node, String state, boolean active) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(state.toLowerCase(Locale.ROOT)), active);
    }
}
