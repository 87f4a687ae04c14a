package org.wafercal.report.campaign;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.kit.shared.Words;
import org.wafercal.support.Spreadsheets;

/** A campaign as one table: a row for each device, and one for each statistic. */
public final class CampaignTable {
    /** A row that holds one figure of each column. */
    public enum Statistic {
        MEAN("Mean"),
        STANDARD_DEVIATION("Standard deviation"),
        MEDIAN("Median"),
        COUNT("Devices counted"),
        LOWER_LIMIT("Lower limit"),
        UPPER_LIMIT("Upper limit");

        public final String title;

        Statistic(String title) {
            this.title = title;
        }

        /** NaN where there is none. */
        public List<Double> in(Campaign campaign) {
            return IntStream.range(0, campaign.titles().size())
                    .mapToObj(n -> of(campaign, n))
                    .map(value -> Double.isFinite(value) ? value : Double.NaN)
                    .toList();
        }

        /** Those that have a figure. */
        public static List<Statistic> shownIn(Campaign campaign) {
            return Stream.of(values())
                    .filter(each -> each.in(campaign).stream().anyMatch(Double::isFinite))
                    .toList();
        }

        private double of(Campaign campaign, int column) {
            Scatter scatter = campaign.scatters().get(column);
            boolean limited = column < campaign.columns().size();
            return switch (this) {
                case MEAN -> scatter.mean();
                case STANDARD_DEVIATION -> scatter.deviation();
                case MEDIAN -> scatter.median();
                case COUNT -> scatter.count();
                case LOWER_LIMIT ->
                    limited ? campaign.columns().get(column).spot().lower() : Double.NaN;
                case UPPER_LIMIT ->
                    limited ? campaign.columns().get(column).spot().upper() : Double.NaN;
            };
        }
    }

    private CampaignTable() {}

    /** With every digit. Each row states the calibration and its findings, so that it can be copied out alone. */
    public static byte[] toCsv(Campaign campaign) {
        Calibration calibration = campaign.calibration().calibration();
        List<String> shared = List.of(
                calibration.findings().stream().map(Findings::comment).collect(Collectors.joining(" ")),
                calibration.plane().describe(),
                calibration.describeImpedance(),
                campaign.calibration().sha256(),
                Boolean.toString(campaign.isSimulated()));
        StringBuilder csv = new StringBuilder(line(
                List.of("row", "device"),
                Stream.concat(
                        campaign.columns().stream().map(column -> heading(column.spot())),
                        campaign.measures().keySet().stream().map(DeviceResult.Measure::heading)),
                List.of("verdict", "remarks"),
                List.of("calibration_findings", "plane", "impedance", "calibration_sha256", "simulated")));
        for (Campaign.Row row : campaign.rows()) {
            List<String> own = new ArrayList<>(shared);
            row.device().result().ifPresent(page -> {
                own.set(1, page.plane());
                own.set(2, page.impedance());
            });
            String kind = row.device().result().isPresent()
                    ? "device-page"
                    : row.device().isOneOfSeveralSweeps() ? "sweep" : "device";
            csv.append(line(
                    List.of(kind, row.device().name()),
                    cells(campaign.inSi(row.values())),
                    List.of(row.word(), row.remarks()),
                    own));
        }
        List<String> whole = List.of(campaign.verdict().name(), String.join(" ", campaign.remarks()));
        for (Statistic statistic : Statistic.values()) {
            List<Double> values =
                    statistic == Statistic.COUNT ? statistic.in(campaign) : campaign.inSi(statistic.in(campaign));
            csv.append(line(List.of(Words.id(statistic), ""), cells(values), whole, shared));
        }
        return csv.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Such as s21_db_at_10000000000_hz. */
    private static String heading(SpotValue spot) {
        String unit = spot.format() == SpotValue.Format.PHASE ? "phase_deg" : spot.format().id;
        String hertz = BigDecimal.valueOf(spot.hertz()).stripTrailingZeros().toPlainString();
        return (spot.parameter() + "_" + unit + "_at_" + hertz + "_hz").toLowerCase(Locale.ROOT);
    }

    private static Stream<String> cells(List<Double> values) {
        return values.stream().map(value -> value.isNaN() ? "" : value.toString());
    }

    private static String line(List<String> names, Stream<String> values, List<String> verdict, List<String> shared) {
        Object[] cells = Stream.of(names.stream(), values, verdict.stream(), shared.stream())
                .flatMap(part -> part)
                .map(Spreadsheets::inert)
                .toArray();
        return CSVFormat.RFC4180.format(cells) + "\n";
    }
}
