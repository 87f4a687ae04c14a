package org.wafercal.design;

/**
 * A rectangle of thin film: R = Rs·length/width, with Rs the sheet resistance in ohms per square.
 *
 * @param length along the current
 */
public record FilmResistor(double resistance, double length, double width) {
    static FilmResistor ofWidth(double resistance, double sheetResistance, double width) {
        return new FilmResistor(resistance, width * resistance / sheetResistance, width);
    }

    static FilmResistor ofLength(double resistance, double sheetResistance, double length) {
        return new FilmResistor(resistance, length, length * sheetResistance / resistance);
    }
}
