package org.wafercal.ui.kit;

import static org.wafercal.io.json.KitKey.ARM_L1;
import static org.wafercal.io.json.KitKey.ARM_L2;
import static org.wafercal.io.json.KitKey.ARM_L3;
import static org.wafercal.io.json.KitKey.ARM_R1;
import static org.wafercal.io.json.KitKey.ARM_R2;
import static org.wafercal.io.json.KitKey.ARM_R3;
import static org.wafercal.io.json.KitKey.ATTENUATION;
import static org.wafercal.io.json.KitKey.CAPACITANCE;
import static org.wafercal.io.json.KitKey.DC_R1;
import static org.wafercal.io.json.KitKey.DC_R2;
import static org.wafercal.io.json.KitKey.DC_R3;
import static org.wafercal.io.json.KitKey.FREQUENCIES;
import static org.wafercal.io.json.KitKey.GAP_CAPACITANCE;
import static org.wafercal.io.json.KitKey.INDUCTANCE;
import static org.wafercal.io.json.KitKey.INPUT_IMAGINARY;
import static org.wafercal.io.json.KitKey.INPUT_REAL;
import static org.wafercal.io.json.KitKey.OFFSET;
import static org.wafercal.io.json.KitKey.OFFSET_DELAY;
import static org.wafercal.io.json.KitKey.OFFSET_IMPEDANCE;
import static org.wafercal.io.json.KitKey.OFFSET_LOSS;
import static org.wafercal.io.json.KitKey.OUTPUT_IMAGINARY;
import static org.wafercal.io.json.KitKey.OUTPUT_REAL;
import static org.wafercal.io.json.KitKey.RESISTANCE;
import static org.wafercal.io.json.KitKey.SPAN_FROM;
import static org.wafercal.io.json.KitKey.SPAN_TO;
import static org.wafercal.io.json.KitKey.VIA_INDUCTANCE;

import java.util.List;
import org.wafercal.io.json.DatasheetFormat;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Standard;

/** A way to define a standard. Its name is stored in projects, so it never changes. */
enum DefinitionKind {
    PLAIN("Its own values"),
    BY_DELAY("Its delay, as on a probe-tip substrate"),
    BY_LENGTH("Its rough length along the kit's line"),
    DATASHEET("A datasheet's coefficients"),
    DATA("A data file"),
    CIRCUIT("A circuit model, R + jωL in each arm"),
    POLYNOMIAL("Polynomials for Z_in and Z_out"),
    TABLE("A table of Z_in and Z_out"),
    MEASURED("A measured model");

    final String title;

    /** Fields that belong together, with a few words on them. */
    record Section(String hint, List<KitKey> keys) {
        Section(String hint, KitKey... keys) {
            this(hint, List.of(keys));
        }
    }

    DefinitionKind(String title) {
        this.title = title;
    }

    /** Those that can be chosen. A measured model comes only from a characterisation. */
    static List<DefinitionKind> of(Standard.Type type) {
        return switch (type) {
            case THRU -> List.of(PLAIN, BY_DELAY, DATASHEET, DATA);
            case SHORT, OPEN, MATCH -> List.of(PLAIN, DATASHEET, DATA);
            case LINE, SERIES_RESISTOR -> List.of(PLAIN, DATA);
            case RECIPROCAL -> List.of(PLAIN, BY_LENGTH, DATA);
            case ATTENUATOR -> List.of(PLAIN, CIRCUIT, POLYNOMIAL, TABLE, DATA);
        };
    }

    List<KitKey> keys(Standard.Type type) {
        return sections(type).stream()
                .flatMap(section -> section.keys().stream())
                .toList();
    }

    List<Section> sections(Standard.Type type) {
        Section nominal = new Section("", ATTENUATION);
        Section dc = new Section(
                "The arms of its T as an ohmmeter reads them, if known. R3 is the shunt arm.", DC_R1, DC_R2, DC_R3);
        Section impedances = new Section("", INPUT_REAL, INPUT_IMAGINARY, OUTPUT_REAL, OUTPUT_IMAGINARY);
        return switch (this) {
            case PLAIN ->
                type == Standard.Type.ATTENUATOR
                        ? List.of(nominal, dc)
                        : List.of(new Section(
                                type == Standard.Type.SERIES_RESISTOR
                                        ? "It lies in the centre of the thru. Give what an ohmmeter reads, minus the thru's resistance."
                                        : "",
                                KitKey.of(type)));
            case BY_DELAY ->
                List.of(new Section(
                        "The short, the open and the match then lie at the tips, and the kit needs no line.",
                        KitKey.THRU_DELAY));
            case BY_LENGTH -> List.of(new Section("", KitKey.LENGTH));
            case DATASHEET -> datasheet(type);
            case DATA -> List.of();
            case CIRCUIT ->
                List.of(
                        nominal,
                        new Section(
                                "The model, to which LAR is referred.", ARM_R1, ARM_L1, ARM_R2, ARM_L2, ARM_R3, ARM_L3),
                        dc);
            case POLYNOMIAL ->
                List.of(
                        nominal,
                        new Section(
                                "Coefficients of 1, x, x²…, where x runs from −1 to 1 over this band.",
                                SPAN_FROM,
                                SPAN_TO),
                        impedances,
                        dc);
            case TABLE ->
                List.of(
                        nominal,
                        new Section("One value for each frequency, parted by semicolons.", FREQUENCIES),
                        impedances,
                        dc);
            case MEASURED -> List.of(nominal, dc);
        };
    }

    private static List<Section> datasheet(Standard.Type type) {
        Section offset = new Section(
                "Either an offset along the kit's line, or a datasheet's offset line.",
                OFFSET,
                OFFSET_DELAY,
                OFFSET_LOSS,
                OFFSET_IMPEDANCE);
        return switch (type) {
            case SHORT ->
                List.of(
                        new Section(
                                "L0 + L1·f + L2·f² + L3·f³, where L0 is the inductance.", DatasheetFormat.INDUCTANCES),
                        offset);
            case OPEN ->
                List.of(
                        new Section(
                                "C0 + C1·f + C2·f² + C3·f³, where C0 is the capacitance.",
                                DatasheetFormat.CAPACITANCES),
                        offset);
            case MATCH ->
                List.of(
                        new Section(
                                "R + jωL, bridged by the gap capacitance, in series with the via; the capacitance shunts it all.",
                                RESISTANCE,
                                INDUCTANCE,
                                GAP_CAPACITANCE,
                                VIA_INDUCTANCE,
                                CAPACITANCE),
                        offset);
            default -> List.of(new Section("", DatasheetFormat.OFFSET_LINE));
        };
    }
}
