package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;

/**
 * A kit tried on the simulator: a careful operator's readings of it, solved by every method that it allows.
 *
 * @param refusals for each method that could not solve these readings, its title and the reason
 */
public record KitTrial(List<Outcome> outcomes, List<String> refusals) {
    private static final long SEED = 2010;
    /** Its transmission is below 1, so that its errors read as those of any passive device. */
    private static final Device DEVICE = Device.SERIES_CAPACITOR;

    /**
     * One method's result.
     *
     * @param error the largest |ΔS| of a corrected 100 fF series capacitor against its truth at the thru's centre and
     *     50 Ω
     * @param grid the points that were solved
     */
    public record Outcome(CalibrationFile calibration, FrequencyGrid grid, List<Double> error) {
        public Outcome {
            error = List.copyOf(error);
        }

        public double largestError() {
            return Collections.max(error);
        }
    }

    public KitTrial {
        outcomes = List.copyOf(outcomes);
        refusals = List.copyOf(refusals);
    }

    /** Simulates and solves, on the points of the kit's {@link LinePlanning plan}. It fills an empty folder with its files. */
    public static KitTrial run(Kit kit, Band band, Path folder) {
        LineMedium medium = kit.line()
                .orElseThrow(() -> new InputException(
                        "The kit cannot be simulated without its line. Give it an effective permittivity."));
        double longest = kit.standards().values().stream()
                .mapToDouble(standard -> standard instanceof Standard.Line line ? line.length() : 0)
                .max()
                .orElse(0);
        FrequencyGrid grid = LinePlanning.grid(band, medium, longest);
        Path kitFile = folder.resolve("tried-kit.json");
        OutputFiles.write(kitFile, KitFormat.toBytes(kit), List.of());
        List<Path> written = new Simulation(kitFile.toString(), grid, Imperfections.TYPICAL, SEED).writeTo(folder);
        Network raw = TouchstoneFile.read(folder.resolve("raw/" + DEVICE.id() + ".s2p"))
                .network();

        List<Outcome> outcomes = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        written.stream()
                .filter(file -> file.toString().endsWith(".recipe.json"))
                .map(SolveJob::read)
                .forEach(job -> {
                    try {
                        outcomes.add(outcome(job.solve(), raw));
                    } catch (InputException e) {
                        refusals.add(job.recipe().settings().method().title() + ": " + e.getMessage());
                    }
                });
        if (outcomes.isEmpty()) {
            throw new InputException(
                    refusals.isEmpty()
                            ? "No method suits this kit. Give it a short or an open, and a line or an attenuator."
                            : String.join("\n", refusals));
        }
        return new KitTrial(outcomes, refusals);
    }

    private static Outcome outcome(CalibrationFile solved, Network raw) {
        Network corrected = solved.calibration().correct(raw);
        Network truth = DEVICE.truth(corrected.grid());
        return new Outcome(
                solved,
                truth.grid(),
                IntStream.range(0, truth.grid().size())
                        .mapToObj(i -> corrected.s(i).minus(truth.s(i)).maxAbs())
                        .toList());
    }
}
