package org.wafercal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Quantity;
import org.wafercal.workflow.LinePlanning;
import picocli.CommandLine.Option;

/** The band, and the lengths that are given or wanted. */
final class LengthOptions {
    @Option(names = "--band", required = true, paramLabel = "F:F", description = "Such as 2GHz:45GHz.")
    private String band = "";

    @Option(names = "--thru", required = true, paramLabel = "L", description = "Its length, from tip to tip.")
    private String thru = "";

    @Option(names = "--lines", arity = "1..*", paramLabel = "L", description = "Their lengths, from tip to tip.")
    private List<String> lines = new ArrayList<>();

    @Option(names = "--count", paramLabel = "N", description = "Propose this many lines beside the thru.")
    private @Nullable Integer count;

    @Option(names = "--longest", paramLabel = "L", description = "The longest line that may be proposed.")
    private @Nullable String longest;

    @Option(
            names = "--loss",
            paramLabel = "A",
            description =
                    "At the top of the band, such as 0.15dB/mm. That of the simulator's thin gold line if absent.")
    private @Nullable String loss;

    LinePlanning planning(LineMedium medium) {
        return new LinePlanning(
                Subcommand.band("--band", band),
                medium,
                Subcommand.optional("--loss", loss, Quantity.LOSS_PER_LENGTH),
                Subcommand.quantity("--thru", thru, Quantity.LENGTH));
    }

    /** As given or as proposed; empty if neither is asked for. */
    List<Double> lines(LinePlanning planning) {
        if (count == null && longest == null) {
            return DesignSubcommand.quantities("--lines", lines, Quantity.LENGTH);
        }
        if (count == null || longest == null || !lines.isEmpty()) {
            throw Subcommand.wrongCall("Give either --lines, or both --count and --longest.");
        }
        return planning.propose(count, Subcommand.quantity("--longest", longest, Quantity.LENGTH));
    }
}
