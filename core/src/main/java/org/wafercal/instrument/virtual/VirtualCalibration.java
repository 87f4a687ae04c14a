package org.wafercal.instrument.virtual;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;

/**
 * Twelve error terms as an analyser holds them. Each direction has, in this order, directivity ED, source match ES,
 * reflection tracking ER, load match EL, transmission tracking ET and isolation EX; forward comes first.
 *
 * <p>The correction is the classic twelve-term one and shares no code with WaferCal's, so that their agreement tests
 * both.
 */
record VirtualCalibration(FrequencyGrid grid, Map<Integer, List<Complex>> terms) {
    private static final int PER_DIRECTION = 6;

    private record Direction(Complex ed, Complex es, Complex er, Complex el, Complex et, Complex ex) {}

    /** A maker's names of all terms: those of the reverse terms have the ports exchanged. */
    static List<String> names(String... forward) {
        UnaryOperator<String> reverse =
                name -> name.replace('1', '#').replace('2', '1').replace('#', '2');
        return Stream.concat(Stream.of(forward), Stream.of(forward).map(reverse))
                .toList();
    }

    /** Terms that change nothing. */
    static VirtualCalibration ideal(FrequencyGrid grid) {
        VirtualCalibration ideal = new VirtualCalibration(grid, Map.of());
        for (int term = 0; term < 2 * PER_DIRECTION; term++) {
            boolean tracking = term % PER_DIRECTION == 2 || term % PER_DIRECTION == 4;
            ideal = ideal.with(term, Collections.nCopies(grid.size(), tracking ? Complex.ONE : Complex.ZERO));
        }
        return ideal;
    }

    boolean isComplete() {
        return terms.size() == 2 * PER_DIRECTION;
    }

    VirtualCalibration with(int term, List<Complex> values) {
        if (values.size() != grid.size()) {
            throw ScpiError.illegalValue("one complex value is needed for each point");
        }
        Map<Integer, List<Complex>> more = new HashMap<>(terms);
        more.put(term, values);
        return new VirtualCalibration(grid, more);
    }

    List<Complex> get(int term) {
        return Optional.ofNullable(terms.get(term))
                .orElseThrow(() -> ScpiError.conflict("the term has not been written"));
    }

    Matrix2 correct(Matrix2 raw, int point) {
        Direction f = direction(0, point);
        Direction r = direction(PER_DIRECTION, point);
        Complex n11 = raw.m11().minus(f.ed).dividedBy(f.er);
        Complex n21 = raw.m21().minus(f.ex).dividedBy(f.et);
        Complex n12 = raw.m12().minus(r.ex).dividedBy(r.et);
        Complex n22 = raw.m22().minus(r.ed).dividedBy(r.er);
        // The waves that leave and enter the device, a column for each driving port.
        Matrix2 leaving = new Matrix2(n11, n12, n21, n22);
        Matrix2 entering = new Matrix2(
                Complex.ONE.plus(f.es.times(n11)), r.el.times(n12), f.el.times(n21), Complex.ONE.plus(r.es.times(n22)));
        return leaving.times(entering.inverse());
    }

    private Direction direction(int first, int point) {
        List<Complex> e = Lists.of(PER_DIRECTION, term -> get(first + term).get(point));
        return new Direction(e.get(0), e.get(1), e.get(2), e.get(3), e.get(4), e.get(5));
    }
}
