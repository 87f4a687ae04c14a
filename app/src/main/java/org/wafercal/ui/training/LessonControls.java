package org.wafercal.ui.training;

import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.Markers;

/** The controls of a lesson, two to a row. Each has the id {@code knob-<key>}. */
final class LessonControls extends GridPane {
    private final Form form;
    private final Markers markers;

    LessonControls(LessonModel model, Markers markers) {
        this.form = model.form;
        this.markers = markers;
        getStyleClass().add("knobs");
        ColumnConstraints half = new ColumnConstraints();
        half.setPercentWidth(50);
        getColumnConstraints().addAll(half, half);
        for (Field<?> field : model.lesson.controls) {
            SliderScale scale = model.lesson.scales.get(field.key());
            int place = getChildren().size();
            add(scale == null ? form.row(field) : slider(field, scale), place % 2, place / 2);
        }
    }

    private Region slider(Field<?> field, SliderScale scale) {
        Slider slider = new Slider(scale.min(), scale.max(), Double.parseDouble(field.text(form.state())));
        slider.setId(form.id(field.key()));
        slider.setBlockIncrement(scale.step());
        slider.setTooltip(new Tooltip("The arrow keys move it by " + scale.describe(scale.step())));
        ObservableValue<Double> position = slider.valueProperty().map(now -> scale.snapped(now.doubleValue()));
        position.subscribe((before, now) -> form.type(field, now.toString()));
        if (field.key().equals(Lesson.MARKER)) {
            followMarker(slider, position, scale);
        }
        Label value = Controls.label("", "knob-value");
        value.textProperty().bind(position.map(scale::describe));
        HBox row = Controls.row(Controls.stretched(slider), value);
        return Controls.labelled(field.label(), Controls.styled(row, "knob-slider"));
    }

    /** Each moves the other, unless they are already at the same point. */
    private void followMarker(Slider slider, ObservableValue<Double> position, SliderScale scale) {
        Supplier<Optional<Double>> marked =
                () -> markers.getValue().stream().findFirst().map(hertz -> scale.snapped(hertz / 1e9));
        position.subscribe(now -> {
            if (!marked.get().equals(Optional.of(now))) {
                markers.clear();
                markers.add(now * 1e9);
            }
        });
        markers.subscribe(
                () -> marked.get().filter(at -> !at.equals(position.getValue())).ifPresent(slider::setValue));
    }
}
