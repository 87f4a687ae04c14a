package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.instrument.Sweep;
import org.wafercal.math.Quantity;
import org.wafercal.support.Failures;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.QuantityField;

/** Asks for a sweep. */
final class SweepForm {
    private SweepForm() {}

    static Optional<Sweep> ask(Dialogs dialogs, Sweep found) {
        QuantityField start = field("sweep-start", Quantity.FREQUENCY, found.start());
        QuantityField stop = field("sweep-stop", Quantity.FREQUENCY, found.stop());
        QuantityField points = field("sweep-points", Quantity.NUMBER, found.points());
        QuantityField bandwidth = field("sweep-bandwidth", Quantity.FREQUENCY, found.bandwidth());
        QuantityField power = field("sweep-power", Quantity.NUMBER, found.power());
        List<QuantityField> fields = List.of(start, stop, points, bandwidth, power);
        Supplier<Sweep> typed =
                () -> new Sweep(value(start), value(stop), whole(value(points)), value(bandwidth), value(power));
        StringBinding problem = Bindings.createStringBinding(
                () -> problem(typed),
                fields.stream().map(QuantityField::value).toArray(javafx.beans.Observable[]::new));
        VBox form = new VBox(
                8,
                Controls.labelled("Start", start),
                Controls.labelled("Stop", stop),
                Controls.labelled("Points", points),
                Controls.labelled("IF bandwidth", bandwidth),
                Controls.labelled("Power (dBm)", power),
                Controls.paragraph(
                        "These stay set on the analyser. New frequencies make the sweep linear.",
                        Styles.TEXT_SMALL,
                        Styles.TEXT_MUTED),
                Controls.message("sweep-problem", problem, Styles.DANGER));
        // The spare height is for complaints, since a dialog does not grow.
        form.setPrefSize(440, 290);
        form.getStyleClass().add("instrument-form");
        form.getStylesheets().add(ConnectionBar.STYLESHEET);
        return dialogs.show("Sweep of channel 1", form, "Set", problem.isEmpty())
                ? Optional.of(typed.get())
                : Optional.empty();
    }

    /** The complaint of a check, or nothing. */
    static String problem(Supplier<?> check) {
        try {
            Objects.requireNonNull(check.get());
            return "";
        } catch (InputException e) {
            return Failures.describe(e);
        }
    }

    /** With every digit, so that a field that is left alone changes nothing. */
    private static QuantityField field(String id, Quantity kind, double value) {
        return Controls.quantity(id, kind, kind.formatExactly(value));
    }

    private static double value(QuantityField field) {
        return field.value().get().orElseThrow(() -> new InputException("Every setting needs a valid value."));
    }

    private static int whole(double points) {
        if (points != Math.rint(points)) {
            throw new InputException("The number of points must be whole.");
        }
        return (int) points;
    }
}
