package org.wafercal.chart.paint;

import org.wafercal.support.Numbers;

/**
 * The title and ticks of an axis. A logarithmic axis is a linear one over the logarithms.
 *
 * @param tickRoom the pixels that a tick's label needs
 */
public record Scale(String title, boolean logarithmic, double tickRoom) {
    public static final Scale FREQUENCY = new Scale("Frequency (GHz)", false, 75);

    public static Scale ofValues(String title, boolean logarithmic) {
        return new Scale(title, logarithmic, 27);
    }

    public double position(double value) {
        return logarithmic ? Math.log10(Math.max(value, 0)) : value;
    }

    public double value(double position) {
        return logarithmic ? Math.pow(10, position) : position;
    }

    public double[] ticks(double from, double to, double pixels) {
        return logarithmic ? Ticks.logarithmic(from, to, pixels / tickRoom) : Ticks.linear(from, to, pixels / tickRoom);
    }

    public String label(double position) {
        return Numbers.full(value(position));
    }

    /** What stands in the title's last brackets, after a space unless it is the degree sign. */
    public String unitSuffix() {
        int open = title.lastIndexOf(" (");
        String unit = open >= 0 && title.endsWith(")") ? title.substring(open + 2, title.length() - 1) : "";
        return unit.isEmpty() || unit.equals("°") ? unit : " " + unit;
    }
}
