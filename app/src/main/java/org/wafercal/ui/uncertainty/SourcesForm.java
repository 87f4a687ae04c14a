package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.QuantityField;

/** The fields of a {@link SourcesDraft}, for a side panel. A source's field has the id {@code u-<source>}. */
public final class SourcesForm extends VBox {
    static final String STYLESHEET = Objects.requireNonNull(SourcesForm.class.getResource("uncertainty.css"))
            .toExternalForm();

    public SourcesForm(SourcesDraft draft) {
        getStylesheets().add(STYLESHEET);
        getStyleClass().add("sources-form");
        getChildren().add(Controls.heading("Standard uncertainties", "uncertainty-sources"));
        SourcesDraft.STATED.forEach(source -> getChildren().add(row(draft, source)));
        getChildren()
                .addAll(
                        perStandard(draft),
                        Controls.button(
                                "u-examples",
                                "Fill the blanks with examples",
                                draft::fillBlanksWithExamples,
                                Styles.SMALL));
    }

    private static Node row(SourcesDraft draft, UncertaintySource source) {
        String example = Examples.of(source);
        QuantityField field = Controls.quantity(
                "u-" + source.id(),
                SourcesDraft.quantity(source),
                draft.text(source),
                "none" + example.replaceFirst("^[\\d.]+", "").replaceFirst("^ (.*)", " ($1)"));
        Label mark = Controls.label("example", "example-mark");
        mark.setMinWidth(USE_PREF_SIZE);
        mark.setTooltip(new Tooltip("An example, not a value of your station. Type your own."));
        Controls.shownWhile(Bindings.createBooleanBinding(() -> draft.examples.contains(source), draft.examples), mark);
        HBox row = Controls.labelled(source.title(), field);
        row.getChildren().add(mark);

        Tooltip.install(row, new Tooltip("The standard uncertainty " + source.description() + ", such as " + example));
        return row;
    }

    private static Node perStandard(SourcesDraft draft) {
        VBox rows = new VBox(3);
        TitledPane pane = new TitledPane("", rows);
        pane.setId("u-per-standard");
        pane.setAnimated(false);
        pane.setExpanded(false);
        pane.getStyleClass().add(Styles.DENSE);
        // A value that is folded away still counts, so the title tells of it.
        Runnable count = () -> {
            long own = draft.standards.stream()
                    .filter(id -> !draft.definition(id).get().isBlank())
                    .count();
            pane.setText("Definitions of single standards" + (own == 0 ? "" : " (" + own + " stated)"));
        };
        Runnable list = () -> rows.getChildren()
                .setAll(draft.standards.stream()
                        .map(id -> Controls.labelled(
                                id,
                                Controls.quantity(
                                        "u-of-" + id, Quantity.NUMBER, draft.definition(id), "none of its own")))
                        .toList());
        draft.standards.subscribe(list);
        draft.standards.subscribe(count);
        draft.onChange(count);
        list.run();
        count.run();
        return Controls.shownWhile(Bindings.isNotEmpty(draft.standards), pane);
    }
}
