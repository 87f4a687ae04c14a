package org.wafercal.method.known;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.math.Complex;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.EigenPair;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.method.standards.StandardDefinitions;

/**
 * The plane at which a method with known standards solves at 50 Ω, and the way from there to what the user asked for.
 *
 * @param line along which the plane then moves
 */
record KnownPlane(SelectedStandards selected, StandardDefinitions definitions, Referencing referencing, FeedLine line) {
    /** At the tips if the user asks for them, so that standards defined there need nothing of the kit's line. */
    static KnownPlane nearest(SelectedStandards selected, Settings settings, FindingLog findings) {
        double thru = selected.thruLength().orElse(0);
        return of(
                selected,
                settings,
                settings.plane().fromCentre(thru).equals(ReferencePlane.PROBE_TIPS.fromCentre(thru)),
                findings);
    }

    static KnownPlane centre(SelectedStandards selected, Settings settings, FindingLog findings) {
        return of(selected, settings, false, findings);
    }

    private static KnownPlane of(SelectedStandards selected, Settings settings, boolean atTips, FindingLog findings) {
        double thru = selected.thruLength().orElse(0);
        Referencing planned = Referencing.plan(settings, thru, Optional.empty(), findings);
        Referencing referencing = atTips ? planned.fromTips() : planned;
        StandardDefinitions definitions = new StandardDefinitions(selected, atTips ? 0 : thru / 2, findings);
        boolean moves = !referencing.plane().isCentre()
                || (settings.substrateCapacitance() != 0 && !referencing.tips().isCentre());
        return new KnownPlane(selected, definitions, referencing, moves ? definitions.line() : FeedLine.UNUSED);
    }

    /** From boxes at 50 Ω. */
    LinePoint point(int index, ErrorBoxes boxes, SolvedStandards standards, Quality quality) {
        if (quality.status() == Quality.Status.UNSOLVED) {
            return LinePoint.UNSOLVED;
        }
        double omega = selected.grid().omega(index);
        Complex zc = line.impedance(omega);
        return new LinePoint(
                boxes.renormalised(FeedLine.FIFTY_OHMS, zc), line.gamma().apply(omega), zc, standards, quality);
    }

    /** For a method that solves for no standard. */
    LinePoint point(int index, EightTerms terms, Quality quality) {
        return point(index, new ErrorBoxes(terms.box1(), terms.box2()), LinePoint.UNSOLVED.standards(), quality);
    }

    Solution solution(IntFunction<LinePoint> point) {
        return new Solution(
                referencing,
                false,
                IntStream.range(0, selected.grid().size()).mapToObj(point).toList()::get);
    }

    /** The verdict on a point, where a separation of 1 is that of ideal standards. */
    static Quality quality(double separation, boolean consistent, double residual) {
        Quality.Status status = separation > EigenPair.DEGENERATE
                ? NativePoint.status(separation, consistent)
                : Quality.Status.UNSOLVED;
        return new Quality(status, Double.NaN, Double.NaN, residual, "");
    }
}
