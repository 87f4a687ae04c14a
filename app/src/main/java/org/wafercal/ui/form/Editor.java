package org.wafercal.ui.form;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

/** Makes the control that edits one sort of {@link Field} in a form. */
@FunctionalInterface
interface Editor<V> {
    Region control(Field<V> field, Form form, String id);

    static Region text(Field<?> field, Form form, String id) {
        TextField input = Controls.field(id, form.text(field), field.prompt, 8);
        ObservableValue<String> problem = form.watch(field::problem);
        problem.subscribe(now -> {
            input.pseudoClassStateChanged(Styles.STATE_DANGER, !now.isEmpty());
            input.setAccessibleHelp(now.isEmpty() ? field.help : now);
        });
        return new VBox(2, input, Controls.message(id + "-problem", problem, Styles.DANGER, Styles.TEXT_SMALL));
    }

    static Region check(Field<Boolean> field, Form form, String id) {
        CheckBox box = Controls.check(id, field.label());
        box.setWrapText(true);
        form.link(box.selectedProperty(), field::in, field::set);
        return box;
    }

    static Region fileName(Field<EmbeddedFile> field, Form form, String id) {
        Function<PageState, String> name =
                state -> field.find(state).map(EmbeddedFile::name).orElse(field.prompt);
        return Controls.label(id, form.watch(name));
    }

    static <E> Editor<E> choice(List<E> options, Function<E, String> title) {
        return (field, form, id) -> {
            ComboBox<E> box = new ChoiceList<>(id, options, title);
            box.setAccessibleText(field.label());
            form.link(box.valueProperty(), field::in, field::set);
            return box;
        };
    }

    /** Each value is shown with a cross, {@code <id>-remove}, that takes it out. */
    static <V> Editor<List<V>> list(Function<V, String> name) {
        return (field, form, id) -> {
            VBox rows = new VBox();
            Function<V, Node> row =
                    value -> Controls.removable(id + "-remove", name.apply(value), () -> form.remove(field, value));
            form.watch(field::in)
                    .subscribe(values ->
                            rows.getChildren().setAll(values.stream().map(row).toList()));
            return rows;
        };
    }

    static <T> Editor<Item<T>> chooser(ItemType<T> type) {
        return (field, form, id) -> {
            ItemChooser<T> chooser = new ItemChooser<>(id, type, form.services());
            chooser.getChildren().get(0).setAccessibleText(field.label());
            form.link(chooser.chosen(), field::find, (state, item) -> state.with(field.key(), item));
            return chooser;
        };
    }
}
