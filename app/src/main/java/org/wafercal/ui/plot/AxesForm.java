package org.wafercal.ui.plot;

import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Quantity;
import org.wafercal.support.Failures;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;

/** The ends of both axes as text, for those who want two plots on the same scale. */
final class AxesForm {
    private static final int DIGITS = 6;

    final StringProperty start;
    final StringProperty stop;
    final StringProperty bottom;
    final StringProperty top;
    private final Scale scale;

    AxesForm(Scale scale, Extent now) {
        this.scale = scale;
        start = new SimpleStringProperty(Numbers.frequency(now.left() * 1e9));
        stop = new SimpleStringProperty(Numbers.frequency(now.right() * 1e9));
        bottom = new SimpleStringProperty(
                Numbers.rounded(scale.value(now.bottom()), DIGITS).replace('−', '-'));
        top = new SimpleStringProperty(
                Numbers.rounded(scale.value(now.top()), DIGITS).replace('−', '-'));
    }

    Optional<Extent> ask(Dialogs dialogs) {
        StringBinding problem = Bindings.createStringBinding(this::problem, start, stop, bottom, top);
        VBox form = new VBox(
                8,
                row(Scale.FREQUENCY, "start", start, "stop", stop),
                row(scale, "bottom", bottom, "top", top),
                Controls.problem("axes-problem", problem));
        return dialogs.show("Set the axes", form, "Set", problem.isEmpty()) ? Optional.of(extent()) : Optional.empty();
    }

    /** Empty if all is well. */
    String problem() {
        try {
            return extent().isUsable()
                    ? ""
                    : "Each axis must rise"
                            + (scale.logarithmic() ? ", and a logarithmic one must start above 0." : ".");
        } catch (InputException e) {
            return Failures.describe(e);
        }
    }

    Extent extent() {
        return new Extent(
                Quantity.FREQUENCY.parse(start.get()) / 1e9,
                Quantity.FREQUENCY.parse(stop.get()) / 1e9,
                scale.position(Quantity.NUMBER.parse(bottom.get())),
                scale.position(Quantity.NUMBER.parse(top.get())));
    }

    private static Node row(Scale axis, String lowName, StringProperty low, String highName, StringProperty high) {
        String name = axis.equals(Scale.FREQUENCY) ? "Frequency" : axis.title();
        return Controls.row(
                Controls.label(name),
                Controls.spacer(),
                field(name, lowName, low),
                Controls.label("to"),
                field(name, highName, high));
    }

    private static TextField field(String axis, String end, StringProperty text) {
        TextField field = Controls.field("axis-" + end, text, end, 9);
        field.setAccessibleText(axis + ", " + end);
        return field;
    }
}
