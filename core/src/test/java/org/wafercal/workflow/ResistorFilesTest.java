package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.SiliconBench;
import org.wafercal.analysis.RawTraits;
import org.wafercal.analysis.ReadingVerdict;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.propose.Answers;
import org.wafercal.workflow.propose.FolderProposal;

/** A series resistor in a kit's file, in a folder and in the checklist. */
class ResistorFilesTest {
    private final SiliconBench bench = new SiliconBench();

    @TempDir
    private Path folder;

    /** With strays that make it attenuate by some decibels at the top of the sweep. */
    private Network resistor(double ohms) {
        return bench.raw(i -> {
            Matrix2 stray = SiliconBench.inShunt(Complex.imaginary(bench.grid.omega(i) * 10e-15));
            return Checks.connect(Checks.connect(stray, SiliconBench.inSeries(Complex.real(ohms))), stray);
        });
    }

    private Network attenuator(double decibels) {
        Complex k = Complex.real(Math.pow(10, -decibels / 20));
        return bench.raw(i -> new Matrix2(Complex.ZERO, k, k, Complex.ZERO));
    }

    private List<Path> files(Map<String, Network> more) {
        Map<String, Network> raw = new LinkedHashMap<>(more);
        raw.put("thru", attenuator(0));
        raw.put("short", bench.tipsStandards().get("short"));
        bench.write(folder, Settings.of(Method.GENERAL_FIT), bench.kit(), raw);
        return Stream.concat(raw.keySet().stream(), Stream.of("switch-terms"))
                .map(name -> folder.resolve(name + ".s2p"))
                .toList();
    }

    private static Kit kit(Map<String, Standard> more) {
        Map<String, Standard> standards = new LinkedHashMap<>(more);
        standards.put("thru", new Standard.Line(Standard.Type.THRU, 0));
        return new Kit("", Optional.of(new LineMedium(7, OptionalDouble.empty())), standards);
    }

    @Test
    void aStoredKitOpensWhole() {
        Kit kit = KitFormat.parse(
                InputFiles.read(Path.of("src/test/resources/formats/kit-1-series-resistor.json")), "kit");
        assertThat(kit.standards().values())
                .endsWith(
                        new Standard.SeriesResistor(91.3, 0),
                        new Standard.SeriesResistor(150, 12e-12),
                        new Standard.Tabulated(Standard.Type.SERIES_RESISTOR, "data/resistor.s2p"));
        assertThat(KitFormat.parse(KitFormat.toBytes(kit), "again")).isEqualTo(kit);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|resistance",
                ", \"resistance\": 0|resistance",
                ", \"resistance\": \"100 pH\"|pH",
                ", \"resistance\": 100, \"offset\": 0|does not apply"
            })
    void aBadDefinitionIsRefused(String keys, String words) {
        String json =
                "{\"format\": \"wafercal-kit/1\", \"standards\": {\"r\": {\"type\": \"series-resistor\"" + keys + "}}}";
        assertThatThrownBy(() -> KitFormat.parse(json.getBytes(StandardCharsets.UTF_8), "kit"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({
        "series_100ohm, 100",
        "Rs100, 100",
        "die2_Rs_91p5, 91.5",
        "SeriesR100, 100",
        "R91.5_series, 91.5",
        "series-resistor-100, 100",
        "100ohm_series_2, 100",
        "w3_series_R_110_Ohm, 110",
        "series 0.1kohm, 100"
    })
    void aFolderWithItsNameBecomesACalibrationWhoseResistanceIsAGuess(String name, double ohms) {
        FolderProposal proposal = FolderProposal.of(files(Map.of(name, resistor(ohms))), Answers.NONE);
        assertThat(proposal.kit().standards().values()).hasSize(3).contains(new Standard.SeriesResistor(ohms, 0));
        assertThat(proposal.recipe().settings().guesses()).anyMatch(text -> text.contains("resistance at DC"));
        Calibration solved = SolveJob.of(proposal.recipe(), proposal.kit(), Path.of(""))
                .solve()
                .calibration();
        Checks.assertClose(solved.correct(bench.raw(i -> SiliconBench.DEVICE)).s(40), SiliconBench.DEVICE, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "series-resistor, gives no such value",
        "Rs1k, gives no such value",
        "meas7, no calibration",
        "dut_series_100ohm, no calibration"
    })
    void withoutItsValueItIsNeitherAStandardNorAnAttenuator(String name, String words) {
        bench.grid = FrequencyGrid.linear(40e9, 60e9, 41);
        assertThatThrownBy(() -> FolderProposal.of(files(Map.of(name, resistor(100))), Answers.NONE))
                .hasMessageContaining(words);
    }

    @Test
    void anAttenuatorWithItsNameIsNoStandard() {
        assertThatThrownBy(() -> FolderProposal.of(files(Map.of("Rs100", attenuator(6))), Answers.NONE))
                .hasMessageContaining("as an attenuator has");
    }

    @Test
    void aKitsResistorsAndAttenuatorFindTheirOwnFiles() {
        Kit kit = kit(Map.of(
                "a", new Standard.SeriesResistor(53, 0),
                "b", new Standard.SeriesResistor(96, 0),
                "c", new Standard.Attenuator(3, Optional.empty(), Optional.empty())));
        Proposal found = Proposal.of(
                kit, files(Map.of("Rs50", resistor(53), "series_100ohm", resistor(96), "att", attenuator(3))));
        Map.of("a", "Rs50.s2p", "b", "series_100ohm.s2p", "c", "att.s2p").forEach((id, name) -> {
            assertThat(found.standards().get(id).reading().paths().get(0)).endsWith(name);
            assertThat(found.standards().get(id).confidence()).isEqualTo(Proposal.Confidence.HIGH);
        });
    }

    @Test
    void aKitsAttenuatorNeverTakesAResistorsFileInSilence() {
        bench.grid = FrequencyGrid.linear(20e9, 40e9, 41);
        Network resistor = resistor(100);
        double decibels = RawTraits.of(resistor, attenuator(0)).attenuation();
        assertThat(decibels).isGreaterThan(3);
        Kit kit = kit(Map.of("pad", new Standard.Attenuator(decibels, Optional.empty(), Optional.empty())));
        assertThat(Proposal.of(kit, files(Map.of("meas7", resistor))).standards())
                .doesNotContainKey("pad");
        assertThat(Proposal.of(kit, files(Map.of("Rs100", attenuator(decibels))))
                        .standards()
                        .get("pad")
                        .confidence())
                .isEqualTo(Proposal.Confidence.LOW);
        assertThat(ReadingVerdict.of(kit, Map.of("thru", attenuator(0), "pad", resistor))
                        .get("pad")
                        .level())
                .isEqualTo(ReadingVerdict.Level.WRONG);
    }

    @Test
    void theChecklistJudgesItsRawMeasurement() {
        Kit kit = kit(Map.of("resistor", new Standard.SeriesResistor(100, 0)));
        Function<Network, ReadingVerdict.Level> level =
                raw -> ReadingVerdict.of(kit, Map.of("thru", attenuator(0), "resistor", raw))
                        .get("resistor")
                        .level();
        assertThat(level.apply(resistor(100))).isEqualTo(ReadingVerdict.Level.GOOD);
        assertThat(level.apply(resistor(300))).isEqualTo(ReadingVerdict.Level.DOUBTFUL);
        Network capacitor =
                bench.raw(i -> SiliconBench.inSeries(Complex.imaginary(-1 / (bench.grid.omega(i) * 2e-13))));
        assertThat(Stream.of(
                                attenuator(0),
                                attenuator(6),
                                capacitor,
                                bench.tipsStandards().get("open"))
                        .map(level))
                .containsOnly(ReadingVerdict.Level.WRONG);
    }
}
