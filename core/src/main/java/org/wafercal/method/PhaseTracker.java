package org.wafercal.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;

/**
 * Chooses the order of the roots and the branch of γ along the sweep, outward from a seed. Only sound points that agree
 * with the prediction steer it, so that a half-wave crossing or a wild point does not spoil what follows.
 */
final class PhaseTracker {
    /** In rad². The prediction is rarely this wrong, so that a phase that fits this much better outweighs the boxes. */
    private static final double DOUBT_NEAR_CROSSING = Math.pow(Math.toRadians(5), 2);

    private final FrequencyGrid grid;
    private final Robust.Recent slowness;
    private boolean boxesKeepOrder;

    /** A frequency whose roots and branches are chosen. */
    record Tracked(int index, LinePairs lines, PhaseFit fit) {
        boolean isTrusted() {
            return lines.isSound() && fit.fits();
        }

        /** The same choices, on slightly changed lines. */
        Tracked again(List<Measured<Standard.Line>> changed) {
            LinePairs pairs = lines.again(changed, index);
            return new Tracked(index, pairs, PhaseFit.of(pairs, fit.gamma().im(), fit.swapped()));
        }
    }

    private PhaseTracker(FrequencyGrid grid, PhaseSeed seed) {
        this.grid = grid;
        this.slowness = new Robust.Recent(seed.slowness());
    }

    /** The given points, in order of frequency. */
    static List<Tracked> follow(FrequencyGrid grid, NavigableMap<Integer, LinePairs> points, PhaseSeed seed) {
        List<Tracked> tracked = new ArrayList<>(points.size());
        PhaseTracker downward = new PhaseTracker(grid, seed);
        // Both directions start on the seed's own point, which is sound, so that neither meets a crossing unprepared.
        points.headMap(seed.point(), true).descendingMap().forEach((i, lines) -> tracked.add(downward.next(i, lines)));
        tracked.remove(0);
        Collections.reverse(tracked);
        PhaseTracker upward = new PhaseTracker(grid, seed);
        points.tailMap(seed.point(), true).forEach((i, lines) -> tracked.add(upward.next(i, lines)));
        return tracked;
    }

    private Tracked next(int index, LinePairs lines) {
        double beta = slowness.median() * grid.omega(index);
        PhaseFit kept = PhaseFit.of(lines, beta, false);
        PhaseFit swapped = PhaseFit.of(lines, beta, true);
        // Near a crossing both roots fit the phase, and the error boxes say more: they do not change places.
        boolean boxesVote =
                lines.separation() < EigenPair.WELL_CONDITIONED && boxesKeepOrder && lines.isClearlyOrdered();
        PhaseFit fit = swapped.cost() + (boxesVote ? DOUBT_NEAR_CROSSING : 0) < kept.cost() ? swapped : kept;
        Tracked tracked = new Tracked(index, lines, fit);
        if (tracked.isTrusted() && fit.gamma().im() > 0) {
            slowness.add(fit.gamma().im() / grid.omega(index));
            boxesKeepOrder = !fit.swapped() && lines.isClearlyOrdered();
        }
        return tracked;
    }
}
