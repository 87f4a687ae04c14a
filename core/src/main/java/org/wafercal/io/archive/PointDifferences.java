package org.wafercal.io.archive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.wafercal.io.csv.CsvCells;
import org.wafercal.io.text.Text;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.FrequencyGrid;

/** A calibration's stored table against that of a new solve, column by column. */
public final class PointDifferences {
    private static final String PART = CalibrationArchive.POINTS;

    /** The effective phase is an arcsine, which near 90° turns rounding error into its square root. */
    private static final double QUALITY_TOLERANCE = 1e-6;

    private final List<String> terms = new ArrayList<>();
    private final List<String> judgements = new ArrayList<>();
    private double largest;

    public PointDifferences(byte[] storedTable, byte[] freshTable, double tolerance) {
        Map<String, List<String>> stored = columns(storedTable);
        Map<String, List<String>> fresh = columns(freshTable);
        FrequencyGrid grid = grid(fresh);
        if (!grid.matches(grid(stored))) {
            terms.add("%s has other frequencies (%s) than a new solve (%s).".formatted(PART, grid(stored), grid));
            return;
        }
        if (PointTable.hasCrosstalk(fresh.keySet()) && !PointTable.hasCrosstalk(stored.keySet())) {
            terms.add("%s lacks the crosstalk terms of a new solve.".formatted(PART));
        }
        Map<String, double[]> values = new LinkedHashMap<>();
        Map<String, double[]> figures = new LinkedHashMap<>();
        stored.forEach((name, cells) -> {
            List<String> again = fresh.get(name);
            if (again == null) {
                terms.add("%s has a column %s that a new solve does not write.".formatted(PART, Text.quote(name)));
            } else if (!name.equals("frequency_hz")) {
                double[] worst = (name.matches(".*_(re|im)") ? values : figures)
                        .computeIfAbsent(name.replaceFirst("_(re|im)$", ""), column -> new double[grid.size()]);
                Arrays.setAll(worst, i -> Math.max(worst[i], difference(cells.get(i), again.get(i))));
            }
        });
        largest = largest(values.values());
        describe(values, grid, tolerance).ifPresent(terms::add);
        describe(figures, grid, Math.max(tolerance, QUALITY_TOLERANCE)).ifPresent(judgements::add);
    }

    /** Of the error terms and the solved standards. */
    public List<String> terms() {
        return terms;
    }

    /** Of the flags and the figures of quality. */
    public List<String> judgements() {
        return judgements;
    }

    public double largest() {
        return largest;
    }

    private static Optional<String> describe(Map<String, double[]> differences, FrequencyGrid grid, double tolerance) {
        Map<String, double[]> beyond = new LinkedHashMap<>(differences);
        beyond.values().removeIf(column -> largest(List.of(column)) <= tolerance);
        if (beyond.isEmpty()) {
            return Optional.empty();
        }
        double most = largest(beyond.values());
        return Optional.of("%s differs from a new solve in %s, at %s%s."
                .formatted(
                        PART,
                        String.join(", ", beyond.keySet()),
                        grid.describe(i -> beyond.values().stream().anyMatch(column -> column[i] > tolerance)),
                        Double.isFinite(most) ? Words.format(", by up to %.2g", most) : ""));
    }

    private static double largest(Collection<double[]> columns) {
        return columns.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
    }

    /** Infinite for different words, and for a number against NaN. */
    private static double difference(String stored, String fresh) {
        if (stored.equals(fresh)) {
            return 0;
        }
        try {
            double before = Double.parseDouble(stored);
            double now = Double.parseDouble(fresh);
            double difference = Math.abs(before - now) / Math.max(1, Math.abs(now));
            return Double.isNaN(difference) ? Double.POSITIVE_INFINITY : difference;
        } catch (NumberFormatException words) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static FrequencyGrid grid(Map<String, List<String>> columns) {
        return FrequencyGrid.of(Objects.requireNonNull(columns.get("frequency_hz")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    /** Of a table that {@link PointTable#read} has accepted. */
    private static Map<String, List<String>> columns(byte[] table) {
        CsvCells row = new CsvCells(table);
        Map<String, List<String>> columns = new LinkedHashMap<>();
        row.headings().forEach(heading -> columns.put(heading, new ArrayList<>()));
        while (row.nextRow()) {
            columns.forEach((heading, cells) -> cells.add(row.has(heading) ? row.text(heading) : ""));
        }
        return columns;
    }
}
