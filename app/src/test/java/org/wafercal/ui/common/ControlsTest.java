package org.wafercal.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.junit.jupiter.api.Test;
import org.wafercal.math.Quantity;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

class ControlsTest extends WindowTest {
    private record FormPage(Node node) implements Page {
        @Override
        public String title() {
            return "Form";
        }

        @Override
        public PageState state() {
            return PageState.of("form");
        }
    }

    @Test
    void aQuantityIsTakenInAnyUnitAndAMistakeIsExplainedInPlace() {
        Field<Double> length =
                Field.quantity("length", "Length", Quantity.LENGTH).initially("550um");
        Form form = new Form("");
        Node field = onFxThread(() -> form.row(length));
        show(services -> new FormPage(new VBox(Controls.heading("Lines", "notes"), field)));
        assertThat(form.get(length)).isEqualTo(550e-6);
        assertThat(lookup(".form-label").queryAs(Label.class).getLabelFor().getId())
                .isEqualTo("length");
        assertThat(Services.of(field)).isSameAs(services());
        retype("#length", "550");
        assertThat(Attempt.of(() -> form.get(length)).value()).isEmpty();
        assertThat(text("#length-problem")).contains("with its unit");
        retype("#length", "0,55 mm");
        assertThat(form.get(length)).isEqualTo(550e-6);
        assertThat(text("#length-problem")).isEmpty();
        push(KeyCode.F1);
        assertThat(text(".help-text")).startsWith("Notes\nFree text");
    }
}
