package org.wafercal.design;

/**
 * A rectangle of thin film: R = Rs·length/width, with Rs the sheet resistance in ohms per square.
 *
 * @param length along the current
 */
public record FilmResistor(double resistance, double length, double width) {}
