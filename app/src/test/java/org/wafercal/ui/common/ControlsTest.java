package org.wafercal.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.junit.jupiter.api.Test;
import org.wafercal.math.Quantity;
import org.wafercal.ui.WindowTest;

class ControlsTest extends WindowTest {
    private record Form(Node node) implements Page {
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
        QuantityField field = onFxThread(() -> Controls.quantity("length", Quantity.LENGTH, "550um"));
        show(services -> new Form(new VBox(Controls.heading("Lines", "notes"), Controls.labelled("Length", field))));
        assertThat(field.value().get()).hasValue(550e-6);
        assertThat(lookup(".form-label").queryAs(Label.class).getLabelFor().getId())
                .isEqualTo("length");
        assertThat(Services.of(field)).isSameAs(services());
        retype("#length", "550");
        assertThat(field.value().get()).isEmpty();
        assertThat(text("#length-problem")).contains("with its unit");
        retype("#length", "0,55 mm");
        assertThat(field.value().get()).hasValue(550e-6);
        assertThat(text("#length-problem")).isEmpty();
        push(KeyCode.F1);
        assertThat(text(".help-text")).startsWith("Notes\nFree text");
    }

    @Test
    void copiedRowsStayTextInASpreadsheet() {
        String copied = onFxThread(() -> Tables.text(
                List.of("=A1", "-1.5 dB", "-2+cmd", "a\tb"), List.of(Tables.<String>column("Name", name -> name))));
        assertThat(copied).isEqualTo("Name\n'=A1\n-1.5 dB\n'-2+cmd\na b\n");
    }
}
