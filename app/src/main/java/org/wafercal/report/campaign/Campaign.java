package org.wafercal.report.campaign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.SParameter;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.Wording;
import org.wafercal.support.Numbers;

/**
 * Devices that one calibration has corrected, with the same values read from each.
 *
 * @param remarks on the table as a whole
 */
public record Campaign(CalibrationFile calibration, List<Column> columns, List<Row> rows, List<String> remarks) {
    /** A value at a measured frequency, and its statistics over the devices that count. */
    public record Column(SpotValue spot, Scatter scatter) {}

    /**
     * One device.
     *
     * @param values one for each column, and NaN where it has none
     * @param verdict on its values, its findings and the calibration's; empty if the user has left it out
     * @param counts whether it is in the statistics
     * @param suspect whether it is outside a limit, an outlier, or has a fault of its own
     */
    public record Row(
            CampaignDevice device,
            List<Double> values,
            Optional<Verdict> verdict,
            boolean counts,
            boolean suspect,
            List<String> reasons) {
        public String word() {
            return verdict.map(Verdict::name).orElse("Left out");
        }

        /** The reasons for its verdict, and its own findings. */
        public String remarks() {
            Stream<String> findings = device.findings().stream().map(Findings::comment);
            return Stream.concat(reasons.stream(), findings).collect(Collectors.joining(" "));
        }
    }

    /**
     * A device with a fault of its own is judged, but stays out of the statistics.
     *
     * @param wanted if there is none, S11 and S21 in the middle of the sweep
     * @param leftOut the names of files that are no devices of this campaign, such as standards
     * @throws InputException if a frequency is outside the sweep
     */
    public static Campaign of(
            CalibrationFile calibration, List<CampaignDevice> devices, List<SpotValue> wanted, Set<String> leftOut) {
        List<String> remarks = new ArrayList<>();
        Predicate<CampaignDevice> counts = device -> device.corrected().isPresent()
                && !leftOut.contains(device.name())
                && Verdict.of(device.findings()) != Verdict.FAIL;
        List<CampaignDevice> counted = devices.stream().filter(counts).toList();
        List<Column> columns = (wanted.isEmpty() ? usual(calibration.calibration(), counted) : wanted)
                .stream()
                        .map(spot -> column(measured(spot, calibration.calibration(), remarks), counted))
                        .toList();
        if (counted.size() < Scatter.FEWEST) {
            remarks.add("No outliers are looked for among fewer than " + Scatter.FEWEST + " devices.");
        }
        Verdict ofCalibration = Verdict.of(calibration.calibration().findings());
        List<Row> rows = devices.stream()
                .map(device -> leftOut.contains(device.name())
                        ? new Row(
                                device,
                                values(device, columns),
                                Optional.empty(),
                                false,
                                false,
                                device.problem().isEmpty() ? List.of() : List.of(device.problem()))
                        : row(device, columns, counts.test(device), ofCalibration))
                .toList();
        return new Campaign(
                calibration, columns, rows, remarks.stream().distinct().toList());
    }

    /** The frequencies that its corrected files hold. */
    public static FrequencyGrid sweep(Calibration calibration) {
        FrequencyGrid grid = calibration.grid();
        return FrequencyGrid.of(IntStream.range(0, grid.size())
                .filter(i -> calibration.status(i) != Quality.Status.UNSOLVED)
                .mapToDouble(grid::hertz)
                .toArray());
    }

    public Verdict verdict() {
        return rows.stream()
                .flatMap(row -> row.verdict.stream())
                .reduce(Verdict::and)
                .orElse(Verdict.INCOMPLETE);
    }

    /** Such as "12 devices: 10 PASS, 2 FAIL." */
    public String tally() {
        List<Verdict> verdicts =
                rows.stream().flatMap(row -> row.verdict.stream()).toList();
        String counts = Stream.of(Verdict.values())
                .filter(verdicts::contains)
                .map(verdict -> Collections.frequency(verdicts, verdict) + " " + verdict)
                .collect(Collectors.joining(", "));
        int leftOut = rows.size() - verdicts.size();
        return Wording.count(verdicts.size(), "device")
                + (counts.isEmpty() ? "." : ": " + counts + ".")
                + (leftOut == 0 ? "" : " Left out: " + leftOut + ".")
                + (columns.stream().anyMatch(column -> column.spot.hasLimits()) ? "" : " No limit is set.");
    }

    /** The calibration's, and those of each device that is not left out, under its name. */
    public List<Finding> findings() {
        Stream<Finding> own = rows.stream()
                .filter(row -> row.verdict.isPresent())
                .flatMap(row -> row.device.findings().stream()
                        .flatMap(finding -> finding.text().contains(row.device.name())
                                ? Stream.of(finding)
                                : Findings.inherited(row.device.name(), List.of(finding)).stream()));
        return Stream.concat(calibration.calibration().findings().stream(), own).toList();
    }

    public boolean isSimulated() {
        return calibration.isSimulated()
                || rows.stream().flatMap(row -> row.device.corrected().stream()).anyMatch(TouchstoneFile::isSimulated);
    }

    private static List<SpotValue> usual(Calibration calibration, List<CampaignDevice> devices) {
        FrequencyGrid grid = sweep(calibration);
        return Stream.of(SParameter.S11, SParameter.S21)
                .filter(parameter -> parameter == SParameter.S11
                        || devices.stream()
                                .flatMap(device -> device.corrected().stream())
                                .anyMatch(file -> parameter.isIn(file.network())))
                .map(parameter -> new SpotValue(
                        parameter,
                        SpotValue.Format.DB,
                        grid.hertz(grid.size() / 2),
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY))
                .toList();
    }

    private static SpotValue measured(SpotValue asked, Calibration calibration, List<String> remarks) {
        FrequencyGrid grid = sweep(calibration);
        SpotValue spot = asked.on(grid);
        if (grid.indexOf(asked.hertz()).isEmpty()) {
            remarks.add("%s was not measured. Nothing is interpolated: the values are those at %s, the nearest point."
                    .formatted(Numbers.frequency(asked.hertz()), Numbers.frequency(spot.hertz())));
        }
        Quality.Status status =
                calibration.status(calibration.grid().indexOf(spot.hertz()).orElseThrow());
        if (status != Quality.Status.GOOD) {
            remarks.add("The calibration is %s at %s.".formatted(status.id(), Numbers.frequency(spot.hertz())));
        }
        return spot;
    }

    private static Column column(SpotValue spot, List<CampaignDevice> devices) {
        double[] values = devices.stream()
                .mapToDouble(device -> device.value(spot))
                .filter(Double::isFinite)
                .toArray();
        // Only a phase needs it: the direction around which the values lie.
        double centre = Math.toDegrees(DoubleStream.of(values)
                .mapToObj(value -> Complex.polar(1, Math.toRadians(value)))
                .reduce(Complex.ZERO, Complex::plus)
                .arg());
        return new Column(
                spot,
                Scatter.of(DoubleStream.of(values)
                        .map(value -> spot.near(value, centre))
                        .toArray()));
    }

    private static List<Double> values(CampaignDevice device, List<Column> columns) {
        return columns.stream()
                .map(column -> column.spot.near(
                        device.value(column.spot), column.scatter.count() == 0 ? 0 : column.scatter.median()))
                .toList();
    }

    private static Row row(CampaignDevice device, List<Column> columns, boolean counts, Verdict ofCalibration) {
        List<Double> values = values(device, columns);
        Verdict own = Verdict.of(device.findings());
        if (device.corrected().isEmpty()) {
            return new Row(
                    device,
                    values,
                    Optional.of(Verdict.INCOMPLETE),
                    false,
                    false,
                    List.of("It has no values. " + device.problem()));
        }
        List<String> reasons = new ArrayList<>();
        boolean suspect = own == Verdict.FAIL;
        for (int n = 0; n < columns.size(); n++) {
            SpotValue spot = columns.get(n).spot;
            double value = values.get(n);
            if (Double.isNaN(value) && spot.hasLimits()) {
                own = own.and(Verdict.INCOMPLETE);
                reasons.add("It has no " + spot.title() + " to judge.");
            } else if (spot.hasLimits() && !spot.admits(value)) {
                own = Verdict.FAIL;
                suspect = true;
                reasons.add("%s is outside its limits (%s).".formatted(spot.title(), spot.describeLimits()));
            }
            Optional<String> outlier = columns.get(n).scatter.outlier(value);
            if (outlier.isPresent()) {
                own = own.and(Verdict.CAUTION);
                suspect = true;
                reasons.add("%s is an outlier: %s.".formatted(spot.title(), outlier.get()));
            }
        }
        if (!counts) {
            reasons.add("Its fault keeps it out of the statistics.");
        }
        if (own.and(ofCalibration) != own) {
            reasons.add("The calibration has a " + (ofCalibration == Verdict.FAIL ? "fault." : "caution."));
        }
        return new Row(device, values, Optional.of(own.and(ofCalibration)), counts, suspect, reasons);
    }
}
