package org.wafercal.calibration.points;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.network.SwitchTerms;

/** The points of a calibration as plain numbers, from which each is made again when it is read. */
public final class PackedPoints extends AbstractList<Calibration.Point> implements RandomAccess {
    private final double[][] numbers;
    private final Quality[] qualities;

    private PackedPoints(int size, IntFunction<Calibration.Point> points) {
        numbers = new double[size][];
        qualities = new Quality[size];
        Cores.shared(size, size).forEach(i -> {
            Calibration.Point point = points.apply(i);
            numbers[i] = pack(point.terms(), point.standards());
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

    @Override
    public int size() {
        return numbers.length;
    }

    @Override
    public Calibration.Point get(int index) {
        IntFunction<Complex> value = n -> MatrixSweep.get(numbers[index], 2 * n);
        return new Calibration.Point(
                new EightTerms(
                        new PortTerms(value.apply(0), value.apply(1), value.apply(2)),
                        new PortTerms(value.apply(3), value.apply(4), value.apply(5)),
                        value.apply(6),
                        new SwitchTerms(value.apply(7), value.apply(8)),
                        new Isolation(value.apply(9), value.apply(10)),
                        value.apply(11)),
                new SolvedStandards(
                        value.apply(12), value.apply(13), value.apply(14), value.apply(15), value.apply(16)),
                qualities[index]);
    }

    private static double[] pack(EightTerms terms, SolvedStandards standards) {
        return Complex.parts(List.of(
                terms.port1().directivity(),
                terms.port1().sourceMatch(),
                terms.port1().reflectionTracking(),
                terms.port2().directivity(),
                terms.port2().sourceMatch(),
                terms.port2().reflectionTracking(),
                terms.transmission(),
                terms.switchTerms().forward(),
                terms.switchTerms().reverse(),
                terms.isolation().forward(),
                terms.isolation().reverse(),
                terms.imbalance(),
                standards.gamma(),
                standards.reflect(),
                standards.attenuator(),
                standards.nativeImpedance1(),
                standards.nativeImpedance2()));
    }
}
