package org.wafercal.workflow.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.analysis.LineScale;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;
import org.wafercal.workflow.LoadedReading;
import org.wafercal.workflow.recognise.DataClues.Candidate;
import org.wafercal.workflow.recognise.DataClues.Clue;

/**
 * Gives a kit's lines their files by delay. Two lines with two files fix the scale between delay and length; the pair
 * under which the most other lines find a file wins, so the estimate of ε_eff need only be rough.
 */
final class LineSorter {
    /** The strongest files are the shortest lines. A few are tried as the origin, in case a device is among them. */
    private static final int ORIGINS = 3;

    /** Contacts and ripple change a raw loss by less than this many dB. */
    private static final double LOSS_SLACK = 1.2;

    /** In dB per radian, at α = β/3. A file that loses more for its delay is a pad or a mismatch. */
    private static final double LOSSIEST_LINE = 2.9;

    /** A match is worth 1. A fitting name or a close delay can break a tie, but not outweigh another match. */
    private static final double NAME_BONUS = 0.3;

    private static final double MISS_PENALTY = 0.25;

    /** The lines whose phase this sweep is too coarse to follow. */
    final Set<String> unresolved = new HashSet<>();

    private final Map<String, Double> lengths = new LinkedHashMap<>();
    private final FrequencyGrid grid;
    private final Optional<LineScale> estimate;
    private final List<Candidate> candidates;
    private final Map<String, LoadedReading> named;

    /** The supposition that a file is a line of a length, on a scale. */
    private record Ruler(Candidate origin, double length, LineScale scale) {}

    private record Sorting(Ruler ruler, Map<String, List<Candidate>> fitting, double score) {}

    LineSorter(Kit kit, FrequencyGrid grid, List<Candidate> files, Map<String, LoadedReading> named) {
        this.grid = grid;
        this.named = named;
        this.estimate = LineScale.estimated(kit, grid);
        this.candidates = files.stream()
                .filter(each -> each.traits().isReciprocal() && !each.traits().reflects())
                .sorted(Comparator.comparingDouble(each -> each.traits().loss()))
                .toList();
        kit.standards().forEach((id, standard) -> {
            if (standard instanceof Standard.Line line) {
                lengths.put(id, line.length());
            }
        });
        double shortest = shortest();
        lengths.forEach((id, length) -> {
            boolean resolved = estimate.isPresent() && estimate.get().resolves(length - shortest);
            if (grid.size() == 1 || (length > shortest && !resolved)) {
                unresolved.add(id);
            }
        });
        lengths.keySet().removeAll(unresolved);
    }

    Map<String, Clue> sort() {
        Optional<Sorting> best = rulers().map(this::apply).max(Comparator.comparingDouble(Sorting::score));
        return best.map(this::clues).orElse(Map.of());
    }

    private Stream<Ruler> rulers() {
        // Without an estimate only the shortest line is sought, and any scale will do for that.
        LineScale rough = estimate.orElse(new LineScale(grid, 1 / Propagation.SPEED_OF_LIGHT));
        List<Ruler> rulers = new ArrayList<>();
        for (Candidate origin : candidates.stream()
                .filter(each -> each.traits().loss() < LOSS_SLACK)
                .limit(ORIGINS)
                .toList()) {
            for (double length : lengths.values().stream().sorted().toList()) {
                rulers.add(new Ruler(origin, length, rough));
                for (double otherLength : lengths.values()) {
                    candidates.stream()
                            .map(other -> new LineScale(grid, delay(origin, other) / (otherLength - length)))
                            .filter(scale -> distance(scale, rough) < Math.log(LineScale.ROUGH_ESTIMATE))
                            .forEach(scale -> rulers.add(new Ruler(origin, length, scale)));
                }
            }
        }
        return rulers.stream();
    }

    private Sorting apply(Ruler ruler) {
        Map<String, List<Candidate>> found = new LinkedHashMap<>();
        List<Candidate> free = new ArrayList<>(candidates);
        double score = -estimate.map(rough -> distance(ruler.scale, rough)).orElse(0.0)
                - MISS_PENALTY * ruler.origin.traits().loss();
        for (Map.Entry<String, Double> line : lengths.entrySet()) {
            ToDoubleFunction<Candidate> worth = each -> 1
                    - MISS_PENALTY * miss(ruler, each, line.getValue())
                    + (each.file().equals(named.get(line.getKey())) ? NAME_BONUS : 0);
            List<Candidate> fitting = free.stream()
                    .filter(each -> miss(ruler, each, line.getValue()) < 1)
                    .sorted(Comparator.comparingDouble(worth).reversed())
                    .toList();
            if (!fitting.isEmpty()) {
                Candidate best = fitting.get(0);
                free.remove(best);
                score += worth.applyAsDouble(best);
                found.put(line.getKey(), fitting);
            }
        }
        return new Sorting(ruler, found, score);
    }

    private Map<String, Clue> clues(Sorting sorting) {
        Ruler found = sorting.ruler;
        // Two lines fix their own scale, on which they would read as exactly right.
        LineScale scale = sorting.fitting.size() > 2 ? found.scale : estimate.orElse(found.scale);
        Map<String, Clue> clues = new LinkedHashMap<>();
        sorting.fitting.forEach((id, fitting) -> {
            Candidate best = fitting.get(0);
            String finding = Objects.requireNonNull(lengths.get(id)) == shortest()
                    ? "it is the shortest line"
                    : "its phase gives about " + scale.describe(delay(found.origin, best), found.length);
            String rival =
                    fitting.size() > 1 ? " " + NameClues.name(fitting.get(1).file()) + " fits too." : "";
            clues.put(id, new Clue(best.file(), finding, rival));
        });
        return clues;
    }

    private double miss(Ruler ruler, Candidate candidate, double length) {
        double delay = delay(ruler.origin, candidate);
        double radians = Math.abs(delay) * grid.omega(grid.size() / 2);
        return candidate.traits().loss() - ruler.origin.traits().loss() > LOSS_SLACK + LOSSIEST_LINE * radians
                ? Double.POSITIVE_INFINITY
                : ruler.scale.miss(delay, length - ruler.length);
    }

    private static double delay(Candidate from, Candidate to) {
        return to.traits().delay() - from.traits().delay();
    }

    private static double distance(LineScale one, LineScale other) {
        return Math.abs(Math.log(one.slowness() / other.slowness()));
    }

    private double shortest() {
        return lengths.values().stream().min(Comparator.naturalOrder()).orElse(0.0);
    }
}
