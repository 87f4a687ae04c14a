package org.wafercal.ui.comparison;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wafercal.analysis.Comparison;
import org.wafercal.math.Complex;
import org.wafercal.ui.analysis.Words;
import org.wafercal.ui.common.Tables;

/** One line of the summary table. */
record SummaryRow(
        Overlay.Row row, Criteria criteria, Comparison.Summary summary, Optional<LarStages> stages, boolean isRepeat) {
    private static final List<String> COLUMNS = List.of(
            "calibration",
            "method",
            "attenuator",
            "reference",
            "bound",
            "max",
            "mean",
            "limit_max",
            "limit_mean",
            "verdict",
            "z_port1_re",
            "z_port1_im",
            "z_port2_re",
            "z_port2_im",
            "plane_port1_m",
            "plane_port2_m",
            "impedance_alone",
            "plane_alone",
            "remainder",
            "plain_max",
            "plain_mean",
            "measured_zref_max",
            "measured_zref_mean",
            "zref_measured_re",
            "zref_measured_im",
            "zref_modelled_re",
            "zref_modelled_im",
            "simulated");

    static List<SummaryRow> of(Overlay overlay, Criteria criteria, List<LarStages> stages) {
        return overlay.all().stream()
                .map(row -> new SummaryRow(
                        row,
                        criteria,
                        criteria.summary(row.comparison()),
                        stages.stream().filter(each -> each.row().equals(row)).findFirst(),
                        !overlay.rows().contains(row)))
                .toList();
    }

    /** With every digit. Unknown values are NaN. */
    static byte[] toCsv(List<SummaryRow> rows, Overlay overlay) {
        return Stream.concat(
                        Stream.of(COLUMNS).map(List::toArray), rows.stream().map(row -> row.cells(overlay)))
                .map(cells -> CSVFormat.RFC4180.format(cells) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }

    String name() {
        return row.side().name();
    }

    /** The repeat shows what can be asked of a calibration, and is not judged itself. */
    Criteria.Verdict verdict() {
        return isRepeat ? Criteria.Verdict.NONE : criteria.verdict(row.comparison());
    }

    String describeVerdict() {
        return switch (verdict()) {
            case PASS -> "Pass";
            case FAIL -> "Fail";
            case NONE -> isRepeat ? "Repeat" : Words.NONE;
        };
    }

    Comparison.Summary stage(Function<LarStages, Optional<Comparison>> which) {
        return stages.flatMap(which).map(criteria::summary).orElse(new Comparison.Summary(Double.NaN, Double.NaN));
    }

    Complex zref(Function<LarStages, Complex> which) {
        return stages.map(which).orElse(Complex.NAN);
    }

    private Object[] cells(Overlay overlay) {
        Comparison.Breakdown parts = row.comparison().breakdown();
        return Stream.of(
                        Stream.of(
                                        name(),
                                        row.side().method(),
                                        row.side().attenuator(),
                                        overlay.reference().name(),
                                        criteria.describe())
                                .map(SummaryRow::inert),
                        cells(summary),
                        Stream.of(
                                criteria.limit().orElse(Double.NaN),
                                criteria.meanLimit().orElse(Double.NaN)),
                        Stream.of(inert(describeVerdict())),
                        cells(parts.port1().impedance()),
                        cells(parts.port2().impedance()),
                        Stream.of(
                                parts.port1().plane(),
                                parts.port2().plane(),
                                parts.impedance(),
                                parts.plane(),
                                parts.remainder()),
                        cells(stage(LarStages::plain)),
                        cells(stage(LarStages::measured)),
                        cells(zref(LarStages::measuredZref)),
                        cells(zref(LarStages::modelledZref)),
                        Stream.of(
                                row.side().isSimulated() || overlay.reference().isSimulated() ? 1 : 0))
                .<Object>flatMap(cells -> cells)
                .toArray();
    }

    private static Stream<Double> cells(Comparison.Summary summary) {
        return Stream.of(summary.max(), summary.mean());
    }

    private static Stream<Double> cells(Complex value) {
        return Stream.of(value.re(), value.im());
    }

    private static String inert(String text) {
        return text.equals(Words.NONE) ? "" : Tables.inert(text);
    }
}
