package org.wafercal.workflow.evidence;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.general.FitEvidence;
import org.wafercal.method.general.FitParts;
import org.wafercal.workflow.StoredReadings;

/**
 * A general fit with its statistics. A .wcal does not store them, so they come from its raw files.
 *
 * @param withholdsScores in an open exercise, where they would name the fault
 */
public record FitStudy(CalibrationFile file, FitStatistics statistics, boolean withholdsScores) {
    /** Whether this calibration has such statistics. */
    public static boolean isPossible(CalibrationFile file) {
        return MethodDefinition.of(file.calibration()).gives(MethodDefinition.Evidence.FIT_STATISTICS);
    }

    /**
     * Solves the fit again, so it is not for the JavaFX thread. It stops when the calling thread is interrupted.
     *
     * @param progress told the finished share, from any thread
     * @throws InputException for another method
     */
    public static FitStudy of(CalibrationFile file, DoubleConsumer progress) {
        if (!isPossible(file)) {
            throw new InputException(
                    "Only the general fit gives χ², scores and the covariance of the terms, and this calibration is %s. Solve it with \"method\": \"general-fit\"."
                            .formatted(file.calibration().method().id()));
        }
        Thread caller = Thread.currentThread();
        DoubleConsumer untilInterrupted = share -> {
            if (caller.isInterrupted()) {
                throw new CancellationException();
            }
            progress.accept(share);
        };
        return new FitStudy(
                file,
                FitEvidence.of(
                        file.kit(), StoredReadings.readings(file), file.recipe().settings(), untilInterrupted),
                ExerciseFindings.areWithheld(file));
    }

    /** Whether it is a general fit that the other standards suffice for. It is instant. */
    public static boolean canLeaveOut(CalibrationFile file, String id) {
        return isPossible(file) && parts(file).canLeaveOut(id);
    }

    /** Whether it is a general fit that rests on the definition of this measured standard. It is instant. */
    public static boolean restsOn(CalibrationFile file, String id) {
        return isPossible(file) && parts(file).isKnown(id);
    }

    /** What the fit solves for in a standard, in a few words. */
    public String unknowns(String id) {
        return parts(file).unknowns(id);
    }

    /** χ²/ν at a point. This and the other values are NaN where the fit is unsolved. */
    public double misfit(int index) {
        return at(index, FitStatistics.Point::misfit);
    }

    public double score(String id, int index) {
        return withholdsScores ? Double.NaN : at(index, point -> point.scores().get(place(id)));
    }

    /** NaN if the others cannot judge this standard. */
    public double medianScore(String id) {
        return withholdsScores ? Double.NaN : statistics.scores().get(place(id));
    }

    /** The S-parameters that a standard has in the fit, by their names.  */
    public Map<String, IntFunction<Complex>> solved(String id) {
        Map<String, Function<Matrix2, Complex>> parameters = new LinkedHashMap<>();
        parameters.put("S11", Matrix2::m11);
        if (parts(file).transmits(id)) {
            parameters.put("S21", Matrix2::m21);
            parameters.put("S12", Matrix2::m12);
        }
        parameters.put("S22", Matrix2::m22);
        int place = place(id);
        return Maps.mapValues(
                parameters,
                (name, parameter) -> i -> statistics
                        .points()
                        .get(i)
                        .map(point -> parameter.apply(point.standards().get(place)))
                        .orElse(Complex.NAN));
    }

    /** Of two real parts of the {@link FitStatistics#TERMS}: part 2n is term n's real part, and 2n + 1 its imaginary one. */
    public double covariance(int row, int column, int index) {
        return at(index, point -> point.covariance()[2 * FitStatistics.TERMS.size() * row + column]);
    }

    /** Why the terms have no covariance, with the remedy. Empty if they have one. */
    public Optional<String> lackOfCovariance() {
        boolean known =
                IntStream.range(0, statistics.grid().size()).anyMatch(i -> Double.isFinite(covariance(0, 0, i)));
        return known
                ? Optional.empty()
                : Optional.of(
                        "The standards have too little redundancy to show their own scatter, so the covariance of the terms is unknown. Measure more standards, or give the recipe a station profile or the noise.");
    }

    /** If they are neither estimated nor stated, they are those of an ordinary station. */
    public boolean hasEstimatedWeights() {
        return !statistics.hasStatedWeights() && lackOfCovariance().isEmpty();
    }

    private double at(int index, ToDoubleFunction<FitStatistics.Point> value) {
        return statistics.points().get(index).map(value::applyAsDouble).orElse(Double.NaN);
    }

    private int place(String id) {
        return statistics.standards().indexOf(id);
    }

    private static FitParts parts(CalibrationFile file) {
        return new FitParts(
                file.kit(), file.recipe().measurements().keySet(), file.recipe().settings());
    }
}
