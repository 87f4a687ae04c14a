package org.wafercal.chart;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;

/** What runs across a sweep plot. It gives the points of a series' grid, and so the markers, their place and their name. */
public sealed interface Abscissa {
    Abscissa FREQUENCY = new Frequency(Scale.FREQUENCY);
    Abscissa LOG_FREQUENCY = new Frequency(new Scale(Scale.FREQUENCY.title(), true, 50));

    Scale scale();

    /** The position on the axis of a number of the grid. */
    double place(double point);

    /** The reverse of {@link #place}. */
    double pointAt(double place);

    /** With its unit. */
    String text(double point);

    /** A place as it is typed, which {@link #parse} reads back. */
    String typed(double place);

    double parse(String typed);

    /** The heading of a table's first column. */
    String column();

    /** What that column holds. */
    double exported(double point);

    /** The grid is in hertz, and the axis in gigahertz. */
    record Frequency(Scale scale) implements Abscissa {
        @Override
        public double place(double hertz) {
            return scale.position(hertz / 1e9);
        }

        @Override
        public double pointAt(double place) {
            return scale.value(place) * 1e9;
        }

        @Override
        public String text(double hertz) {
            return Numbers.frequency(hertz);
        }

        @Override
        public String typed(double place) {
            return text(pointAt(place));
        }

        @Override
        public double parse(String typed) {
            return place(Quantity.FREQUENCY.parse(typed));
        }

        @Override
        public String column() {
            return "frequency_hz";
        }

        @Override
        public double exported(double hertz) {
            return hertz;
        }
    }

    /**
     * Any other quantity, such as a bias. It may be negative, which a grid cannot be, so a grid holds indices of the steps.
     *
     * @param steps every value that a series has, rising
     */
    record Steps(Scale scale, List<Double> steps) implements Abscissa {
        private static final int TYPED_DIGITS = 6;

        /** The grid of a series at these steps, which must rise. */
        public FrequencyGrid grid(DoubleStream values) {
            return FrequencyGrid.of(
                    values.map(value -> Collections.binarySearch(steps, value)).toArray());
        }

        @Override
        public double place(double index) {
            int below = step(Math.floor(index));
            double from = scale.position(steps.get(below));
            return from + (index - below) * (scale.position(steps.get(step(below + 1.0))) - from);
        }

        @Override
        public double pointAt(double place) {
            int found = Collections.binarySearch(steps, scale.value(place));
            int above = found >= 0 ? found : -found - 1;
            return above == 0 || above == steps.size()
                    ? step(above)
                    : above - (place(above) - place) / (place(above) - place(above - 1.0));
        }

        @Override
        public String text(double index) {
            return Numbers.reading(exported(index)) + scale.unitSuffix();
        }

        @Override
        public String typed(double place) {
            return Numbers.rounded(scale.value(place), TYPED_DIGITS).replace('−', '-');
        }

        @Override
        public double parse(String typed) {
            return scale.position(Quantity.NUMBER.parse(typed));
        }

        @Override
        public String column() {
            return scale.title();
        }

        @Override
        public double exported(double index) {
            return steps.get(step(index));
        }

        private int step(double index) {
            return (int) Math.max(0, Math.min(steps.size() - 1, Math.round(index)));
        }
    }
}
