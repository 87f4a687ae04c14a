package org.wafercal.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import org.wafercal.network.FrequencyGrid;

/**
 * Chooses the order of the roots and the branch of γ along the sweep, outward from a seed. Only sound points that agree
 * with the prediction steer it, so that a half-wave crossing or a wild point does not spoil what follows.
 */
final class PhaseTracker {
    private final FrequencyGrid grid;
    private final Robust.Recent slowness;
    private boolean boxesKeepOrder;

    /** A frequency whose roots and branches are chosen. */
    record Tracked(int index, LinePairs lines, PhaseFit fit) {
        boolean isTrusted() {
            return lines.isSound() && fit.fits();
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
        points.headMap(seed.point(), false).descendingMap().forEach((i, lines) -> tracked.add(downward.next(i, lines)));
        Collections.reverse(tracked);
        PhaseTracker upward = new PhaseTracker(grid, seed);
        points.tailMap(seed.point(), true).forEach((i, lines) -> tracked.add(upward.next(i, lines)));
        return tracked;
    }

    private Tracked next(int index, LinePairs lines) {
        double beta = slowness.median() * grid.omega(index);
        PhaseFit fit = PhaseFit.of(lines, beta, false);
        // Near a crossing both roots fit the phase, and the error boxes say more: they do not change places.
        boolean decidedByBoxes =
                lines.separation() < EigenPair.WELL_CONDITIONED && boxesKeepOrder && lines.isClearlyOrdered();
        if (!decidedByBoxes) {
            PhaseFit swapped = PhaseFit.of(lines, beta, true);
            fit = swapped.cost() < fit.cost() ? swapped : fit;
        }
        Tracked tracked = new Tracked(index, lines, fit);
        if (tracked.isTrusted() && fit.gamma().im() > 0) {
            slowness.add(fit.gamma().im() / grid.omega(index));
            boxesKeepOrder = !fit.swapped() && lines.isClearlyOrdered();
        }
        return tracked;
    }
}
