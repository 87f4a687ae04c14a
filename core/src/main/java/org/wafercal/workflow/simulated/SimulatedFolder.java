package org.wafercal.workflow.simulated;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;

/** What the folders of all simulations share: their label, the command that makes them again, and what they may replace. */
public record SimulatedFolder(FrequencyGrid grid, Imperfections imperfections, long seed, Landing landing) {
    public static final String README = "README.md";
    public static final String HEADING = "# Simulated measurements\n";
    public static final String SWITCH_TERMS = "raw/switch-terms.s2p";

    private static final String LABEL = TouchstoneFile.SIMULATED + " by WaferCal with seed ";

    /** Writes the files by their paths within the folder, all or nothing, and returns where they are. */
    public static List<Path> write(Path folder, Map<String, byte[]> files, List<Path> inputs) {
        Path readme = folder.resolve(README);
        boolean earlierSimulation = Files.isRegularFile(readme)
                && new String(InputFiles.read(readme), StandardCharsets.UTF_8).startsWith(HEADING);
        try (OutputFiles out = new OutputFiles(inputs)) {
            files.forEach((name, content) -> {
                Path target = folder.resolve(name);
                boolean exists = Files.exists(target);
                Optional<TouchstoneFile> earlier = exists && earlierSimulation && name.matches(".*\\.(s[12]p|mdm)")
                        ? Optional.of(SweepFile.read(target).sweeps().get(0).file())
                        : Optional.empty();
                if (exists
                        && !(earlierSimulation
                                && earlier.map(TouchstoneFile::isSimulated).orElse(true))) {
                    throw new InputException(target + " exists and is not from a simulation. Choose an empty folder.");
                }
                // What was acquired from the virtual analyser is simulated too, but no seed makes it again.
                if (target.equals(readme)
                        || earlier.filter(SimulatedFolder::madeIt).isPresent()) {
                    out.overwrite(target, content);
                } else {
                    out.add(target, content);
                }
            });
            out.commit();
        }
        return files.keySet().stream().map(folder::resolve).toList();
    }

    private static boolean madeIt(TouchstoneFile file) {
        return file.comments().stream().anyMatch(comment -> comment.startsWith(LABEL));
    }

    public byte[] touchstone(Network network, String what) {
        return labelled(network, what).toBytes(TouchstoneFile.Version.ONE);
    }

    TouchstoneFile labelled(Network network, String what) {
        return new TouchstoneFile(network, List.of(LABEL + seed + ". This is not a measurement.", what), List.of());
    }

    /** Those of the command, but for the wafer and the folder. */
    public String options() {
        return "--from %s --to %s --points %d --seed %d --noise %s --contact %s --placement %s"
                        .formatted(
                                argument(Quantity.FREQUENCY, grid.hertz(0)),
                                argument(Quantity.FREQUENCY, grid.hertz(grid.size() - 1)),
                                grid.size(),
                                seed,
                                argument(Quantity.NUMBER, imperfections.noise()),
                                argument(Quantity.CAPACITANCE, imperfections.contactCapacitance()),
                                argument(Quantity.LENGTH, imperfections.placement()))
                + unlessZero("--drift", Quantity.NUMBER, imperfections.drift())
                + unlessZero("--contact-resistance", Quantity.RESISTANCE, imperfections.contactResistance())
                + unlessZero("--contact-reflection", Quantity.NUMBER, imperfections.contactReflection())
                + (landing.equals(Landing.FIRST)
                        ? ""
                        : " --landing %d --tip-capacitance %s"
                                .formatted(landing.round(), argument(Quantity.CAPACITANCE, landing.tipCapacitance())));
    }

    private static String unlessZero(String option, Quantity kind, double value) {
        return value == 0 ? "" : " " + option + " " + argument(kind, value);
    }

    private static String argument(Quantity kind, double value) {
        return kind.formatExactly(value).replace(" ", "");
    }
}
