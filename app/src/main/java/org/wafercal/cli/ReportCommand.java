package org.wafercal.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.report.Acceptance;
import org.wafercal.report.Certificate;
import org.wafercal.report.Named;
import org.wafercal.report.Particulars;
import org.wafercal.report.Report;
import org.wafercal.report.ReportRequest;
import org.wafercal.report.ReportedDevice;
import org.wafercal.report.SummaryLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes a PDF report on a calibration or a project.")
final class ReportCommand extends Subcommand {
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

    @Option(
            names = "--skip-flagged",
            description = "Judge the comparison without the points that either calibration flags.")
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

    @Override
    public void run() {
        Report report = Report.of(file, Optional.ofNullable(calibration), request());
        Report.Pdf pdf = report.toPdf();
        OutputFiles.write(output, pdf.bytes(), inputs(devices, file, reference, certificate));
        report.verdicts()
                .forEach(verdict ->
                        print("%-12s%s. %s".formatted(verdict.outcome().word(), verdict.subject(), verdict.reason())));
        print("Saved", output + ", " + pdf.pages() + " pages" + simulated(pdf.simulated()));
        tell("Note", pdf.notes());
        if (report.verdicts().stream().anyMatch(verdict -> verdict.outcome() == SummaryLine.Outcome.FAIL)) {
            tell("Warning", "The report records a check that FAILED. See its summary.");
        }
    }

    private ReportRequest request() {
        if (reference == null && (limit != null || skipFlagged)) {
            throw wrongCall("--limit and --skip-flagged need --reference.");
        }
        if (devices.isEmpty() && (repeats || port != null || certificate != null)) {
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
        List<Named<TouchstoneFile>> readings =
                devices.stream().map(Named::reading).toList();
        return new ReportRequest(
                new Particulars(
                        identifier, laboratory, operator, conditions, notes, LocalDate.now(ZoneId.systemDefault())),
                Optional.ofNullable(reference).map(Named::calibration),
                Acceptance.of(bound, skipFlagged),
                (repeats ? Stream.of(readings) : readings.stream().map(List::of))
                        .map(each -> new ReportedDevice(each, onPort, certified))
                        .toList());
    }
}
