package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.concurrent.Callable;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** The fields of a {@link SourcesDraft}, for a side panel. A source's field has the id {@code u-<source>}. */
public final class SourcesForm extends VBox {
    public SourcesForm(SourcesDraft draft) {
        Controls.styled(this, "sources-form", SourcesForm.class, "uncertainty.css");
        getChildren().add(Controls.heading("Standard uncertainties", "uncertainty-sources"));
        SourcesDraft.STATED.forEach(source -> getChildren().add(row(draft.form, source)));
        Button fill = Controls.button(
                "u-examples", "Fill the blanks with examples", draft::fillBlanksWithExamples, Styles.SMALL);
        getChildren().addAll(perStandard(draft), fill);
    }

    private static Node row(Form form, UncertaintySource source) {
        String example = Examples.of(source);
        Field<Double> field = SourcesDraft.field(source)
                .prompt("none" + example.replaceFirst("^[\\d.]+", "").replaceFirst("^ (.*)", " ($1)"))
                .help("The standard uncertainty " + source.description() + ", such as " + example);
        Label mark = Controls.label("example", "example-mark");
        mark.setMinWidth(USE_PREF_SIZE);
        mark.setTooltip(new Tooltip("An example, not a value of your station. Type your own."));
        Controls.shownWhile(form.watch(state -> SourcesDraft.isExample(state, source)), mark);
        return new HBox(8, Controls.stretched(form.row(field, form.id(source.id()))), mark);
    }

    private static Node perStandard(SourcesDraft draft) {
        VBox rows = new VBox(3);
        Runnable list = () -> rows.getChildren()
                .setAll(draft.standards.stream()
                        .map(id -> draft.form.row(SourcesDraft.definition(id).prompt("none of its own"), "u-of-" + id))
                        .toList());
        draft.standards.subscribe(list);
        list.run();
        // A value that is folded away still counts, so the title tells of it.
        ObservableValue<PageState> typed = draft.form.watch(all -> all);
        Callable<String> title = () -> {
            PageState state = typed.getValue();
            long own = draft.standards.stream()
                    .filter(id -> !SourcesDraft.definition(id).text(state).isBlank())
                    .count();
            return "Definitions of single standards" + (own == 0 ? "" : " (" + own + " stated)");
        };
        Node pane =
                Controls.folded("u-per-standard", Bindings.createStringBinding(title, typed, draft.standards), rows);
        return Controls.shownWhile(Bindings.isNotEmpty(draft.standards), pane);
    }
}
