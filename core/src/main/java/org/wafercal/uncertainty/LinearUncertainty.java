package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.UncertaintySource;

/**
 * Linear propagation after the GUM, for any method. Making one differentiates the calibration, which takes about a
 * hundred solves; each device after that is quick. It may be used from any thread.
 */
public final class LinearUncertainty {
    private static final int PARTS = UncertainNetwork.PARTS;
    private static final int SQUARE = PARTS * PARTS;

    final Sensitivities calibration;
    private final double[] parameterCovariance;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(
            Map<UncertaintySource, double[]> covariances, double[] total, Map<Input, double[]> estimated) {}

    public LinearUncertainty(Problem problem) {
        this(problem, MonteCarlo.Progress.NONE);
    }

    /** @param progress is told the finished share from any thread, and cancels by throwing */
    public LinearUncertainty(Problem problem, MonteCarlo.Progress progress) {
        progress.reached(0);
        calibration = new Sensitivities(new UncertainProblem(problem), progress);
        parameterCovariance = calibration.parameterCovariance();
    }

    /** Corrects a device, and gives its budget. */
    public Budget budget(RawDevice raw) {
        DeviceOnGrid device = new DeviceOnGrid(raw, calibration.model, calibration.nominal);
        DeviceResponse.Moved moved = DeviceResponse.Moved.of(device);
        List<Input> inputs = inputs(device);
        List<Point> points = Arrays.stream(device.points)
                .parallel()
                .mapToObj(i -> point(new DeviceResponse(calibration, device, moved, i), inputs, i))
                .toList();
        Map<UncertaintySource, UncertainNetwork> bySource = shares(device, points, Point::covariances);
        UncertainNetwork total = new UncertainNetwork(device.corrected, n -> points.get(n).total);
        Map<Input, UncertainNetwork> estimated = shares(device, points, Point::estimated);
        return new Budget(
                total,
                bySource,
                estimated,
                calibration.model.sizes,
                notes(bySource.keySet(), raw),
                calibration.model.notesOn(raw));
    }

    /** The calibration's common inputs, and then the device's. */
    List<Input> inputs(DeviceOnGrid device) {
        return Stream.concat(calibration.model.inputs.all.stream(), device.inputs.all.stream())
                .toList();
    }

    private static <K> Map<K, UncertainNetwork> shares(
            DeviceOnGrid device, List<Point> points, Function<Point, Map<K, double[]>> part) {
        Map<K, UncertainNetwork> shares = new LinkedHashMap<>();
        for (K key : part.apply(points.get(0)).keySet()) {
            IntFunction<double[]> share =
                    n -> Objects.requireNonNull(part.apply(points.get(n)).get(key));
            shares.put(key, new UncertainNetwork(device.corrected, share));
        }
        return shares;
    }

    private Point point(DeviceResponse response, List<Input> inputs, int index) {
        Map<UncertaintySource, double[]> covariances = new EnumMap<>(UncertaintySource.class);
        Map<Input, double[]> estimated = new LinkedHashMap<>();
        for (int n = 0; n < inputs.size(); n++) {
            Input input = inputs.get(n);
            double[] change = response.common.get(n);
            RealVectors.addSquare(covariances.computeIfAbsent(input.source(), source -> new double[SQUARE]), change, 1);
            if (Double.isFinite(input.degreesOfFreedom())) {
                RealVectors.addSquare(estimated.computeIfAbsent(input, group -> new double[SQUARE]), change, 1);
            }
        }
        if (!response.noise.isEmpty()) {
            covariances.put(UncertaintySource.NOISE, noise(response, index));
        }
        return new Point(covariances, RealVectors.sum(SQUARE, covariances.values()), estimated);
    }

    /** The effective degrees of freedom of a variance, of which some groups' shares were estimated from data. */
    static <T> double welchSatterthwaite(T total, Map<Input, T> estimated, ToDoubleFunction<T> variance) {
        double sum = estimated.entrySet().stream()
                .mapToDouble(group -> Math.pow(variance.applyAsDouble(group.getValue()), 2)
                        / group.getKey().degreesOfFreedom())
                .sum();
        return sum > 0 ? Math.pow(variance.applyAsDouble(total), 2) / sum : Double.POSITIVE_INFINITY;
    }

    /** This frequency's noise acts directly and through the fits at once; that of all the others only through the fits. */
    private double[] noise(DeviceResponse response, int index) {
        double[] covariance = new double[SQUARE];
        int fitted = response.parameters.size();
        for (int n = 0; n < response.noise.size(); n++) {
            double[] change = response.noise.get(n).clone();
            if (fitted > 0 && n < calibration.noise.size()) {
                double[] indirect =
                        response.throughFits(calibration.noise.get(n).pulls().get(index));
                RealVectors.addTo(change, indirect, 1);
                RealVectors.addSquare(covariance, indirect, -1);
            }
            RealVectors.addSquare(covariance, change, 1);
        }
        for (int n = 0; n < fitted; n++) {
            double[] row = response.throughFits(Arrays.copyOfRange(parameterCovariance, n * fitted, (n + 1) * fitted));
            for (int entry = 0; entry < covariance.length; entry++) {
                covariance[entry] += response.parameters.get(n)[entry / PARTS] * row[entry % PARTS];
            }
        }
        return covariance;
    }

    private List<String> notes(Set<UncertaintySource> inPlay, RawDevice raw) {
        List<String> notes = new ArrayList<>(calibration.model.notes());
        InputUncertainty stated = calibration.model.inputs.stated;
        if (inPlay.isEmpty()) {
            notes.add(
                    "No source of uncertainty is stated, so every uncertainty is zero. Add \"uncertainty\" to the recipe, and solve again.");
        } else if (stated.of(UncertaintySource.NOISE) == 0 && !UncertainReading.scatters(raw.repeats())) {
            notes.add(
                    "The noise of the device's own reading is not included. State uncertainty.noise, or give repeats of the device.");
        }
        for (UncertaintySource source : stated.stated().keySet()) {
            if (!inPlay.contains(source) && source != UncertaintySource.NOISE) {
                notes.add("uncertainty." + source.id() + " applies to nothing in this calibration.");
            }
        }
        if (calibration.nominal.impedance() instanceof ReferenceImpedance.Native) {
            notes.add(
                    "The values are referred to a native impedance, and how far that is from 50 Ω is not part of their uncertainty.");
        }
        return notes;
    }
}
