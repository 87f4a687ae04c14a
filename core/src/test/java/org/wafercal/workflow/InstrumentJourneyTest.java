package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Console;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.Sweep;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.instrument.Wire;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;

/** Acquire, solve and upload over real sockets, in each dialect, and what is left when that goes wrong. */
class InstrumentJourneyTest {
    private static final Kit KIT = Kits.bundled("gaas");
    private static final Sweep SWEEP = new Sweep(4e9, 20e9, 9, 500, -7);

    @TempDir
    private Path folder;

    /** An analyser as a user left it, reached through a wire that can fail. */
    private final class Station implements AutoCloseable {
        final Dialect dialect;
        final VirtualAnalyser virtual;
        final Wire wire;
        final Console console;
        final Analyser analyser;

        Station(Dialect dialect) throws IOException {
            this.dialect = dialect;
            virtual = VirtualAnalyser.start(dialect, 0, KIT, Imperfections.NONE, 7);
            wire = new Wire(virtual.address());
            console = new Console(virtual.address());
            analyser = Analyser.at(wire.address(), Analyser.USUAL_TIMEOUT);
            assertThat(analyser.setSweep(SWEEP)).isEqualTo(SWEEP);
            console.send("SENS1:AVER ON", "FORM:BORD NORM");
        }

        Map<String, String> state() throws IOException {
            return console.state(dialect);
        }

        Path measure(String id, Optional<Path> switchTerms, boolean corrected) {
            analyser.simulateConnecting(id);
            List<Path> files = Acquisition.newFiles(folder, id, 1);
            run(new Acquisition(files, switchTerms, corrected, Optional.empty()));
            return files.get(0);
        }

        Acquisition.Result run(Acquisition acquisition) {
            return acquisition.run(analyser, sweep -> sweep, List.of(), saved -> {});
        }

        Network read(String id, boolean corrected) {
            return TouchstoneFile.read(measure(id, Optional.empty(), corrected)).network();
        }

        CalibrationFile calibrate() {
            Path switchTerms = folder.resolve("switch.s2p");
            Map<String, Reading> readings = new LinkedHashMap<>();
            for (String id : List.of("thru", "short", "line-1")) {
                readings.put(
                        id,
                        new Reading.Single(
                                measure(id, Optional.of(switchTerms).filter(file -> id.equals("thru")), false)
                                        .toString()));
            }
            Recipe recipe = new Recipe(
                    Settings.of(Method.TRL),
                    "gaas",
                    readings,
                    Optional.of(new Reading.Single(switchTerms.toString())),
                    Optional.empty(),
                    Recipe.Band.WHOLE);
            return SolveJob.of(recipe, KIT, folder).solve();
        }

        List<String> upload(CalibrationFile calibration, String name) {
            return Upload.prepare(analyser, calibration).run(name);
        }

        @Override
        public void close() throws IOException {
            console.close();
            wire.close();
            virtual.close();
        }
    }

    static List<Dialect> dialects() {
        return VirtualAnalyser.DIALECTS;
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void theAnalysersCorrectedReadingEqualsOurs(Dialect dialect) throws IOException {
        try (Station station = new Station(dialect)) {
            Map<String, String> found = station.state();
            CalibrationFile calibration = station.calibrate();
            assertThat(calibration.isSimulated()).isTrue();
            assertThat(station.state()).isEqualTo(found);

            station.upload(calibration, "First");
            Map<String, String> calibrated = station.state();
            assertThat(calibrated).containsEntry("SENS1:CORR:STAT?", "1");
            found.keySet().removeIf(query -> query.contains("CORR"));
            assertThat(calibrated).containsAllEntriesOf(found);

            Network theirs = station.read("amplifier", true);
            assertClose(theirs, calibration.calibration().correct(station.read("amplifier", false)), 1e-12);
            assertClose(theirs, Device.AMPLIFIER.truth(theirs.grid()), 1e-9);
            assertThat(station.state()).isEqualTo(calibrated);
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void aCutInMidSweepLosesNoEarlierReading(Dialect dialect) throws IOException {
        try (Station station = new Station(dialect)) {
            Map<String, String> found = station.state();
            Path thru = station.measure("thru", Optional.empty(), false);
            byte[] saved = Files.readAllBytes(thru);
            List<Path> repeats = Acquisition.newFiles(folder, "thru", 3);
            station.wire.on("*OPC?", 3, sent -> Optional.empty());

            assertRefused(
                    () -> station.run(new Acquisition(repeats, Optional.empty(), false, Optional.empty())),
                    "connection was lost");
            assertThat(thru).hasBinaryContent(saved);
            assertThat(repeats.stream().map(Files::exists)).containsExactly(true, true, false);
            assertThat(station.state()).isEqualTo(found);
            assertThat(station.measure("thru", Optional.empty(), false)).hasFileName("thru_take2.s2p");
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void cancelPutsTheAnalyserBackEvenWhileItIsSilent(Dialect dialect) throws IOException {
        try (Station station = new Station(dialect)) {
            Map<String, String> found = station.state();
            Thread measuring = Thread.currentThread();
            for (boolean silent : List.of(false, true)) {
                station.wire.on("*OPC?", 1, sent -> {
                    measuring.interrupt();
                    return Optional.of(silent ? sent.replace("*OPC?", "*WAI") : sent);
                });
                assertThatThrownBy(() -> station.read("thru", false)).isInstanceOf(CancellationException.class);
                assertThat(station.state()).isEqualTo(found);
            }
            assertThat(folder).isEmptyDirectory();
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void aFailedUploadLeavesWhatWasInUse(Dialect dialect) throws IOException {
        try (Station station = new Station(dialect)) {
            CalibrationFile calibration = station.calibrate();
            CalibrationFile other = altered(calibration, Set.of(0), ReferenceImpedance.FIFTY_OHMS);
            String write = dialect == Dialect.KEYSIGHT
                    ? "CSET:DATA "
                    : dialect == Dialect.ANRITSU ? "CORR:COEF " : "CORR:CDAT ";
            for (boolean calibrated : List.of(false, true)) {
                if (calibrated) {
                    station.upload(calibration, "Users");
                }
                Map<String, String> found = station.state();
                station.wire.on(write, 5, sent -> Optional.empty());
                assertThatThrownBy(() -> station.upload(other, "Second"))
                        .hasMessageContaining("connection was lost")
                        .hasMessageNotContaining("could not be put back");
                assertThat(station.state()).isEqualTo(found);
            }
            Network read = station.read("amplifier", true);
            assertClose(read, Device.AMPLIFIER.truth(read.grid()), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void anEarlierCalibrationCanBeRecalledAfterAnUpload(Dialect dialect) throws IOException {
        try (Station station = new Station(dialect)) {
            CalibrationFile calibration = station.calibrate();
            station.upload(calibration, "Users");
            CalibrationFile narrower = altered(calibration, Set.of(0, 8), ReferenceImpedance.FIFTY_OHMS);
            if (dialect == Dialect.KEYSIGHT) {
                assertRefused(() -> station.upload(narrower, "Users"), "never overwritten");
            }
            String kept = station.upload(narrower, dialect == Dialect.KEYSIGHT ? "Second" : "Users")
                    .get(1)
                    .replaceFirst(".* (\\S*Users\\S*?)( in the cal pool)?\\.$", "'$1'");
            assertThat(station.read("amplifier", true).grid().size()).isEqualTo(7);

            station.analyser.setSweep(SWEEP);
            station.console.send(
                    dialect == Dialect.KEYSIGHT
                            ? "SENS1:CORR:CSET:ACT " + kept + ",1"
                            : (dialect == Dialect.ANRITSU ? "MMEM:LOAD " : "MMEM:LOAD:CORR 1,") + kept);
            assertClose(
                    station.read("amplifier", true), Device.AMPLIFIER.truth(FrequencyGrid.linear(4e9, 20e9, 9)), 1e-9);
        }
    }

    @Test
    void saysWhatAnUploadCannotCarry() throws IOException {
        try (Station station = new Station(Dialect.KEYSIGHT)) {
            CalibrationFile calibration = station.calibrate();
            Map<String, String> found = station.state();
            assertRefused(
                    () -> station.upload(altered(calibration, Set.of(4), ReferenceImpedance.FIFTY_OHMS), "Gap"),
                    "unsolved at 12 GHz",
                    "Nothing is interpolated");
            assertThat(String.join(
                            "\n",
                            Upload.prepare(station.analyser, altered(calibration, Set.of(0), ReferenceImpedance.NATIVE))
                                    .cautions()))
                    .contains("sweep changes from 9 points", "unsolved at 4 GHz", "referred to native");
            assertThat(station.state()).isEqualTo(found);
        }
    }

    @Test
    void anUploadHasTheVerdictOfItsCalibration() throws IOException {
        try (Station station = new Station(Dialect.KEYSIGHT)) {
            SolveJob job = SolveJob.of(station.calibrate());
            CalibrationFile sound = job.solve();
            Calibration solved = sound.calibration();
            List<Calibration.Point> points = new ArrayList<>(solved.points());
            points.set(
                    3,
                    new Calibration.Point(
                            points.get(3).terms(),
                            points.get(3).standards(),
                            new Quality(Quality.Status.INCONSISTENT, 90, 1, 0, "thru")));
            Calibration glitched = new Calibration(
                    solved.method(),
                    solved.plane(),
                    solved.impedance(),
                    solved.thruLength(),
                    solved.grid(),
                    points,
                    List.of());
            Bands where = Bands.where(solved.grid(), i -> i == 3);
            Map<String, byte[]> raw =
                    sound.recipe().paths().stream().collect(Collectors.toMap(path -> path, sound::rawFile));

            for (Finding finding :
                    List.of(FindingKind.INCONSISTENT.of(where), FindingKind.INCONSISTENT.asCaution(where))) {
                CalibrationFile file = CalibrationFile.of(
                        Findings.attach(glitched, List.of(finding)), sound.recipe(), sound.kit(), raw, true);
                assertThat(Verdict.of(Upload.prepare(station.analyser, file).findings()))
                        .isEqualTo(Verdict.of(finding));
            }
        }
    }

    @Test
    void refusesASweepThatChangedBetweenOrDuringReadings() throws IOException {
        try (Station station = new Station(Dialect.KEYSIGHT)) {
            Acquisition next = new Acquisition(
                    List.of(folder.resolve("a.s2p")),
                    Optional.empty(),
                    false,
                    Optional.of(FrequencyGrid.linear(4e9, 20e9, 9)));
            station.wire.on("*OPC?", 1, sent -> Optional.of("SENS1:FREQ:STOP 21e9\n" + sent));
            assertRefused(() -> station.run(next), "changed during the reading", "21 GHz");
            assertRefused(() -> station.run(next), "The sweep has changed", "20 GHz", "21 GHz");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void listsWhatToPutBackWhenTheAnalyserStaysUnreachable() throws IOException {
        try (Station station = new Station(Dialect.KEYSIGHT)) {
            station.wire.on("*OPC?", 1, sent -> {
                station.wire.on("*IDN?", 1, first -> {
                    station.wire.on("*IDN?", 1, second -> Optional.empty());
                    return Optional.empty();
                });
                return Optional.empty();
            });
            assertRefused(
                    () -> station.read("thru", false),
                    "connection was lost",
                    "could not be put back",
                    "SENS1:SWE:MODE CONT");
        }
    }

    @Test
    void warnsOfSwitchTermsFromAReflect() throws IOException {
        try (Station station = new Station(Dialect.ANRITSU)) {
            station.virtual.connect("short");
            Acquisition acquisition = new Acquisition(
                    List.of(folder.resolve("a.s2p")), Optional.of(folder.resolve("b.s2p")), false, Optional.empty());
            assertThat(station.run(acquisition).notes())
                    .singleElement()
                    .asString()
                    .contains("hardly transmits");
        }
    }

    @Test
    void driftIsTheChangeRelativeToTheThrusTransmission() {
        FrequencyGrid grid = FrequencyGrid.of(1e9, 2e9);
        DoubleFunction<Network> thru = radians -> Network.twoPort(
                grid, i -> new Matrix2(Complex.ZERO, Complex.real(0.1), Complex.polar(0.1, radians * i), Complex.ZERO));
        Drift drift = Drift.between(List.of(thru.apply(0), thru.apply(0)), thru.apply(0.02));
        assertThat(drift.largest()).isCloseTo(2 * Math.sin(0.01), within(1e-15));
        assertThat(drift.describe()).contains("0.020", "2 GHz", "above");
        assertThat(Drift.between(List.of(thru.apply(0)), thru.apply(0.005)).isSmall())
                .isTrue();
    }

    private static CalibrationFile altered(CalibrationFile file, Set<Integer> unsolved, ReferenceImpedance impedance) {
        Calibration old = file.calibration();
        List<Calibration.Point> points = new ArrayList<>(old.points());
        unsolved.forEach(i -> points.set(
                i,
                new Calibration.Point(
                        points.get(i).terms(),
                        points.get(i).standards(),
                        new Quality(Quality.Status.UNSOLVED, 0, 0, 0, ""))));
        return CalibrationFile.of(
                new Calibration(old.method(), old.plane(), impedance, old.thruLength(), old.grid(), points, List.of()),
                file.recipe(),
                file.kit(),
                Map.of(),
                true);
    }
}
