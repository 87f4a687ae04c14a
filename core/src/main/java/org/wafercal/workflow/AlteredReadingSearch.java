package org.wafercal.workflow;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.points.PointValue;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.Solver;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/**
 * Looks for the reading that was altered, when stored error terms no longer follow from the stored files. A reading has
 * eight real numbers at a frequency and a solve gives many more, so as a rule only the altered reading can be moved
 * until the stored results return. That is tried for each, at the frequency that differs most.
 */
final class AlteredReadingSearch {
    private static final int PARTS = 8;
    private static final double STEP = 1e-7;

    /** Gauss–Newton on the right reading needs three or four. */
    private static final int ITERATIONS = 8;

    /** The share of the difference that may be left for a reading to explain it. */
    private static final double EXPLAINED = 1e-4;

    /** Of the largest curvature. It holds still what a method ignores, such as a reflect's transmission. */
    private static final double DAMPING = 1e-10;

    /** The search takes about a hundred solves, which for a longer sweep is too slow for a hint. */
    private static final int MAX_POINTS = 5001;

    /** What a changed measurement of a standard moves. */
    private static final List<PointValue> RESULTS = List.of(
            PointValue.E00,
            PointValue.E11,
            PointValue.E10E01,
            PointValue.E33,
            PointValue.E22,
            PointValue.E23E32,
            PointValue.E10E32,
            PointValue.GAMMA,
            PointValue.REFLECT,
            PointValue.ATTENUATOR,
            PointValue.CROSSTALK_C0,
            PointValue.CROSSTALK_C1,
            PointValue.CROSSTALK_C2,
            PointValue.CROSSTALK_C3);

    private final CalibrationFile stored;
    private final Calibration again;

    AlteredReadingSearch(CalibrationFile stored, Calibration again) {
        this.stored = stored;
        this.again = again;
    }

    /** The recipe's paths of the readings that would each explain the difference. */
    List<String> paths() {
        FrequencyGrid grid = again.grid();
        if (!grid.matches(stored.calibration().grid()) || grid.size() > MAX_POINTS) {
            return List.of();
        }
        int worst = IntStream.range(0, grid.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> miss(again, i).getNorm()))
                .orElseThrow();
        if (miss(again, worst).getNorm() == 0) {
            return List.of();
        }
        Recipe recipe = stored.recipe();
        if (switchTermsDiffer(worst)) {
            return recipe.switchTerms().map(Reading::paths).orElse(List.of());
        }
        Readings readings = StoredReadings.readings(stored);
        return List.copyOf(recipe.measurements().entrySet()).parallelStream()
                .filter(standard -> explains(readings, standard.getKey(), worst))
                .flatMap(standard -> standard.getValue().paths().stream())
                .toList();
    }

    private boolean switchTermsDiffer(int index) {
        SwitchTerms before = stored.calibration().points().get(index).terms().switchTerms();
        SwitchTerms now = again.points().get(index).terms().switchTerms();
        return stored.recipe()
                        .switchTerms()
                        .filter(Reading.Reciprocals.class::isInstance)
                        .isEmpty()
                && again.method().takes(Method.Option.SWITCH_TERMS)
                && !before.equals(now);
    }

    private boolean explains(Readings readings, String id, int index) {
        Function<RealVector, RealVector> miss = change -> miss(
                Solver.solve(
                        stored.kit(),
                        moved(readings, id, index, change),
                        stored.recipe().settings()),
                index);
        RealVector change = new ArrayRealVector(PARTS);
        RealVector left = miss(again, index);
        double goal = EXPLAINED * left.getNorm();
        try {
            for (int n = 0; n < ITERATIONS && left.getNorm() > goal; n++) {
                change = change.add(step(miss, change, left));
                double before = left.getNorm();
                left = miss.apply(change);
                if (left.getNorm() > 0.9 * before) {
                    return false;
                }
            }
        } catch (InputException | SingularMatrixException ledNowhere) {
            return false;
        }
        return left.getNorm() <= goal;
    }

    private static RealVector step(Function<RealVector, RealVector> miss, RealVector at, RealVector left) {
        RealMatrix slopes = MatrixUtils.createRealMatrix(left.getDimension(), PARTS);
        for (int part = 0; part < PARTS; part++) {
            RealVector beside = at.copy();
            beside.addToEntry(part, STEP);
            slopes.setColumnVector(part, miss.apply(beside).subtract(left).mapDivide(STEP));
        }
        RealMatrix normal = slopes.transpose().multiply(slopes);
        RealMatrix damping = MatrixUtils.createRealIdentityMatrix(PARTS).scalarMultiply(DAMPING * normal.getNorm());
        return new QRDecomposition(normal.add(damping))
                .getSolver()
                .solve(slopes.preMultiply(left).mapMultiply(-1));
    }

    /** What a solve misses the stored results by, where both have them. */
    private RealVector miss(Calibration solved, int index) {
        List<Complex> wanted = results(stored.calibration().points().get(index));
        List<Complex> found = results(solved.points().get(index));
        return new ArrayRealVector(Complex.parts(IntStream.range(0, wanted.size())
                .mapToObj(n -> found.get(n)
                        .minus(wanted.get(n))
                        .times(1 / Math.max(1, wanted.get(n).abs())))
                .map(difference -> difference.isFinite() ? difference : Complex.ZERO)
                .toList()));
    }

    private static List<Complex> results(Calibration.Point point) {
        return RESULTS.stream()
                .map(value -> value.of(point.terms(), point.standards()))
                .toList();
    }

    private Readings moved(Readings readings, String id, int index, RealVector change) {
        FrequencyGrid grid = readings.grid();
        List<Complex> by = Complex.ofParts(change.toArray());
        Map<String, Network> standards = new LinkedHashMap<>(readings.standards());
        standards.computeIfPresent(
                id,
                (key, raw) -> Network.twoPort(
                        grid,
                        i -> i == index
                                ? raw.s(i).plus(new Matrix2(by.get(0), by.get(1), by.get(2), by.get(3)))
                                : raw.s(i)));
        return readings.withStandards(standards);
    }
}
