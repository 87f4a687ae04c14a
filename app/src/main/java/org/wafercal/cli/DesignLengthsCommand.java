package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.design.LinePlan;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Quantity;
import org.wafercal.support.DesignText;
import org.wafercal.workflow.LinePlanning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lengths",
        description = "Predicts the quality of multiline TRL for given line lengths, or proposes lengths.")
final class DesignLengthsCommand extends DesignSubcommand {
    @Option(names = "--effective-permittivity", required = true, paramLabel = "E", description = "Of the line.")
    private String permittivity;

    @Option(
            names = "--capacitance",
            paramLabel = "C",
            description = "Of the line, per length. That of 50 ohm if absent.")
    private @Nullable String capacitance;

    @Mixin
    private LengthOptions lengths = new LengthOptions();

    @Option(names = "--table", paramLabel = "FILE.csv", description = "Write the predicted quality over the band.")
    private @Nullable Path table;

    @Override
    public void run() {
        LinePlanning planning = lengths.planning(new LineMedium(
                quantity("--effective-permittivity", permittivity, Quantity.NUMBER),
                optional("--capacitance", capacitance, Quantity.CAPACITANCE_PER_LENGTH)));
        List<Double> lines = lengths.lines(planning);
        if (lines.isEmpty()) {
            throw wrongCall("Give --lines to judge lengths, or --count and --longest to have them proposed.");
        }
        LinePlan plan = planning.predict(lines);
        results().put("lengths", values(plan));
        caution(FindingKind.DESIGN_LIMIT, plan.warnings());
        if (table != null) {
            OutputFiles.write(table, LinePlanning.toCsv(plan), List.of());
        }
        print(DesignText.of(plan));
    }
}
