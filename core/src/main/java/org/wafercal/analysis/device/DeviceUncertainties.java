package org.wafercal.analysis.device;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wafercal.math.Matrix2;

/** Gives the standard uncertainty of any smooth, real quantity that is derived from one sweep of a device. */
public interface DeviceUncertainties {
    /** One frequency's share of a quantity, as a function of the S-matrix at that index of the device's grid. */
    record Term(int point, ToDoubleFunction<Matrix2> value) {}

    /** Of the sum of the terms, with the correlation between their frequencies. */
    double ofSum(List<Term> terms);

    default double at(int point, ToDoubleFunction<Matrix2> value) {
        return ofSum(List.of(new Term(point, value)));
    }
}
