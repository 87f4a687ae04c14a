package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.device.Extrapolation;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.PassiveElements;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.report.device.DeviceData;
import org.wafercal.report.device.DeviceFigures;
import org.wafercal.report.device.DevicePlot;
import org.wafercal.report.device.PassiveFigures;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.report.device.TransistorFigures;
import org.wafercal.support.DeviceText;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.pads.DeviceChain;

/** A Device page: how the device was reached, and what it is. */
record DeviceFiguresChapter(DeviceFigures figures) {
    /** One that cannot be worked out is still reported, with the reason. */
    static Chapter stored(ProjectFile.Page page) {
        String title = page.title();
        try {
            DeviceFiguresChapter made =
                    new DeviceFiguresChapter(StoredDevice.of(page).figures());
            return new Chapter(
                    title, made.verdicts(), made.figures.findings(), made.data().isSimulated(), true, made::write);
        } catch (InputException e) {
            return Chapter.refused(
                    title, new SummaryLine("Device", Verdict.INCOMPLETE, "Not reported. " + e.getMessage()));
        }
    }

    private DeviceData data() {
        return figures.data();
    }

    private int sweep() {
        return data().stored().sweep(figures);
    }

    private List<SummaryLine> verdicts() {
        List<SummaryLine> lines = new ArrayList<>();
        lines.add(new FindingsText(figures.findings()).verdict("Findings", ""));
        if (figures instanceof TransistorFigures transistor) {
            for (GainLimit limit : GainLimit.values()) {
                lines.add(SummaryLine.unjudged(
                        data().caption((data().size() > 1 ? "Peak " : "") + limit.symbol()),
                        DeviceText.peak(transistor.limits(), limit)));
            }
        } else if (figures instanceof PassiveFigures passive) {
            PassiveElements elements = passive.study().elements(sweep());
            String bias = data().size() > 1 ? data().biases().label(sweep()) + ": " : "";
            elements.resonances()
                    .forEach(found -> lines.add(SummaryLine.unjudged(
                            data().caption(found.branch().title()), bias + DeviceText.of(elements, found))));
        }
        lines.add(SummaryLine.unjudged("Uncertainty", figures.coverage()));
        return lines;
    }

    private void write(PageFlow flow) {
        DeviceChain chain = data().chain();
        TextTable files = TextTable.ofFiles();
        data().files()
                .forEach(file ->
                        files.file("Device", file.source().name(), file.source().sha256()));
        chain.dummies().forEach((kind, file) -> files.file("The " + kind.id() + " dummy", file.name(), file.sha256()));
        Optional.ofNullable(data().stored().items().get(StoredDevice.CALIBRATION))
                .ifPresent(part -> files.file("Corrected with", part.name(), InputFiles.sha256(part.bytes())));
        files.write(flow);
        TextTable.ofFacts()
                .fact(
                        "Calibration",
                        chain.calibration()
                                .map(file -> file.calibration().method().title())
                                .orElse("None: the files are taken as corrected"))
                .fact("Removal of the pads", chain.method().map(PadMethod::id).orElse("None"))
                .fact("Reference plane", data().all().plane())
                .fact("Reference impedance", Numbers.symbols(data().all().impedance()))
                .write(flow);
        TextTable.ofVerdicts().verdicts(verdicts()).write(flow);
        flow.bullets(data().notes());
        new FindingsText(figures.findings()).write(flow);

        flow.sectionOfCharts(data().size() > 1 ? "Plots, at " + data().biases().label(sweep()) : "Plots");
        for (String view : figures.views()) {
            List<DevicePlot> plots =
                    figures.plots(view, sweep(), data().stored().axis(figures));
            flow.charts(plots.stream().map(DevicePlot::figure));
            List<String> notes = plots.stream().map(DevicePlot::note).distinct().toList();
            boolean sided = notes.size() > 1
                    && plots.stream().noneMatch(plot -> plot.figure().series().isEmpty());
            for (int n = 0; n < notes.size(); n++) {
                if (!notes.get(n).isEmpty()) {
                    flow.remark((sided ? (n == 0 ? "Left" : "Right") + " figure. " : "") + notes.get(n));
                }
            }
        }
        if (figures instanceof TransistorFigures transistor) {
            limits(flow, transistor);
        } else if (figures instanceof PassiveFigures passive) {
            elements(flow, passive);
        }
    }

    private void limits(PageFlow flow, TransistorFigures transistor) {
        flow.section("fT and fmax");
        flow.paragraph(
                "Each is extrapolated at −20 dB per decade from the gain in its band, which the plots shade in blue. "
                        + (transistor.band().isPresent()
                                ? "The band was chosen by the user."
                                : "The bands were chosen from the data."));
        TextTable table = new TextTable(8, 40, 14, 12, 14, 12)
                .header("Sweep", "Bias", "fT (GHz)", "Band (GHz)", "fmax (GHz)", "Band (GHz)");
        for (int n = 0; n < data().size(); n++) {
            Extrapolation ft = transistor.limits().of(GainLimit.FT, n);
            Extrapolation fmax = transistor.limits().of(GainLimit.FMAX, n);
            table.row(
                    Integer.toString(n + 1),
                    data().biases().label(n),
                    DeviceText.interval(ft),
                    band(ft),
                    DeviceText.interval(fmax),
                    band(fmax));
        }
        table.write(flow);
    }

    private static String band(Extrapolation found) {
        return Numbers.rounded(found.band().from() / 1e9, 4) + " to "
                + Numbers.rounded(found.band().to() / 1e9, 4);
    }

    private void elements(PageFlow flow, PassiveFigures passive) {
        flow.section("Values of the branch: " + passive.branch().title());
        List<DeviceFigures.KeyValue> first = figures.values(0);
        TextTable table = new TextTable(
                        DoubleStream.generate(() -> 1).limit(first.size() + 1).toArray())
                .header(Stream.concat(Stream.of("Sweep"), first.stream().map(DeviceFigures.KeyValue::caption))
                        .toArray(String[]::new));
        for (int n = 0; n < data().size(); n++) {
            table.row(Stream.concat(
                            Stream.of(data().biases().label(n)),
                            figures.values(n).stream().map(DeviceFigures.KeyValue::value))
                    .toArray(String[]::new));
        }
        table.write(flow);
    }
}
