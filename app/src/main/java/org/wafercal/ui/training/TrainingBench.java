package org.wafercal.ui.training;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.InMemory;

/**
 * A simulated analyser and wafer, with the calibrations that can be made of them. Safe for any thread. The exercises
 * that instructors have handed out are made from these constants, so they never change.
 */
final class TrainingBench {
    static final double STEP_GHZ = 0.2;
    static final FrequencyGrid GRID = FrequencyGrid.linear(2e9, 40e9, 191);
    static final double THRU_LENGTH = 550e-6;
    static final double PERMITTIVITY = 6.95;
    static final double CAPACITANCE = 1.7882e-10;
    static final List<String> LINES = List.of("line-1", "line-2", "line-3", "line-4");
    static final List<String> MULTILINE = List.of("thru", "line-1", "line-2", "line-3", "line-4", "short");
    static final Kit GAAS = gaas();

    /** For a lesson in which the scatter of landings would blur the point. */
    static final Imperfections NOISE_ONLY = new Imperfections(1e-4, 0, 0);

    private static final long LESSON_SEED = 1;

    private final Kit wafer;
    private final long seed;
    private final Landing landing;
    private final ProbeStation station;
    private final Map<String, Network> readings = new ConcurrentHashMap<>();

    /** On the one analyser that the lessons and the virtual station share. */
    TrainingBench(Kit wafer, Imperfections imperfections, Landing landing) {
        this(wafer, imperfections, landing, LESSON_SEED);
    }

    TrainingBench(Kit wafer, Imperfections imperfections, Landing landing, long seed) {
        this.wafer = wafer;
        this.seed = seed;
        this.landing = landing;
        this.station = new ProbeStation(wafer, GRID, imperfections, seed, landing);
    }

    static TrainingBench quiet(Kit wafer) {
        return new TrainingBench(wafer, NOISE_ONLY, Landing.FIRST);
    }

    static Standard line(double length) {
        return new Standard.Line(Standard.Type.LINE, length);
    }

    /** The same standards, said to be made of another line. */
    static Kit withMedium(Kit kit, double permittivity, double capacitance) {
        return new Kit(
                kit.name(), Optional.of(new LineMedium(permittivity, OptionalDouble.of(capacitance))), kit.standards());
    }

    /** The largest of a value over the sweep; NaN if any is. */
    static double largest(IntToDoubleFunction value) {
        return IntStream.range(0, GRID.size()).mapToDouble(value).max().orElseThrow();
    }

    /** A correction at every point of the sweep, so that an unsolved one leaves a gap in a plot. */
    static Network corrected(Calibration calibration, Network raw) {
        return Network.twoPort(GRID, i -> calibration.points().get(i).terms().correct(raw.s(i)));
    }

    /** A Touchstone file that says what it is. */
    static TouchstoneFile labelled(Network network, String what) {
        String simulated = TouchstoneFile.SIMULATED + " by WaferCal for training. This is not a measurement.";
        return new TouchstoneFile(network, List.of(simulated, what), List.of());
    }

    /** The raw reading of a standard of the wafer or of a {@link Device}, by its id. */
    Network raw(String id) {
        Optional<Device> device =
                Stream.of(Device.values()).filter(each -> each.id().equals(id)).findFirst();
        return readings.computeIfAbsent(id, key -> device.map(station::measure).orElseGet(() -> station.measure(id)));
    }

    Network switchTerms() {
        return station.switchTerms();
    }

    Readings readings(List<String> ids) {
        Map<String, Network> chosen = new LinkedHashMap<>();
        ids.forEach(id -> chosen.put(id, raw(id)));
        return Readings.of(chosen).withSwitchTerms(switchTerms());
    }

    Calibration solve(Settings settings, List<String> ids) {
        return solve(wafer, settings, ids);
    }

    /** With a kit that may say other things than are true of the wafer. */
    Calibration solve(Kit stated, Settings settings, List<String> ids) {
        return InMemory.solve(stated, readings(ids), settings);
    }

    /** Multiline TRL with all the lines, at 50 Ω. */
    Calibration multiline(ReferencePlane plane) {
        return solve(Settings.of(Method.MULTILINE_TRL).withPlane(plane), MULTILINE);
    }

    /** The same analyser and wafer without noise or scatter, on which multiline TRL is exact. */
    TrainingBench perfect() {
        return new TrainingBench(wafer, Imperfections.NONE, landing, seed);
    }

    /** What a structure really is between these planes, at 50 Ω. */
    Network truth(String id, ReferencePlane plane) {
        TrainingBench perfect = perfect();
        return corrected(perfect.multiline(plane), perfect.raw(id));
    }

    private static Kit gaas() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        standards.put("thru", new Standard.Line(Standard.Type.THRU, THRU_LENGTH));
        standards.put("line-1", line(1.45e-3));
        standards.put("line-2", line(2.685e-3));
        standards.put("line-3", line(3.75e-3));
        standards.put("line-4", line(7.115e-3));
        standards.put("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 4e-12));
        standards.put("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 3e-15));
        standards.put("match", new Standard.Match(50, 0, OptionalDouble.empty()));
        standards.put("attenuator", new Standard.Attenuator(10, Optional.empty(), Optional.empty()));
        return withMedium(
                new Kit("Training wafer (simulated)", Optional.empty(), standards), PERMITTIVITY, CAPACITANCE);
    }
}
