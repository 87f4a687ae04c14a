package org.wafercal.ui.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;
import org.wafercal.ui.common.WithheldFindings;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StandardFits;

class ExerciseTest {
    /** For each fault. */
    private static final int SEEDS = 4;

    /** The workbench's usual limits on the difference from a reference, and on |S21 − S12|. */
    private static final double DIFFERENCE = 0.02;

    private static final double NON_RECIPROCITY = 0.01;

    @TempDir
    private Path folder;

    /** Instructors' answer sheets depend on these. If this fails, mend the product and not the test. */
    @Test
    void aSeedGivesTheSameExerciseInEveryRelease() {
        assertPinned(4, Fault.SWAPPED_LINES, "line-1 line-2", -12.442324633);
        assertPinned(5, Fault.WRONG_LENGTH, "line-3", -9.758304325);
        assertPinned(1, Fault.BAD_CONTACT, "line-1", -10.322698858);
        assertPinned(2, Fault.SHORT_AS_OPEN, "", -6.231962916);
        assertPinned(23, Fault.MISSING_SWITCH_TERMS, "", -26.285230485);
        assertPinned(3, Fault.SWAPPED_SWITCH_TERMS, "", -29.148998450);
        assertPinned(10, Fault.DRIFT, "", 2.627654579);
        assertPinned(12, Fault.OTHER_SUBSTRATE, "", -2.361319317);
        assertPinned(999999999, Fault.MISSING_SWITCH_TERMS, "", -26.334809605);
    }

    private static void assertPinned(int seed, Fault fault, String lines, double fingerprint) {
        Exercise exercise = Exercise.of(seed);
        assertThat(exercise.fault()).isEqualTo(fault);
        assertThat(String.join(" ", exercise.lines())).isEqualTo(lines);
        assertThat(fingerprint(exercise)).as("the data of seed " + seed).isCloseTo(fingerprint, within(1e-7));
    }

    /** A sum of every number with a weight of its own, which unlike a hash survives another processor's rounding. */
    private static double fingerprint(Exercise exercise) {
        double[] all = Complex.parts(ExerciseFiles.of(exercise).values().stream()
                .flatMap(
                        file -> IntStream.range(0, file.network().grid().size()).mapToObj(file.network()::s))
                .flatMap(s -> Stream.of(s.m11(), s.m12(), s.m21(), s.m22()))
                .toList());
        return IntStream.range(0, all.length)
                .mapToDouble(n -> all[n] * Math.sin(n * (double) n))
                .sum();
    }

    @Test
    void whatTheWorkbenchShowsTellsEveryFaultFromTheOthers() {
        SoftAssertions all = new SoftAssertions();
        for (Fault fault : Fault.values()) {
            exercises(fault).limit(SEEDS).forEach(exercise -> {
                Diagnosis found = diagnose(exercise.seed(), ExerciseFiles.of(exercise));
                all.assertThat(found.mark())
                        .as(exercise + " taken for " + found)
                        .isEqualTo(Exercise.Mark.RIGHT);
            });
        }
        all.assertAll();
    }

    @Test
    void noNameOrHeaderGivesTheAnswerAway() {
        Set<List<String>> appearances = new HashSet<>();
        for (Fault fault : Fault.values()) {
            Exercise exercise = exercises(fault).findFirst().orElseThrow();
            List<String> appearance = new ArrayList<>();
            ExerciseFiles.of(exercise).forEach((name, file) -> {
                assertThat(file.isSimulated()).isTrue();
                appearance.add(name
                        + file.network().grid()
                        + file.comments().toString().replace("exercise " + exercise.seed(), ""));
            });
            appearances.add(appearance);
        }
        assertThat(appearances).hasSize(1);
    }

    @Test
    void aDiagnosisMustNameALineAtFault() {
        Exercise swapped = new Exercise(0, Fault.SWAPPED_LINES, List.of("line-2", "line-3"), 0);
        assertThat(swapped.mark(Fault.SWAPPED_LINES, "line-3")).isEqualTo(Exercise.Mark.RIGHT);
        assertThat(swapped.mark(Fault.SWAPPED_LINES, "line-1")).isEqualTo(Exercise.Mark.WRONG_LINE);
        assertThat(swapped.mark(Fault.WRONG_LENGTH, "line-3")).isEqualTo(Exercise.Mark.WRONG);
    }

    private static Stream<Exercise> exercises(Fault fault) {
        return IntStream.iterate(1, seed -> seed + 1)
                .mapToObj(Exercise::of)
                .filter(exercise -> exercise.fault() == fault);
    }

    /** Follows the page's advice with the operations behind the wizard, and knows nothing but the files. */
    private Diagnosis diagnose(int seed, Map<String, TouchstoneFile> files) {
        BiFunction<Fault, String, Diagnosis> found = (fault, line) -> new Diagnosis("", seed, fault, line, "");
        files.forEach((name, file) -> write(ExerciseFiles.fileName(name), file));
        CalibrationFile solved;
        try {
            solved = new WithheldFindings()
                    .from(SolveJob.of(ExerciseFiles.recipe(), ExerciseFiles.KIT, folder)
                            .solve());
        } catch (InputException refusal) {
            List<String> named = linesIn(refusal.getMessage());
            return found.apply(
                    named.size() == 2 ? Fault.SWAPPED_LINES : Fault.WRONG_LENGTH,
                    named.size() == 1 || named.size() == 2 ? named.get(0) : refusal.getMessage());
        }
        Calibration calibration = solved.calibration();
        assertThat(String.join(" ", calibration.warnings()))
                .as("the findings of seed " + seed)
                .doesNotContainPattern("line-\\d|switch|contact|length");
        StandardFit fit = new StandardFits().of(solved).orElseThrow();
        if (fit.standsOut()) {
            // A wrong length shows in proportion to the frequency, and the sweep spans a factor of 20.
            List<Double> misfit =
                    fit.worst().misfit().stream().filter(Double::isFinite).toList();
            boolean grows = misfit.get(misfit.size() - 1) > 4 * misfit.get(0);
            return found.apply(
                    grows ? Fault.WRONG_LENGTH : Fault.BAD_CONTACT, fit.worst().id());
        }
        Function<String, Network> corrected =
                name -> calibration.correct(files.get(name).network());
        if (TrainingBench.LINES.stream()
                .anyMatch(id -> DeviceChecks.nonReciprocity(corrected.apply(id)).value() > NON_RECIPROCITY)) {
            Network terms = files.get(ExerciseFiles.SWITCH_TERMS).network();
            return found.apply(
                    TrainingBench.largest(i -> terms.s(i).maxAbs()) < 1e-3
                            ? Fault.MISSING_SWITCH_TERMS
                            : Fault.SWAPPED_SWITCH_TERMS,
                    "");
        }

        Network thru = corrected.apply(ExerciseFiles.THRU_AGAIN);
        if (TrainingBench.largest(i -> thru.s(i).m21().minus(Complex.ONE).abs()) > DIFFERENCE) {
            return found.apply(Fault.DRIFT, "");
        }
        Network device = corrected.apply(ExerciseFiles.DEVICE);
        Network reference = files.get(ExerciseFiles.REFERENCE).network();
        assertThat(DeviceChecks.difference(device, reference).value())
                .as("a symptom of seed " + seed)
                .isGreaterThan(DIFFERENCE);
        return found.apply(
                device.s(0).minus(reference.s(0)).maxAbs() > DIFFERENCE ? Fault.SHORT_AS_OPEN : Fault.OTHER_SUBSTRATE,
                "");
    }

    private static List<String> linesIn(String message) {
        return Pattern.compile("line-\\d")
                .matcher(message)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    private void write(String name, TouchstoneFile file) {
        try {
            Files.write(folder.resolve(name), file.toBytes(TouchstoneFile.Version.ONE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
