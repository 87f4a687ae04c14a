package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;

class SolveJobTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(2e9, 40e9, 20);

    @TempDir
    Path folder;

    private Recipe simulated;
    private final Map<String, Reading> measurements = new LinkedHashMap<>();
    private Optional<Reading> switchTerms;

    @BeforeEach
    void simulate() {
        new Simulation("gaas", GRID, Imperfections.NONE, 3).writeTo(folder);
        simulated = SolveJob.read(folder.resolve("multiline-trl.recipe.json")).recipe();
        measurements.putAll(simulated.measurements());
        switchTerms = simulated.switchTerms();
    }

    @Test
    void aReflectMayComeInAFileForEachPort() {
        Network both = raw("short");
        measurements.put(
                "short",
                new Reading.Pair(
                        Reading.Kind.PORTS,
                        "raw\\short.s2p",
                        save("p2.s1p", Network.onePort(GRID, i -> both.s(i).m22()))));
        assertRecoversTheAmplifier();
    }

    @Test
    void switchTermsMayComeInAFileForEachDirection() {
        Network both = raw("switch-terms");
        switchTerms = Optional.of(new Reading.Pair(
                Reading.Kind.DIRECTIONS,
                save("f.s1p", Network.onePort(GRID, i -> both.s(i).m21())),
                "raw/switch-terms.s2p"));
        assertRecoversTheAmplifier();
    }

    @Test
    void switchTermsAreNotRemovedFromWavesASecondTime() {
        Network ratios = raw("thru");
        Network terms = raw("switch-terms");
        Matrix2 drive = Matrix2.diagonal(new Complex(0.2, 0.1), new Complex(-0.1, 0.3));
        Network a = Network.twoPort(
                GRID,
                i -> Matrix2.unitDiagonal(
                                ratios.s(i).m12().times(terms.s(i).m12()),
                                ratios.s(i).m21().times(terms.s(i).m21()))
                        .times(drive));
        Network b = Network.twoPort(GRID, i -> ratios.s(i).times(drive));
        measurements.put("thru", new Reading.Pair(Reading.Kind.WAVES, save("a.s2p", a), save("b.s2p", b)));
        assertRecoversTheAmplifier();
    }

    @Test
    void repeatsAreAveragedAndTheirOptionLinesIgnored() {
        Network thru = raw("thru");
        Matrix2 error = Matrix2.IDENTITY.times(Complex.real(0.01));
        measurements.put(
                "thru",
                new Reading.Repeats(List.of(
                        new Reading.Single(save(
                                "1.s2p",
                                Network.twoPort(GRID, i -> thru.s(i).plus(error))
                                        .labelled(1, 1))),
                        new Reading.Single(save(
                                "2.s2p", Network.twoPort(GRID, i -> thru.s(i).minus(error)))))));
        assertRecoversTheAmplifier();
    }

    @Test
    void oneFileForTwoStandardsIsNamed() {
        measurements.put("line-2", new Reading.Single("raw/../raw/line-1.s2p"));
        assertRefused(this::solve, "same file", "\"line-1\"", "\"line-2\"");
    }

    @Test
    void theFileWithTheOddGridIsNamed() {
        measurements.put("thru", new Reading.Single(save("odd.s2p", raw("thru").croppedTo(GRID.between(0, 20e9)))));
        assertRefused(this::solve, "grids differ: odd.s2p has 10 points");
    }

    @Test
    void switchTermsInAnotherLayoutAreRefused() {
        Network terms = raw("switch-terms");
        Calibration usual = solveWith(terms);
        switchTerms = Optional.of(new Reading.Single(save(
                "multical.s2p",
                Network.twoPort(
                        GRID,
                        i -> new Matrix2(
                                terms.s(i).m21(), Complex.ZERO, terms.s(i).m12(), Complex.ZERO)))));
        assertThat(solve().calibration().points()).isEqualTo(usual.points());
        assertThat(solve().calibration().warnings()).anyMatch(warning -> warning.contains("MultiCal"));
        assertRefused(
                () -> solveWith(Network.twoPort(
                        GRID, i -> Matrix2.diagonal(terms.s(i).m21(), terms.s(i).m12()))),
                "none in S12");
    }

    private Calibration solveWith(Network terms) {
        switchTerms = Optional.of(new Reading.Single(save("terms.s2p", terms)));
        return solve().calibration();
    }

    @Test
    void anUnknownStandardOrFileIsNamed() {
        measurements.put("line-1", new Reading.Single("gone.s2p"));
        assertRefused(this::solve, "gone.s2p does not exist");
        measurements.put("lien-1", new Reading.Single("raw/open.s2p"));
        assertRefused(this::solve, "no standard \"lien-1\"", "line-1");
    }

    @Test
    void aSavedCalibrationHoldsEverythingAndItsRecipeSolvesAgain() throws IOException {
        CalibrationFile solved = solve();
        Path file = Files.write(folder.resolve("a.wcal"), solved.toBytes());
        CalibrationFile opened = CalibrationFile.read(file);
        assertClose(
                opened.calibration().correct(raw("amplifier")),
                solved.calibration().correct(raw("amplifier")),
                0);
        assertThat(Table.ERROR_TERMS.toCsv(opened)).isEqualTo(Table.ERROR_TERMS.toCsv(solved));
        assertThat(Table.QUALITY.toCsv(opened)).isEqualTo(Table.QUALITY.toCsv(solved));
        assertThat(opened.kit()).isEqualTo(solved.kit());
        assertThat(opened.recipe()).isEqualTo(solved.recipe());
        assertThat(folder.resolve("raw/thru.s2p")).hasBinaryContent(opened.rawFile("raw/thru.s2p"));
        assertThat(solve().sha256()).isEqualTo(opened.sha256());
        try (java.nio.file.FileSystem archive = FileSystems.newFileSystem(file)) {
            assertThat(SolveJob.read(archive.getPath("/recipe.json"))
                            .solve()
                            .calibration()
                            .points())
                    .isEqualTo(solved.calibration().points());
        }
    }

    @Test
    void aStandardsNameCannotBecomeAFormula() throws IOException {
        String id = "=SUM(1,\"2\")";
        Kit kit = Kits.bundled("gaas");
        Map<String, Standard> standards = new LinkedHashMap<>(kit.standards());
        standards.put(id, standards.remove("thru"));
        Recipe recipe = new Recipe(
                Settings.of(Method.LAR),
                "",
                Map.of(
                        id,
                        measurements.get("thru"),
                        "short",
                        measurements.get("short"),
                        "attenuator-10db",
                        new Reading.Single("raw/attenuator-10db.s2p")),
                switchTerms,
                Optional.empty(),
                Recipe.Band.WHOLE);
        CalibrationFile solved =
                SolveJob.of(recipe, new Kit("k", kit.line(), standards), folder).solve();
        assertThat(new String(Table.QUALITY.toCsv(solved), StandardCharsets.UTF_8))
                .contains(",\"'=SUM(1,\"\"2\"\")\",");
        CalibrationFile opened = CalibrationFile.read(Files.write(folder.resolve("a.wcal"), solved.toBytes()));
        assertThat(opened.calibration().points().get(0).quality().commonLine()).isEqualTo(id);
    }

    private void assertRecoversTheAmplifier() {
        assertClose(solve().calibration().correct(raw("amplifier")), Device.AMPLIFIER.truth(GRID), 1e-9);
    }

    private CalibrationFile solve() {
        Recipe recipe = new Recipe(
                simulated.settings(), "gaas", measurements, switchTerms, Optional.empty(), Recipe.Band.WHOLE);
        return SolveJob.of(recipe, Kits.load("gaas", folder), folder).solve();
    }

    private Network raw(String name) {
        return TouchstoneFile.read(folder.resolve("raw/" + name + ".s2p")).network();
    }

    private String save(String name, Network network) {
        NetworkFiles.save(new TouchstoneFile(network, List.of(), List.of()), folder.resolve(name), List.of());
        return name;
    }
}
