package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertClose;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Method;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/** The reference cases of the methods that LAR is compared with. */
class MethodCasesTest {
    @ParameterizedTest
    @EnumSource(names = {"SOLT", "SOLR", "ONE_PORT"})
    void readsTheCertifiedMismatchOnBothPorts(Method method) {
        SolveJob job = job("coax-certified", method == Method.SOLR ? "solr" : "solt");
        List<String[]> certificate = new String(
                        InputFiles.read(ReferenceCases.resolve("coax-certified/expected/mismatch_female.csv")),
                        StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .toList();
        for (int port : List.of(1, 2)) {
            Calibration calibration = job.with(
                            settings -> settings.withMethod(method).withPort(port))
                    .solve()
                    .calibration();

            Network corrected =
                    calibration.correct(network("coax-certified/raw/mismatch_p" + port + "_S_param_001.s2p"));
            assertThat(certificate.stream()
                            .filter(row -> corrected
                                    .grid()
                                    .indexOf(Double.parseDouble(row[0]))
                                    .isPresent()))
                    .hasSizeGreaterThan(50)
                    .allSatisfy(row -> {
                        Matrix2 s = corrected.s(corrected
                                .grid()
                                .indexOf(Double.parseDouble(row[0]))
                                .orElseThrow());
                        assertClose(
                                port == 1 || corrected.ports() == 1 ? s.m11() : s.m22(),
                                new Complex(Double.parseDouble(row[1]), Double.parseDouble(row[2])),
                                0.004);
                    });
            assertThat(calibration.warnings()).hasSize(method == Method.ONE_PORT ? 1 : 0);
        }
    }

    @Test
    void solrReadsTheAdapterAsItsCertificateHasIt() {
        Network read = job("coax-certified", "solr")
                .solve()
                .calibration()
                .correct(network("coax-certified/raw/thru_S_param_001.s2p"));
        assertClose(
                read, network("coax-certified/definitions/Thru(ff)_101504.s2p").croppedTo(read.grid()), 0.05);
    }

    @ParameterizedTest
    @CsvSource({"lrm, 1e-9", "lrrm, 1e-6", "larr, 1e-3"})
    void recoversTheSimulatedDevices(String recipe, double limit) {
        Calibration calibration = job("simulated-lar", recipe).solve().calibration();

        for (String device : List.of("amplifier", "series-capacitor", "series-resistor")) {
            assertClose(
                    calibration.correct(network("simulated-lar/raw/" + device + ".s2p")),
                    network("simulated-lar/expected/" + device + ".s2p"),
                    limit);
        }
        assertThat(calibration.warnings()).isEmpty();
    }

    @Test
    void lrrmFindsTheInductanceThatTheKitLeavesOut() {
        SolveJob job = job("simulated-lar", "lrrm");
        Calibration calibration = job.with(
                        job.recipe(), job.kit().with("match", new Standard.Match(53, 0, OptionalDouble.empty())))
                .solve()
                .calibration();
        assertThat(calibration.fitted().get(0).value()).isCloseTo(9e-12, within(1e-17));
    }

    @ParameterizedTest
    @ValueSource(strings = {"MPI_line_5250u", "MPI_short"})
    void theWeightedEigenproblemCorrectsRealLines(String name) {
        Network corrected = job("wafer-lines", "multiline")
                .with(settings -> settings.withEstimator(Estimator.WEIGHTED_EIGEN))
                .solve()
                .calibration()
                .correct(network("wafer-lines/raw/" + name + ".s2p"));
        double[] differences = differences(corrected, network("wafer-lines/expected/" + name + ".s2p"));
        assertThat(differences[differences.length / 2]).isLessThanOrEqualTo(0.002);
        assertThat(differences[differences.length - 1]).isLessThanOrEqualTo(0.04);
    }

    @Test
    void realReciprocalDevicesGiveTheMeasuredSwitchTerms() {
        SolveJob job = job("pcb-attenuator", "multiline");
        Reading devices = new Reading.Reciprocals(Stream.of("series_shunt", "step_line", "line_0_0mm", "line_50_0mm")
                .<Reading>map(name -> new Reading.Single("raw/" + name + ".s2p"))
                .toList());
        Calibration found = job.with(job.recipe().withSwitchTerms(Optional.of(devices)), job.kit())
                .solve()
                .calibration();
        double[] differences =
                differences(switchTerms(found), switchTerms(job.solve().calibration()));
        // The terms are about 0.15. Only one of these devices is asymmetric, so the solve has to warn.
        assertThat(differences[differences.length / 2]).isLessThan(0.025);
        assertThat(found.warnings()).anyMatch(warning -> warning.contains("too alike at 100 MHz"));
    }

    private static Network switchTerms(Calibration calibration) {
        return Network.twoPort(calibration.grid(), i -> {
            SwitchTerms terms = calibration.points().get(i).terms().switchTerms();
            return Matrix2.diagonal(terms.forward(), terms.reverse());
        });
    }

    private static double[] differences(Network one, Network other) {
        Network same = other.croppedTo(one.grid());
        return IntStream.range(0, one.grid().size())
                .mapToDouble(i -> one.s(i).minus(same.s(i)).maxAbs())
                .sorted()
                .toArray();
    }

    private static Network network(String path) {
        return TouchstoneFile.read(ReferenceCases.resolve(path)).network();
    }

    private static SolveJob job(String name, String recipe) {
        return SolveJob.read(ReferenceCases.resolve(name + "/" + recipe + ".recipe.json"));
    }
}
