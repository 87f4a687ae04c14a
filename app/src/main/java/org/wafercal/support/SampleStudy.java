package org.wafercal.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/** The sample study: the GaAs kit on the simulator, calibrated by each method and held against the truth. */
public final class SampleStudy {
    private SampleStudy() {}

    /** One method's calibration, and the largest |ΔS| that it leaves in each device. */
    public record Outcome(Calibration calibration, Map<Device, DeviceChecks.Worst> errors) {}

    /** The simulation behind the sample-measurements folder. */
    public static Simulation simulation() {
        return new Simulation("gaas", FrequencyGrid.linear(2e9, 45e9, 173), Imperfections.TYPICAL, 2010);
    }

    /** Writes the study into a folder, with each method's calibration and corrected devices under results/. */
    public static List<Outcome> run(Path folder) {
        Simulation simulation = simulation();
        simulation.writeTo(folder);
        List<Outcome> outcomes = new ArrayList<>();
        for (Method method : List.of(Method.MULTILINE_TRL, Method.TRL, Method.LAR)) {
            SolveJob job = SolveJob.read(folder.resolve(method.id() + ".recipe.json"));
            CalibrationFile solved = job.solve();
            Path results = folder.resolve("results");
            job.save(solved, results.resolve(method.id() + ".wcal"));
            Map<Device, DeviceChecks.Worst> errors = new EnumMap<>(Device.class);
            for (Device device : Device.values()) {
                String name = device.id() + ".s2p";
                TouchstoneFile corrected =
                        Corrections.correct(solved, folder.resolve("raw").resolve(name), OptionalInt.empty());
                NetworkFiles.save(corrected, results.resolve(method.id()).resolve(name), List.of());
                errors.put(device, DeviceChecks.difference(corrected.network(), device.truth(simulation.grid())));
            }
            outcomes.add(new Outcome(solved.calibration(), errors));
        }
        return outcomes;
    }
}
