package org.wafercal.ui.device;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.report.device.BiasAxis;
import org.wafercal.report.device.DeviceData;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.ui.common.Controls;

/** The slider along a curve over bias, and a second one among the curves of a family. */
final class BiasBar extends VBox {
    private final DeviceModel model;
    private final Slider along;
    private final Slider among;
    private final Label bias = Controls.label("");
    private final Label curve = Controls.label("");
    private final HBox family;

    private DeviceModel.@Nullable Shown shown;
    private boolean following;

    BiasBar(DeviceModel model) {
        super(2);
        this.model = model;
        along = slider("bias", "Bias");
        among = slider("curve", "Curve");

        bias.setId(model.form.id("bias-label"));
        family = Controls.collapsing(Controls.row(Controls.named("Curve", among), Controls.stretched(curve)));
        getChildren().addAll(Controls.row(Controls.named("Bias", along), Controls.stretched(bias)), family);
        getStyleClass().add("bias-bar");
    }

    /** A slider that is being moved may be ahead of what is shown, and stays where it is. */
    void show(DeviceModel.Shown now) {
        shown = now;
        following = true;
        BiasAxis axis = now.axis();
        DeviceData data = now.figures().data();
        int index = axis.curveOf(now.sweep());
        List<Integer> sweeps = axis.curves().get(index).sweeps();
        place(along, sweeps.indexOf(now.sweep()), sweeps.size());
        place(among, index, axis.curves().size());
        following = false;
        bias.setText("%d of %d:  %s"
                .formatted(now.sweep() + 1, data.size(), data.biases().label(now.sweep())));
        along.setAccessibleHelp(bias.getText());
        curve.setText(axis.curves().get(index).name());

        family.setVisible(axis.curves().size() > 1);
        setVisible(data.size() > 1);
    }

    private Slider slider(String key, String name) {
        Slider slider = Controls.withId(model.form.id(key), new Slider(0, 1, 0));
        slider.setAccessibleText(name);
        slider.setBlockIncrement(1);
        slider.setMajorTickUnit(1);
        slider.setMinorTickCount(0);
        slider.setSnapToTicks(true);
        slider.getStyleClass().add(Styles.SMALL);
        slider.valueProperty().subscribe((before, now) -> moved(slider, (int) Math.round(now.doubleValue())));
        return slider;
    }

    private void moved(Slider slider, int step) {
        if (shown != null && !following) {
            BiasAxis axis = shown.axis();
            int sweep = slider.equals(among)
                    ? axis.nearest(step, shown.sweep())
                    : axis.curves().get(axis.curveOf(shown.sweep())).sweeps().get(step);
            model.choose(StoredDevice.SWEEP, Integer.toString(sweep + 1));
        }
    }

    private static void place(Slider slider, int step, int steps) {
        slider.setMax(steps - 1.0);
        if (!slider.isValueChanging()) {
            slider.setValue(step);
        }
    }
}
