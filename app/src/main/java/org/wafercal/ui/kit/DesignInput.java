package org.wafercal.ui.kit;

import java.util.Locale;
import org.wafercal.math.Quantity;

/** A field of the designer. It starts with the thesis's GaAs kit. */
enum DesignInput {
    WIDTH("Strip width", Quantity.LENGTH, "64 µm", ""),
    GAP("Gap", Quantity.LENGTH, "42 µm", ""),
    WANTED_IMPEDANCE("Wanted Zc", Quantity.RESISTANCE, "50 Ω", ""),
    PERMITTIVITY("Substrate εr", Quantity.NUMBER, "12.9", ""),
    HEIGHT("Substrate height", Quantity.LENGTH, "", "infinite"),
    GROUND_WIDTH("Ground width", Quantity.LENGTH, "", "infinite"),
    ATTENUATIONS("Attenuations", Quantity.ATTENUATION, "10 dB, 20 dB", "none"),
    MATCHED_TO("Matched to", Quantity.RESISTANCE, "50 Ω", ""),
    SHEET_RESISTANCE("Per square", Quantity.RESISTANCE, "50 Ω", ""),
    SERIES_WIDTH("Series width", Quantity.LENGTH, "", "the strip's width"),
    SHUNT_LENGTH("Shunt length", Quantity.LENGTH, "", "the gap"),
    FROM("From", Quantity.FREQUENCY, "2 GHz", ""),
    TO("To", Quantity.FREQUENCY, "45 GHz", ""),
    LOSS("Loss at the top", Quantity.LOSS_PER_LENGTH, "", "that of thin gold"),
    THRU("Thru", Quantity.LENGTH, "550 µm", ""),
    LINES("Lines", Quantity.LENGTH, "2.685 mm, 3.75 mm, 7.115 mm", "none"),
    COUNT("Number of lines", Quantity.NUMBER, "3", ""),
    LONGEST("Longest line", Quantity.LENGTH, "10 mm", "");

    final String label;
    final Quantity kind;
    final String initial;
    /** What a blank field means. */
    final String blank;

    DesignInput(String label, Quantity kind, String initial, String blank) {
        this.label = label;
        this.kind = kind;
        this.initial = initial;
        this.blank = blank;
    }

    /** Of its control, and in a stored page. */
    String id() {
        return "design-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
