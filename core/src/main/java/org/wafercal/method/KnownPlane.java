package org.wafercal.method;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.math.Complex;

/**
 * The plane at which a method with known standards solves at 50 Ω, and the way from there to what the user asked for.
 *
 * @param line along which the plane then moves
 */
record KnownPlane(Cast cast, Definitions definitions, Referencing referencing, FeedLine line) {
    /** At the tips if the user asks for them, so that standards defined there need nothing of the kit's line. */
    static KnownPlane nearest(Cast cast, Settings settings, Warnings warnings) {
        double thru = cast.thruLength().orElse(0);
        return of(
                cast,
                settings,
                settings.plane().fromCentre(thru).equals(ReferencePlane.PROBE_TIPS.fromCentre(thru)),
                warnings);
    }

    static KnownPlane centre(Cast cast, Settings settings, Warnings warnings) {
        return of(cast, settings, false, warnings);
    }

    private static KnownPlane of(Cast cast, Settings settings, boolean atTips, Warnings warnings) {
        double thru = cast.thruLength().orElse(0);
        Referencing planned = Referencing.plan(settings, thru, Optional.empty(), warnings);
        Referencing referencing = atTips ? planned.fromTips() : planned;
        Definitions definitions = new Definitions(cast, atTips ? 0 : thru / 2, warnings);
        boolean moves = !referencing.plane().isCentre()
                || (settings.substrateCapacitance() != 0 && !referencing.tips().isCentre());
        return new KnownPlane(cast, definitions, referencing, moves ? definitions.line() : FeedLine.UNUSED);
    }

    /** From boxes at 50 Ω. */
    LinePoint point(int index, Boxes boxes, SolvedStandards standards, Quality quality) {
        if (quality.status() == Quality.Status.UNSOLVED) {
            return LinePoint.UNSOLVED;
        }
        double omega = cast.grid().omega(index);
        Complex zc = line.impedance(omega);
        return new LinePoint(
                boxes.renormalised(FeedLine.FIFTY_OHMS, zc), line.gamma().apply(omega), zc, standards, quality);
    }

    /** For a method that solves for no standard. */
    LinePoint point(int index, EightTerms terms, Quality quality) {
        return point(index, new Boxes(terms.box1(), terms.box2()), LinePoint.UNSOLVED.standards(), quality);
    }

    Solution solution(IntFunction<LinePoint> point) {
        return new Solution(
                referencing,
                false,
                IntStream.range(0, cast.grid().size()).mapToObj(point).toList());
    }

    /** The verdict on a point, where a separation of 1 is that of ideal standards. */
    static Quality quality(double separation, boolean consistent, double residual) {
        Quality.Status status = separation > EigenPair.DEGENERATE
                ? NativePoint.status(separation, consistent)
                : Quality.Status.UNSOLVED;
        return new Quality(status, Double.NaN, Double.NaN, residual, "");
    }
}
