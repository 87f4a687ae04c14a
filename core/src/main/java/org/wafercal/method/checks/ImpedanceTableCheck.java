package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.PackedPoints;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.standards.ImpedanceTableUse;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/** Tells what a result takes over from the kit's impedance table, and compares that table with the measured γ. */
public final class ImpedanceTableCheck implements Check {
    /** Between rows whose frequencies have a larger ratio, a slow-wave line can be 1 % from the interpolation. */
    private static final double COARSE_RATIO = 1.6;

    /** That takes at least this relative change of Zc from row to row. */
    private static final double COARSE_STEP = 0.03;

    /** In radians. A pad that is not quite symmetric and noise turn a measured Zc or γ by less. */
    private static final double PHASE_ALLOWED = 0.05;

    /** Relative. The same lines on another die differ by less, and the error of Zc is about as large as that of γ. */
    private static final double GAMMA_ALLOWED = 0.03;

    /** In ohms, at the top of the table. A table that is relative to 50 Ω, or in another unit, lies beyond these. */
    private static final double LOWEST = 4;

    private static final double HIGHEST = 3000;

    /** Noise and a resonance spoil fewer of the points than this share. */
    private static final double MANY = 0.2;

    @Override
    public void run(Solved solved, FindingLog findings) {
        LineImpedanceTable table = solved.standards().kit().impedance().orElse(null);
        if (table == null
                || !(findings.has(FindingKind.IMPEDANCE_FROM_TABLE)
                        || InheritedFindingsCheck.usesCapacitance(solved))) {
            return;
        }
        ImpedanceTableUse.tell(solved.standards(), findings);
        Calibration calibration = solved.calibration();
        InheritedFindingsCheck.ofTable(table, calibration.grid()).forEach(findings::add);
        tellInterpolation(table, calibration.grid(), findings);
        Bands flagged = Bands.where(calibration.grid(), i -> isWeakened(calibration, table, i));
        if (!flagged.isEmpty()) {
            findings.add(
                    FindingKind.ILL_CONDITIONED,
                    flagged,
                    "the kit's impedance table is flagged there",
                    "Measure Zc with lines that suit these frequencies");
        }
        misfit(solved, table).ifPresent(findings::add);
    }

    /** A point is no better than the table that it is referred by. */
    public static Calibration flagged(Calibration calibration, Kit kit) {
        return ImpedanceTableUse.by(calibration, kit)
                .filter(table -> !table.flagged().isEmpty())
                .map(table -> new Calibration(
                        calibration.method(),
                        calibration.plane(),
                        calibration.impedance(),
                        calibration.thruLength(),
                        calibration.findings(),
                        calibration.grid(),
                        PackedPoints.of(calibration.grid().size(), i -> {
                            Calibration.Point point = calibration.points().get(i);
                            return isWeakened(calibration, table, i)
                                    ? new Calibration.Point(
                                            point.terms(),
                                            point.standards(),
                                            NativePoint.illConditioned(point.quality()))
                                    : point;
                        }),
                        calibration.fitted()))
                .orElse(calibration);
    }

    private static boolean isWeakened(Calibration calibration, LineImpedanceTable table, int point) {
        return table.restsOn(table.flagged(), calibration.grid().hertz(point))
                && calibration.points().get(point).quality().status() == Quality.Status.GOOD;
    }

    private static void tellInterpolation(LineImpedanceTable table, FrequencyGrid grid, FindingLog findings) {
        List<Band> rows = Lists.of(grid.size(), i -> table.between(grid.hertz(i)));
        long between = rows.stream().filter(band -> band.from() < band.to()).count();
        if (between > 0) {
            findings.add(FindingKind.INTERPOLATED.as(
                    Finding.Severity.NOTE,
                    "The kit's impedance table",
                    table.zc().grid(),
                    between,
                    grid.size(),
                    ""));
        }
        Bands coarse = Bands.where(
                grid,
                i -> rows.get(i).to() > COARSE_RATIO * rows.get(i).from()
                        && table.at(rows.get(i).to())
                                        .dividedBy(table.at(rows.get(i).from()))
                                        .log()
                                        .abs()
                                > COARSE_STEP);
        if (!coarse.isEmpty()) {
            Finding finding = FindingKind.LINE_IMPEDANCE_DOUBTFUL.of(
                    "At " + coarse
                            + " the lines' Zc changes much between the rows of the kit's impedance table, so the interpolation can be off by 1 % or more. Measure Zc at the frequencies of this sweep.");
            findings.add(Inheritance.changed(finding, "", coarse.runs()));
        }
    }

    private static Optional<Finding> misfit(Solved solved, LineImpedanceTable table) {
        Calibration calibration = solved.calibration();
        double ohms = table.zc().values().get(table.zc().grid().size() - 1).abs();
        if (ohms < LOWEST || ohms > HIGHEST) {
            return Optional.of(
                    misfit(Finding.Severity.FAULT, "its Zc of " + rough(ohms) + " Ω is far from any usual line's"));
        }
        FrequencyGrid grid = calibration.grid();
        List<Sample> samples = IntStream.range(0, grid.size())
                .filter(i -> calibration.status(i) == Quality.Status.GOOD)
                .mapToObj(i -> new Sample(
                        grid.hertz(i), calibration.points().get(i).standards().gamma(), table.at(grid.hertz(i))))
                .filter(sample -> sample.gamma.isFinite()
                        && sample.zc.isFinite()
                        && !table.restsOn(table.flagged(), sample.hertz))
                .toList();
        return where(samples, Sample::gains)
                .map(bands -> misfit(
                        Finding.Severity.FAULT,
                        "with the measured γ it gives a negative R or G at " + bands + ", which no passive line has"))
                .or(() -> table.gamma()
                        .flatMap(own -> where(samples, sample -> sample.differsFrom(own)))
                        .map(bands -> misfit(
                                Finding.Severity.CAUTION,
                                "the measured γ differs from that of" + " its lines by over "
                                        + rough(100 * GAMMA_ALLOWED) + " % at " + bands)));
    }

    private static Finding misfit(Finding.Severity severity, String why) {
        return FindingKind.IMPEDANCE_TABLE_MISFITS.as(
                severity,
                "The kit's impedance table does not fit the lines: " + why
                        + ". Check that it is the table of these lines, and that it is in ohms.");
    }

    private static Optional<Band> where(List<Sample> samples, Predicate<Sample> test) {
        List<Sample> found = samples.stream().filter(test).toList();
        return found.size() > MANY * samples.size()
                ? Optional.of(new Band(found.get(0).hertz, found.get(found.size() - 1).hertz))
                : Optional.empty();
    }

    private record Sample(double hertz, Complex gamma, Complex zc) {
        /** R + jωL = γ·Zc and G + jωC = γ/Zc must both have a phase of 90° at most. */
        boolean gains() {
            return Math.abs(zc.arg()) > Math.max(0, Math.PI / 2 - gamma.arg()) + PHASE_ALLOWED;
        }

        boolean differsFrom(Curve other) {
            return other.interpolated(hertz).minus(gamma).abs() > GAMMA_ALLOWED * gamma.abs();
        }
    }
}
