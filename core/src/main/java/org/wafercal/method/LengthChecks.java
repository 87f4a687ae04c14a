package org.wafercal.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;

/** Holds the kit's lengths and ε_eff against the measured phases. */
final class LengthChecks {
    /** A wrong length spoils most of the sweep, whereas a board that degrades spoils only its top. */
    private static final double MAX_MISFIT_SHARE = 0.25;

    /** Beyond this factor in ε_eff the estimate is no longer rough but wrong, or else a length is. */
    private static final double PERMITTIVITY_REFUSED = 2;

    private static final double PERMITTIVITY_DOUBTED = 1.4;

    /** Probes land within some 10 µm, which is 4° at 150 GHz. */
    private static final double PHASE_DOUBTED = Math.toRadians(10);

    /** In nepers: gain of 0.1 dB over the longest line is more than contacts explain. */
    private static final double GAIN_DOUBTED = 0.012;

    private LengthChecks() {}

    static void run(StandardSet standards, List<PhaseTracker.Tracked> tracked, double estimate, Warnings warnings) {
        List<PhaseTracker.Tracked> sound =
                tracked.stream().filter(point -> point.lines().isSound()).toList();
        long misfits = sound.stream().filter(point -> !point.fit().fits()).count();
        if (misfits > MAX_MISFIT_SHARE * sound.size()) {
            List<String> wrong = RawDelays.contradictions(standards, estimate);
            if (!wrong.isEmpty() || misfits > sound.size() / 2) {
                throw new InputException("The lengths disagree with the measured phases"
                        + (wrong.isEmpty()
                                ? ", for any ε_eff near the kit's estimate"
                                : ": " + String.join("; ", wrong))
                        + ". Check the lengths and their units, and which file is which line.");
            }
        }
        List<PhaseTracker.Tracked> usable = sound.isEmpty() ? tracked : sound;
        // At low frequencies the conductor's resistance raises ε_eff far above any estimate.
        List<PhaseTracker.Tracked> upper = usable.subList(usable.size() / 2, usable.size());
        checkPermittivity(standards, upper, estimate, !sound.isEmpty(), warnings);
        checkEachLength(standards, upper, warnings);

        double alpha = Robust.median(
                upper.stream().mapToDouble(point -> point.fit().gamma().re()));
        if (alpha * standards.lengthSpan() < -GAIN_DOUBTED) {
            warnings.add("The longer lines lose less than the shorter ones. Check the files and the probes' contact.");
        }
    }

    private static void checkPermittivity(
            StandardSet standards,
            List<PhaseTracker.Tracked> points,
            double estimate,
            boolean certain,
            Warnings warnings) {
        double index = Robust.median(points.stream()
                .mapToDouble(point -> point.fit().gamma().im()
                        * Propagation.SPEED_OF_LIGHT
                        / standards.grid().omega(point.index())));
        double factor = Math.max(index * index / estimate, estimate / (index * index));
        if (factor < PERMITTIVITY_DOUBTED) {
            return;
        }
        String message =
                ("The lengths disagree with the measured phases: together they give an ε_eff of %s, but the kit"
                                + " estimates %s. Correct the lengths, or which file is which line; if they are right, correct"
                                + " line.effectivePermittivity.")
                        .formatted(Warnings.number(index * index), Warnings.number(estimate));
        // Three lengths that agree with each other are right, and then only the estimate is wrong.
        boolean confirmed = index >= 1 && standards.lengths().distinct().count() > 2;
        if (certain && !confirmed && factor > PERMITTIVITY_REFUSED) {
            throw new InputException(message);
        }
        warnings.add(message);
    }

    /** Names the line that lies farthest from the fit, if it lies farther than probe placement explains. */
    private static void checkEachLength(StandardSet standards, List<PhaseTracker.Tracked> points, Warnings warnings) {
        List<Measured<Standard.Line>> lines = standards.lines();
        double meanLength = standards.lengths().average().orElseThrow();
        double[] meanPhases = points.stream()
                .mapToDouble(point -> point.fit().phases().stream()
                                .mapToDouble(phase -> phase)
                                .sum()
                        / lines.size())
                .toArray();
        double[] errors = new double[lines.size()];
        Arrays.setAll(
                errors,
                line -> Robust.median(points.size(), n -> {
                    PhaseFit fit = points.get(n).fit();
                    return (fit.phases().get(line) - meanPhases[n])
                                    / fit.gamma().im()
                            - (lines.get(line).standard().length() - meanLength);
                }));
        int worst = IntStream.range(0, errors.length)
                .boxed()
                .max(Comparator.comparingDouble(line -> Math.abs(errors[line])))
                .orElseThrow();
        if (Math.abs(errors[worst])
                        * points.get(points.size() - 1).fit().gamma().im()
                > PHASE_DOUBTED) {
            warnings.add(("The lengths disagree with the measured phases: %s fits worst, by %s. γ and Zc depend on the"
                            + " lengths; check them, and where the probes landed.")
                    .formatted(
                            lines.get(worst).name(),
                            Quantity.LENGTH.format(Warnings.rounded(Math.abs(errors[worst])))));
        }
    }
}
