package org.wafercal.analysis;

import static org.wafercal.method.standards.FeedLine.FIFTY_OHMS;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/**
 * ΔCp: the capacitance at each probe tip on the device's wafer, less that on the kit's.
 *
 * @param points its value at each frequency
 * @param farads the weighted mean
 * @param scatter the weighted root mean square of the points about that mean, in farads
 */
public record SubstrateCapacitance(FrequencyGrid grid, List<Point> points, double farads, double scatter) {
    /** One frequency. Its residual is multiplied by the weight, which is at most 1, before it is squared. */
    public record Point(double farads, double weight) {}

    public SubstrateCapacitance {
        points = List.copyOf(points);
    }

    /** From the shunt capacitance that fits the residual boxes. Both calibrations must be at the tips and at 50 Ω. */
    public static SubstrateCapacitance between(Calibration onKit, Calibration onDeviceWafer) {
        ComparedTerms kit = atTips(onKit);
        ComparedTerms wafer = atTips(onDeviceWafer);
        Comparison comparison = Comparison.of(kit, wafer, OptionalDouble.empty());
        FrequencyGrid grid = comparison.grid();
        return weighted(grid, i -> {
            ResidualBoxes residual = ResidualBoxes.between(kit.at(grid.hertz(i)), wafer.at(grid.hertz(i)));
            double susceptance = (shuntOf(residual.x()) + shuntOf(residual.y())) / 2;
            boolean unsteady = kit.isUnsteady(grid.hertz(i)) || wafer.isUnsteady(grid.hertz(i));
            return new Point(susceptance / grid.omega(i), unsteady ? 0 : grid.omega(i));
        });
    }

    /**
     * From one line on the device's wafer: Im((D' − cosh γL)/B')/ω, with the mean of A' and D' since the line is
     * symmetric. It needs no Zc.
     *
     * @param gamma of that line at each frequency in hertz
     */
    public static SubstrateCapacitance fromLine(
            Calibration onKit, Network rawLine, double length, DoubleFunction<Complex> gamma) {
        if (!(length > 0)) {
            throw new InputException("The line's length, from tip to tip, must be above zero.");
        }
        ComparedTerms kit = atTips(onKit);
        Network line = onKit.correct(rawLine);
        FrequencyGrid grid = line.grid();
        return weighted(grid, i -> {
            Matrix2 abcd = Parameters.reciprocal(Parameters.sToAbcd(line.s(i), FIFTY_OHMS));
            Complex k = gamma.apply(grid.hertz(i)).times(length).exp();
            Complex excess =
                    abcd.m11().plus(abcd.m22()).minus(k).minus(k.reciprocal()).times(0.5);
            // It diverges where the line is a half wave, since B' vanishes there.
            return new Point(
                    excess.dividedBy(abcd.m12()).im() / grid.omega(i),
                    kit.isUnsteady(grid.hertz(i)) ? 0 : abcd.m12().abs() * grid.omega(i));
        });
    }

    /** The kit's calibration with this ΔCp removed, against one on the device's wafer. */
    public Comparison after(Calibration onKit, Calibration onDeviceWafer) {
        return Comparison.of(atTips(onKit).removing(farads), atTips(onDeviceWafer), OptionalDouble.empty());
    }

    /** What a capacitance at both tips does on its own, over this sweep. */
    public Comparison effectOf(double capacitance) {
        ComparedTerms none = ComparedTerms.identity(grid);
        return Comparison.of(none, none.removing(capacitance), OptionalDouble.empty());
    }

    private static ComparedTerms atTips(Calibration calibration) {
        double thru = calibration.thruLength();
        if (!calibration.plane().fromCentre(thru).equals(ReferencePlane.PROBE_TIPS.fromCentre(thru))
                || !calibration.impedance().equals(ReferenceImpedance.FIFTY_OHMS)) {
            throw new InputException(
                    "ΔCp needs calibrations at the probe tips and at 50 Ω. Solve them again for those.");
        }
        return ComparedTerms.of(calibration);
    }

    /** The least-squares susceptance of a box that is nearly a thru. Its cascade matrix is known only up to a factor. */
    private static double shuntOf(Matrix2 cascade) {
        Matrix2 abcd = Parameters.reciprocal(Parameters.sToAbcd(Parameters.tToS(cascade), FIFTY_OHMS));
        return (abcd.m11().plus(abcd.m22()).re() < 0 ? -1 : 1) * abcd.m21().im();
    }

    private static SubstrateCapacitance weighted(FrequencyGrid grid, IntFunction<Point> at) {
        List<Point> raw = Lists.of(grid.size(), at);
        Predicate<Point> counts = point -> point.weight > 0 && Double.isFinite(point.farads + point.weight);
        double largest =
                raw.stream().filter(counts).mapToDouble(Point::weight).max().orElse(0);
        if (largest == 0) {
            throw new InputException(
                    "No frequency gives ΔCp, because the calibration is flagged throughout or the line does not transmit. Check both.");
        }
        List<Point> points = raw.stream()
                .map(point -> new Point(point.farads, counts.test(point) ? point.weight / largest : 0))
                .toList();
        double mean = mean(points, Point::farads);
        return new SubstrateCapacitance(
                grid, points, mean, Math.sqrt(mean(points, point -> Math.pow(point.farads - mean, 2))));
    }

    private static double mean(List<Point> points, ToDoubleFunction<Point> value) {
        ToDoubleFunction<Point> weighted = point -> point.weight * point.weight * value.applyAsDouble(point);
        return points.stream()
                        .filter(point -> point.weight > 0)
                        .mapToDouble(weighted)
                        .sum()
                / points.stream()
                        .mapToDouble(point -> point.weight * point.weight)
                        .sum();
    }
}
