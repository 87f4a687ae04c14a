package org.wafercal.ui.impedance;

import java.util.List;
import java.util.Optional;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.SVGPath;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.sweep.Lists;
import org.wafercal.support.ModelText;
import org.wafercal.ui.common.Controls;

/** The attenuator as a T, with a value at each arm. */
final class TeeDrawing extends Pane {
    private final List<Text> values = List.of(text(4, 12, ""), text(148, 12, ""), text(151, 60, ""));

    TeeDrawing() {
        setId("zref-circuit");
        SVGPath wires = new SVGPath();
        wires.setContent("M9 38H265M137 38V90M9 90H265" + terminal(3, 38) + terminal(265, 38) + terminal(3, 90)
                + terminal(265, 90));
        wires.getStyleClass().add("wire");
        for (Text above : values.subList(0, 2)) {
            above.setTextAlignment(TextAlignment.CENTER);
            above.setWrappingWidth(122);
        }
        getChildren().addAll(wires, arm(43, 31, 44, 14), arm(187, 31, 44, 14), arm(130, 49, 14, 32));
        getChildren().addAll(values);
        getChildren().addAll(text(2, 68, "1"), text(265, 68, "2"));
        setMinSize(274, 96);
        setMaxSize(274, 96);
    }

    /** The values of a circuit model; for any other, the means of the measured arms. */
    void show(MeasuredAttenuator measured, Optional<AttenuatorModel> model) {
        List<String> means = List.copyOf(ModelText.means(measured).values());
        List<String> arms = Lists.of(
                values.size(),
                n -> model.orElse(null) instanceof TeeCircuit circuit
                        ? ModelText.values(circuit).get(n).replace(", ", "\n")
                        : "Mean of Z" + (n + 1) + "\n" + means.get(n));
        for (int n = 0; n < arms.size(); n++) {
            values.get(n).setText(arms.get(n));
        }
        setAccessibleText("T circuit. " + String.join(". ", arms));
    }

    /** A small circle, from its leftmost point. */
    private static String terminal(int x, int y) {
        return "M" + x + " " + y + "a3 3 0 1 0 0-.1";
    }

    private static Text text(double x, double y, String words) {
        return Controls.styled(new Text(x, y, words), "circuit-text");
    }

    private static Rectangle arm(double x, double y, double width, double height) {
        return Controls.styled(new Rectangle(x, y, width, height), "arm");
    }
}
