package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Fitted;
import org.wafercal.calibration.Quality;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;

/**
 * Solves again what release 0.2.0 solved, and expects its results. Each .wcal holds the inputs and the results; {@code
 * src/test/release/remake-calibrations.sh} made them with that release.
 */
class ReleasedNumbersTest {
    private static final Path FOLDER = Path.of("src/test/resources/release-0.2.0/calibrations");

    /** Absolute up to a magnitude of 1, and relative above. */
    private static final double TOLERANCE = 1e-9;

    private final List<String> differences = new ArrayList<>();
    private boolean mayBeFaulty;

    static List<String> cases() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".wcal"))
                    .map(name -> name.replace(".wcal", ""))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyReleasedMethodHasACase() throws IOException {
        assertThat(cases())
                .contains("trl", "multiline-trl", "lar", "lar-l", "larr", "lrm", "lrrm", "solt", "solr", "one-port")
                .allMatch(name -> stored(name).solvedBy().equals("0.2.0"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void aNewSolveGivesWhatTheReleaseGave(String name) throws ReflectiveOperationException {
        CalibrationFile stored = stored(name);
        Calibration released = stored.calibration();
        Calibration solved = SolveJob.of(stored).solve().calibration();

        assertThat(solved.method()).isEqualTo(released.method());
        assertThat(solved.plane()).isEqualTo(released.plane());
        assertThat(solved.impedance()).isEqualTo(released.impedance());
        assertThat(solved.thruLength()).isEqualTo(released.thruLength());
        assertThat(solved.grid()).isEqualTo(released.grid());
        // A planted mistake may be found better than it was, and its points are then faulty.
        mayBeFaulty = name.startsWith("mistake-");
        assertThat(solved.warnings())
                .filteredOn(warning -> !mayBeFaulty || released.warnings().contains(warning))
                .containsExactlyElementsOf(released.warnings());
        for (int i = 0; i < released.grid().size(); i++) {
            compare("point " + i, released.points().get(i), solved.points().get(i));
        }
        compareFitted(released.fitted(), solved.fitted());
        compareCorrected(name, solved);
        assertThat(differences).isEmpty();
    }

    private void compareFitted(List<Fitted> released, List<Fitted> solved) {
        assertThat(solved.stream().map(fitted -> fitted.name() + " in " + fitted.kind()))
                .containsExactlyElementsOf(released.stream()
                        .map(fitted -> fitted.name() + " in " + fitted.kind())
                        .toList());
        for (int i = 0; i < released.size(); i++) {
            double scale = switch (released.get(i).kind()) {
                case INDUCTANCE, CAPACITANCE, TIME -> 1e12;
                default -> 1;
            };
            compareNumber(
                    released.get(i).name(),
                    Complex.real(released.get(i).value() * scale),
                    Complex.real(solved.get(i).value() * scale));
        }
    }

    private void compareCorrected(String name, Calibration solved) throws ReflectiveOperationException {
        boolean onePort = solved.onlyPort().isPresent();
        Network released = network(name + (onePort ? ".s1p" : ".s2p"));
        Network corrected = solved.correct(network(onePort ? "raw-load.s1p" : "raw-amplifier.s2p"));
        assertThat(corrected.grid()).isEqualTo(released.grid());
        for (int i = 0; i < released.grid().size(); i++) {
            compare("device " + i, released.s(i), corrected.s(i));
        }
    }

    private void compare(String what, Object released, Object solved) throws ReflectiveOperationException {
        if (released instanceof Complex number) {
            compareNumber(what, number, (Complex) solved);
        } else if (released instanceof Double number) {
            compareNumber(what, Complex.real(number), Complex.real((Double) solved));
        } else if (released instanceof Record) {
            for (RecordComponent part : released.getClass().getRecordComponents()) {
                compare(what + " " + part.getName(), value(part, released), value(part, solved));
            }
        } else if (!Objects.equals(
                released, mayBeFaulty && solved == Quality.Status.FAULTY ? Quality.Status.GOOD : solved)) {
            differences.add("%s was %s and is %s".formatted(what, released, solved));
        }
    }

    /** The effective phase is compared by its sine, since an arcsine near 90° turns rounding error into its root. */
    private static Object value(RecordComponent part, Object record) throws ReflectiveOperationException {
        return record instanceof Quality quality && part.getName().equals("effectivePhase")
                ? Math.sin(Math.toRadians(quality.effectivePhase()))
                : part.getAccessor().invoke(record);
    }

    private void compareNumber(String what, Complex released, Complex solved) {
        boolean same = released.isFinite()
                ? solved.minus(released).abs() <= TOLERANCE * Math.max(1, released.abs())
                : !solved.isFinite();
        if (!same) {
            differences.add("%s was %s and is %s".formatted(what, released, solved));
        }
    }

    private static CalibrationFile stored(String name) {
        return CalibrationFile.read(FOLDER.resolve(name + ".wcal"));
    }

    private static Network network(String name) {
        return TouchstoneFile.read(FOLDER.resolve(name)).network();
    }
}
