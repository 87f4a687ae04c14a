package org.wafercal.ui.kit;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Locale;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** A field of the kit editor. Its name is stored in projects, so it never changes. */
enum Key {
    PERMITTIVITY("Estimate of ε_eff", Quantity.NUMBER, "no line"),
    LINE_CAPACITANCE("Line capacitance", Quantity.CAPACITANCE_PER_LENGTH, "unknown"),
    LENGTH("Length", Quantity.LENGTH, "tip to tip, such as 550 µm"),
    OFFSET("Offset", Quantity.LENGTH, "from the tip; half the thru"),
    RESISTANCE("Resistance", Quantity.RESISTANCE, "such as 50 Ω"),
    INDUCTANCE("Inductance", Quantity.INDUCTANCE, "0 pH"),
    CAPACITANCE("Capacitance", Quantity.CAPACITANCE, "0 fF"),
    GAP_CAPACITANCE("Gap capacitance", Quantity.CAPACITANCE, "0 fF"),
    VIA_INDUCTANCE("Via inductance", Quantity.INDUCTANCE, "0 pH"),
    DELAY("Rough delay", Quantity.TIME, "such as 77 ps"),
    OFFSET_DELAY("Offset delay", Quantity.TIME, "one way, such as 30 ps"),
    OFFSET_LOSS("Loss (GΩ/s)", 9),
    OFFSET_IMPEDANCE("Offset Z0", Quantity.RESISTANCE, "50 Ω"),
    C1("C1 (10⁻²⁷ F/Hz)", -27),
    C2("C2 (10⁻³⁶ F/Hz²)", -36),
    C3("C3 (10⁻⁴⁵ F/Hz³)", -45),
    L1("L1 (10⁻²⁴ H/Hz)", -24),
    L2("L2 (10⁻³³ H/Hz²)", -33),
    L3("L3 (10⁻⁴² H/Hz³)", -42),
    ATTENUATION("Attenuation", Quantity.ATTENUATION, "nominal, such as 10 dB"),
    DC_R1("R1 at DC", Quantity.RESISTANCE, "not measured"),
    DC_R2("R2 at DC", Quantity.RESISTANCE, "not measured"),
    DC_R3("R3 at DC", Quantity.RESISTANCE, "not measured"),
    ARM_R1("R1", Quantity.RESISTANCE, "series, at port 1"),
    ARM_R2("R2", Quantity.RESISTANCE, "series, at port 2"),
    ARM_R3("R3", Quantity.RESISTANCE, "shunt"),
    ARM_L1("L1", Quantity.INDUCTANCE, "0 pH"),
    ARM_L2("L2", Quantity.INDUCTANCE, "0 pH"),
    ARM_L3("L3", Quantity.INDUCTANCE, "0 pH"),
    SPAN_FROM("From", Quantity.FREQUENCY, "such as 2 GHz"),
    SPAN_TO("To", Quantity.FREQUENCY, "such as 45 GHz"),
    FREQUENCIES("Frequencies", Quantity.FREQUENCY, "2 GHz; 3 GHz; …"),
    INPUT_REAL("Re Z_in (Ω)", Quantity.NUMBER, "50; 0.1; …"),
    INPUT_IMAGINARY("Im Z_in (Ω)", Quantity.NUMBER, "0; 0.1; …"),
    OUTPUT_REAL("Re Z_out (Ω)", Quantity.NUMBER, "50; 0.1; …"),
    OUTPUT_IMAGINARY("Im Z_out (Ω)", Quantity.NUMBER, "0; 0.1; …");

    final String label;
    final Quantity kind;
    final String prompt;
    /** The power of ten in which a datasheet prints it. */
    private final int exponent;

    Key(String label, Quantity kind, String prompt) {
        this(label, kind, prompt, 0);
    }

    Key(String label, int exponent) {
        this(label, Quantity.NUMBER, "0", exponent);
    }

    Key(String label, Quantity kind, String prompt, int exponent) {
        this.label = label;
        this.kind = kind;
        this.prompt = prompt;
        this.exponent = exponent;
    }

    /** Whether it holds several values, parted by semicolons. */
    boolean isList() {
        return EnumSet.range(FREQUENCIES, OUTPUT_IMAGINARY).contains(this);
    }

    /** Of its control. */
    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Text that {@link #parse} reads back to the same double. */
    String format(double value) {
        return exponent == 0
                ? kind.formatExactly(value).replace("um", "µm").replace("ohm", "Ω")
                : BigDecimal.valueOf(value)
                        .scaleByPowerOfTen(-exponent)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    double parse(String text) {
        double typed = InputException.naming(label, () -> kind.parse(text));
        // Scaled in decimal, and from the text, so that no digit changes.
        return exponent == 0
                ? typed
                : new BigDecimal(text.replace('−', '-').replace(',', '.').replaceAll("[\\h\\s]", ""))
                        .scaleByPowerOfTen(exponent)
                        .doubleValue();
    }
}
