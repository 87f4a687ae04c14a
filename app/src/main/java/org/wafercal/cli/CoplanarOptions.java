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

    CoplanarLine line() {
        if (gap != null && impedance != null) {
            throw Subcommand.wrongCall("Give --gap or --impedance, not both: each follows from the other.");
        }
        double strip = Subcommand.quantity("--width", width, Quantity.LENGTH);
        double relative = Subcommand.quantity("--permittivity", permittivity, Quantity.NUMBER);
        OptionalDouble thickness = Subcommand.optional("--height", height, Quantity.LENGTH);
        OptionalDouble grounds = Subcommand.optional("--ground-width", groundWidth, Quantity.LENGTH);
        if (gap != null) {
            return new CoplanarLine(
                    strip, Subcommand.quantity("--gap", gap, Quantity.LENGTH), relative, thickness, grounds);
        }
        OptionalDouble ohms = Subcommand.optional("--impedance", impedance, Quantity.RESISTANCE);
        return CoplanarLine.ofImpedance(strip, ohms.orElse(50), relative, thickness, grounds);
    }
}
