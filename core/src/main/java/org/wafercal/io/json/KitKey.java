package org.wafercal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;

/**
 * A value in a kit: where a file holds it, and what a form calls it. A constant's name is stored in projects, so it
 * never changes.
 */
public enum KitKey {
    PERMITTIVITY("effectivePermittivity", Quantity.NUMBER, Absent.REFUSED, "Estimate of ε_eff", "no line"),
    LINE_CAPACITANCE("capacitance", Quantity.CAPACITANCE_PER_LENGTH, Absent.ALLOWED, "Line capacitance", "unknown"),
    LINE_LOSS("loss/value", Quantity.LOSS_PER_LENGTH, Absent.ALLOWED, "Line loss", "such as 0.1 dB/mm"),
    LOSS_FREQUENCY("loss/frequency", Quantity.FREQUENCY, Absent.ALLOWED, "At frequency", "10 GHz"),
    LOSS_UNCERTAINTY(
            "uncertainty/loss", Quantity.LOSS_PER_LENGTH, Absent.ALLOWED, "Uncertainty of the loss", "assumed"),
    PERMITTIVITY_UNCERTAINTY(
            "uncertainty/effectivePermittivity", Quantity.NUMBER, Absent.ALLOWED, "Uncertainty of ε_eff", "assumed"),
    WAVEGUIDE_WIDTH("waveguide/width", Quantity.LENGTH, Absent.REFUSED, "Width", "inside, such as 2.54 mm"),
    WAVEGUIDE_HEIGHT("waveguide/height", Quantity.LENGTH, Absent.REFUSED, "Height", "inside, such as 1.27 mm"),
    WAVEGUIDE_FILLING("waveguide/permittivity", Quantity.NUMBER, Absent.ALLOWED, "εr of the filling", "1"),
    WALL_CONDUCTIVITY(
            "waveguide/conductivity", Quantity.NUMBER, Absent.ALLOWED, "Conductivity (S/m)", "5.8e7, as copper"),
    WIDTH_UNCERTAINTY("uncertainty/width", Quantity.LENGTH, Absent.ALLOWED, "Uncertainty of the width", "assumed"),

    LENGTH("length", Quantity.LENGTH, Absent.REFUSED, "Length", "tip to tip, such as 550 µm"),
    OFFSET("offset", Quantity.LENGTH, Absent.ALLOWED, "Offset", "from the tip; half the thru"),
    RESISTANCE("resistance", Quantity.RESISTANCE, Absent.REFUSED, "Resistance", "such as 50 Ω"),
    INDUCTANCE("inductance", Quantity.INDUCTANCE, Absent.ZERO, "Inductance", "0 pH"),
    CAPACITANCE("capacitance", Quantity.CAPACITANCE, Absent.ZERO, "Capacitance", "0 fF"),
    GAP_CAPACITANCE("gapCapacitance", Quantity.CAPACITANCE, Absent.ZERO, "Gap capacitance", "0 fF"),
    VIA_INDUCTANCE("viaInductance", Quantity.INDUCTANCE, Absent.ZERO, "Via inductance", "0 pH"),
    DELAY("delay", Quantity.TIME, Absent.REFUSED, "Rough delay", "such as 77 ps"),
    THRU_DELAY("delay", Quantity.TIME, Absent.REFUSED, "Delay", "tip to tip, such as 1 ps"),
    OFFSET_DELAY("offsetDelay", Quantity.TIME, Absent.ALLOWED, "Offset delay", "one way, such as 30 ps"),
    OFFSET_LOSS("offsetLoss", "Loss (GΩ/s)", 9),
    OFFSET_IMPEDANCE("offsetImpedance", Quantity.RESISTANCE, Absent.ALLOWED, "Offset Z0", "50 Ω"),
    C1("c1", "C1 (10⁻²⁷ F/Hz)", -27),
    C2("c2", "C2 (10⁻³⁶ F/Hz²)", -36),
    C3("c3", "C3 (10⁻⁴⁵ F/Hz³)", -45),
    L1("l1", "L1 (10⁻²⁴ H/Hz)", -24),
    L2("l2", "L2 (10⁻³³ H/Hz²)", -33),
    L3("l3", "L3 (10⁻⁴² H/Hz³)", -42),
    ATTENUATION("attenuation", Quantity.ATTENUATION, Absent.REFUSED, "Attenuation", "nominal, such as 10 dB"),
    DC_R1("dcResistance/r1", Quantity.RESISTANCE, Absent.ALLOWED, "R1 at DC", "not measured"),
    DC_R2("dcResistance/r2", Quantity.RESISTANCE, Absent.ALLOWED, "R2 at DC", "not measured"),
    DC_R3("dcResistance/r3", Quantity.RESISTANCE, Absent.ALLOWED, "R3 at DC", "not measured"),
    ARM_R1("model/r1", Quantity.RESISTANCE, Absent.REFUSED, "R1", "series, at port 1"),
    ARM_R2("model/r2", Quantity.RESISTANCE, Absent.REFUSED, "R2", "series, at port 2"),
    ARM_R3("model/r3", Quantity.RESISTANCE, Absent.REFUSED, "R3", "shunt"),
    ARM_L1("model/l1", Quantity.INDUCTANCE, Absent.ZERO, "L1", "0 pH"),
    ARM_L2("model/l2", Quantity.INDUCTANCE, Absent.ZERO, "L2", "0 pH"),
    ARM_L3("model/l3", Quantity.INDUCTANCE, Absent.ZERO, "L3", "0 pH"),
    SPAN_FROM("model/span/from", Quantity.FREQUENCY, Absent.REFUSED, "From", "such as 2 GHz"),
    SPAN_TO("model/span/to", Quantity.FREQUENCY, Absent.REFUSED, "To", "such as 45 GHz"),
    FREQUENCIES("model/frequency", Quantity.FREQUENCY, Absent.REFUSED, "Frequencies", "2 GHz; 3 GHz; …"),
    INPUT_REAL("model/zIn/re", Quantity.NUMBER, Absent.REFUSED, "Re Z_in (Ω)", "50; 0.1; …"),
    INPUT_IMAGINARY("model/zIn/im", Quantity.NUMBER, Absent.REFUSED, "Im Z_in (Ω)", "0; 0.1; …"),
    OUTPUT_REAL("model/zOut/re", Quantity.NUMBER, Absent.REFUSED, "Re Z_out (Ω)", "50; 0.1; …"),
    OUTPUT_IMAGINARY("model/zOut/im", Quantity.NUMBER, Absent.REFUSED, "Im Z_out (Ω)", "0; 0.1; …");

    /** Within its standard, or within the kit's line. */
    final String path;

    public final Quantity kind;
    public final Absent absent;
    public final String label;
    public final String prompt;

    /** The power of ten in which a datasheet prints it. */
    public final int exponent;

    /** What a form makes of a blank. */
    public enum Absent {
        REFUSED,
        ZERO,
        ALLOWED
    }

    KitKey(String path, Quantity kind, Absent absent, String label, String prompt) {
        this(path, kind, absent, label, prompt, 0);
    }

    KitKey(String path, String label, int exponent) {
        this(path, Quantity.NUMBER, Absent.ZERO, label, "0", exponent);
    }

    KitKey(String path, Quantity kind, Absent absent, String label, String prompt, int exponent) {
        this.path = path;
        this.kind = kind;
        this.absent = absent;
        this.label = label;
        this.prompt = prompt;
        this.exponent = exponent;
    }

    /** The keys of a standard that is defined by its own values, and not by a datasheet, a model or data. */
    public static List<KitKey> of(Standard.Type type) {
        return switch (type) {
            case THRU, LINE -> List.of(LENGTH);
            case SHORT -> List.of(OFFSET, INDUCTANCE);
            case OPEN -> List.of(OFFSET, CAPACITANCE);
            case MATCH -> List.of(RESISTANCE, INDUCTANCE, OFFSET);
            case ATTENUATOR -> List.of(ATTENUATION);
            case RECIPROCAL -> List.of(DELAY);
            case SERIES_RESISTOR -> List.of(RESISTANCE, INDUCTANCE);
        };
    }

    public boolean isList() {
        return EnumSet.range(FREQUENCIES, OUTPUT_IMAGINARY).contains(this);
    }

    /** What a standard or a line, as it is written, holds under this key. */
    public List<Double> valuesIn(JsonNode written) {
        JsonNode node = written.has(datasheetName()) ? written.get(datasheetName()) : written.at("/" + path);
        Json json = Json.of(node);
        return node.isMissingNode()
                ? List.of()
                : (isList() ? json.elements() : List.of(json))
                        .stream().map(value -> value.quantity(kind)).toList();
    }

    /** Puts typed values where a file would hold them. */
    public void put(ObjectNode json, List<Double> values) {
        int slash = path.lastIndexOf('/');
        ObjectNode parent = slash < 0 ? json : json.withObject("/" + path.substring(0, slash));
        if (isList()) {
            values.forEach(parent.putArray(path.substring(slash + 1))::add);
        } else {
            parent.put(path.substring(slash + 1), values.get(0));
        }
    }

    /** A datasheet calls the inductance of a short L0, and the capacitance of an open C0. */
    String datasheetName() {
        return this == INDUCTANCE ? "l0" : this == CAPACITANCE ? "c0" : path;
    }

    double get(Json json) {
        return json.get(path).quantity(kind);
    }

    OptionalDouble find(Json json) {
        return json.findQuantity(path, kind);
    }

    void write(ObjectNode json, double value) {
        json.set(path, Json.number(value, kind));
    }

    void write(ObjectNode json, OptionalDouble value) {
        value.ifPresent(present -> write(json, present));
    }

    void writeUnlessZero(ObjectNode json, double value) {
        if (value != 0) {
            write(json, value);
        }
    }
}
