package org.wafercal.analysis.pads;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * The frequency from which the lumped model of the pads fails.
 *
 * <p>If the true pad has the chain matrix ABCD, open-short returns every impedance A² times too large, and short-open D²
 * times too small. The dummies give only the product Y·Z = BC = AD − 1 of the model's two elements. So the relative error
 * is |Y·Z| for a uniform line, 2·|Y·Z| if the elements lie in the other order, and nothing if they lie as assumed. The
 * elements themselves tell these cases apart: the outer one seems to grow with frequency and the inner one to shrink, and
 * the two changes add up to the error. Skin effect and a lossy substrate also change them, so 2·|Y·Z| caps the estimate.
 * The error grows with f², so the change above the reference point also gives the part that lies below the sweep.
 */
public record LumpedLimit(double hertz, Finding finding) {
    /** Of an impedance. A uniform line reaches it at 18°, the twentieth of a wavelength up to which it counts as lumped. */
    private static final double MOST_ERROR = 0.1;

    /** The |Y·Z| at which the elements are taken as true. Below it, they are small enough to be noisy. */
    private static final double REFERENCE_SIZE = 0.02;

    /** Of the open's capacitance within an octave, which is all that an open alone can show. Real ones waver by 3 %. */
    private static final double MOST_GROWTH = 0.05;

    /** A normalised susceptance below which a calibration's error of 0.01 can pass for that growth. */
    private static final double LEAST_SUSCEPTANCE = 0.2;

    /** A failure must last up to this multiple of its frequency, as the resonance of a probe does not. */
    private static final double LASTING = 1.25;

    /** A band that ends below this multiple of its start shows too little of a change to tell how large it is. */
    private static final double NARROW = 1.2;

    /** A note if the pads are large enough for the model to fail, and the band is too narrow to show it. */
    public static Optional<Finding> untold(PadMethod method, int ports, List<Network> dummies) {
        FrequencyGrid grid = dummies.get(0).grid();
        int last = grid.size() - 1;
        Pads pads = method.pads(ports, PadMethod.at(last, dummies));
        double most = 2 * pads.shunt().times(pads.series()).maxAbs();
        return grid.hertz(last) < NARROW * grid.hertz(0) && most > MOST_ERROR
                ? Optional.of(FindingKind.NOT_CHECKED.withText(
                        "The band is too narrow to show whether the pads are lumped elements. If they are not, impedances are wrong by up to %.0f %%. To check that, measure the dummies over a wider band."
                                .formatted(100 * most)))
                : Optional.empty();
    }

    /** Empty if the model holds over the whole sweep. The dummies are in the method's order, for a device with these ports. */
    public static Optional<LumpedLimit> of(PadMethod method, int ports, List<Network> dummies) {
        FrequencyGrid grid = dummies.get(0).grid();
        List<Pads> pads = Lists.of(grid.size(), i -> method.pads(ports, PadMethod.at(i, dummies)));
        boolean openAlone = method == PadMethod.OPEN;
        OptionalInt first = IntStream.rangeClosed(1, ports)
                .mapToObj(port -> openAlone ? growing(grid, pads, port) : distributed(grid, pads, port))
                .flatMapToInt(fails -> firstLasting(grid, fails).stream())
                .min();
        String reason = openAlone
                ? "the open's capacitance grows with frequency, so the leads have an inductance that only a short can remove"
                : "the dummies show that impedances are wrong by more than %.0f %%".formatted(100 * MOST_ERROR);
        return first.stream()
                .mapToObj(from -> new LumpedLimit(
                        grid.hertz(from), FindingKind.LUMPED_MODEL_FAILS.of(Bands.where(grid, i -> i >= from), reason)))
                .findFirst();
    }

    private static IntPredicate distributed(FrequencyGrid grid, List<Pads> pads, int port) {
        IntFunction<Complex> outer = i -> Pads.at(port, pads.get(i).outer());
        IntFunction<Complex> inner = i -> Pads.at(port, pads.get(i).inner());
        IntToDoubleFunction size = i -> outer.apply(i).times(inner.apply(i)).abs();
        int reference =
                firstLasting(grid, i -> size.applyAsDouble(i) > REFERENCE_SIZE).orElse(grid.size() - 1);
        double outerThen = element(grid, outer, reference);
        double innerThen = element(grid, inner, reference);
        IntToDoubleFunction lossTangent =
                i -> Math.abs(inner.apply(i).re() / inner.apply(i).im());
        IntToDoubleFunction change = i -> {
            double growth = Math.max(0, element(grid, outer, i) / outerThen - 1);
            double shrinking = Math.max(0, 1 - element(grid, inner, i) / innerThen);
            // A lossy substrate shrinks a capacitance by up to its loss tangent for each factor e in frequency.
            double byLoss = pads.get(i).shuntOutside()
                    ? 0
                    : Math.max(lossTangent.applyAsDouble(reference), lossTangent.applyAsDouble(i))
                            * Math.log(grid.hertz(i) / grid.hertz(reference));
            return growth + Math.max(Math.min(growth, shrinking), shrinking - byLoss);
        };
        int far = grid.between(0, 2 * grid.hertz(reference)).size() - 1;
        double ratio = Math.max(NARROW, grid.hertz(far) / grid.hertz(reference));
        double errorThen = Math.max(REFERENCE_SIZE, change.applyAsDouble(far) / (ratio * ratio - 1));
        return i -> {
            // Elements that are no capacitance and inductance show nothing, so the pad is taken as a uniform line.
            double error = outerThen > 0 && innerThen > 0
                    ? Math.min(2 * size.applyAsDouble(i), errorThen + change.applyAsDouble(i))
                    : size.applyAsDouble(i);
            return i >= reference && error > MOST_ERROR;
        };
    }

    private static IntPredicate growing(FrequencyGrid grid, List<Pads> pads, int port) {
        IntFunction<Complex> shunt = i -> Pads.at(port, pads.get(i).shunt());
        int[] octaveBelow = new int[grid.size()];
        for (int i = 1; i < grid.size(); i++) {
            octaveBelow[i] = octaveBelow[i - 1];
            while (grid.hertz(octaveBelow[i]) < grid.hertz(i) / 2) {
                octaveBelow[i]++;
            }
        }
        return i -> shunt.apply(i).im() > LEAST_SUSCEPTANCE
                && element(grid, shunt, i) > (1 + MOST_GROWTH) * element(grid, shunt, octaveBelow[i]);
    }

    /** The capacitance or inductance, as the median of a point and as many neighbours on each side. */
    private static double element(FrequencyGrid grid, IntFunction<Complex> value, int point) {
        int reach = Math.min(2, Math.min(point, grid.size() - 1 - point));
        return Median.of(2 * reach + 1, n -> value.apply(point - reach + n).im() / grid.omega(point - reach + n));
    }

    /** The first point that passes the test together with three quarters of those just above it. */
    private static OptionalInt firstLasting(FrequencyGrid grid, IntPredicate test) {
        int[] passed = new int[grid.size() + 1];
        for (int i = 0; i < grid.size(); i++) {
            passed[i + 1] = passed[i] + (test.test(i) ? 1 : 0);
        }
        int end = 0;
        for (int i = 0; i < grid.size(); i++) {
            while (end < grid.size() && grid.hertz(end) <= LASTING * grid.hertz(i)) {
                end++;
            }
            if (passed[i + 1] > passed[i] && 4 * (passed[end] - passed[i]) >= 3 * (end - i)) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }
}
