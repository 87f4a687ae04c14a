package org.wafercal.ui.training;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.QuantityField;
import org.wafercal.ui.plot.Markers;

/** The controls of a lesson, two to a row. Each has the id {@code knob-<id>}. */
final class KnobPanel extends GridPane {
    private final LessonModel model;
    private final Markers markers;

    KnobPanel(LessonModel model, Markers markers) {
        this.model = model;
        this.markers = markers;
        getStyleClass().add("knobs");
        for (int column = 0; column < 2; column++) {
            ColumnConstraints half = new ColumnConstraints();
            half.setPercentWidth(50);
            getColumnConstraints().add(half);
        }
        List<Knob> knobs = model.lesson.knobs;
        for (int i = 0; i < knobs.size(); i++) {
            add(Controls.labelled(model.lesson.texts.get(knobs.get(i).id()), control(knobs.get(i))), i % 2, i / 2);
        }
    }

    private Region control(Knob knob) {
        String id = "knob-" + knob.id();
        if (knob instanceof Knob.Slide slide) {
            return slider(id, slide);
        }
        if (knob instanceof Knob.Choice<?> choice) {
            ComboBox<?> box = Controls.choice(
                    id, choice.options(), option -> model.lesson.texts.get(knob.id() + "." + Texts.keyOf(option)));
            box.getSelectionModel().selectFirst();
            box.getSelectionModel().selectedIndexProperty().subscribe(index -> model.move(knob, index.intValue()));
            return box;
        }
        QuantityField field = Controls.quantity(id, Quantity.NUMBER, "");
        field.value().subscribe(value -> model.move(knob, value.orElse(Double.NaN)));
        return field;
    }

    private Region slider(String id, Knob.Slide knob) {
        Slider slider = new Slider(knob.min(), knob.max(), knob.start());
        slider.setId(id);
        slider.setBlockIncrement(knob.step());
        slider.setTooltip(new Tooltip("The arrow keys move it by " + knob.describe(knob.step())));
        Label value = Controls.label("", "knob-value");
        slider.valueProperty().subscribe(now -> {
            double position = knob.snapped(now.doubleValue());
            value.setText(knob.describe(position));
            model.move(knob, position);
        });
        if (model.lesson.marker().filter(knob::equals).isPresent()) {
            followMarker(slider, knob);
        }
        HBox row = Controls.row(Controls.stretched(slider), value);
        row.getStyleClass().add("knob-slider");
        return row;
    }

    /** Each moves the other, unless they are already at the same point. */
    private void followMarker(Slider slider, Knob.Slide knob) {
        Supplier<Optional<Double>> marked =
                () -> markers.getValue().stream().findFirst().map(hertz -> knob.snapped(hertz / 1e9));
        slider.valueProperty().subscribe(now -> {
            double position = knob.snapped(now.doubleValue());
            if (!marked.get().equals(Optional.of(position))) {
                markers.clear();
                markers.add(position * 1e9);
            }
        });
        markers.subscribe(() -> marked.get()
                .filter(position -> position != knob.snapped(slider.getValue()))
                .ifPresent(slider::setValue));
    }
}
