package org.wafercal.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wafercal.design.CoplanarLine;
import org.wafercal.math.Quantity;
import picocli.CommandLine.Option;

/** The cross-section of a coplanar line. */
final class CoplanarOptions {
    @Option(names = "--width", required = true, paramLabel = "W", description = "Of the signal strip, such as 64um.")
    private String width = "";

    @Option(names = "--gap", paramLabel = "S", description = "Between the strip and each ground.")
    private @Nullable String gap;

    @Option(
            names = "--impedance",
            paramLabel = "Z",
            description = "Find the gap that gives this Zc. 50ohm without --gap.")
    private @Nullable String impedance;

    @Option(names = "--permittivity", required = true, paramLabel = "ER", description = "Of the substrate, relative.")
    private String permittivity = "";

    @Option(names = "--height", paramLabel = "H", description = "Of the substrate. Infinite if absent.")
    private @Nullable String height;

    @Option(names = "--ground-width", paramLabel = "G", description = "Of each ground. Infinite if absent.")
    private @Nullable String groundWidth;

    CoplanarLine line(Subcommand command) {
        if (gap != null && impedance != null) {
            throw command.wrongCall("Give --gap or --impedance, not both: each follows from the other.");
        }
        double strip = command.quantity("--width", width, Quantity.LENGTH);
        double relative = command.quantity("--permittivity", permittivity, Quantity.NUMBER);
        OptionalDouble thickness = command.optional("--height", height, Quantity.LENGTH);
        OptionalDouble grounds = command.optional("--ground-width", groundWidth, Quantity.LENGTH);
        return gap != null
                ? new CoplanarLine(strip, command.quantity("--gap", gap, Quantity.LENGTH), relative, thickness, grounds)
                : CoplanarLine.ofImpedance(
                        strip,
                        command.optional("--impedance", impedance, Quantity.RESISTANCE)
                                .orElse(50),
                        relative,
                        thickness,
                        grounds);
    }
}
