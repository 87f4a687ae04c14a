package org.wafercal.instrument.virtual;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;

/**
 * Twelve error terms as an analyser holds them. Each direction has, in this order, directivity, source match,
 * reflection tracking, load match, transmission tracking and isolation; forward comes first.
 *
 * <p>The correction is the classic twelve-term one and shares no code with WaferCal's, so that their agreement tests
 * both.
 */
final class VirtualCalibration {
    private static final int PER_DIRECTION = 6;

    private final FrequencyGrid grid;
    private final Map<Integer, List<Complex>> terms = new HashMap<>();

    VirtualCalibration(FrequencyGrid grid) {
        this.grid = grid;
    }

    /** Terms that change nothing. */
    static VirtualCalibration ideal(FrequencyGrid grid) {
        VirtualCalibration ideal = new VirtualCalibration(grid);
        for (int term = 0; term < 2 * PER_DIRECTION; term++) {
            boolean tracking = term % PER_DIRECTION == 2 || term % PER_DIRECTION == 4;
            ideal.put(term, Collections.nCopies(grid.size(), tracking ? Complex.ONE : Complex.ZERO));
        }
        return ideal;
    }

    VirtualCalibration copy() {
        VirtualCalibration copy = new VirtualCalibration(grid);
        copy.terms.putAll(terms);
        return copy;
    }

    FrequencyGrid grid() {
        return grid;
    }

    boolean isComplete() {
        return terms.size() == 2 * PER_DIRECTION;
    }

    void put(int term, List<Complex> values) {
        if (values.size() != grid.size()) {
            throw ScpiError.illegalValue("one complex value is needed for each point");
        }
        terms.put(term, values);
    }

    List<Complex> get(int term) {
        return Optional.ofNullable(terms.get(term))
                .orElseThrow(() -> ScpiError.conflict("the term has not been written"));
    }

    Matrix2 correct(Matrix2 raw, int point) {
        Direction f = direction(0, point);
        Direction r = direction(PER_DIRECTION, point);
        Complex n11 = raw.m11().minus(f.directivity).dividedBy(f.reflection);
        Complex n21 = raw.m21().minus(f.isolation).dividedBy(f.transmission);
        Complex n12 = raw.m12().minus(r.isolation).dividedBy(r.transmission);
        Complex n22 = raw.m22().minus(r.directivity).dividedBy(r.reflection);
        // The waves that leave and enter the device, a column for each driving port.
        Matrix2 leaving = new Matrix2(n11, n12, n21, n22);
        Matrix2 entering = new Matrix2(
                Complex.ONE.plus(f.source.times(n11)),
                r.load.times(n12),
                f.load.times(n21),
                Complex.ONE.plus(r.source.times(n22)));
        return leaving.times(entering.inverse());
    }

    private record Direction(
            Complex directivity,
            Complex source,
            Complex reflection,
            Complex load,
            Complex transmission,
            Complex isolation) {}

    private Direction direction(int first, int point) {
        IntFunction<Complex> term = offset -> get(first + offset).get(point);
        return new Direction(term.apply(0), term.apply(1), term.apply(2), term.apply(3), term.apply(4), term.apply(5));
    }
}
