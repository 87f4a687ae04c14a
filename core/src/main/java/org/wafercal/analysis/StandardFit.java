package org.wafercal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.Solver;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * Which of a set of lines fits the others worst. Each line in turn, the thru included, is left out, and the rest are
 * solved by multiline TRL. The worst is the one without which the rest agree best: its own residual would not show it,
 * because a solve bends toward a bad line.
 *
 * @param scatter of all lines together: the rms over the lines of the largest |ΔS_ij| from an ideal line, as a median
 *     over the good points
 * @param omissions the worst fitting line first
 */
public record StandardFit(FrequencyGrid grid, double scatter, List<Omission> omissions) {
    /** Two lines always agree, so three must remain when one is left out. */
    public static final int MIN_LINES = 4;

    /** Leaving out a sound line lowers the scatter a little by chance, but hardly by half. */
    private static final double STANDS_OUT = 2;

    /** Careful landings leave a scatter of up to about 0.002, within which a sound line can stand out by chance. */
    private static final double NEGLIGIBLE = 0.003;

    /**
     * The outcome of leaving one line out.
     *
     * @param scatterOfOthers infinite if they cannot be solved without it
     * @param misfit at each point, its largest |ΔS_ij| from the line that the others predict; NaN where they are flagged
     */
    public record Omission(String id, double scatterOfOthers, List<Double> misfit) {}

    public StandardFit {
        omissions = List.copyOf(omissions);
    }

    /** Empty unless the readings hold {@link #MIN_LINES} lines and a reflect. It takes a solve for each line. */
    public static Optional<StandardFit> of(Kit kit, Readings readings) {
        Map<String, Double> lengths = new LinkedHashMap<>();
        Map<String, Network> networks = Maps.mapValues(readings.standards(), (id, raw) -> readings.throughBoxes(id));
        for (String id : networks.keySet()) {
            if (kit.standard(id) instanceof Standard.Line line) {
                lengths.put(id, line.length());
            }
        }
        Optional<String> reflect = networks.keySet().stream()
                .filter(id -> kit.standard(id) instanceof Standard.Reflect)
                .findFirst();
        if (lengths.size() < MIN_LINES || reflect.isEmpty()) {
            return Optional.empty();
        }
        Trials trials = new Trials(kit, lengths, reflect.get(), networks, readings.grid());
        List<Omission> omissions =
                new ArrayList<>(lengths.keySet().stream().map(trials::without).toList());
        omissions.sort(Comparator.comparingDouble(Omission::scatterOfOthers));
        return Optional.of(new StandardFit(readings.grid(), trials.without("").scatterOfOthers, omissions));
    }

    public Omission worst() {
        return omissions.get(0);
    }

    /** Whether the worst line is clearly worse than the rest, and so worth measuring again. */
    public boolean standsOut() {
        return scatter > NEGLIGIBLE && scatter > STANDS_OUT * worst().scatterOfOthers;
    }

    private record Trials(
            Kit kit, Map<String, Double> lengths, String reflect, Map<String, Network> networks, FrequencyGrid grid) {
        Omission without(String omitted) {
            List<String> kept = lengths.keySet().stream()
                    .filter(id -> !id.equals(omitted))
                    .sorted(Comparator.comparingDouble(this::length))
                    .toList();
            try {
                Calibration solved = solve(kept);
                double scatter = Median.of(
                        grid.size(),
                        i -> Math.sqrt(kept.stream()
                                .mapToDouble(id -> Math.pow(misfit(solved, id, i), 2))
                                .average()
                                .orElseThrow()));
                List<Double> misfit =
                        Lists.of(lengths.containsKey(omitted) ? grid.size() : 0, i -> misfit(solved, omitted, i));
                return new Omission(omitted, Double.isNaN(scatter) ? Double.POSITIVE_INFINITY : scatter, misfit);
            } catch (InputException contradictory) {
                return new Omission(omitted, Double.POSITIVE_INFINITY, Collections.nCopies(grid.size(), Double.NaN));
            }
        }

        /** The shortest line serves as the thru. */
        private Calibration solve(List<String> kept) {
            Map<String, Standard> standards = new LinkedHashMap<>();
            kept.forEach(id -> standards.put(
                    id, new Standard.Line(standards.isEmpty() ? Standard.Type.THRU : Standard.Type.LINE, length(id))));
            // Where the reflect lies affects only the sign of reflections, and the misfit is a magnitude.
            standards.put(reflect, kit.standard(reflect));
            Map<String, Network> chosen = new LinkedHashMap<>(networks);
            chosen.keySet().retainAll(standards.keySet());
            Settings settings = Settings.of(Method.MULTILINE_TRL).withImpedance(ReferenceImpedance.NATIVE);
            return Solver.solve(new Kit(kit.name(), kit.line(), standards), Readings.of(chosen), settings);
        }

        private double misfit(Calibration solved, String id, int index) {
            if (solved.status(index) == Quality.Status.ILL_CONDITIONED
                    || solved.status(index) == Quality.Status.UNSOLVED) {
                return Double.NaN;
            }
            Calibration.Point point = solved.points().get(index);
            Complex gamma = point.standards().gamma();
            Complex passed = gamma.times(solved.thruLength() - length(id)).exp();
            Matrix2 ideal = new Matrix2(Complex.ZERO, passed, passed, Complex.ZERO);
            Matrix2 raw = Objects.requireNonNull(networks.get(id)).s(index);
            return point.terms().correct(raw).minus(ideal).maxAbs();
        }

        private double length(String id) {
            return Objects.requireNonNull(lengths.get(id));
        }
    }
}
