package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;

class NetworkFilesTest {
    private static final String TABLE = "Freq(GHz),S11(REAL),S11(IMAG)\n1,0.1,0.2\n";
    private static final String THREE_PORT = "# RI\n1 11 0 12 0 13 0\n21 0 22 0 23 0\n31 0 32 0 33 0\n";

    @TempDir
    Path folder;

    @Test
    void listsNetworksByContentAndNothingElse() throws IOException {
        write("a.s1p", "broken, and so to be reported");
        write("a.csv", TABLE);
        write("b.CSV", TABLE);
        write("b.csv.bak", TABLE);
        write("b.uncertainty.csv", "frequency_hz,s11_re,s11_im,u_s11_re,u_s11_im\n1,0,0,0,0\n");
        write("c.txt", "# GHz S RI R 50\n1 0 0\n");
        write("d.cti", "CITIFILE A.01.00\nDATA S[1,1] RI\n");
        write("gthru", "1 0.1 0.2 0.3 0.4 0 0 0 0\n");
        write("notes.txt", "# Monday\nFrequency, power and S11 were set.\n");
        write("propagation.csv", "frequency_hz,gamma_re,gamma_im\n1,0,0\n");
        write("terms.cti", "CITIFILE A.01.00\nDATA E[1] RI\n");
        assertThat(NetworkFiles.in(folder).stream().map(NetworkFiles::name))
                .containsExactly("a.s1p", "b.CSV", "c.txt", "d.cti", "gthru");
    }

    @ParameterizedTest
    @CsvSource({"x.s2p, # Hz", "x.ts, [Version]", "x.CTI, CITIFILE", "x.mdf, BEGIN ACDATA", "x.csv, frequency_hz"})
    void convertsPickedPortsToTheFormatOfTheExtension(String name, String start) throws IOException {
        Path target = folder.resolve(name);
        List<String> notes =
                NetworkFiles.convert(write("a.s3p", THREE_PORT), List.of(1, 3), target, OptionalDouble.empty());
        assertThat(notes).singleElement().asString().contains("ports 1 and 3");
        assertThat(Files.readString(target)).startsWith(start);
        assertThat(TouchstoneFile.read(target).network().s(0).m21()).isEqualTo(Complex.real(31));
    }

    @Test
    void saysWhenTheImpedanceIsAssumed() throws IOException {
        assertThat(NetworkFiles.convert(write("a.csv", TABLE), folder.resolve("a.s1p"), OptionalDouble.of(75)))
                .singleElement()
                .asString()
                .contains("taken as 50 ohm");
    }

    @Test
    void aPathThatPicksPortsStillGuardsItsFile() throws IOException {
        Path file = write("a.ts", "[Version] 2.0\n[Number of Ports] 3\n" + THREE_PORT);
        Path picking = InputFiles.resolve(folder, "a.ts#2,3");
        assertThat(TouchstoneFile.read(picking).network().s(0).m12()).isEqualTo(Complex.real(23));
        assertRefused(() -> NetworkFiles.convert(picking, file, OptionalDouble.empty()), "overwritten");
    }

    @ParameterizedTest
    @CsvSource({"a.S2P, a.S2P", "a.ts, a.ts", "a.b.cti, a.b.s2p", "'a.s4p#1,3', a-ports-1-3.s2p"})
    void namesATouchstoneFileAfterItsSource(String source, String expected) {
        assertThat(NetworkFiles.touchstoneName(Path.of(source), 2)).isEqualTo(expected);
    }

    @Test
    void aRecipeSolvesTheSameFromEveryFormat() {
        Path samples = Path.of("../sample-measurements").toAbsolutePath();
        SolveJob plain = SolveJob.read(samples.resolve("multiline-trl.recipe.json"));
        Iterator<String> extensions = Stream.generate(() -> Stream.of(".cti", ".csv", ".mdf", ".ts#1,2"))
                .limit(9)
                .flatMap(each -> each)
                .iterator();
        Recipe mixed = plain.recipe().withPaths(plain.recipe().kit(), path -> {
            Path copy = folder.resolve(path + extensions.next());
            NetworkFiles.convert(samples.resolve(path), InputFiles.withoutPorts(copy), OptionalDouble.empty());
            return copy.toString();
        });
        assertThat(SolveJob.of(mixed, plain.kit(), folder).solve().calibration().points())
                .isEqualTo(plain.solve().calibration().points());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
