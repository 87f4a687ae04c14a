package org.wafercal.method.crosstalk;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Readings;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Cores;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.network.Network;

/**
 * Adds crosstalk terms to the points of a calibration. They are found at the method's own plane and impedance, since a
 * plane that is moved on one port, or a fixture, would make equal loads look unequal.
 */
public final class SecondTier {
    private final List<Network> raw;
    private final IntFunction<Calibration.Point> referred;
    private final Solution solution;

    /** One frequency, with the pairs as the method's own error terms read them. */
    record PairsRead(Calibration.Point point, EightTerms solved, List<Matrix2> pairs) {}

    private SecondTier(List<Network> raw, Solution solution, IntFunction<Calibration.Point> referred) {
        this.raw = raw;
        this.solution = solution;
        this.referred = referred;
    }

    /**
     * The referred points with crosstalk, or as they are if the settings list no pairs.
     *
     * @param readings with every pair, which {@link LoadPairs#forMethod} has accepted
     */
    public static IntFunction<Calibration.Point> behind(
            IntFunction<Calibration.Point> referred, Solution solution, Readings readings, SolveContext context) {
        List<String> ids = context.settings().crosstalk();
        if (ids.isEmpty()) {
            return referred;
        }
        SecondTier tier = new SecondTier(
                ids.stream()
                        .map(id -> Objects.requireNonNull(readings.standards().get(id)))
                        .toList(),
                solution,
                referred);
        List<PairModel> models = context.decisions()
                .hold(() -> Cores.map(readings.grid().size(), i -> PairModel.richestFor(tier.read(i).pairs)));
        context.check(() -> new PairChecks(tier::read, models, readings, context).run());
        return i -> withCrosstalk(tier.read(i), models.get(i));
    }

    /** The same switch terms, leakage and imbalance round other error boxes. */
    static EightTerms withBoxes(EightTerms terms, Matrix2 x, Matrix2 y) {
        EightTerms boxes = EightTerms.ofBoxes(x, y, terms.switchTerms(), terms.isolation());
        return new EightTerms(
                boxes.port1(),
                boxes.port2(),
                boxes.transmission(),
                terms.switchTerms(),
                terms.isolation(),
                terms.imbalance());
    }

    private PairsRead read(int index) {
        Calibration.Point point = referred.apply(index);
        ErrorBoxes boxes = solution.points().apply(index).boxes();
        EightTerms solved = point.terms().isFinite()
                ? withBoxes(point.terms(), boxes.x().toMatrix(), boxes.y().toMatrix())
                : point.terms();
        return new PairsRead(
                point,
                solved,
                raw.stream().map(pair -> solved.correct(pair.s(index))).toList());
    }

    private static Calibration.Point withCrosstalk(PairsRead read, PairModel model) {
        Crosstalk found = model.fit(read.pairs);
        Calibration.Point point = read.point;
        return found.isNone()
                ? point
                : new Calibration.Point(
                        CrosstalkReferral.of(found, read.solved, point.terms()), point.standards(), point.quality());
    }
}
