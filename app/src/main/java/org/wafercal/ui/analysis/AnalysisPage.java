package org.wafercal.ui.analysis;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** A page with its inputs and actions on the left and its results on the right. Its state is its form's. */
public abstract class AnalysisPage<M extends AnalysisModel> extends SimplePage {
    private static final double INPUTS_WIDTH = 305;

    protected final M model;
    protected final Form form;

    private final FlowPane actions = new FlowPane();

    protected AnalysisPage(M model, String title) {
        super(model.form.state().kind(), title);
        this.model = model;
        this.form = model.form;
        Controls.styled(this, "analysis", AnalysisPage.class, "analysis.css");
        actions.getStyleClass().addAll("footer", "actions");
    }

    @Override
    public PageState state() {
        return form.state();
    }

    @Override
    public final void dispose() {
        model.dispose();
    }

    protected final void setInputs(Node... rows) {
        setInputs(INPUTS_WIDTH, rows);
    }

    protected final void setInputs(double width, Node... rows) {
        actions.setPrefWrapLength(width - 30);
        BorderPane left = new BorderPane(Controls.sidePanel(width, rows));
        left.setBottom(actions);
        left.getStyleClass().add("inputs");
        setLeft(left);
    }

    /** Until the computation has a value, its problem stands in place of the results, under what the page is for. */
    protected final void setResults(Computation<?> needed, String purpose, Node results) {
        Label missing = Controls.caution(form.id("missing"), needed.firstProblem());
        VBox empty = new VBox(Controls.paragraph(purpose, "placeholder"), missing);
        empty.setAlignment(Pos.CENTER);
        empty.setMaxWidth(620);
        setResults(needed.value().map(Optional::isPresent), empty, Controls.collapsing(results));
    }

    protected final void setResults(ObservableValue<Boolean> present, Node otherwise, Node results) {
        otherwise.visibleProperty().bind(present.map(yes -> !yes));
        // Hidden results keep their size, from which a table takes its columns and a split its divider.
        results.visibleProperty().bind(present);
        StackPane centre = new StackPane(otherwise, results);
        centre.setMinSize(0, 0);
        setCenter(centre);
    }

    /** Adds a button that acts on a result while that is current. */
    protected final <T> void addAction(String key, String text, Computation<T> result, Consumer<T> action) {
        addAction(key, text, result.isCurrent(), () -> result.get().ifPresent(action));
    }

    /** The first button is the page's main one. */
    protected final Button addAction(String key, String text, BooleanExpression enabled, Runnable action) {
        Button button = Controls.button(form.id(key), text, action);
        button.disableProperty().bind(enabled.not());
        if (actions.getChildren().isEmpty()) {
            button.getStyleClass().add(Styles.ACCENT);
        }
        actions.getChildren().add(button);
        return button;
    }

    /** Adds the button that writes a result as a table. */
    protected final <T> void addExport(String what, String fileName, Computation<T> result, Function<T, byte[]> table) {
        Consumer<T> export =
                found -> model.export("Export " + what, Dialogs.Kind.TABLE, fileName, () -> table.apply(found));
        addAction("export", "Export CSV…", result, export);
    }

    /** Rows that are shown only while a field has this value. */
    protected final <V> Node shownFor(Field<V> field, V value, Node... rows) {
        return form.shownIf(state -> field.in(state).equals(value), rows);
    }

    /** An item's chooser under its label, with a button that takes the choice back. */
    protected final <T> Node optional(Field<Item<T>> field) {
        Button clear = Controls.dropButton(form.id(field.key()) + "-clear", "Choose none", () -> form.clear(field));
        Controls.shownWhile(form.watch(field::find).map(Optional::isPresent), clear);
        HBox row = Controls.row(Controls.stretched(form.control(field)), clear);
        row.setSpacing(4);
        return Controls.titled(field.label(), row);
    }
}
