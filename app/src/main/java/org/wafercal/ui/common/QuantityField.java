package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.util.OptionalDouble;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.StringProperty;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** A field for a value with its unit, such as "550um" or "0,55 mm". A mistake is explained right below it. */
public final class QuantityField extends VBox {
    private final Quantity kind;
    private final TextField field;
    private final ReadOnlyObjectWrapper<OptionalDouble> value = new ReadOnlyObjectWrapper<>(OptionalDouble.empty());
    private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");

    QuantityField(String id, Quantity kind, StringProperty text, String prompt) {
        super(2);
        this.kind = kind;
        field = Controls.field(id, text, prompt, 8);
        field.accessibleHelpProperty().bind(problem);
        field.textProperty().subscribe(this::parse);
        getChildren().addAll(field, Controls.message(id + "-problem", problem, Styles.DANGER, Styles.TEXT_SMALL));
    }

    /** In SI units. Empty while the field is blank or wrong. */
    public ReadOnlyObjectProperty<OptionalDouble> value() {
        return value.getReadOnlyProperty();
    }

    /** Empty unless the text is wrong, which tells a mistake from a blank. */
    public ReadOnlyStringProperty problem() {
        return problem.getReadOnlyProperty();
    }

    /** As typed, which is what a page's state should keep. */
    public StringProperty text() {
        return field.textProperty();
    }

    private void parse(@Nullable String text) {
        try {
            OptionalDouble parsed =
                    text == null || text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(kind.parse(text));
            problem.set("");
            value.set(parsed);
        } catch (InputException e) {
            problem.set(e.getMessage());
            value.set(OptionalDouble.empty());
        }
        field.pseudoClassStateChanged(Styles.STATE_DANGER, !problem.get().isEmpty());
    }
}
