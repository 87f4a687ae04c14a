package org.wafercal.analysis;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/**
 * How far two calibrations of one analyser can differ on any passive device (Williams, Marks and Davidson 1991).
 *
 * @param grid the frequencies at which both are solved
 * @param findings its own, such as that the planes differ, and the cautions and faults of both calibrations
 */
public record Comparison(FrequencyGrid grid, List<Point> points, List<Finding> findings, Breakdown breakdown) {
    /** A limit on |S'ij − Sij| for each parameter. Beside a one-port calibration, all but its own are NaN. */
    public record Bounds(double s11, double s21, double s12, double s22) {
        public double largest() {
            return DoubleStream.of(s11, s21, s12, s22)
                    .filter(bound -> !Double.isNaN(bound))
                    .max()
                    .orElse(Double.NaN);
        }

        Bounds keeping(OptionalInt port) {
            double none = Double.NaN;
            Bounds alone = port.orElse(1) == 1 ? new Bounds(s11, none, none, none) : new Bounds(none, none, none, s22);
            return port.isEmpty() ? this : alone;
        }
    }

    /**
     * A port of the tested calibration, as the reference sees it.
     *
     * @param impedance in ohms, or times 50 over the reference's where that is unknown
     * @param plane in metres from the reference's plane toward the device; NaN without a phase constant
     */
    public record Port(Complex impedance, double plane) {}

    /**
     * One frequency.
     *
     * @param firstOrder the thesis's bound, which for transmission is relative to |Sij|
     * @param guaranteed holds for every passive device, however large the difference
     * @param switchTerms the larger difference between the two calibrations' switch terms, which no bound includes
     * @param flagged by either calibration
     */
    public record Point(
            Bounds firstOrder, Bounds guaranteed, Port port1, Port port2, double switchTerms, boolean flagged) {}

    /** Of the largest of the four bounds, over frequency. */
    public record Summary(double max, double mean) {}

    /**
     * What the difference consists of. Each part is a mean first-order bound; they need not add up to the total.
     *
     * @param port1 its mean impedance, and the one plane that fits the sweep best
     * @param impedance what the two impedances alone would give
     * @param plane what the two planes alone would give
     * @param remainder what is left once both are taken out
     */
    public record Breakdown(Port port1, Port port2, double total, double impedance, double plane, double remainder) {
        /** In a plain sentence. */
        public String describe() {
            List<Port> ports = Stream.of(port1, port2)
                    .filter(port -> port.impedance.isFinite())
                    .toList();
            String planes = ports.stream().anyMatch(port -> Double.isNaN(port.plane))
                    ? ""
                    : ports.stream()
                            .map(port -> Words.format("%+.1f", port.plane * 1e6))
                            .collect(Collectors.joining(" and ", " (", " µm toward the device)"));
            return Words.format(
                    "Of the mean bound of %.4f, the reference impedance (%s) alone gives %.4f, the plane%s alone gives %.4f, and %.4f remains once both are taken out.",
                    total,
                    ports.stream().map(port -> Ohms.format(port.impedance)).collect(Collectors.joining(" and ")),
                    impedance,
                    planes,
                    plane,
                    remainder);
        }
    }

    public Comparison {
        points = List.copyOf(points);
        findings = List.copyOf(findings);
    }

    /** From bare notes, each of which becomes a caution. */
    public Comparison(FrequencyGrid grid, List<Point> points, Breakdown breakdown, List<String> notes) {
        this(grid, points, notes.stream().map(FindingKind.STORED_WARNING::of).toList(), breakdown);
    }

    /**
     * Compares at the frequencies that both share.
     *
     * @param permittivity a rough ε_eff, which places the plane where neither calibration measured a line
     */
    public static Comparison of(ComparedTerms test, ComparedTerms reference, OptionalDouble permittivity) {
        return new Comparer(test, reference, permittivity).compare();
    }

    /** The text of every finding, but for the notes on a side's file. */
    public List<String> notes() {
        return findings.stream()
                .filter(finding -> !FindingKind.FILE_NOTE.is(finding))
                .map(Finding::text)
                .toList();
    }

    /** The same comparison with further findings. */
    public Comparison with(List<Finding> more) {
        return new Comparison(grid, points, Inheritance.joined(findings, more), breakdown);
    }

    /** Over every point. */
    public Summary summary(Function<Point, Bounds> kind) {
        return summarise(points.stream(), kind);
    }

    /** Over the points that neither calibration flags; NaN if there are none. */
    public Summary unflaggedSummary(Function<Point, Bounds> kind) {
        return summarise(points.stream().filter(point -> !point.flagged), kind);
    }

    private static Summary summarise(Stream<Point> points, Function<Point, Bounds> kind) {
        DoubleSummaryStatistics values =
                points.map(kind).mapToDouble(Bounds::largest).summaryStatistics();
        return values.getCount() == 0
                ? new Summary(Double.NaN, Double.NaN)
                : new Summary(values.getMax(), values.getAverage());
    }
}
