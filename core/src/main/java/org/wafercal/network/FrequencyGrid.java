package org.wafercal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** The frequencies of a sweep in hertz, strictly rising from zero or above. */
public final class FrequencyGrid {
    /** Files written in other units round differently; a part in 10⁹ is far below any effect on a phase. */
    private static final double SAME_FREQUENCY = 1e-9;

    private final double[] hertz;

    private FrequencyGrid(double[] hertz) {
        if (hertz.length == 0) {
            throw new InputException("A sweep needs at least one frequency.");
        }
        for (int i = 0; i < hertz.length; i++) {
            if (!Double.isFinite(hertz[i]) || hertz[i] < 0 || (i > 0 && hertz[i] <= hertz[i - 1])) {
                throw new InputException("Frequencies must rise from 0 Hz or above, but point %d is %s."
                        .formatted(i + 1, Quantity.FREQUENCY.format(hertz[i])));
            }
        }
        this.hertz = hertz;
    }

    public static FrequencyGrid of(double... hertz) {
        return new FrequencyGrid(hertz.clone());
    }

    /** Evenly spaced points, both ends included. */
    public static FrequencyGrid linear(double from, double to, int points) {
        double[] hertz = new double[Math.max(points, 0)];
        Arrays.setAll(hertz, i -> i == 0 ? from : from + (to - from) * i / (points - 1));
        return new FrequencyGrid(hertz);
    }

    public int size() {
        return hertz.length;
    }

    public double hertz(int index) {
        return hertz[index];
    }

    /** ω in rad/s. */
    public double omega(int index) {
        return 2 * Math.PI * hertz[index];
    }

    /** The point at this frequency, if the grid has one. */
    public OptionalInt indexOf(double frequency) {
        int found = Arrays.binarySearch(hertz, frequency);
        if (found >= 0) {
            return OptionalInt.of(found);
        }
        int above = Math.min(-found - 1, size() - 1);
        int below = Math.max(above - 1, 0);
        int nearest = frequency - hertz[below] < hertz[above] - frequency ? below : above;
        return same(hertz[nearest], frequency) ? OptionalInt.of(nearest) : OptionalInt.empty();
    }

    /** The last point at or below this frequency; −1 if there is none. */
    public int floor(double frequency) {
        int found = Arrays.binarySearch(hertz, frequency);
        return found >= 0 ? found : -found - 2;
    }

    /** Whether both grids hold the same points, apart from rounding. */
    public boolean matches(FrequencyGrid other) {
        return equals(other)
                || (size() == other.size() && IntStream.range(0, size()).allMatch(i -> same(hertz[i], other.hertz[i])));
    }

    /**
     * Refuses a grid with other points.
     *
     * @param name what this grid belongs to, for the message
     */
    public void requireMatch(String name, FrequencyGrid other, String otherName) {
        if (matches(other)) {
            return;
        }
        String detail = "";
        for (int i = 0; detail.isEmpty() && size() == other.size() && i < size(); i++) {
            if (!same(hertz[i], other.hertz[i])) {
                detail = " Point %d is %s against %s."
                        .formatted(
                                i + 1,
                                Quantity.FREQUENCY.formatExactly(other.hertz[i]),
                                Quantity.FREQUENCY.formatExactly(hertz[i]));
            }
        }
        throw new InputException(
                ("The frequency grids differ: %s has %s, but %s has %s.%s Nothing is interpolated: measure"
                                + " both with the same sweep, or set a band in which their points agree.")
                        .formatted(otherName, other, name, this, detail));
    }

    /** The points from one frequency to another, ends included. */
    public FrequencyGrid between(double from, double to) {
        Band band = new Band(from, to);
        if (band.contains(hertz[0]) && band.contains(hertz[size() - 1])) {
            return this;
        }
        double[] kept = Arrays.stream(hertz).filter(band::contains).toArray();
        if (kept.length == 0) {
            throw new InputException("None of its %s lies in the band. Widen the band.".formatted(this));
        }
        return new FrequencyGrid(kept);
    }

    /** The runs of neighbouring points that pass a test. */
    public List<Band> runs(IntPredicate included) {
        List<Band> runs = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            if (included.test(i)) {
                double from = hertz[i];
                while (i + 1 < size() && included.test(i + 1)) {
                    i++;
                }
                runs.add(new Band(from, hertz[i]));
            }
        }
        return runs;
    }

    /** The runs of points that pass a test, in words: "2 GHz to 3.2 GHz, 28 GHz". */
    public String describe(IntPredicate included) {
        List<Band> runs = runs(included);
        int shown = Math.min(runs.size(), 6);
        String rest = runs.size() > shown ? " and " + (runs.size() - shown) + " more" : "";
        return runs.stream().limit(shown).map(Band::toString).collect(Collectors.joining(", ")) + rest;
    }

    /** Exact; {@link #matches} allows for rounding. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrequencyGrid that && Arrays.equals(hertz, that.hertz);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(hertz);
    }

    @Override
    public String toString() {
        return (size() == 1 ? "1 point at " : size() + " points from ") + Band.of(this);
    }

    static boolean same(double a, double b) {
        return Math.abs(a - b) <= SAME_FREQUENCY * Math.min(a, b);
    }
}
