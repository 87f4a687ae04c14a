package org.wafercal.calibration.points;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.MatrixSweep;

/** The points of a calibration as plain numbers, from which each is made again when it is read. */
@SuppressWarnings("EnumOrdinal") // The places are only in memory.
public final class PackedPoints extends AbstractList<Calibration.Point> implements RandomAccess {
    private static final List<PointValue> VALUES = List.of(PointValue.values());
    private static final List<PointValue> WITHOUT_CROSSTALK = VALUES.subList(0, PointValue.CROSSTALK_C0.ordinal());

    private final double[][] numbers;
    private final Quality[] qualities;

    private PackedPoints(int size, IntFunction<Calibration.Point> points) {
        numbers = new double[size][];
        qualities = new Quality[size];
        Cores.shared(size, size).forEach(i -> {
            Calibration.Point point = points.apply(i);
            List<PointValue> values = point.terms().crosstalk().isNone() ? WITHOUT_CROSSTALK : VALUES;
            numbers[i] = new double[2 * values.size()];
            for (PointValue value : values) {
                MatrixSweep.put(numbers[i], 2 * value.ordinal(), value.of(point.terms(), point.standards()));
            }
            qualities[i] = point.quality();
        });
    }

    /** Works out the points on all cores. Only a long sweep is packed, since reading it is slower. */
    public static List<Calibration.Point> of(int size, IntFunction<Calibration.Point> points) {
        return size > MatrixSweep.LONG_SWEEP ? new PackedPoints(size, points) : List.copyOf(Cores.map(size, points));
    }

    /** A point's quality, without making the rest of it. */
    public static Quality quality(List<Calibration.Point> points, int index) {
        return points instanceof PackedPoints packed
                ? packed.qualities[index]
                : points.get(index).quality();
    }

    /** Whether a point has crosstalk terms, without making it. */
    public static boolean hasCrosstalk(List<Calibration.Point> points, int index) {
        return points instanceof PackedPoints packed
                ? packed.numbers[index].length > 2 * WITHOUT_CROSSTALK.size()
                : !points.get(index).terms().crosstalk().isNone();
    }

    @Override
    public int size() {
        return numbers.length;
    }

    @Override
    public Calibration.Point get(int index) {
        return PointValue.point(
                value -> MatrixSweep.get(numbers[index], 2 * value.ordinal()),
                hasCrosstalk(this, index),
                qualities[index]);
    }
}
