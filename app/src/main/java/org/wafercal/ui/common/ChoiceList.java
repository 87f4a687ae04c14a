package org.wafercal.ui.common;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** A drop-down list of named options. Where they follow a model, it tells the user's picks from the model's changes. */
public final class ChoiceList<T> extends ComboBox<T> {
    private boolean following;

    public ChoiceList(String id, List<T> options, Function<T, String> name) {
        super(FXCollections.observableArrayList(options));
        setId(id);
        setConverter(new StringConverter<T>() {
            @Override
            public String toString(@Nullable T option) {
                return option == null ? "" : name.apply(option);
            }

            @Override
            public T fromString(String text) {
                throw new UnsupportedOperationException("The list is not editable");
            }
        });
    }

    /** Tells of each new value, unless {@link #follow} set it. */
    public void onPicked(Consumer<T> picked) {
        valueProperty().subscribe((before, now) -> {
            if (!following && now != null) {
                picked.accept(now);
            }
        });
    }

    /** Shows what the model holds. Options that are as they were are left alone. */
    public void follow(List<T> options, @Nullable T value) {
        following = true;
        if (!getItems().equals(options)) {
            setItems(FXCollections.observableArrayList(options));
        }
        setValue(value);
        following = false;
    }
}
