package org.wafercal.kit;

import java.util.List;
import org.wafercal.kit.shared.Ranges;

/**
 * The covariance of a measured model, as the columns of its square root. Each column is one independent error of one
 * standard deviation. It holds the real and the imaginary part of the relative error of γ, the relative error of the
 * lines' capacitance, and then the error of each of the model's {@link AttenuatorModel#parameters}.
 *
 * @param degreesOfFreedom effective, and infinite without repeats
 */
public record ModelUncertainty(List<List<Double>> columns, double degreesOfFreedom) {
    /** The entries of a column that come before the model's own. */
    public static final int LINE_ENTRIES = 3;

    public static final ModelUncertainty NONE = new ModelUncertainty(List.of(), Double.POSITIVE_INFINITY);

    public ModelUncertainty {
        columns = columns.stream().map(List::copyOf).toList();
        Ranges.requirePositive("The number of degrees of freedom", Math.min(degreesOfFreedom, Double.MAX_VALUE));
    }
}
