package org.wafercal.ui.plot;

import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Quantity;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** The ends of both axes as text, for those who want two plots on the same scale. */
final class AxesForm {
    static final Field<String> START = Field.text("start", "Frequency").prompt("start");
    static final Field<String> STOP = Field.text("stop", "Frequency").prompt("stop");
    static final Field<String> BOTTOM = Field.text("bottom", "Values").prompt("bottom");
    static final Field<String> TOP = Field.text("top", "Values").prompt("top");

    private static final int DIGITS = 6;

    final Form form = new Form("axis-");

    private final Abscissa across;
    private final Scale scale;

    AxesForm(Abscissa across, Scale scale, Extent now) {
        this.across = across;
        this.scale = scale;
        form.type(START, across.typed(now.left()));
        form.type(STOP, across.typed(now.right()));
        form.type(BOTTOM, Numbers.rounded(scale.value(now.bottom()), DIGITS).replace('−', '-'));
        form.type(TOP, Numbers.rounded(scale.value(now.top()), DIGITS).replace('−', '-'));
    }

    Optional<Extent> ask(Dialogs dialogs) {
        Label problem = Controls.problem("axes-problem", form.problem(state -> extent()));
        VBox rows = new VBox(
                8,
                row(
                        across instanceof Abscissa.Frequency
                                ? "Frequency"
                                : across.scale().title(),
                        START,
                        STOP),
                row(scale.title(), BOTTOM, TOP),
                problem);
        boolean confirmed =
                dialogs.show("Set the axes", rows, "Set", problem.textProperty().isEmpty());
        return confirmed ? Optional.of(extent()) : Optional.empty();
    }

    Extent extent() {
        Extent extent = new Extent(
                across.parse(form.get(START)),
                across.parse(form.get(STOP)),
                scale.position(Quantity.NUMBER.parse(form.get(BOTTOM))),
                scale.position(Quantity.NUMBER.parse(form.get(TOP))));
        if (!extent.isUsable()) {
            throw new InputException("Each axis must rise"
                    + (scale.logarithmic() || across.scale().logarithmic()
                            ? ", and a logarithmic one must start above 0."
                            : "."));
        }
        return extent;
    }

    private Node row(String axis, Field<String> low, Field<String> high) {
        return Controls.row(
                Controls.label(axis), Controls.spacer(), field(axis, low), Controls.label("to"), field(axis, high));
    }

    private TextField field(String axis, Field<String> end) {
        TextField field = form.textField(end, 9);
        field.setAccessibleText(axis + ", " + end.key());
        return field;
    }
}
