package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.FitOptions;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;

/** Characterisation, LAR with its result and comparison, on the reference cases and on another grid. */
class TraceableLarTest {
    private static final LocalDate DATE = LocalDate.of(2026, 12, 21);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"amplifier", "series-capacitor", "series-resistor"})
    void larLMeetsTheSimulatedCase(String device) {
        assertClose(
                correct(simulated("lar-l").solve(), "simulated-lar/raw/" + device),
                network("simulated-lar/expected/" + device),
                1e-3);
    }

    @Test
    void theComparisonTableIsTheExpectedOne() throws IOException {
        Comparison comparison = Comparisons.compare(
                simulated("lar-native").solve(), simulated("multiline").solve());
        List<String> actual = new String(Comparisons.toCsv(comparison, true), StandardCharsets.UTF_8)
                .lines()
                .toList();
        List<String> expected =
                Files.readAllLines(ReferenceCases.resolve("simulated-lar/expected/lar-native-vs-multiline.csv"));
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(actual.get(0)).startsWith(expected.get(0));
        Function<String, double[]> numbers = row -> Stream.of(row.split(","))
                .limit(9)
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (int row = 1; row < expected.size(); row++) {
            assertThat(numbers.apply(actual.get(row))).containsExactly(numbers.apply(expected.get(row)), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"multiline", "multiline-tips"})
    void theCircuitIsTheThesissWhateverTheReferencesPlane(String reference) {
        TeeCircuit circuit = (TeeCircuit) AttenuatorFit.of(
                        characterise(simulated(reference)).measured(), FitOptions.of(AttenuatorModel.Kind.CIRCUIT))
                .model();
        assertThat(Stream.of(circuit.series1(), circuit.series2(), circuit.shunt())
                        .flatMapToDouble(arm -> DoubleStream.of(arm.resistance(), arm.inductance() * 1e12))
                        .toArray())
                .containsExactly(new double[] {25.71, 2.23, 25.52, 2.29, 35.88, 16.22}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"CIRCUIT,1e-8", "POLYNOMIAL,3e-4", "TABLE,1e-9"})
    void aStoredModelAloneTakesLarToTheTipsAndFiftyOhms(AttenuatorModel.Kind kind, double tolerance) {
        Kit kit = stored(characterise(simulated("multiline")), FitOptions.of(kind));
        SolveJob lar = simulated("lar");
        CalibrationFile atTips = lar.with(lar.recipe(), kit)
                .with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS))
                .solve();
        assertClose(
                correct(atTips, "simulated-lar/raw/series-capacitor"),
                network("simulated-lar/expected/series-capacitor-at-tips"),
                tolerance);
        assertThat(atTips.calibration().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"CIRCUIT", "TABLE"})
    void aRelativeModelReachesOhmsThroughTheKitsCapacitanceWhenAsked(AttenuatorModel.Kind kind) {
        Kit kit = stored(
                characterise(
                        simulated("multiline").with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE))),
                FitOptions.of(kind));
        SolveJob lar = simulated("lar").with(simulated("lar").recipe(), kit);
        assertClose(
                correct(lar.solve(), "simulated-lar/raw/amplifier"), network("simulated-lar/expected/amplifier"), 1e-9);
        Path saved = folder.resolve("lines.wcal");
        lar.save(lar.with(Settings::withoutImpedance).solve(), saved);
        assertThat(CalibrationFile.read(saved).calibration().describeImpedance())
                .contains("lines' own Zc");
    }

    @Test
    void theRealLopsidedPadNeedsThePerPortCorrection() {
        CalibrationFile multiline = SolveJob.read(ReferenceCases.resolve("pcb-attenuator/multiline.recipe.json"))
                .solve();
        Characterisation job = Characterisation.measure(
                multiline, ReferenceCases.resolve("pcb-attenuator/raw/series_shunt.s2p"), multiline.kit(), "l-pad");
        assertThat(job.measured().isSymmetric()).isFalse();
        SolveJob plain = SolveJob.read(ReferenceCases.resolve("pcb-attenuator/lar.recipe.json"));
        SolveJob modelled = plain.with(plain.recipe(), stored(job, FitOptions.of(AttenuatorModel.Kind.TABLE)));
        Network expected = correct(multiline, "pcb-attenuator/raw/step_line");
        Function<SolveJob, double[]> differences = lar -> {
            Network device = correct(lar.solve(), "pcb-attenuator/raw/step_line");
            return IntStream.range(0, device.grid().size())
                    .mapToDouble(i -> device.s(i).minus(expected.s(i)).maxAbs())
                    .sorted()
                    .toArray();
        };
        double[] perPort = differences.apply(modelled);
        int middle = perPort.length / 2;
        assertThat(perPort[middle]).isLessThanOrEqualTo(0.06);
        assertThat(perPort[perPort.length - 1]).isLessThanOrEqualTo(0.15);
        assertThat(differences.apply(plain)[middle]).isGreaterThan(3 * perPort[middle]);
        assertThat(differences.apply(modelled.with(settings -> settings.withLarCorrection(LarCorrection.MEAN)))[middle])
                .isGreaterThan(3 * perPort[middle]);
        assertThat(modelled.solve().calibration().warnings()).anyMatch(text -> text.contains("relative to the lines"));
    }

    @ParameterizedTest
    @EnumSource(AttenuatorModel.Kind.class)
    void aModelServesAnotherGridButOnlyWithinItsBand(AttenuatorModel.Kind kind) {
        new Simulation("gaas", FrequencyGrid.linear(2e9, 45e9, 87), Imperfections.NONE, 1)
                .writeTo(folder.resolve("first"));
        FrequencyGrid later = FrequencyGrid.linear(3.1e9, 42.7e9, 37);
        new Simulation("gaas", later, Imperfections.NONE, 2).writeTo(folder.resolve("later"));
        CalibrationFile reference =
                SolveJob.read(folder.resolve("first/multiline-trl.recipe.json")).solve();
        Characterisation job = Characterisation.measure(
                reference, folder.resolve("first/raw/attenuator-10db.s2p"), reference.kit(), "attenuator-10db");
        SolveJob lar = SolveJob.read(folder.resolve("later/lar.recipe.json"));

        Calibration whole =
                lar.with(lar.recipe(), stored(job, FitOptions.of(kind))).solve().calibration();
        assertClose(
                whole.correct(TouchstoneFile.read(folder.resolve("later/raw/amplifier.s2p"))
                        .network()),
                Device.AMPLIFIER.truth(later),
                3e-4);
        assertThat(whole.warnings().stream().anyMatch(text -> text.contains("interpolated")))
                .isEqualTo(kind == AttenuatorModel.Kind.TABLE);

        Kit narrow = stored(
                job, new FitOptions(kind, OptionalInt.empty(), new Band(2e9, 40e9), List.of(new Band(20e9, 22e9))));
        MeasuredModel model = (MeasuredModel) ((Standard.Attenuator) narrow.standard("attenuator-10db"))
                .model()
                .orElseThrow();
        assertThat(model.origin().calibration()).isEqualTo(reference.sha256());
        assertThat(model.origin().date()).isEqualTo(DATE);
        SolveJob beyond = lar.with(lar.recipe(), narrow);
        assertRefused(beyond::solve, "valid from 2 GHz to 40 GHz", "40.5 GHz to 42.7 GHz", "extrapolateModel");
        assertThat(beyond.with(settings -> settings.withModelExtrapolated(true))
                        .solve()
                        .calibration()
                        .warnings())
                .anyMatch(text -> text.contains("extrapolated"));
    }

    @Test
    void whatCannotBeCharacterisedIsRefusedByName() {
        CalibrationFile reference = simulated("multiline").solve();
        Path pad = ReferenceCases.resolve("simulated-lar/raw/attenuator.s2p");
        assertRefused(
                () -> Characterisation.measure(reference, pad, reference.kit(), "short"),
                "\"short\" is not an attenuator");
        assertRefused(
                () -> Characterisation.measure(
                        reference, pad.resolveSibling("thru.s2p"), reference.kit(), "attenuator"),
                "not the reading of an attenuator");
        assertRefused(
                () -> Characterisation.measure(
                        reference, pad.resolveSibling("short.s2p"), reference.kit(), "attenuator"),
                "does not transmit");
        assertRefused(
                () -> Characterisation.measure(simulated("lar-native").solve(), pad, reference.kit(), "attenuator"),
                "itself unknown");
        assertRefused(
                () -> Characterisation.measure(
                        reference, pad.resolveSibling("amplifier.s2p"), reference.kit(), "attenuator"),
                "S21 and S12 differ");
        assertRefused(
                () -> CapacitanceStudy.of(reference)
                        .fromLoad(
                                network("simulated-lar/raw/attenuator"),
                                OptionalDouble.empty(),
                                53,
                                OptionalDouble.empty(),
                                2),
                "transmits");
    }

    @ParameterizedTest
    @CsvSource({"short,open", "open,short"})
    void larrRefusesOneReflectsFileInThePlaceOfTheOther(String role, String file) throws IOException {
        SolveJob larr = simulated("larr");
        Network other = network("simulated-lar/raw/" + file);
        // Measured again, so that it is not the very same reading.
        Network again = Network.twoPort(other.grid(), i -> other.s(i).times(Complex.real(1.0001)));
        Path wrong = Files.write(
                folder.resolve("wrong.s2p"),
                new TouchstoneFile(again, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE));
        Map<String, Reading> readings = new LinkedHashMap<>(larr.recipe().measurements());
        readings.put(role, new Reading.Single(wrong.toString()));
        assertRefused(larr.with(larr.recipe().withMeasurements(readings), larr.kit())::solve, "contradict each other");
    }

    @Test
    void larLRefusesAPadThatNoPolynomialFollows() {
        SolveJob lar = SolveJob.read(ReferenceCases.resolve("pcb-attenuator/lar.recipe.json"));
        Map<String, Reading> readings = new LinkedHashMap<>(lar.recipe().measurements());
        readings.put("line-10", new Reading.Single("raw/line_10_0mm.s2p"));
        assertRefused(
                lar.with(lar.recipe().withMeasurements(readings), lar.kit())
                        .with(settings -> settings.withMethod(Method.LAR_L))::solve,
                "miss the impedances",
                "table");
    }

    @Test
    void aSweepFromZeroHertzLeavesOnlyThatPointUnsolved() {
        new Simulation("gaas", FrequencyGrid.linear(0, 40e9, 41), Imperfections.NONE, 1).writeTo(folder);
        CalibrationFile reference =
                SolveJob.read(folder.resolve("multiline-trl.recipe.json")).solve();
        Kit kit = stored(
                Characterisation.measure(
                        reference, folder.resolve("raw/attenuator-10db.s2p"), reference.kit(), "attenuator-10db"),
                FitOptions.of(AttenuatorModel.Kind.TABLE));
        SolveJob lar = SolveJob.read(folder.resolve("lar.recipe.json"));
        Calibration solved = lar.with(lar.recipe(), kit).solve().calibration();
        assertThat(solved.status(0)).isEqualTo(Quality.Status.UNSOLVED);
        assertThat(solved.count(Quality.Status.GOOD)).isEqualTo(40);
    }

    @Test
    void thePolynomialsInOmegaAreTheSameCurve() {
        ImpedancePolynomials model = (ImpedancePolynomials) AttenuatorFit.of(
                        characterise(simulated("multiline")).measured(), FitOptions.of(AttenuatorModel.Kind.POLYNOMIAL))
                .model();
        List<Complex> coefficients = model.input().inPowersOf(2 * Math.PI);
        double omega = 2 * Math.PI * 31e9;
        Complex sum = IntStream.range(0, coefficients.size())
                .mapToObj(n -> coefficients.get(n).times(Math.pow(omega, n)))
                .reduce(Complex::plus)
                .orElseThrow();
        assertClose(sum, model.inputImpedance(omega), 1e-10);
    }

    private static SolveJob simulated(String recipe) {
        return SolveJob.read(ReferenceCases.resolve("simulated-lar/" + recipe + ".recipe.json"));
    }

    private static Characterisation characterise(SolveJob reference) {
        return Characterisation.measure(
                reference.solve(),
                ReferenceCases.resolve("simulated-lar/raw/attenuator.s2p"),
                reference.kit(),
                "attenuator");
    }

    /** Through its file, which must give back the same kit. */
    private static Kit stored(Characterisation job, FitOptions options) {
        Kit kit = job.toKit(AttenuatorFit.of(job.measured(), options), DATE);
        Kit read = KitFormat.parse(KitFormat.toBytes(kit), "kit");
        assertThat(read).isEqualTo(kit);
        return read;
    }

    private static Network correct(CalibrationFile calibration, String raw) {
        return calibration.calibration().correct(network(raw));
    }

    private static Network network(String stem) {
        return TouchstoneFile.read(ReferenceCases.resolve(stem + ".s2p")).network();
    }
}
