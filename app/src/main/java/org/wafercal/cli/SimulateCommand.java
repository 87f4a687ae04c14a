package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.simulated.SiliconSimulation;
import org.wafercal.workflow.simulated.SimulatedFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        showDefaultValues = true,
        description = "Makes simulated raw files of a kit and three devices, or of a silicon wafer, with recipes.")
final class SimulateCommand extends ResultCommand {
    /** Every file is made in memory, at some 200 bytes a point. */
    private static final int MAX_POINTS = 200_001;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write.")
    private Path output;

    @Option(names = "--kit", paramLabel = "KIT", description = "A kit file, or gaas or alumina. The default is gaas.")
    private @Nullable String kit;

    @Option(
            names = "--silicon",
            description =
                    "Simulate a silicon wafer with lossy lines, pads, dummies, an inductor and a biased transistor.")
    private boolean silicon;

    @Option(names = "--from", defaultValue = "2GHz", paramLabel = "F", description = "The first frequency.")
    private String from;

    @Option(names = "--to", defaultValue = "45GHz", paramLabel = "F", description = "The last frequency.")
    private String to;

    @Option(names = "--points", defaultValue = "173", paramLabel = "N", description = "The number of frequencies.")
    private int points;

    @Option(
            names = "--seed",
            defaultValue = "2010",
            paramLabel = "N",
            description = "Draws the error boxes, the landings and the noise.")
    private long seed;

    @Option(
            names = "--noise",
            defaultValue = "0.0001",
            paramLabel = "S",
            description = "Standard deviation of the real and imaginary part of each reading.")
    private String noise;

    @Option(
            names = "--contact",
            defaultValue = "0.1fF",
            paramLabel = "C",
            description = "Standard deviation of the stray capacitance at each probe tip.")
    private String contact;

    @Option(
            names = "--placement",
            defaultValue = "1um",
            paramLabel = "L",
            description = "Standard deviation of where each probe lands.")
    private String placement;

    @Option(
            names = "--drift",
            defaultValue = "0",
            paramLabel = "D",
            description = "Standard deviation of each part of a factor on each raw value, such as 0.0005.")
    private String drift;

    @Option(
            names = "--contact-resistance",
            defaultValue = "0ohm",
            paramLabel = "R",
            description = "Standard deviation of the resistance in series with each probe tip.")
    private String contactResistance;

    @Option(
            names = "--contact-reflection",
            defaultValue = "0",
            paramLabel = "S",
            description = "Standard deviation at 1 GHz of each part of a contact's reflections and transmission.")
    private String contactReflection;

    @Option(
            names = "--landing",
            defaultValue = "0",
            paramLabel = "N",
            description = "Lands the probes anew on the same analyser, for repeatability.")
    private int landing;

    @Option(
            names = "--tip-capacitance",
            defaultValue = "0fF",
            paramLabel = "C",
            description = "What this wafer adds at each probe tip, as another substrate does.")
    private String tipCapacitance;

    @Override
    public void run() {
        if (points < 1 || points > MAX_POINTS) {
            throw wrongCall("--points is from 1 to " + MAX_POINTS + ".");
        }
        if (silicon && kit != null) {
            throw wrongCall("The silicon wafer has its own kit. Give either --silicon or --kit.");
        }
        SimulatedFolder visit = new SimulatedFolder(
                FrequencyGrid.linear(
                        quantity("--from", from, Quantity.FREQUENCY), quantity("--to", to, Quantity.FREQUENCY), points),
                new Imperfections(
                        quantity("--noise", noise, Quantity.NUMBER),
                        quantity("--contact", contact, Quantity.CAPACITANCE),
                        quantity("--placement", placement, Quantity.LENGTH),
                        quantity("--drift", drift, Quantity.NUMBER),
                        quantity("--contact-resistance", contactResistance, Quantity.RESISTANCE),
                        quantity("--contact-reflection", contactReflection, Quantity.NUMBER)),
                seed,
                new Landing(landing, quantity("--tip-capacitance", tipCapacitance, Quantity.CAPACITANCE)));
        List<Path> written = silicon
                ? SiliconSimulation.writeTo(output, visit)
                : new Simulation(
                                Objects.requireNonNullElse(kit, "gaas"),
                                visit.grid(),
                                visit.imperfections(),
                                seed,
                                visit.landing())
                        .writeTo(output);
        List<Path> recipes = written.stream()
                .filter(file -> file.toString().endsWith(".recipe.json"))
                .toList();
        results()
                .put("simulated", true)
                .put("seed", seed)
                .put("sweep", visit.grid())
                .put("recipes", recipes);
        print("Wrote " + written.size() + " files of SIMULATED data to " + output + ". Its recipes:");
        recipes.forEach(file -> print("  " + file));
    }

    @Override
    boolean listsFiles() {
        return true;
    }
}
