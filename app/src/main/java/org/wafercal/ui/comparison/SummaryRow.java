package org.wafercal.ui.comparison;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.math.Complex;
import org.wafercal.support.Numbers;
import org.wafercal.support.Spreadsheets;

/** One line of the summary table. */
record SummaryRow(
        Overlay.Row row, Criteria criteria, Comparison.Summary summary, Optional<LarStages> stages, boolean isRepeat) {
    static final String PASS = "Pass";
    static final String FAIL = "Fail";

    static List<SummaryRow> of(Overlay overlay, Criteria criteria, List<LarStages> stages) {
        return overlay.all().stream()
                .map(row -> new SummaryRow(
                        row,
                        criteria,
                        criteria.acceptance().summary(row.comparison()),
                        stages.stream().filter(each -> each.row().equals(row)).findFirst(),
                        !overlay.rows().contains(row)))
                .toList();
    }

    /** Of at least one row, with every digit. Unknown values are NaN. */
    static byte[] toCsv(List<SummaryRow> rows, Overlay overlay) {
        List<Map<String, Object>> lines =
                rows.stream().map(row -> row.cells(overlay.reference())).toList();
        return Stream.concat(Stream.of(lines.get(0).keySet()), lines.stream().map(Map::values))
                .map(cells -> CSVFormat.RFC4180.format(cells.toArray()) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }

    String name() {
        return row.side().name();
    }

    /** The repeat shows what can be asked of a calibration, and is not judged itself. */
    Optional<Boolean> withinLimits() {
        return isRepeat ? Optional.empty() : criteria.acceptance().passes(summary);
    }

    /** Of the limits and of both calibrations' findings. */
    Verdict overall() {
        Verdict unjudged =
                criteria.problem().isEmpty() && (isRepeat || !hasLimit()) ? Verdict.PASS : Verdict.INCOMPLETE;
        return withinLimits()
                .map(within -> within ? Verdict.PASS : Verdict.FAIL)
                .orElse(unjudged)
                .and(Verdict.of(row.comparison().findings()));
    }

    /** A fault in either calibration fails, whatever the bounds. */
    String verdict() {
        if (overall() == Verdict.FAIL) {
            return FAIL;
        }
        return isRepeat ? "Repeat" : withinLimits().isPresent() ? PASS : Numbers.NONE;
    }

    private boolean hasLimit() {
        return criteria.acceptance().limit().isPresent()
                || criteria.acceptance().meanLimit().isPresent();
    }

    Comparison.Summary stage(Function<LarStages, Optional<Comparison>> which) {
        return stages.flatMap(which)
                .map(criteria.acceptance()::summary)
                .orElse(new Comparison.Summary(Double.NaN, Double.NaN));
    }

    Complex zref(Function<LarStages, Complex> which) {
        return stages.map(which).orElse(Complex.NAN);
    }

    /** Each under its column's name. */
    private Map<String, Object> cells(Side reference) {
        Comparison.Breakdown parts = row.comparison().breakdown();
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("calibration", inert(name()));
        cells.put("method", inert(row.side().method()));
        cells.put("attenuator", inert(row.side().attenuator()));
        cells.put("reference", inert(reference.name()));
        cells.put("bound", inert(criteria.describe()));
        put(cells, "", summary);
        cells.put("limit_max", criteria.acceptance().limit().orElse(Double.NaN));
        cells.put("limit_mean", criteria.acceptance().meanLimit().orElse(Double.NaN));
        cells.put("verdict", inert(verdict()));
        put(cells, "z_port1_", parts.port1().impedance());
        put(cells, "z_port2_", parts.port2().impedance());
        cells.put("plane_port1_m", parts.port1().plane());
        cells.put("plane_port2_m", parts.port2().plane());
        cells.put("impedance_alone", parts.impedance());
        cells.put("plane_alone", parts.plane());
        cells.put("remainder", parts.remainder());
        put(cells, "plain_", stage(LarStages::plain));
        put(cells, "measured_zref_", stage(LarStages::measured));
        put(cells, "zref_measured_", zref(LarStages::measuredZref));
        put(cells, "zref_modelled_", zref(LarStages::modelledZref));
        cells.put("simulated", row.side().isSimulated() || reference.isSimulated() ? 1 : 0);
        List<Finding> findings = row.comparison().findings();
        cells.put("findings_verdict", Verdict.of(findings).name());
        cells.put(
                "findings",
                findings.stream()
                        .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                        .map(finding -> finding.severity().id() + ":" + finding.code())
                        .distinct()
                        .collect(Collectors.joining(" ")));
        return cells;
    }

    private static void put(Map<String, Object> cells, String prefix, Comparison.Summary summary) {
        cells.put(prefix + "max", summary.max());
        cells.put(prefix + "mean", summary.mean());
    }

    private static void put(Map<String, Object> cells, String prefix, Complex value) {
        cells.put(prefix + "re", value.re());
        cells.put(prefix + "im", value.im());
    }

    private static String inert(String text) {
        return text.equals(Numbers.NONE) ? "" : Spreadsheets.inert(text);
    }
}
