package org.wafercal.cli;

import static org.wafercal.kit.shared.Words.format;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.Ohms;
import org.wafercal.analysis.line.LineParameters;
import org.wafercal.analysis.line.LineValue;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.line.LineStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "line",
        description = "Finds Zc and R, L, G, C of lines on any substrate, by comparing two calibrations.")
final class LineCommand extends ResultCommand {
    @Parameters(index = "0", paramLabel = "TIPS.wcal", description = "A probe-tip calibration, in ohms.")
    private Path tips;

    @Parameters(
            index = "1",
            paramLabel = "LINES.wcal",
            description = "A multiline TRL on the lines, with the same probes.")
    private Path lines;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.csv",
            description = "The table to write.")
    private Path output;

    @Option(
            names = "--new-kit",
            paramLabel = "NEW_KIT",
            description = "Write the kit with this Zc as its impedance table.")
    private @Nullable Path newKit;

    @Option(names = "--kit", paramLabel = "KIT", description = "The kit to add it to. That of LINES.wcal if absent.")
    private @Nullable String kit;

    @Override
    public void run() {
        if (kit != null && newKit == null) {
            throw wrongCall("--kit goes with --new-kit.");
        }
        CalibrationFile atTips = CalibrationFile.read(tips);
        CalibrationFile onLines = CalibrationFile.read(lines);
        Kit before = kit == null ? onLines.kit() : Kits.load(kit, Path.of(""));
        LineStudy study = new LineStudy(atTips, onLines);
        int top = study.top();
        LineParameters line = study.at(top);
        results()
                .put("simulated", study.isSimulated())
                .put("sweep", study.grid())
                .put("plane", study.plane().describe())
                .put("frequency", study.grid().hertz(top))
                .put("impedance", line.impedance())
                .put("uncertainty", study.impedanceUncertainty(top))
                .put("secondForm", line.secondForm())
                .put("resistance", LineValue.RESISTANCE.of(line))
                .put("inductance", LineValue.INDUCTANCE.of(line))
                .put("conductance", LineValue.CONDUCTANCE.of(line))
                .put("capacitance", LineValue.CAPACITANCE.of(line))
                .put("padAdmittance", line.padAdmittance())
                .put("padImpedance", line.padImpedance())
                .put("asymmetryLimit", line.asymmetryLimit().abs());
        judge(study.findings());
        List<Path> ofKit = kit == null ? List.of() : Kits.files(kit, Path.of(""));
        try (OutputFiles out = new OutputFiles(inputs(ofKit, tips, lines))) {
            out.add(output, study.toCsv());
            if (newKit != null) {
                out.add(newKit, KitFormat.toBytes(study.toKit(before)));
            }
            out.commit();
        }
        print("Sweep", study.grid() + simulated(study.isSimulated()));
        print("Plane", study.plane().describe());
        printValues(study, top);
        print("Saved", output + (newKit == null ? "" : " and " + newKit));
    }

    private void printValues(LineStudy study, int top) {
        LineParameters line = study.at(top);
        print("Values at", Quantity.FREQUENCY.format(study.grid().hertz(top)));
        print("Zc", Ohms.format(line.impedance()));
        if (study.hasUncertainty()) {
            Complex size = study.impedanceUncertainty(top);
            print("Uncertainty", format("%.2g Ω real, %.2g Ω imaginary (k = 1)", size.re(), size.im()));
        }
        print("Second form", Ohms.format(line.secondForm()));
        print(
                "Per cm",
                format(
                        "R %s Ω, L %.4g nH, G %s mS, C %.4g pF",
                        Numbers.fixed(LineValue.RESISTANCE.of(line) * 1e-2, 3),
                        LineValue.INDUCTANCE.of(line) * 1e7,
                        Numbers.fixed(LineValue.CONDUCTANCE.of(line) * 10, 3),
                        LineValue.CAPACITANCE.of(line) * 1e10));
        print(
                "Pad",
                "shunt %s fF and %s mS, series %s pH and %s Ω"
                        .formatted(
                                Numbers.fixed(line.padAdmittance().im() / line.omega() * 1e15, 1),
                                Numbers.fixed(line.padAdmittance().re() * 1e3, 2),
                                Numbers.fixed(line.padImpedance().im() / line.omega() * 1e12, 1),
                                Numbers.fixed(line.padImpedance().re(), 2)));
        print(
                "Asymmetry",
                format("up to %.2f %% of Zc", 100 * line.asymmetryLimit().abs()));
    }
}
