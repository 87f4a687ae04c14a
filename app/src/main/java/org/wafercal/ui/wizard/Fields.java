package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;

/** Values as the wizard's fields show them, and as a page's state keeps them. */
final class Fields {
    private Fields() {}

    /** With every digit, so that showing a value does not change it. */
    static String text(double value, Quantity kind) {
        return kind.formatExactly(value).replace("um", "µm").replace("ohm", "Ω");
    }

    /** The constant of this name in the same enum as the default. */
    static <E extends Enum<E>> E constant(E otherwise, String name) {
        return EnumSet.allOf(otherwise.getDeclaringClass()).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElse(otherwise);
    }

    static Label hint(String text) {
        return Controls.paragraph(text, Styles.TEXT_SMALL, Styles.TEXT_MUTED);
    }

    /** A list of an enum's constants that follows a property. */
    static <E extends Enum<E>> ComboBox<E> choice(
            String id, String label, ObjectProperty<E> value, Function<E, String> name) {
        ComboBox<E> box =
                Controls.choice(id, List.copyOf(EnumSet.allOf(value.get().getDeclaringClass())), name);
        box.setAccessibleText(label);
        box.valueProperty().bindBidirectional(value);
        return Controls.stretched(box);
    }
}
