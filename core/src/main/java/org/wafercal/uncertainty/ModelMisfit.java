package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.Median;

/**
 * What a model leaves unexplained of an attenuator or a match. A fit has taken up what it could, so the rest counts as
 * an error of that standard's S-parameters at each frequency on its own.
 */
final class ModelMisfit {
    /** A single contact's error makes a residual this many times its expected variance once in twenty times. */
    private static final double BEYOND_CHANCE = 4;

    /** A characterisation scatters by the noise of the attenuator's reading, and as much again by its reference's. */
    private static final double NOISE_OF_CHARACTERISATION = 2;

    /** In S. Less is rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    /** So many points of a sweep show its residual. */
    private static final int SAMPLES = 200;

    private static final int PARTS = UncertainNetwork.PARTS;

    private final Sensitivities calibration;
    private final UncertainProblem model;

    /** At each point, how much each raw value changes with that parameter of a standard. */
    private final List<double[]> tracking;

    private ModelMisfit(Sensitivities calibration) {
        this.calibration = calibration;
        model = calibration.model;
        Problem problem = model.problem;
        tracking =
                model.held(problem.kit(), problem.readings().withoutDeembedding(), problem.settings()).points().stream()
                        .map(Calibration.Point::terms)
                        .map(terms -> Stream.of(
                                        terms.port1().reflectionTracking(),
                                        terms.transmission(),
                                        terms.reverseTransmission(),
                                        terms.port2().reflectionTracking())
                                .mapToDouble(term -> term.isFinite() ? term.abs() : 0)
                                .toArray())
                        .toList();
    }

    /** The readings that can have a misfit. */
    static List<UncertainReading> modelled(UncertainProblem model) {
        return model.standards.entrySet().stream()
                .filter(each ->
                        model.hasSources && (isFitted(model, each.getKey()) || residual(model, each.getKey()) > 0))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Adds the misfits to the noise of those readings. */
    static void count(Sensitivities calibration) {
        if (!modelled(calibration.model).isEmpty()) {
            ModelMisfit misfit = new ModelMisfit(calibration);
            calibration.model.standards.forEach(misfit::addStored);
            misfit.addFitted();
        }
    }

    /** Whether the solve's own fits over the sweep may describe this standard. */
    private static boolean isFitted(UncertainProblem model, String id) {
        Standard.Type type = model.problem.kit().standard(id).type();
        return model.solver.parameters().length > 0
                && (type == Standard.Type.ATTENUATOR || type == Standard.Type.MATCH)
                && model.problem.settings().method().uses(type);
    }

    /** Of each part of S11 and S22, from the residual of a stored model that the result depends on. */
    private static double residual(UncertainProblem model, String id) {
        Calibration solved = model.solver.nominal();
        if (MethodDefinition.of(solved).has(MethodDefinition.Trait.ATTENUATOR_MODEL)
                && (solved.impedance() instanceof ReferenceImpedance.Real || solved.isReferredToLines())
                && model.problem.kit().standard(id) instanceof Standard.Attenuator pad
                && pad.model().orElse(null) instanceof MeasuredModel measured) {
            // δS11 = (1 − k²)·δZ/(2·50 Ω), and the residual is that of both parts together.
            return (1 - Math.pow(10, -pad.attenuation() / 10))
                    * measured.origin().residual()
                    / (100 * Math.sqrt(2));
        }
        return 0;
    }

    /** The model has averaged the noise away, but its residual holds it. This station's noise is taken for that one's. */
    private void addStored(String id, UncertainReading reading) {
        double noise = Median.of(
                2 * tracking.size(),
                n -> reading.scatterVariance(n / 2, 3 * (n % 2)) / Math.pow(tracking.get(n / 2)[3 * (n % 2)], 2));
        double size = SourceSizes.excess(residual(model, id), Math.sqrt(NOISE_OF_CHARACTERISATION * noise));
        add(reading, size, parameter -> parameter % 3 == 0);
    }

    /**
     * A frequency's score in the fits' equations is its residual, weighted. The misfit is the error that gives the scores
     * the variance which all other sources leave them short of.
     */
    private void addFitted() {
        List<UncertainReading> fitted = model.standards.keySet().stream()
                .filter(id -> isFitted(model, id))
                .map(model.standards::get)
                .toList();
        int size = calibration.parameters.size();
        double[] observed = new double[size];
        double[] explained = new double[size];
        double[] perUnit = new double[size];
        Map<Input, double[]> ofParameters = calibration.parameterCovariances();
        for (int i = 0; i < tracking.size() && !fitted.isEmpty(); i += 1 + tracking.size() / SAMPLES) {
            int point = i;
            addSquares(observed, calibration.scores[i], 1);
            for (double[] covariance : new PointResponse(
                            calibration, i, size, each -> calibration.scoreChange(each, point))
                    .covariances(ofParameters)
                    .values()) {
                Arrays.setAll(explained, n -> explained[n] + covariance[n * size + n]);
            }
            for (UncertainReading reading : fitted) {
                List<Sensitivities.Response> parts = Objects.requireNonNull(calibration.ofReadings.get(reading));
                for (int part = 0; part < PARTS; part++) {
                    addSquares(perUnit, calibration.scoreChange(parts.get(part), i), tracking.get(i)[part / 2]);
                }
            }
        }
        // A fit that these standards have no part in, such as that of γ, says nothing of them.
        double least = NEGLIGIBLE * NEGLIGIBLE * Arrays.stream(perUnit).max().orElse(0);
        ToDoubleFunction<double[]> asMisfit = variances -> IntStream.range(0, size)
                .filter(n -> perUnit[n] > least)
                .mapToDouble(n -> variances[n] / perUnit[n])
                .average()
                .orElse(0);
        double seen = asMisfit.applyAsDouble(observed);
        double expected = asMisfit.applyAsDouble(explained);
        if (seen > BEYOND_CHANCE * expected) {
            fitted.forEach(reading -> add(reading, Math.sqrt(seen - expected), parameter -> true));
        }
    }

    private void add(UncertainReading reading, double size, IntPredicate concerns) {
        if (size > NEGLIGIBLE) {
            reading.noise.add(new UncertainReading.Noise(
                    Input.stated(UncertaintySource.MODEL_MISFIT),
                    (i, parameter) -> concerns.test(parameter) ? size * tracking.get(i)[parameter] : 0));
        }
    }

    private static void addSquares(double[] sums, double[] values, double factor) {
        Arrays.setAll(sums, n -> sums[n] + Math.pow(factor * values[n], 2));
    }
}
