package org.wafercal.ui.form;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.wafercal.InputException;
import org.wafercal.chart.SParameter;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.PageState;

class FormTest {
    private static final Field<Double> LENGTH = Field.quantity("length", "Length", Quantity.LENGTH)
            .initially("550 µm")
            .checked(metres -> metres > 0, "it must be above zero.");
    private static final Field<Double> CAPACITANCE = Field.quantity("cp", "ΔCp at each tip", Quantity.CAPACITANCE)
            .named("ΔCp")
            .orElse(0.0);
    private static final Field<SParameter> PARAMETER =
            Field.choice("parameter", "Parameter", SParameter.S21, SParameter::name);

    private final Form form = new Form("test-");

    private String error(Field<?> field) {
        return String.valueOf(
                assertThrows(InputException.class, () -> form.get(field)).getMessage());
    }

    @Test
    void aFieldHoldsItsInitialTextUntilAnotherIsTyped() {
        assertEquals(550e-6, form.get(LENGTH));
        form.text(LENGTH).set("0,6 mm");
        assertEquals(600e-6, form.get(LENGTH));
        assertEquals(Map.of("length", "0,6 mm"), form.state().values());
    }

    @Test
    void anErrorNamesTheField() {
        form.type(LENGTH, "5 GHz");
        assertTrue(error(LENGTH).startsWith("Length: \"5 GHz\" is not a length."));
        form.type(LENGTH, "-1 mm");
        assertEquals("Length: it must be above zero.", error(LENGTH));
        form.type(LENGTH, " ");
        assertEquals("Fill in \"Length\".", error(LENGTH));
        assertEquals("Fill in \"Length\".", form.problem(LENGTH::in).getValue());
        form.type(CAPACITANCE, "much");
        assertTrue(error(CAPACITANCE).startsWith("ΔCp: "));
    }

    @Test
    void aValueIsWrittenWithEveryDigitOrAsTheBlankThatStandsForIt() {
        form.set(LENGTH, 123.456789012e-6);
        assertEquals("123.456789012 µm", LENGTH.text(form.state()));
        form.set(CAPACITANCE, 0.0);
        assertEquals("", CAPACITANCE.text(form.state()));
        assertEquals(0, form.get(CAPACITANCE));
    }

    @Test
    void restoringTakesOnlyTheFormsOwnKeysInOneChange() {
        AtomicInteger changes = new AtomicInteger();
        form.onChange(changes::incrementAndGet);
        List<Field<?>> fields = List.of(LENGTH, CAPACITANCE, PARAMETER);
        form.restore(PageState.of("page").with(Map.of("cp", "1 f", "parameter", "S33", "other", "x")), fields);
        assertEquals(1, changes.get());
        assertEquals(Map.of("length", "550 µm", "cp", "1 f", "parameter", "S33"), form.texts(fields));
        assertEquals(SParameter.S21, form.get(PARAMETER));
    }
}
