package org.wafercal.workflow.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.InputException;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.workflow.SolveJob;

class SiliconSimulationTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(1e9, 45e9, 45);
    private static final SimulatedFolder PERFECT = new SimulatedFolder(GRID, Imperfections.NONE, 7, Landing.FIRST);
    private static final Complex FIFTY_OHMS = Complex.real(50);

    @TempDir
    static Path folder;

    private static List<Path> written;
    private static Calibration tips;

    @BeforeAll
    static void simulate() {
        written = SiliconSimulation.writeTo(folder, PERFECT);
        tips = SolveJob.read(folder.resolve("tips.recipe.json")).solve().calibration();
    }

    @Test
    void openShortGivesTheTrueDevicesAtEveryBias() {
        List<Network> dummies = List.of(atTips("devices/open-dummy.s2p"), atTips("devices/short-dummy.s2p"));
        for (String name : List.of("transistor.mdm", "inductor.s2p")) {
            List<FileSweep> raw = sweeps("devices/" + name);
            List<FileSweep> truth = sweeps("truth/" + name);
            for (int n = 0; n < raw.size(); n++) {
                Network padded = tips.correct(raw.get(n).file().network());
                Network bare = Network.twoPort(
                        GRID,
                        i -> PadMethod.OPEN_SHORT.remove(
                                2,
                                padded.s(i),
                                dummies.stream().map(dummy -> dummy.s(i)).toList()));
                assertClose(bare, truth.get(n).file().network(), 1e-8);
                assertThat(raw.get(n).variables()).isEqualTo(truth.get(n).variables());
            }
        }
    }

    @Test
    void theTransitFrequencyIsThatOfTheTextbookAtEachCurrentOfTheFile() {
        List<FileSweep> sweeps = sweeps("truth/transistor.mdm");
        assertThat(sweeps).hasSize(13).allSatisfy(sweep -> {
            double ic = sweep.columns().get("ic").applyAsDouble(0);
            double ib = sweep.columns().get("ib").applyAsDouble(0);
            double volts = 0.02585 * Math.log(ic / 8e-17) + 3 * (ic + ib) + 15 * ib;
            assertThat(Double.parseDouble(sweep.variables().get(0).value())).isCloseTo(volts, withinPercentage(1e-6));
            double delay = 0.6e-12 * (1 + Math.pow(ic / 0.02, 2)) + 38e-15 * 0.02585 / ic + 3 * 8e-15;
            Matrix2 y = Parameters.sToY(sweep.file().network().s(4), FIFTY_OHMS);
            assertThat(GRID.hertz(4) * y.m21().dividedBy(y.m11()).abs())
                    .isCloseTo(1 / (2 * Math.PI * delay), withinPercentage(1));
        });
    }

    @Test
    void aPadIsFortyLossyFemtofarads() {
        Matrix2 y = Parameters.sToY(atTips("devices/open-dummy.s2p").s(0), FIFTY_OHMS);
        Complex pad = y.m11().plus(y.m12());
        assertThat(pad.im() / GRID.omega(0)).isCloseTo(40e-15, withinPercentage(1));
        assertThat(pad.re()).isPositive();
    }

    @Test
    void theTableOfTheLinesHoldsTheGammaThatMultilineTrlMeasures() throws IOException {
        Calibration lines =
                SolveJob.read(folder.resolve("lines.recipe.json")).solve().calibration();
        List<String> rows = Files.readAllLines(folder.resolve("truth/line.csv"));
        for (int i = 0; i < GRID.size(); i++) {
            double[] cells = Stream.of(rows.get(i + 1).split(","))
                    .limit(7)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Complex gamma = lines.points().get(i).standards().gamma();
            Complex zc = new Complex(cells[1], cells[2]);
            assertClose(gamma.times(zc), new Complex(cells[3], GRID.omega(i) * cells[4]), 1e-4);
            assertClose(gamma.dividedBy(zc), new Complex(cells[5], GRID.omega(i) * cells[6]), 1e-7);
        }
    }

    @Test
    void everySweepIsLabelled() {
        assertThat(written.stream().filter(file -> file.toString().matches(".*\\.(s2p|mdm)")))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(SweepFile.read(file).sweeps())
                        .allMatch(sweep -> sweep.file().isSimulated()));
    }

    @Test
    void itReplacesItselfButNoMeasuredTransistor(@TempDir Path other) throws IOException {
        SiliconSimulation.writeTo(other, PERFECT);
        List<Path> again = SiliconSimulation.writeTo(other, PERFECT);
        try (Stream<Path> files = Files.walk(other)) {
            assertThat(files.filter(Files::isRegularFile)).containsExactlyInAnyOrderElementsOf(again);
        }
        Path transistor = other.resolve("devices/transistor.mdm");
        Files.writeString(transistor, Files.readString(transistor).replaceAll("! SIMULATED.*\n", ""));
        assertThatThrownBy(() -> SiliconSimulation.writeTo(other, PERFECT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("transistor.mdm exists and is not from a simulation");
    }

    private static Network atTips(String path) {
        return tips.correct(TouchstoneFile.read(folder.resolve(path)).network());
    }

    private static List<FileSweep> sweeps(String path) {
        return SweepFile.read(folder.resolve(path)).sweeps();
    }
}
