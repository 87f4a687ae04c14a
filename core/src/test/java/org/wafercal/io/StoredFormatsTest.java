package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.OffsetLine;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.kit.Termination;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.Network;
import org.wafercal.workflow.Comparisons;
import org.wafercal.workflow.SolveJob;

/** Files as released versions stored them. They must open in every later release, so the fixtures never change. */
class StoredFormatsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/formats");

    @TempDir
    Path folder;

    @Test
    void aKitOfVersionOneOpensWhole() {
        Kit kit = KitFormat.parse(InputFiles.read(FIXTURES.resolve("kit-1.json")), "kit");
        TeeCircuit arms =
                new TeeCircuit(new TeeCircuit.Arm(26, 0), new TeeCircuit.Arm(25, 0), new TeeCircuit.Arm(36, 0));
        TeeCircuit model = new TeeCircuit(
                new TeeCircuit.Arm(26, 2e-12), new TeeCircuit.Arm(25, 3e-12), new TeeCircuit.Arm(36, 15e-12));
        assertThat(kit.name()).isEqualTo("Étalons, every type");
        assertThat(kit.line()).contains(new LineMedium(6.5, OptionalDouble.of(1.7e-10)));
        assertThat(kit.standards().values())
                .containsExactly(
                        new Standard.Line(Standard.Type.THRU, 500e-6),
                        new Standard.Line(Standard.Type.LINE, 2.5e-3),
                        new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(100e-6), 4e-12),
                        new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), -7e-15),
                        new Standard.Match(51, 6e-12, OptionalDouble.of(0)),
                        new Standard.Attenuator(10, Optional.of(arms), Optional.of(model)),
                        new Standard.Reciprocal(70e-12),
                        new Standard.Tabulated(Standard.Type.MATCH, "data/load.s1p"));
        assertThat(KitFormat.parse(KitFormat.toBytes(kit), "again")).isEqualTo(kit);
    }

    @Test
    void aKitWithMeasuredModelsOpensWhole() {
        Kit kit = KitFormat.parse(InputFiles.read(FIXTURES.resolve("kit-1-models.json")), "kit");
        List<MeasuredModel> models = Stream.of(3, 6, 10)
                .map(decibels -> (MeasuredModel) ((Standard.Attenuator) kit.standard("attenuator-" + decibels + "db"))
                        .model()
                        .orElseThrow())
                .toList();
        assertThat(models)
                .extracting(MeasuredModel::kind)
                .containsExactly(
                        AttenuatorModel.Kind.CIRCUIT, AttenuatorModel.Kind.TABLE, AttenuatorModel.Kind.POLYNOMIAL);
        assertThat(models).extracting(MeasuredModel::relativeToLines).containsExactly(false, false, true);
        assertThat(models).allSatisfy(model -> {
            assertThat(model.band()).isEqualTo(new Band(4e9, 20e9));
            assertThat(model.origin().date()).isEqualTo("2026-12-21");
            assertThat(model.uncertainty().columns()).isNotEmpty();
            assertThat(model.line().orElseThrow().gamma().grid().size()).isEqualTo(9);
            assertClose(model.inputImpedance(2 * Math.PI * 11e9), new Complex(50, 0.8), 1);
        });
        assertThat(KitFormat.parse(KitFormat.toBytes(kit), "again")).isEqualTo(kit);
    }

    @Test
    void aLarWithAMeasuredModelAndItsUncertaintyOpensWholeAndSolvesAlike() {
        CalibrationFile stored = CalibrationFile.read(FIXTURES.resolve("calibration-1-modelled-lar.wcal"));
        Settings settings = stored.recipe().settings();
        assertThat(settings)
                .isEqualTo(Settings.of(Method.LAR)
                        .withPlane(ReferencePlane.PROBE_TIPS)
                        .withLarCorrection(LarCorrection.MEAN)
                        .withLarDegree(OptionalInt.of(3))
                        .withModelExtrapolated(true)
                        .withSubstrateCapacitance(2e-15)
                        .withUncertainty(settings.uncertainty()));
        assertThat(settings.uncertainty().stated()).hasSize(9);
        assertThat(settings.uncertainty().definitions()).containsOnly(Map.entry("short", 0.004));
        assertThat(stored.calibration().impedance()).isEqualTo(ReferenceImpedance.LINES);
        assertThat(Comparisons.compare(SolveJob.of(stored).solve(), stored)
                        .summary(Comparison.Point::firstOrder)
                        .max())
                .isLessThan(1e-12);
    }

    @Test
    void aRecipeOfVersionOneOpensWhole() {
        Recipe stored = RecipeFormat.parse(InputFiles.read(FIXTURES.resolve("recipe-1.json")), "recipe");
        assertThat(List.of(stored, RecipeFormat.parse(RecipeFormat.toBytes(stored), "again")))
                .allSatisfy(recipe -> {
                    assertThat(recipe.settings().method()).isEqualTo(Method.MULTILINE_TRL);
                    assertThat(recipe.settings().plane()).isEqualTo(new ReferencePlane.Shifted(-50e-6, 20e-6));
                    assertThat(recipe.settings().impedance()).contains(new ReferenceImpedance.Real(75));
                    assertThat(recipe.kit()).isEqualTo("kit-1.json");
                    assertThat(recipe.band()).isEqualTo(new Recipe.Band(1e9, 40e9));
                    assertThat(recipe.isolation()).contains(new Reading.Single("loads.s2p"));
                    assertThat(recipe.switchTerms())
                            .contains(new Reading.Pair(Reading.Kind.DIRECTIONS, "f.s1p", "r.s1p"));
                    assertThat(recipe.measurements().values())
                            .containsExactly(
                                    new Reading.Single("thru.s2p"),
                                    new Reading.Repeats(List.of(
                                            new Reading.Single("line.s2p"),
                                            new Reading.Pair(Reading.Kind.WAVES, "a.s2p", "b.s2p"))),
                                    new Reading.Pair(Reading.Kind.PORTS, "p1.s1p", "p2.s1p"));
                });
    }

    @ParameterizedTest
    @CsvSource({"calibration-1-multiline-trl.wcal, MULTILINE_TRL, 1", "calibration-1-lar.wcal, LAR, 0"})
    void aCalibrationOfVersionOneStillCorrects(String name, Method method, int unsolved) {
        CalibrationFile file = CalibrationFile.read(FIXTURES.resolve(name));
        Calibration calibration = file.calibration();
        assertThat(calibration.method()).isEqualTo(method);
        assertThat(calibration.count(Quality.Status.UNSOLVED)).isEqualTo(unsolved);
        assertThat(calibration.warnings()).hasSize(unsolved);
        assertThat(file.isSimulated()).isTrue();
        assertThat(file.solvedBy()).isEqualTo("0.1.0");
        assertThat(file.kit().standards()).containsKey("pad");
        assertThat(file.sha256()).isEqualTo(InputFiles.sha256(InputFiles.read(FIXTURES.resolve(name))));
        assertThat(TouchstoneFile.parse(file.rawFile("raw/thru.s2p"), "thru")
                        .network()
                        .grid()
                        .size())
                .isEqualTo(9);
        Network corrected = calibration.correct(TouchstoneFile.read(FIXTURES.resolve("calibration-1-resistor.s2p"))
                .network());
        Complex half = Complex.real(0.5);
        assertClose(corrected, Network.twoPort(corrected.grid(), i -> new Matrix2(half, half, half, half)), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "points.csv, good, goof, altered",
        "raw/1-thru.s2p, 0., 1., altered",
        "manifest.json, calibration/1, calibration/9, newer release"
    })
    void anAlteredPartIsRefused(String part, String before, String after, String expected) throws IOException {
        Path copy = Files.copy(FIXTURES.resolve("calibration-1-lar.wcal"), folder.resolve("a.wcal"));
        try (java.nio.file.FileSystem archive = FileSystems.newFileSystem(copy)) {
            Files.writeString(
                    archive.getPath(part),
                    Files.readString(archive.getPath(part)).replace(before, after));
        }
        assertRefused(() -> CalibrationFile.read(copy), "a.wcal", part, expected);
    }

    @Test
    void aKitWithCoefficientsAndDataOpensWhole() {
        Kit kit = KitFormat.parse(InputFiles.read(FIXTURES.resolve("kit-1-definitions.json")), "kit");
        assertThat(kit.standard("short"))
                .isEqualTo(new Standard.Datasheet(
                        Standard.Type.SHORT,
                        new Termination(0, List.of(2e-12, -1e-22), List.of(), 0, 0),
                        OptionalDouble.empty(),
                        Optional.of(new OffsetLine(17e-12, 2e9, 50))));
        assertThat(((Standard.Datasheet) kit.standard("load")).termination())
                .isEqualTo(new Termination(51, List.of(3e-12), List.of(4e-15), 5e-15, 6e-12));
        assertThat(kit.standard("open")).isInstanceOf(Standard.PerPort.class);
        assertThat(kit.standard("match")
                        .tabulated()
                        .get(0)
                        .data()
                        .orElseThrow()
                        .network()
                        .s(2)
                        .m11())
                .isEqualTo(new Complex(0.01, -0.02));
        assertThat(KitFormat.parse(KitFormat.toBytes(kit), "again")).isEqualTo(kit);
    }

    @Test
    void aRecipeWithEveryOptionOpensWhole() {
        Recipe recipe = RecipeFormat.parse(InputFiles.read(FIXTURES.resolve("recipe-1-options.json")), "recipe");
        assertThat(recipe.settings())
                .isEqualTo(Settings.of(Method.LRRM).withPort(2).withEstimator(Estimator.WEIGHTED_EIGEN));
        assertThat(recipe.switchTerms()).containsInstanceOf(Reading.Reciprocals.class);
        assertThat(recipe.paths()).containsExactly("thru.s2p", "a.s2p", "b.s2p", "c-1.s2p", "c-2.s2p", "probe.s2p");
        assertThat(recipe.differingGrids()).isEqualTo(DifferingGrids.COMMON_POINTS);
        assertThat(RecipeFormat.parse(RecipeFormat.toBytes(recipe), "again")).isEqualTo(recipe);
    }

    @ParameterizedTest
    @CsvSource({"calibration-1-solt.wcal, 3, beyond the de-embedded", "calibration-1-one-port.wcal, 1, probe-tips"})
    void aCalibrationWithKnownStandardsOpensAndSolvesAgain(String name, int figures, String plane) {
        CalibrationFile file = CalibrationFile.read(FIXTURES.resolve(name));
        // The thru is infinite behind the de-embedded two-ports, so it would compare only rounding.
        Network raw = TouchstoneFile.parse(file.rawFile("raw/match.s2p"), "raw").network();
        assertThat(file.calibration().fitted()).hasSize(figures);
        assertThat(file.calibration().plane().describe()).startsWith(plane);
        assertClose(
                file.calibration().correct(raw),
                SolveJob.of(file).solve().calibration().correct(raw),
                1e-10);
    }

    @Test
    void aFileCutShortOrOfAnotherKindIsRefused() throws IOException {
        byte[] whole = InputFiles.read(FIXTURES.resolve("calibration-1-lar.wcal"));
        Path cut = Files.write(folder.resolve("cut.wcal"), Arrays.copyOf(whole, whole.length / 2));
        assertRefused(() -> CalibrationFile.read(cut), "cut.wcal", "solve it again");
        assertRefused(() -> CalibrationFile.read(FIXTURES.resolve("kit-1.json")), "not a WaferCal calibration");
    }
}
