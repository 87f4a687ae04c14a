package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.UncertainNetwork;

class CovarianceFileTest {
    private static final String ONE_PORT = "Freq, S[1,1]re, S[1,1]im, CV[1,1], CV[2,1], CV[2,2]\n";

    @Property(tries = 20, seed = "5")
    void whatIsWrittenReadsBackExactly(@ForAll long seed, @ForAll boolean onePort) {
        UncertainNetwork data = random(new Random(seed), onePort);
        byte[] written = CovarianceFile.toBytes(data);
        UncertainNetwork read = CovarianceFile.parse(written, "x.sdatcv");
        assertThat(CovarianceFile.holdsCovariance(written)).isTrue();
        assertClose(read.network(), data.network(), 0);
        assertThat(read.covariance(2, 0, 1)).isEqualTo(data.covariance(2, 0, 1));
        assertThat(CovarianceFile.toBytes(read)).isEqualTo(written);
    }

    @Property(tries = 300, seed = "6")
    void aDamagedFileGivesAResultOrOurOwnError(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] content = CovarianceFile.toBytes(random(random, random.nextBoolean()));
        content[random.nextInt(random.nextBoolean() ? 120 : content.length)] =
                (byte) "\t\n-e[,x0\0".charAt(random.nextInt(9));
        try {
            assertThat(CovarianceFile.parse(Arrays.copyOf(content, content.length - random.nextInt(40)), "x")
                            .parts())
                    .isIn(2, 8);
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("x: ");
        }
    }

    @Test
    void theLayoutIsThatOfMetas() {
        assertThat(new String(CovarianceFile.toBytes(random(new Random(1), false)), StandardCharsets.UTF_8))
                .startsWith(
                        "SDATCV\nPorts\n1\t2\nZr[1]re\tZr[1]im\tZr[2]re\tZr[2]im\n75\t0\t75\t0\nFreq\tS[1,1]re\tS[1,1]im\tS[2,1]re\tS[2,1]im\tS[1,2]re")
                .contains("S[2,2]im\tCV[1,1]\tCV[2,1]\t", "\tCV[8,8]\n1000000000\t");
    }

    @Test
    void aCertificateMayGiveOneTriangleButNoImpossibleCovariance() {
        assertThat(parse(ONE_PORT + "1e9, 0.1, 0.2, 4e-6, 1e-6, 9e-6\n").covariance(0, 0, 1))
                .isEqualTo(1e-6);
        assertRefused(() -> parse(ONE_PORT + "1e9, 0.1, 0.2, 4e-6, 7e-6, 9e-6\n"), "line 2", "correlation exceeds 1");
        assertRefused(() -> parse(ONE_PORT + "1e9, 0.1, 0.2, 4e-6\n"), "line 2", "cut short");
    }

    private static UncertainNetwork parse(String text) {
        return CovarianceFile.parse(text.getBytes(StandardCharsets.UTF_8), "certificate.csv");
    }

    private static UncertainNetwork random(Random random, boolean onePort) {
        FrequencyGrid grid = FrequencyGrid.linear(1e9, 3e9, 3);
        Network network = onePort
                ? Network.onePort(grid, i -> Checks.random(random, 0, 1))
                : Network.twoPort(grid, i -> Checks.randomTwoPort(random));
        return new UncertainNetwork(network.labelled(75, 75), i -> {
            double[] v = random.doubles(8, -1e-3, 1e-3).toArray();
            return IntStream.range(0, 64).mapToDouble(n -> v[n / 8] * v[n % 8]).toArray();
        });
    }
}
