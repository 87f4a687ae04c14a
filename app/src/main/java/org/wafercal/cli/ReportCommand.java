package org.wafercal.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.OutputFiles;
import org.wafercal.math.Quantity;
import org.wafercal.report.Acceptance;
import org.wafercal.report.Certificate;
import org.wafercal.report.Named;
import org.wafercal.report.Particulars;
import org.wafercal.report.Report;
import org.wafercal.report.ReportRequest;
import org.wafercal.report.ReportedDevice;
import org.wafercal.report.RequestedChecks;
import org.wafercal.report.SummaryLine;
import org.wafercal.report.campaign.Campaign;
import org.wafercal.report.campaign.CampaignTable;
import org.wafercal.report.campaign.DeviceResult;
import org.wafercal.report.campaign.SpotValue;
import org.wafercal.report.checks.CheckLimits;
import org.wafercal.report.checks.DeviceCheck;
import org.wafercal.report.checks.Verification;
import org.wafercal.workflow.BatchCorrection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes a PDF report on a calibration or a project.")
final class ReportCommand extends ResultCommand {
    @Parameters(paramLabel = "FILE", description = "A .wcal or a .wcproj.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "REPORT.pdf",
            description = "The report to write.")
    private Path output;

    @Option(names = "--identifier", paramLabel = "TEXT", description = "The report's number or name.")
    private String identifier = "";

    @Option(names = "--laboratory", paramLabel = "TEXT", description = "Who issues the report.")
    private String laboratory = "";

    @Option(names = "--operator", paramLabel = "TEXT", description = "Who measured.")
    private String operator = "";

    @Option(
            names = "--conditions",
            paramLabel = "TEXT",
            description = "Such as the date, temperature, analyser and probes.")
    private String conditions = "";

    @Option(names = "--notes", paramLabel = "TEXT", description = "Anything else for the first page.")
    private String notes = "";

    @Option(
            names = "--calibration",
            paramLabel = "NAME",
            description = "Of a project, report on this calibration alone.")
    private @Nullable String calibration;

    @Option(
            names = "--reference",
            paramLabel = "REFERENCE.wcal",
            description = "A calibration to compare with, such as the one behind an attenuator's model.")
    private @Nullable Path reference;

    @Option(
            names = "--limit",
            paramLabel = "X",
            description = "What the first-order bound against the reference must stay within.")
    private @Nullable String limit;

    @Option(names = "--skip-flagged", description = "Judge the comparison and the devices without flagged points.")
    private boolean skipFlagged;

    @Option(
            names = "--device",
            paramLabel = "RAW",
            description = "A raw file to correct, with its budget. Give it once for each device.")
    private List<Path> devices = new ArrayList<>();

    @Option(names = "--repeats", description = "The device files are repeats of one device.")
    private boolean repeats;

    @Option(
            names = "--port",
            paramLabel = "1|2",
            description = "The port on which one-port devices were measured, also within a two-port file.")
    private @Nullable String port;

    @Option(names = "--certificate", paramLabel = "FILE", description = "Certified values of the one device.")
    private @Nullable Path certificate;

    @Option(
            names = "--expected",
            paramLabel = "FILE",
            description = "Check each device against this data or certificate, or against this .wcal's result for it.")
    private @Nullable Path expected;

    @Option(
            names = "--difference-limit",
            paramLabel = "X",
            description =
                    "The most that |dS| from --expected may be (default auto: from the uncertainty, or 0.02 without one).")
    private @Nullable String differenceLimit;

    @Option(
            names = "--passivity-limit",
            paramLabel = "X",
            description = "Check that each device's gain is at most 1 + X. With auto, X comes from the uncertainty.")
    private @Nullable String passivityLimit;

    @Option(
            names = "--reciprocity-limit",
            paramLabel = "X",
            description = "Check that each device's |S21 - S12| is at most X. With auto, X comes from the uncertainty.")
    private @Nullable String reciprocityLimit;

    @Option(
            names = "--standards-limit",
            paramLabel = "X",
            description = "The most that the median deviation of a spare standard may be.")
    private @Nullable String standardsLimit;

    @Option(
            names = "--campaign",
            paramLabel = "RAW",
            description = "A folder of raw devices, or one of them, to show overlaid and in one table.")
    private List<Path> campaign = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "S21:dB:10GHz[:MIN:MAX]",
            description = "A column of that table, in dB, magnitude, phase, real or imaginary. Give it once for each.")
    private List<String> values = new ArrayList<>();

    @Option(names = "--table", paramLabel = "FILE.csv", description = "Also write the campaign's table.")
    private @Nullable Path table;

    @Mixin
    private SweepOption sweep = new SweepOption();

    @Override
    public void run() {
        pickSweep();
        Report report = Report.of(file, Optional.ofNullable(calibration), request());
        List<SummaryLine> lines = report.verdicts();
        lines.forEach(line -> print("%-12s%s. %s".formatted(line.word(), line.subject(), line.reason())));
        results()
                .put(
                        "checks",
                        lines.stream()
                                .map(line -> Values.of("subject", line.subject())
                                        .put("verdict", line.verdict())
                                        .put("text", line.reason()))
                                .toList());
        report.campaign().ifPresent(made -> results().put("campaign", values(made)));
        judge(report.findings(), report.verdict());
        Report.Pdf pdf = report.toPdf();
        List<Path> read = Stream.concat(devices.stream(), BatchCorrection.list(campaign).stream())
                .toList();
        try (OutputFiles out = new OutputFiles(inputs(read, file, reference, certificate, expected))) {
            out.add(output, pdf.bytes());
            if (table != null) {
                out.add(table, CampaignTable.toCsv(report.campaign().orElseThrow()));
            }
            out.commit();
        }
        results().put("pages", pdf.pages()).put("simulated", pdf.simulated());
        print("Saved", output + ", " + pdf.pages() + " pages" + simulated(pdf.simulated()));
        if (table != null) {
            print("Saved", table.toString());
        }
        tell("Note", pdf.notes());
        if (report.verdict() == Verdict.FAIL) {
            tell("Warning", "The report records a check that FAILED. See its summary.");
        }
    }

    private void pickSweep() {
        UnaryOperator<Path> picked = sweep.among(
                inputs(Stream.concat(devices.stream(), campaign.stream()).toList(), certificate, expected));
        devices.replaceAll(picked);
        campaign.replaceAll(picked);
        certificate = certificate == null ? null : picked.apply(certificate);
        expected = expected == null ? null : picked.apply(expected);
    }

    private static Values values(Campaign campaign) {
        List<Values> columns = campaign.columns().stream()
                .map(column -> Values.of("parameter", column.spot().parameter())
                        .put("format", column.spot().format().id)
                        .put("frequency", column.spot().hertz())
                        .put("lowerLimit", column.spot().lower())
                        .put("upperLimit", column.spot().upper())
                        .put("count", column.scatter().count())
                        .put("mean", column.scatter().mean())
                        .put("standardDeviation", column.scatter().deviation())
                        .put("median", column.scatter().median()))
                .toList();
        List<Values> rows = campaign.rows().stream()
                .map(row -> Values.of("name", row.device().name())
                        .put("verdict", row.verdict())
                        .put("values", campaign.inSi(row.values()))
                        .put("remarks", row.remarks()))
                .toList();
        return Values.of("columns", columns)
                .put(
                        "pageColumns",
                        campaign.measures().keySet().stream()
                                .map(DeviceResult.Measure::heading)
                                .toList())
                .put("devices", rows)
                .put("remarks", campaign.remarks());
    }

    private RequestedChecks checks() {
        Map<DeviceCheck, String> wanted = new EnumMap<>(DeviceCheck.class);
        if (expected != null) {
            wanted.put(DeviceCheck.DIFFERENCE, "");
        }
        deviceLimit("--difference-limit", differenceLimit).ifPresent(text -> wanted.put(DeviceCheck.DIFFERENCE, text));
        deviceLimit("--passivity-limit", passivityLimit).ifPresent(text -> wanted.put(DeviceCheck.PASSIVITY, text));
        deviceLimit("--reciprocity-limit", reciprocityLimit)
                .ifPresent(text -> wanted.put(DeviceCheck.RECIPROCITY, text));
        if (devices.isEmpty() && !wanted.isEmpty()) {
            throw wrongCall("--expected, --difference-limit, --passivity-limit and --reciprocity-limit need --device.");
        }
        if (expected != null && !Verification.isCalibration(expected.toString()) && devices.size() > 1 && !repeats) {
            throw wrongCall("Data in --expected is for one device. Give one --device, or add --repeats.");
        }
        if (campaign.isEmpty() && (table != null || !values.isEmpty())) {
            throw wrongCall("--value and --table need --campaign.");
        }
        return new RequestedChecks(
                new CheckLimits(
                        wanted, checkLimit("--standards-limit", standardsLimit).orElse(""), skipFlagged),
                Optional.ofNullable(expected),
                campaign,
                values.stream()
                        .map(text -> parsed("--value " + text, () -> SpotValue.parse(text)))
                        .toList(),
                port(port));
    }

    /** An empty text is still refused, since it is more likely a script's unset variable than a wish for the default. */
    private static Optional<String> deviceLimit(String option, @Nullable String text) {
        return text != null && !text.isBlank() && CheckLimits.isDefault(text)
                ? Optional.of(text)
                : checkLimit(option, text);
    }

    private static Optional<String> checkLimit(String option, @Nullable String text) {
        Optional<String> given = Optional.ofNullable(text);
        given.ifPresent(limit -> parsed(option, () -> CheckLimits.parse(limit)));
        return given;
    }

    private static <T> T parsed(String option, Supplier<T> parse) {
        try {
            return parse.get();
        } catch (InputException e) {
            throw wrongCall(option + ": " + e.getMessage());
        }
    }

    private ReportRequest request() {
        RequestedChecks checks = checks();
        if (reference == null
                && (limit != null || (skipFlagged && checks.limits().device().isEmpty()))) {
            throw wrongCall("--limit and --skip-flagged need --reference.");
        }
        if (devices.isEmpty() && (repeats || (port != null && campaign.isEmpty()) || certificate != null)) {
            throw wrongCall("--repeats, --port and --certificate need --device.");
        }
        if (certificate != null && devices.size() > 1 && !repeats) {
            throw wrongCall("--certificate is for one device. Give one --device, or add --repeats.");
        }
        OptionalDouble bound = optional("--limit", limit, Quantity.NUMBER);
        if (bound.orElse(1) <= 0) {
            throw wrongCall("--limit must be above zero.");
        }
        OptionalInt onPort = port(port);
        Optional<Certificate> certified = Optional.ofNullable(certificate).map(Certificate::read);

        return new ReportRequest(
                new Particulars(
                        identifier, laboratory, operator, conditions, notes, LocalDate.now(ZoneId.systemDefault())),
                Optional.ofNullable(reference).map(Named::calibration),
                Acceptance.of(bound, skipFlagged),
                (repeats ? Stream.of(devices) : devices.stream().map(List::of))
                        .map(each -> new ReportedDevice(
                                each.stream().map(Named::reading).toList(), each, onPort, certified))
                        .toList(),
                checks);
    }
}
