package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import picocli.CommandLine;

class FileCommandsTest {
    private static final String CALIBRATION = "../core/src/test/resources/formats/calibration-1-lar.wcal";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void convertPicksPorts() throws IOException {
        Path source =
                Files.writeString(folder.resolve("a.s3p"), "# RI\n1 11 0 12 0 13 0\n21 0 22 0 23 0\n31 0 32 0 33 0\n");
        Path target = folder.resolve("a.cti");
        assertThat(run("convert", source, "-o", target)).isEqualTo(1);
        assertThat(err.toString()).contains("3 ports", "--ports");
        assertThat(run("convert", source, "-o", target, "--ports", "1,2,3")).isEqualTo(2);
        assertThat(target).doesNotExist();
        assertThat(run("convert", source, "-o", target, "--ports", "1,3")).isZero();
        assertThat(TouchstoneFile.read(target).network().s(0).m21()).isEqualTo(Complex.real(31));
    }

    @Test
    void exportWritesOnlyErrorTermsAsCiti() {
        Path target = folder.resolve("terms.cti");
        assertThat(run("export", CALIBRATION, "--what", "quality", "-o", target))
                .isEqualTo(2);
        assertThat(run("export", CALIBRATION, "--what", "error-terms", "-o", target))
                .isZero();
        assertThat(target).content().startsWith("CITIFILE").contains("SIMULATED", "Reference plane", "DATA E[12] RI");
    }

    @Test
    void aCommandThatIsModelledAloneIsTheSameAsAmongAll() {
        new CommandLine(new WaferCalCommand()).getSubcommands().forEach((name, command) -> {
            out.getBuffer().setLength(0);
            assertThat(run(name, "--help")).isZero();
            assertThat(out.toString()).isEqualTo(command.getUsageMessage());
        });
    }

    private int run(Object... args) {
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    }
}
