package org.wafercal.report.campaign;

import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.chart.Grids;
import org.wafercal.chart.SParameter;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.support.Numbers;

/**
 * One number that is read from every device of a campaign. Its text, such as {@code S21:dB:10 GHz:-3.5:-2.5}, is typed
 * on the command line and stored in projects.
 *
 * @param lower infinite if there is no such limit; likewise {@code upper}
 */
public record SpotValue(SParameter parameter, Format format, double hertz, double lower, double upper) {
    private static final double TURN = 360;

    /** How a complex value becomes a number. */
    public enum Format {
        DB("dB", "(dB)"),
        MAGNITUDE("magnitude", "magnitude"),
        PHASE("phase", "phase (°)"),
        REAL("real", "real part"),
        IMAGINARY("imaginary", "imaginary part");

        public final String id;
        private final String title;

        Format(String id, String title) {
            this.id = id;
            this.title = title;
        }

        public double of(Complex value) {
            return switch (this) {
                case DB -> 20 * Math.log10(value.abs());
                case MAGNITUDE -> value.abs();
                case PHASE -> Math.toDegrees(value.arg());
                case REAL -> value.re();
                case IMAGINARY -> value.im();
            };
        }

        public String title(SParameter parameter) {
            return parameter + " " + title;
        }
    }

    public SpotValue {
        if (lower > upper) {
            throw new InputException("The lower limit is above the upper one. Exchange them.");
        }
        if (format == Format.PHASE && Double.isInfinite(lower) != Double.isInfinite(upper)) {
            throw new InputException("A phase repeats every 360°, so one limit says nothing. Give both, or none.");
        }
    }

    /** From fields as they were typed. A blank limit is none. */
    public static SpotValue of(SParameter parameter, Format format, String frequency, String lower, String upper) {
        Quantity kind = frequency.strip().matches("[-+0-9.eE]+") ? Quantity.NUMBER : Quantity.FREQUENCY;
        return new SpotValue(
                parameter,
                format,
                InputException.naming("The frequency", () -> kind.parse(frequency)),
                lower.isBlank()
                        ? Double.NEGATIVE_INFINITY
                        : InputException.naming("The lower limit", () -> Quantity.NUMBER.parse(lower)),
                upper.isBlank()
                        ? Double.POSITIVE_INFINITY
                        : InputException.naming("The upper limit", () -> Quantity.NUMBER.parse(upper)));
    }

    public static SpotValue parse(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 3 && parts.length != 5) {
            throw new InputException(
                    "Write a value as S21:dB:10GHz, or with its lower and upper limit as S21:dB:10GHz:-3.5:-2.5.");
        }
        return of(
                named(SParameter.values(), SParameter::name, parts[0]),
                named(Format.values(), format -> format.id, parts[1]),
                parts[2],
                parts.length == 3 ? "" : parts[3],
                parts.length == 3 ? "" : parts[4]);
    }

    /** What {@link #parse} reads. */
    public String text() {
        DoubleFunction<String> limit = value -> Double.isInfinite(value) ? "" : Double.toString(value);
        return String.join(
                ":",
                parameter.name(),
                format.id,
                Quantity.FREQUENCY.formatExactly(hertz),
                limit.apply(lower),
                limit.apply(upper));
    }

    public String title() {
        return format.title(parameter) + " at " + Numbers.frequency(hertz);
    }

    public boolean hasLimits() {
        return Double.isFinite(lower) || Double.isFinite(upper);
    }

    public String describeLimits() {
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            return Numbers.full(lower) + " to " + Numbers.full(upper);
        }
        return Double.isFinite(lower)
                ? "at least " + Numbers.full(lower)
                : Double.isFinite(upper) ? "at most " + Numbers.full(upper) : "none";
    }

    /** The same value at the nearest frequency that was measured. Nothing is interpolated. */
    public SpotValue on(FrequencyGrid grid) {
        if (grid.indexOf(hertz).isEmpty() && (hertz < grid.hertz(0) || hertz > grid.hertz(grid.size() - 1))) {
            throw new InputException("%s is outside the sweep, which has %s. Choose a frequency within it."
                    .formatted(Numbers.frequency(hertz), grid));
        }
        return new SpotValue(parameter, format, grid.hertz(Grids.nearest(grid, hertz)), lower, upper);
    }

    /** NaN if the device lacks the parameter or the frequency. */
    double in(Network device) {
        OptionalInt index = device.grid().indexOf(hertz);
        return index.isPresent() && parameter.isIn(device)
                ? format.of(parameter.of(device.s(index.getAsInt())))
                : Double.NaN;
    }

    boolean admits(double value) {
        double judged = hasLimits() ? near(value, (lower + upper) / 2) : value;
        return judged >= lower && judged <= upper;
    }

    /** A phase is moved by whole turns to lie nearest to another, so that 179° and −179° are neighbours. */
    double near(double value, double other) {
        return format == Format.PHASE ? value - TURN * Math.rint((value - other) / TURN) : value;
    }

    private static <T> T named(T[] choices, Function<T, String> id, String text) {
        return Stream.of(choices)
                .filter(choice -> id.apply(choice).equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("\"%s\" is none of: %s."
                        .formatted(text, Stream.of(choices).map(id).collect(Collectors.joining(", ")))));
    }
}
