package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.instrument.Sweep;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** Asks for a sweep. */
final class SweepForm {
    private static final Field<Double> START = Field.quantity("start", "Start", Quantity.FREQUENCY);
    private static final Field<Double> STOP = Field.quantity("stop", "Stop", Quantity.FREQUENCY);
    private static final Field<Double> POINTS = Field.quantity("points", "Points", Quantity.NUMBER);
    private static final Field<Double> BANDWIDTH = Field.quantity("bandwidth", "IF bandwidth", Quantity.FREQUENCY);
    private static final Field<Double> POWER = Field.quantity("power", "Power (dBm)", Quantity.NUMBER);
    private static final List<Field<Double>> FIELDS = List.of(START, STOP, POINTS, BANDWIDTH, POWER);

    private SweepForm() {}

    static Optional<Sweep> ask(Dialogs dialogs, Sweep found) {
        Form form = new Form("sweep-");
        form.set(START, found.start());
        form.set(STOP, found.stop());
        form.set(POINTS, (double) found.points());
        form.set(BANDWIDTH, found.bandwidth());
        form.set(POWER, found.power());
        ObservableValue<String> problem = form.problem(SweepForm::sweep);
        VBox rows = ConnectionBar.styled(new VBox(8), "instrument-form");
        FIELDS.forEach(field -> rows.getChildren().add(form.row(field)));
        rows.getChildren().add(Controls.hint("These stay set on the analyser. New frequencies make the sweep linear."));
        rows.getChildren().add(Controls.message("sweep-problem", problem, Styles.DANGER));
        // The spare height is for complaints, since a dialog does not grow.
        rows.setPrefSize(440, 290);
        boolean agreed = dialogs.show("Sweep of channel 1", rows, "Set", problem.map(String::isEmpty));
        return agreed ? Optional.of(sweep(form.state())) : Optional.empty();
    }

    private static Sweep sweep(PageState state) {
        // Each field explains its own mistake.
        if (FIELDS.stream()
                .anyMatch(field -> Attempt.of(() -> field.in(state)).value().isEmpty())) {
            throw new InputException("Every setting needs a valid value.");
        }
        double points = POINTS.in(state);
        if (points != Math.rint(points)) {
            throw new InputException("The number of points must be whole.");
        }
        return new Sweep(START.in(state), STOP.in(state), (int) points, BANDWIDTH.in(state), POWER.in(state));
    }
}
