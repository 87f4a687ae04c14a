package org.wafercal.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;

/** The example of docs/library.md, in a package of its own so that it can use only what is public. */
class LibraryGuideTest {
    private static final Path SAMPLES = Path.of("../sample-measurements");

    @Test
    void theExampleRecoversTheAmplifier(@TempDir Path results) {
        Network corrected = example(SAMPLES, results);
        Network truth =
                TouchstoneFile.read(SAMPLES.resolve("truth/amplifier.s2p")).network();
        // The samples have noise and imperfect contacts; uncorrected, the difference is above 1.
        assertClose(corrected, truth, 0.1);
        assertClose(TouchstoneFile.read(results.resolve("amplifier.s2p")).network(), corrected, 0);
    }

    @Test
    void theGuideShowsThisExample() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/wafercal/guide/LibraryGuideTest.java"));
        String example = source.split("\\h*// (Start|End) of the guide's text\\R", -1)[1];
        assertThat(Files.readString(Path.of("../docs/library.md")))
                .contains("```java\n" + example.replaceAll("(?m)^ {8}", "") + "```");
    }

    private static Network example(Path samples, Path results) {
        // Start of the guide's text
        // A recipe gives a calibration that can be saved with everything that it came from.
        SolveJob job = SolveJob.read(samples.resolve("multiline-trl.recipe.json"));
        CalibrationFile solved = job.solve();
        job.save(solved, results.resolve("wafer.wcal"));

        // The corrected file's comments state its plane, its impedance and the calibration's hash.
        Path raw = samples.resolve("raw/amplifier.s2p");
        TouchstoneFile amplifier = Corrections.correct(solved, raw, OptionalInt.empty());
        NetworkFiles.save(amplifier, results.resolve("amplifier.s2p"), List.of(raw));

        // The same correction in memory.
        Calibration calibration = solved.calibration();
        Network corrected = calibration.correct(TouchstoneFile.read(raw).network());
        // End of the guide's text
        return corrected;
    }
}
