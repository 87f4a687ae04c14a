package org.wafercal.ui.impedance;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.SVGPath;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.analysis.Ohms;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;

/** The attenuator as a T, with a value at each arm. */
final class TeeDrawing extends Pane {
    private final Text series1 = text(4, 12);
    private final Text series2 = text(148, 12);
    private final Text shunt = text(151, 60);

    TeeDrawing() {
        setId("zref-circuit");
        SVGPath wires = new SVGPath();
        wires.setContent("M9 38H265M137 38V90M9 90H265" + terminal(3, 38) + terminal(265, 38) + terminal(3, 90)
                + terminal(265, 90));
        wires.getStyleClass().add("wire");
        Text one = text(2, 68);
        Text two = text(265, 68);
        for (Text above : List.of(series1, series2)) {
            above.setTextAlignment(TextAlignment.CENTER);
            above.setWrappingWidth(122);
        }
        one.setText("1");
        two.setText("2");
        getChildren()
                .addAll(
                        wires,
                        arm(43, 31, 44, 14),
                        arm(187, 31, 44, 14),
                        arm(130, 49, 14, 32),
                        series1,
                        series2,
                        shunt,
                        one,
                        two);
        setMinSize(274, 96);
        setMaxSize(274, 96);
    }

    /** The values of a circuit model; for any other, the means of the measured arms. */
    void show(MeasuredAttenuator measured, Optional<AttenuatorModel> model) {
        if (model.orElse(null) instanceof TeeCircuit circuit) {
            series1.setText(fitted(1, circuit.series1()));
            series2.setText(fitted(2, circuit.series2()));
            shunt.setText(fitted(3, circuit.shunt()));
        } else {
            series1.setText(mean(1, measured.mean(MeasuredAttenuator.Point::z1)));
            series2.setText(mean(2, measured.mean(MeasuredAttenuator.Point::z2)));
            shunt.setText(mean(3, measured.mean(MeasuredAttenuator.Point::z3)));
        }

        setAccessibleText("T circuit. " + String.join(". ", series1.getText(), series2.getText(), shunt.getText()));
    }

    private static String fitted(int n, TeeCircuit.Arm arm) {
        return String.format(
                Locale.ROOT, "R%d = %.3f Ω\nL%d = %.3f pH", n, arm.resistance(), n, arm.inductance() * 1e12);
    }

    private static String mean(int n, Complex impedance) {
        return "Mean of Z" + n + "\n" + Ohms.format(impedance);
    }

    /** A small circle, from its leftmost point. */
    private static String terminal(int x, int y) {
        return "M" + x + " " + y + "a3 3 0 1 0 0-.1";
    }

    private static Text text(double x, double y) {
        Text text = new Text(x, y, "");
        text.getStyleClass().add("circuit-text");
        return text;
    }

    private static Rectangle arm(double x, double y, double width, double height) {
        Rectangle box = new Rectangle(x, y, width, height);
        box.getStyleClass().add("arm");
        return box;
    }
}
