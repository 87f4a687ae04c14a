package org.wafercal.ui.training;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.workflow.InMemory;
import org.wafercal.workflow.evidence.ExerciseFindings;

/** The measurements of an exercise. The kit, the recipe, the names and the headers are the same whatever the fault. */
final class ExerciseFiles {
    static final String SWITCH_TERMS = "switch-terms";
    static final String DEVICE = "device";
    static final String REFERENCE = "device-reference";
    static final String THRU_AGAIN = "thru-again";
    static final List<String> STANDARDS = List.of("thru", "line-1", "line-2", "line-3", "line-4", "open");
    static final Kit KIT = stated();

    /** It reflects and transmits about equally, so that an error in either shows. */
    private static final Device CHECK_DEVICE = Device.SERIES_RESISTOR;

    /** Careful landings, so that a sound calibration would pass the workbench's usual limits. */
    private static final Imperfections CAREFUL = new Imperfections(1e-4, 0.05e-15, 0.5e-6);

    /** The simulator's seeds of analysers on which wrong switch terms show. On some others the two are nearly equal. */
    private static final List<Long> ANALYSERS = List.of(35L, 57L, 26L, 72L);

    private final Exercise exercise;
    private final TrainingBench bench;
    private final Map<String, Network> networks = new LinkedHashMap<>();

    private ExerciseFiles(Exercise exercise) {
        this.exercise = exercise;
        this.bench = bench(TrainingBench.GAAS, 0, 0);
        STANDARDS.forEach(id -> networks.put(id, bench.raw(id)));
        networks.put(SWITCH_TERMS, switchTerms(UnaryOperator.identity()));
        networks.put(DEVICE, bench.raw(CHECK_DEVICE.id()));
        networks.put(REFERENCE, CHECK_DEVICE.truth(TrainingBench.GRID));
        networks.put(THRU_AGAIN, bench(TrainingBench.GAAS, 1, 0).raw("thru"));
        networks.putAll(spoiled(exercise.lines(), exercise.size()));
    }

    /** By their names, without the extension. Not for the JavaFX thread. */
    static Map<String, TouchstoneFile> of(Exercise exercise) {
        Map<String, TouchstoneFile> files = new LinkedHashMap<>();
        new ExerciseFiles(exercise).networks.forEach((name, network) -> {
            String what = name.equals(REFERENCE)
                    ? "Reference plane: " + ReferencePlane.THRU_CENTRE.describe()
                    : "Raw reading of " + name + ExerciseFindings.EXERCISE + exercise.seed();
            files.put(name, TrainingBench.labelled(network, what));
        });
        return files;
    }

    /** As the wizard does before anything is changed. Not for the JavaFX thread. */
    static Calibration solve(Exercise exercise) {
        Map<String, Network> all = new ExerciseFiles(exercise).networks;
        Network switchTerms = Objects.requireNonNull(all.get(SWITCH_TERMS));
        all.keySet().retainAll(STANDARDS);
        return InMemory.solve(KIT, Readings.of(all).withSwitchTerms(switchTerms), recipe().settings());
    }

    static Recipe recipe() {
        Map<String, Reading> measurements = new LinkedHashMap<>();
        STANDARDS.forEach(id -> measurements.put(id, new Reading.Single(fileName(id))));
        Settings settings = Settings.of(Method.MULTILINE_TRL);
        Optional<Reading> switchTerms = Optional.of(new Reading.Single(fileName(SWITCH_TERMS)));
        return new Recipe(settings, "kit.json", measurements, switchTerms, Optional.empty(), Recipe.Band.WHOLE);
    }

    static String fileName(String name) {
        return name + ".s2p";
    }

    /** The measurements that the fault changes. */
    private Map<String, Network> spoiled(List<String> lines, double size) {
        return switch (exercise.fault()) {
            case SWAPPED_LINES -> Map.of(lines.get(0), bench.raw(lines.get(1)), lines.get(1), bench.raw(lines.get(0)));
            case WRONG_LENGTH -> Map.of(lines.get(0), longer(lines.get(0), size));
            case BAD_CONTACT -> Map.of(lines.get(0), behindPort2(lines.get(0), omega -> inSeries(size)));
            case SHORT_AS_OPEN -> Map.of("open", bench.raw("short"));
            case MISSING_SWITCH_TERMS -> Map.of(SWITCH_TERMS, switchTerms(s -> s.times(Complex.ZERO)));
            case SWAPPED_SWITCH_TERMS ->
                Map.of(SWITCH_TERMS, switchTerms(s -> new Matrix2(s.m11(), s.m21(), s.m12(), s.m22())));
            case DRIFT ->
                Map.of(
                        DEVICE, behindPort2(DEVICE, omega -> delay(omega * size)),
                        THRU_AGAIN, behindPort2(THRU_AGAIN, omega -> delay(omega * size)));
            case OTHER_SUBSTRATE ->
                Map.of(DEVICE, bench(TrainingBench.GAAS, 0, size).raw(CHECK_DEVICE.id()));
        };
    }

    /** Each seed has two rounds of landings of its own. */
    private TrainingBench bench(Kit wafer, int round, double tipCapacitance) {
        Landing landing = new Landing(2 * exercise.seed() + round, tipCapacitance);
        return new TrainingBench(wafer, CAREFUL, landing, ANALYSERS.get(exercise.seed() % ANALYSERS.size()));
    }

    private Network longer(String line, double metres) {
        Standard made = TrainingBench.line(((Standard.Line) KIT.standard(line)).length() + metres);
        return bench(TrainingBench.GAAS.with(line, made), 0, 0).raw(line);
    }

    /** With noise, which is all that is left of terms that were not measured. */
    private Network switchTerms(UnaryOperator<Matrix2> change) {
        Random random = Exercise.random(exercise.seed(), SWITCH_TERMS);
        Supplier<Complex> noise =
                () -> new Complex(random.nextGaussian(), random.nextGaussian()).times(CAREFUL.noise());
        Network terms = bench.switchTerms();
        return Network.twoPort(
                terms.grid(),
                i -> change.apply(terms.s(i)).plus(new Matrix2(Complex.ZERO, noise.get(), noise.get(), Complex.ZERO)));
    }

    /** A reading with a two-port, given by its cascade matrix over ω, between the wafer and port 2's probe. */
    private Network behindPort2(String name, DoubleFunction<Matrix2> cascade) {
        Network raw = Objects.requireNonNull(networks.get(name));
        Calibration exact = bench.perfect().multiline(ReferencePlane.PROBE_TIPS);
        return Network.twoPort(raw.grid(), i -> {
            EightTerms terms = exact.points().get(i).terms();
            return terms.measure(Parameters.tToS(Parameters.sToT(terms.correct(raw.s(i)))
                    .times(cascade.apply(raw.grid().omega(i)))));
        });
    }

    private static Matrix2 inSeries(double ohms) {
        return Parameters.sToT(
                Parameters.abcdToS(Matrix2.unitDiagonal(Complex.real(ohms), Complex.ZERO), Complex.real(50)));
    }

    private static Matrix2 delay(double radians) {
        return Matrix2.diagonal(Complex.polar(1, -radians), Complex.polar(1, radians));
    }

    private static Kit stated() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        STANDARDS.forEach(id -> standards.put(id, TrainingBench.GAAS.standard(id)));
        return new Kit(TrainingBench.GAAS.name(), TrainingBench.GAAS.line(), standards);
    }
}
