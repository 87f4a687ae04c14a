package org.wafercal.report.campaign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.Wording;
import org.wafercal.support.Numbers;

/**
 * Devices that one calibration has corrected, with the same values read from each.
 *
 * @param measures the columns after those, which Device pages fill
 * @param remarks on the table as a whole
 */
public record Campaign(
        CalibrationFile calibration,
        List<Column> columns,
        Map<DeviceResult.Measure, Scatter> measures,
        List<Row> rows,
        List<String> remarks) {
    /** A value at a measured frequency, and its statistics over the devices that count. */
    public record Column(SpotValue spot, Scatter scatter) {}

    /**
     * One device.
     *
     * @param values one for each of the {@link #titles}, and NaN where it has none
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
     * A device with a fault of its own is judged, but stays out of the statistics. So do the sweeps of a file with several,
     * since they differ on purpose, and a Device page that repeats a file or that has pads where another has none.
     *
     * @param wanted if there is none, S11 and S21 in the middle of the sweep
     * @param leftOut the names of files that are no devices of this campaign, such as standards
     * @throws InputException if a frequency is outside the sweep
     */
    public static Campaign of(
            CalibrationFile calibration, List<CampaignDevice> files, List<SpotValue> wanted, Set<String> leftOut) {
        List<String> remarks = new ArrayList<>();
        List<CampaignDevice> devices = new ArrayList<>();
        for (CampaignDevice file : files) {
            if (file.result().filter(page -> !page.calibrated()).isPresent()) {
                remarks.add(
                        "The page \"%s\" has no row, since it does not use this calibration.".formatted(file.name()));
            } else {
                devices.addAll(file.sweeps().isEmpty() ? List.of(file) : file.sweeps());
            }
        }
        Predicate<CampaignDevice> sound = device ->
                device.hasValues() && !leftOut.contains(device.key()) && Verdict.of(device.findings()) != Verdict.FAIL;
        Map<String, String> conflicts = conflicts(devices.stream().filter(sound));
        Predicate<CampaignDevice> counts =
                sound.and(device -> !device.isOneOfSeveralSweeps() && !conflicts.containsKey(device.key()));
        List<CampaignDevice> counted = devices.stream().filter(counts).toList();
        List<Column> columns = (wanted.isEmpty()
                        ? usual(
                                calibration.calibration(),
                                devices.stream().filter(sound).toList())
                        : wanted)
                .stream()
                        .map(spot -> column(measured(spot, calibration.calibration(), remarks), counted))
                        .toList();
        Map<DeviceResult.Measure, Scatter> measures = new LinkedHashMap<>();
        devices.stream()
                .flatMap(device -> device.result().stream())
                .flatMap(page -> page.values().keySet().stream())
                .forEach(measure -> measures.put(
                        measure,
                        Scatter.of(counted.stream()
                                .mapToDouble(device -> device.value(measure))
                                .toArray())));
        if (counted.stream().filter(device -> device.result().isEmpty()).count() < Scatter.FEWEST) {
            remarks.add("No outliers are looked for among fewer than " + Scatter.FEWEST + " devices.");
        }
        if (devices.stream().anyMatch(CampaignDevice::isOneOfSeveralSweeps)) {
            remarks.add("The sweeps of a file with several stay out of the statistics.");
        }
        Campaign head = new Campaign(calibration, columns, measures, List.of(), List.of());
        List<Row> rows = devices.stream()
                .map(device -> leftOut.contains(device.key())
                        ? new Row(
                                device,
                                head.values(device),
                                Optional.empty(),
                                false,
                                false,
                                device.problem().isEmpty() ? List.of() : List.of(device.problem()))
                        : head.row(device, counts.test(device), Optional.ofNullable(conflicts.get(device.key()))))
                .toList();
        return new Campaign(
                calibration,
                columns,
                measures,
                rows,
                remarks.stream().distinct().toList());
    }

    /** Of the columns, and then of the measures. */
    public List<String> titles() {
        return Stream.concat(
                        columns.stream().map(column -> column.spot.title()),
                        measures.keySet().stream().map(DeviceResult.Measure::title))
                .toList();
    }

    /** A row's values, or a statistic's, with those of the measures in SI units. */
    public List<Double> inSi(List<Double> values) {
        List<DeviceResult.Measure> known = List.copyOf(measures.keySet());
        return Lists.of(
                values.size(),
                n -> values.get(n)
                        * (n < columns.size()
                                ? 1
                                : known.get(n - columns.size()).unit()));
    }

    List<Scatter> scatters() {
        return Stream.concat(columns.stream().map(Column::scatter), measures.values().stream())
                .toList();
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
        boolean plain = rows.stream().allMatch(row -> row.device.key().equals(row.device.name()));
        return Wording.count(verdicts.size(), plain ? "device" : "row")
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
                || rows.stream().flatMap(row -> row.device.result().stream()).anyMatch(DeviceResult::simulated)
                || rows.stream().flatMap(row -> row.device.corrected().stream()).anyMatch(TouchstoneFile::isSimulated);
    }

    /** By its key, why a Device page does not count. Pages without pads have the first claim. */
    private static Map<String, String> conflicts(Stream<CampaignDevice> devices) {
        Map<String, String> reasons = new HashMap<>();
        List<DeviceResult> counted = new ArrayList<>();
        devices.sorted(Comparator.comparing(device ->
                        device.result().map(DeviceResult::includesPads).orElse(false)))
                .forEachOrdered(device -> device.result()
                        .ifPresent(page -> page.conflict(counted)
                                .ifPresentOrElse(
                                        reason -> reasons.put(device.key(), reason), () -> counted.add(page))));
        return reasons;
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

    private List<Double> values(CampaignDevice device) {
        return Stream.concat(
                        columns.stream()
                                .map(column -> column.spot.near(
                                        device.value(column.spot),
                                        column.scatter.count() == 0 ? 0 : column.scatter.median())),
                        measures.keySet().stream().map(device::value))
                .toList();
    }

    private Row row(CampaignDevice device, boolean counts, Optional<String> conflict) {
        List<Double> values = values(device);
        if (!device.hasValues()) {
            return new Row(
                    device,
                    values,
                    Optional.of(Verdict.INCOMPLETE),
                    false,
                    false,
                    List.of("It has no values. " + device.problem()));
        }
        Verdict own = Verdict.of(device.findings());
        boolean faulty = own == Verdict.FAIL;
        boolean suspect = faulty;
        List<String> reasons = new ArrayList<>(
                device.result().map(DeviceResult::remark).stream().toList());
        conflict.ifPresent(reasons::add);
        List<Scatter> scatters = scatters();
        for (int n = 0; n < values.size(); n++) {
            double value = values.get(n);
            // The limits are on S-parameters with the pads, which a Device page does not give.
            if (n < columns.size()
                    && device.result().isEmpty()
                    && columns.get(n).spot.hasLimits()) {
                SpotValue spot = columns.get(n).spot;
                if (Double.isNaN(value)) {
                    own = own.and(Verdict.INCOMPLETE);
                    reasons.add("It has no " + spot.title() + " to judge.");
                } else if (!spot.admits(value)) {
                    own = Verdict.FAIL;
                    suspect = true;
                    reasons.add("%s is outside its limits (%s).".formatted(spot.title(), spot.describeLimits()));
                }
            }
            Optional<String> outlier = scatters.get(n).outlier(value);
            if (outlier.isPresent() && conflict.isEmpty() && !device.isOneOfSeveralSweeps()) {
                own = own.and(Verdict.CAUTION);
                suspect = true;
                reasons.add("%s is an outlier: %s.".formatted(titles().get(n), outlier.get()));
            }
        }
        if (faulty) {
            reasons.add("Its fault keeps it out of the statistics.");
        }
        Verdict ofCalibration = Verdict.of(calibration.calibration().findings());
        if (own.and(ofCalibration) != own) {
            reasons.add("The calibration has a " + (ofCalibration == Verdict.FAIL ? "fault." : "caution."));
        }
        return new Row(device, values, Optional.of(own.and(ofCalibration)), counts, suspect, reasons);
    }
}
