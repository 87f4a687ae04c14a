package org.wafercal.chart;

import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/**
 * One complex quantity over a sweep.
 *
 * @param reflection whether it belongs on a Smith chart
 * @param grid null for the grid that the plot is given
 * @param reference null if impedances can only be read relative to the reference
 */
public record ComplexTrace(
        String name,
        int colour,
        boolean reflection,
        IntFunction<Complex> value,
        Trace.Style style,
        @Nullable FrequencyGrid grid,
        @Nullable Reference reference,
        @Nullable Uncertainty uncertainty) {
    /** Shown as a band over frequency, and as ellipses at some points and the markers on a chart. */
    public record Uncertainty(IntFunction<Covariance> covariance, Coverage coverage) {}

    /** What the covariances' {@link Covariance.Factors factors} stand for, in the words of the legend. */
    public record Coverage(String band, String ellipses) {}

    public ComplexTrace(String name, int colour, boolean reflection, IntFunction<Complex> value) {
        this(name, colour, reflection, value, Trace.Style.usualFor(colour), null, null, null);
    }

    /** With a frequency grid of its own. */
    public ComplexTrace on(FrequencyGrid own) {
        return new ComplexTrace(name, colour, reflection, value, style, own, reference, uncertainty);
    }

    public ComplexTrace styled(Trace.Style wanted) {
        return new ComplexTrace(name, colour, reflection, value, wanted, grid, reference, uncertainty);
    }

    public ComplexTrace referredTo(Reference impedance) {
        return new ComplexTrace(name, colour, reflection, value, style, grid, impedance, uncertainty);
    }

    public ComplexTrace with(Uncertainty known) {
        return new ComplexTrace(name, colour, reflection, value, style, grid, reference, known);
    }

    public Trace decibels() {
        return Scalar.DECIBELS.of(this);
    }

    public ComplexTrace orOn(FrequencyGrid common) {
        return grid == null ? on(common) : this;
    }

    public FrequencyGrid ownGrid() {
        return Objects.requireNonNull(grid, "The trace has no grid of its own");
    }
}
