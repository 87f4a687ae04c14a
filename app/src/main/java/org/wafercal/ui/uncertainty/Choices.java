package org.wafercal.ui.uncertainty;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tooltip;
import org.wafercal.ui.common.Controls;

/** Lists that follow a property. */
final class Choices {
    private Choices() {}

    static <T> ComboBox<T> bound(
            String id, String meaning, List<T> options, Function<T, String> name, ObjectProperty<T> chosen) {
        ComboBox<T> box = Controls.choice(id, options, name);
        box.setAccessibleText(meaning);
        box.setTooltip(new Tooltip(meaning));
        box.valueProperty().bindBidirectional(chosen);
        return box;
    }

    /** An unknown name leaves the choice as it is. */
    static <E extends Enum<E>> void restore(ObjectProperty<E> chosen, String name) {
        EnumSet.allOf(chosen.get().getDeclaringClass()).stream()
                .filter(option -> option.name().equals(name))
                .forEach(chosen::set);
    }
}
