package org.wafercal.report.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.SolveJob;

class CampaignTest {
    private static final CalibrationFile FILE = SolveJob.read(
                    Path.of("../sample-measurements/multiline-trl.recipe.json"))
            .solve();
    private static final FrequencyGrid GRID = FILE.calibration().grid();

    @Test
    void theStatisticsLimitsAndOutliersFollowTheValues() {
        Campaign campaign = campaign("S21:real:10GHz:0.495:", real(0.50, 0.51, 0.49, 0.52, 0.48, 0.50, 0.51, 0.90));
        Scatter scatter = campaign.columns().get(0).scatter();
        assertThat(scatter.mean()).isCloseTo(4.41 / 8, within(1e-12));
        assertThat(scatter.deviation()).isCloseTo(Math.sqrt((2.5711 - 4.41 * 4.41 / 8) / 7), within(1e-12));
        assertThat(scatter.median()).isCloseTo(0.505, within(1e-12));
        assertThat(campaign.rows())
                .extracting(Campaign.Row::word)
                .containsExactly("PASS", "PASS", "FAIL", "PASS", "FAIL", "PASS", "PASS", "CAUTION");
        assertThat(campaign.rows().get(7).remarks()).contains("outlier", "0.395 from the median of 0.505");
    }

    @Test
    void phasesAroundHalfATurnAreNeighbours() {
        List<CampaignDevice> devices = DoubleStream.of(179, -179, 178, -178, 177, -170)
                .mapToObj(degrees -> device("d" + degrees, Complex.polar(1, Math.toRadians(degrees)), List.of()))
                .toList();
        Campaign campaign = campaign("S21:phase:10GHz:175:185", devices);
        assertThat(Math.abs(campaign.columns().get(0).scatter().mean())).isCloseTo(180, within(1.2));
        assertThat(campaign.columns().get(0).scatter().deviation()).isBetween(4.0, 5.0);
        assertThat(campaign.rows())
                .extracting(Campaign.Row::word)
                .containsExactly("PASS", "PASS", "PASS", "PASS", "PASS", "FAIL");
    }

    @Test
    void nothingIsInterpolatedOrExtrapolated() {
        Campaign campaign = campaign("S21:dB:10.1GHz", real(0.5));
        assertThat(campaign.columns().get(0).spot().hertz()).isEqualTo(10e9);
        assertThat(campaign.remarks()).anyMatch(remark -> remark.startsWith("10.1 GHz was not measured"));
        assertThatThrownBy(() -> campaign("S21:dB:46GHz", real(0.5))).hasMessageContaining("outside the sweep");
    }

    @Test
    void faultyMissingAndLeftOutDevicesAreListedButNotCounted() {
        List<CampaignDevice> devices = new ArrayList<>(real(0.4, 0.6, 5));
        devices.add(device("faulty", Complex.ZERO, List.of("Finding: fault unmeasured: S21 is zero.")));
        devices.add(CampaignDevice.of("broken", "# GHx".getBytes(StandardCharsets.UTF_8), FILE));
        Campaign campaign = Campaign.of(FILE, devices, List.of(SpotValue.parse("S21:real:10GHz")), Set.of("2"));
        assertThat(campaign.columns().get(0).scatter().mean()).isEqualTo(0.5);
        assertThat(campaign.rows())
                .extracting(Campaign.Row::word)
                .containsExactly("PASS", "PASS", "Left out", "FAIL", "INCOMPLETE");
        assertThat(campaign.rows().get(3).remarks()).contains("fault unmeasured: S21 is zero.");
    }

    @Test
    void theTableKeepsEveryDigitAndNoFormula() throws IOException {
        Campaign campaign = campaign("S21:real:10GHz", List.of(device("=A1,\"x\"", Complex.real(-1 / 3e5), List.of())));
        String csv = new String(CampaignTable.toCsv(campaign), StandardCharsets.UTF_8);
        CSVRecord first = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv))
                .getRecords()
                .get(0);
        assertThat(first.get("device")).isEqualTo("'=A1,\"x\"");
        assertThat(Double.parseDouble(first.get("s21_real_at_10000000000_hz"))).isEqualTo(-1 / 3e5);
        assertThat(first.get("simulated")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"S21:dB", "S31:dB:1GHz", "S21:dBm:1GHz", "S21:dB:1 m", "S21:dB:1GHz:2:1", "S21:phase:1GHz:5:"})
    void aWrongValueIsRefused(String text) {
        assertThatThrownBy(() -> SpotValue.parse(text)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6, 10, 30, 300})
    void normalScatterSeldomHasAnOutlier(int devices) {
        Random random = new Random(devices);
        long alarms = IntStream.range(0, 2000)
                .filter(trial -> {
                    double[] values = DoubleStream.generate(random::nextGaussian)
                            .limit(devices)
                            .toArray();
                    Scatter scatter = Scatter.of(values);
                    return DoubleStream.of(values)
                            .anyMatch(value -> scatter.outlier(value).isPresent());
                })
                .count();

        // The rule promises about 20.
        assertThat(alarms).isLessThan(40);
    }

    private static Campaign campaign(String value, List<CampaignDevice> devices) {
        SpotValue spot = SpotValue.parse(value);
        assertThat(SpotValue.parse(spot.text())).isEqualTo(spot);
        return Campaign.of(FILE, devices, List.of(spot), Set.of());
    }

    private static List<CampaignDevice> real(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(n -> device("" + n, Complex.real(values[n]), List.of()))
                .toList();
    }

    private static CampaignDevice device(String name, Complex s21, List<String> comments) {
        Network network = Network.twoPort(GRID, i -> new Matrix2(Complex.ZERO, Complex.ONE, s21, Complex.ZERO));
        List<String> header = Stream.concat(Stream.of("Calibration SHA-256: " + FILE.sha256()), comments.stream())
                .toList();
        CampaignDevice read = CampaignDevice.of(
                "d.s2p", new TouchstoneFile(network, header, List.of()).toBytes(TouchstoneFile.Version.ONE), FILE);
        return new CampaignDevice(name, read.corrected(), read.sha256(), read.findings(), read.problem());
    }
}
