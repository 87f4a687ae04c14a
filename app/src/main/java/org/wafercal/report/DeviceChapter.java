package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.NormalisedError;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.UncertaintyStudy;

/** A corrected device: its values, its budget, and its agreement with a certificate. */
final class DeviceChapter {
    private final ReportedDevice device;
    private final Named<CalibrationFile> file;
    private final Calibration calibration;
    private final OptionalInt port;
    private final Budget budget;
    private final Optional<NormalisedError> agreement;

    DeviceChapter(ReportedDevice device, Named<CalibrationFile> file, UncertaintyStudy study) {
        this.device = device;
        this.file = file;
        this.calibration = file.value().calibration();
        List<Network> readings = device.readings().stream()
                .map(reading -> reading.value().network())
                .toList();
        this.port = device.port().isPresent() ? device.port() : calibration.onlyPort();
        if (device.port().isEmpty() && port.isPresent()) {
            // Refuses a two-port, of which a one-port calibration would give a plausible wrong reflection.
            readings.forEach(calibration::correct);
        }
        this.budget = study.budget(new RawDevice(readings, port));
        this.agreement = device.certificate()
                .map(certificate ->
                        NormalisedError.of(budget.total(), certificate.values().value()));
    }

    Chapter chapter() {
        List<SummaryLine> verdicts = new ArrayList<>(List.of(values()));
        agreement.map(this::verdict).ifPresent(verdicts::add);
        boolean simulated = device.isSimulated() || CalibrationChapter.isSimulated(file.value());
        return new Chapter("Device " + device.name(), verdicts, simulated, false, this::write);
    }

    private void write(PageFlow flow) {
        TextTable files = TextTable.ofFiles();
        String use = port.isPresent() ? "Raw reading, port " + port.getAsInt() : "Raw reading";
        device.readings().forEach(reading -> files.file(use, reading.name(), reading.sha256()));
        files.file("Corrected with", file.name(), file.sha256());
        device.certificate()
                .map(Certificate::values)
                .ifPresent(values -> files.file("Certificate", values.name(), values.sha256()));
        files.write(flow);
        flow.bullets(remarks());
        new DeviceValues(budget, calibration).write(flow);
        if (!budget.bySource().isEmpty()) {
            flow.section("Budget");
            new BudgetText(budget, calibration, budget.notes()).write(flow);
        }
        agreement.ifPresent(error -> writeAgreement(flow, error));
    }

    private List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        for (Named<TouchstoneFile> reading : device.readings()) {
            reading.value().notes().forEach(note -> remarks.add(reading.name() + ": " + note));
            if (reading.value().isCorrected()) {
                remarks.add(reading.name()
                        + " says that it was corrected before. That is right only for a second-tier calibration.");
            }
            int points = reading.value().network().grid().size();
            if (points > calibration.grid().size()) {
                remarks.add("%s is cropped from %d points to the calibration's %d."
                        .formatted(reading.name(), points, calibration.grid().size()));
            }
        }
        remarks.addAll(Corrections.flags(calibration));
        return remarks;
    }

    private SummaryLine values() {
        UncertainNetwork total = budget.total();
        boolean correctedTwice =
                device.readings().stream().anyMatch(reading -> reading.value().isCorrected());
        int parameters = total.parts() / 2;
        double largest = IntStream.range(0, total.network().grid().size() * parameters)
                .mapToDouble(k -> total.combined(k / parameters, k % parameters))
                .reduce(0, Math::max);
        boolean unstated = budget.bySource().isEmpty();
        String reason = unstated
                ? "They have no uncertainty, since no source is stated."
                : "Their largest combined standard uncertainty is " + Wording.scientific(largest) + ".";
        SummaryLine.Outcome outcome =
                unstated || correctedTwice ? SummaryLine.Outcome.CAUTION : SummaryLine.Outcome.NONE;
        return new SummaryLine(
                "Corrected values",
                outcome,
                reason + (correctedTwice ? " The reading says that it was corrected before." : ""));
    }

    private SummaryLine verdict(NormalisedError error) {
        String figures = error.describe().replaceFirst("^(PASS|FAIL): t", "T")
                + (budget.bySource().isEmpty() ? " Only the certificate's uncertainty counts in it." : "");
        return calibration.impedance() instanceof ReferenceImpedance.Native
                ? new SummaryLine(
                        "Certificate",
                        error.passes() ? SummaryLine.Outcome.CAUTION : SummaryLine.Outcome.FAIL,
                        figures + " The device is referred to a native impedance, which may not be the certificate's.")
                : new SummaryLine("Certificate", SummaryLine.Outcome.of(error.passes()), figures);
    }

    private void writeAgreement(PageFlow flow, NormalisedError error) {
        flow.sectionOfCharts("Agreement with the certificate");
        flow.remark(
                "The normalised error is the distance between the corrected and the certified value in their joint covariance, over that of the ellipse that holds 95 %. They agree where it is ≤ 1. Only shared frequencies count, and the two are taken to be independent.");
        verdict(error).write(flow);
        List<List<Double>> points = error.points();
        List<Trace> traces = Figures.parameters(
                points.get(0).size(), error.grid(), n -> i -> points.get(i).get(n));
        traces.add(Figures.limit(error.grid(), 1));
        flow.charts(Stream.of(Figures.of("Normalised error", false, traces, Wording.flagged(calibration))));
    }
}
