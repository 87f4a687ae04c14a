package org.wafercal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

class TouchstoneFileTest {
    private static final String ROW = " 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8\n";
    private static final Matrix2 S =
            new Matrix2(new Complex(0.1, 0.2), new Complex(0.5, 0.6), new Complex(0.3, 0.4), new Complex(0.7, 0.8));
    private static final String VERSION_2 = "[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# GHz S RI R 50\n1.1" + ROW,
                "  #mhz ri\r\n1100 0.1 0.2 0.3 0.4 ! wrapped\r\n\t0.5 0.6\r\n 0.7 0.8",
                "# R 50 RI kHz S\r1100000 0,1 0,2 0,3 0,4 0,5 0,6 0,7 0,8\r",
                VERSION_2
                        + "[Two-Port Data Order] 12_21\n[Reference]\n50\n50\n[Begin Information]\n[x] y\n[End Information]\n"
                        + "[Network Data]\n1.1 0.1 0.2 0.5\n0.6 0.3 0.4 0.7 0.8\n[End]"
            })
    void readsOneNetworkInEachSpellingAndEncoding(String text) {
        for (byte[] content : List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                ("! 25 °C\n" + text).getBytes(StandardCharsets.ISO_8859_1))) {
            Network network = TouchstoneFile.parse(content, "a.S2P").network();
            assertThat(network.grid().hertz(0)).isEqualTo(1.1e9);
            assertThat(network.s(0)).isEqualTo(S);
        }
    }

    @Test
    void readsPolarFormats() {
        assertClose(parse("# DB\n1 -20 90", "a.s1p").network().s(0).m11(), Complex.imaginary(0.1), 1e-15);
        assertClose(parse("#\n1 0.5 180", "a.txt").network().s(0).m11(), Complex.real(-0.5), 1e-15);
    }

    /** One T of 10, 30 and 40 Ω in each kind of parameter: normalised in version 1, and not in version 2. */
    @ParameterizedTest
    @CsvSource({
        "Z, 1, 1, 0.8, 0.8, 1.4",
        "Z, 2, 50, 40, 40, 70",
        "Y, 2, 0.03684210526315789, -0.021052631578947368, -0.021052631578947368, 0.02631578947368421",
        "H, 2, 27.142857142857142, -0.5714285714285714, 0.5714285714285714, 0.014285714285714285",
        "G, 1, 1, 0.8, -0.8, 0.76"
    })
    void convertsOtherParametersToS(String kind, int version, String p11, String p21, String p12, String p22) {
        String header = version == 1
                ? "# " + kind + " RI\n"
                : VERSION_2.replace(" S ", " " + kind + " ") + "[Two-Port Data Order] 21_12\n";
        Matrix2 expected = new Matrix2(Complex.real(-16), Complex.real(40), Complex.real(40), Complex.real(4))
                .times(Complex.real(1 / 104.0));
        assertClose(
                parse(header + "1 " + String.join(" 0 ", p11, p21, p12, p22) + " 0", "a.s2p")
                        .network()
                        .s(0),
                expected,
                1e-14);
    }

    @Test
    void saysWhatItLeavesOut() {
        TouchstoneFile file = parse("# RI\n1" + ROW + "1" + ROW + "2" + ROW + "1 0.7 0.6 69 0.4\n", "a.s2p");
        assertThat(file.network().grid().size()).isEqualTo(2);
        assertThat(file.notes())
                .satisfiesExactly(
                        noise -> assertThat(noise).contains("noise"),
                        merged -> assertThat(merged).contains("merged"));
    }

    static Stream<Arguments> brokenFiles() {
        return Stream.of(
                Arguments.of("1" + ROW, "line 1: \"1\" comes before any option line"),
                Arguments.of("# GHx\n1" + ROW, "line 1: \"GHx\" is not an option"),
                Arguments.of("# GHz MHz\n1" + ROW, "twice"),
                Arguments.of("# RI R 0\n1" + ROW, "not a reference resistance"),
                Arguments.of("# RI\n1" + ROW + "# MA\n2" + ROW, "line 3: A second option line"),
                Arguments.of("# RI\n1 0.1 0.2\n2 0.1 0.2\n3 0.1 0.2\n", "line 2: The row has 3 numbers"),
                Arguments.of("# RI\n1" + ROW + "2 0.1 0.2 0.3\n", "line 3: The row has 4 numbers"),
                Arguments.of("# RI\n1 0.9" + ROW, "line 2: The row has 10 numbers"),
                Arguments.of("# RI\n1" + ROW.replace("0.3", "NaN"), "line 2: \"NaN\" is not a number"),
                Arguments.of("# RI\n1" + ROW.replace("0.3", "3d"), "\"3d\" is not a number"),
                Arguments.of("# RI\n1,500" + ROW, "mix points and commas"),
                Arguments.of("# RI\n2" + ROW + "1" + ROW, "line 3: The frequency steps back"),
                Arguments.of(
                        "# RI\n2" + ROW + "1 0.1 0.2 0.3 0.4\n0.5 0.6 0.7 0.8\n", "line 3: The frequency steps back"),
                Arguments.of("# RI\n1" + ROW + "1" + ROW.replace("0.8", "0.9"), "line 3: 1 GHz appears twice"),
                Arguments.of(VERSION_2 + "1" + ROW, "[Two-Port Data Order] is missing"),
                Arguments.of(
                        VERSION_2 + "[Two-Port Data Order] 21_12\n[Number of Frequencies] 2\n1" + ROW, "announces 2"),
                Arguments.of(VERSION_2.replace("] 2\n", "] 4\n") + "1" + ROW, "4 ports"),
                Arguments.of("! nothing\n", "no data"));
    }

    @ParameterizedTest
    @MethodSource("brokenFiles")
    void namesTheFileTheLineAndTheCause(String text, String expected) {
        assertRefused(() -> parse(text, "broken.s2p"), "broken.s2p: ", expected);
    }

    @Property(seed = "9", tries = 100)
    void whatIsWrittenReadsBackExactly(
            @ForAll long seed, @ForAll TouchstoneFile.Version version, @ForAll boolean twoPort) {
        Random random = new Random(seed);
        FrequencyGrid grid =
                FrequencyGrid.of(random.doubles(5, 0, 1e11).sorted().toArray());
        Network drawn = twoPort
                ? Network.twoPort(grid, i -> Checks.randomTwoPort(random))
                : Network.onePort(grid, i -> Checks.random(random, 0, 1e-9));
        Network network = drawn.labelled(33.3, version == TouchstoneFile.Version.TWO ? 75 : 33.3);
        TouchstoneFile back = TouchstoneFile.parse(
                new TouchstoneFile(network, List.of("two\n# MHz lines"), List.of()).toBytes(version), "a");
        assertClose(back.network(), network, 0);
        assertThat(back.network().grid().hertz(4)).isEqualTo(grid.hertz(4));
        assertThat(back.network().referenceOhms(network.ports())).isEqualTo(network.referenceOhms(network.ports()));
        assertThat(back.comments()).containsExactly("two # MHz lines");
    }

    @Property(seed = "10", tries = 3000)
    void aMutatedFileGivesAFiniteResultOrOurOwnError(@ForAll long seed) {
        Random random = new Random(seed);
        String header = random.nextBoolean()
                ? "# MHz DB R 50\n"
                : VERSION_2 + "[Two-Port Data Order] 21_12\n[Reference] 50 25\n";
        byte[] content = (header + "1" + ROW + "2e1" + ROW).getBytes(UTF_8);
        String alphabet = "0123456789eE+-., \n![]#";
        random.ints(3, 0, content.length)
                .forEach(at -> content[at] = (byte) alphabet.charAt(random.nextInt(alphabet.length())));
        try {
            assertThat(TouchstoneFile.parse(content, "mutant").network().s(0).isFinite())
                    .isTrue();
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("mutant: ");
        }
    }

    @Test
    void versionOneCannotHoldTwoImpedances() {
        Network network = Network.twoPort(FrequencyGrid.of(1), i -> S).labelled(50, 25);
        assertRefused(
                () -> new TouchstoneFile(network, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE), ".ts");
    }

    private static TouchstoneFile parse(String text, String name) {
        return TouchstoneFile.parse(text.getBytes(UTF_8), name);
    }
}
