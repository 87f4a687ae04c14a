package org.wafercal.report.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;

class SparseReferenceTest {
    private static final Path SAMPLE = Path.of("../sample-measurements");

    @Test
    void aReferenceThatSharesOneFrequencyDrawsACaution(@TempDir Path folder) {
        Network truth = TouchstoneFile.read(SAMPLE.resolve("truth/series-capacitor.s2p"))
                .network();
        FrequencyGrid shifted = FrequencyGrid.of(IntStream.range(0, truth.grid().size())
                .mapToDouble(i -> truth.grid().hertz(i) + (i == 0 ? 0 : 1e6))
                .toArray());
        Path reference = folder.resolve("shifted.s2p");
        NetworkFiles.save(
                new TouchstoneFile(Network.twoPort(shifted, truth::s), List.of(), List.of()), reference, List.of());

        Verification verified = Verification.of(
                SolveJob.read(SAMPLE.resolve("multiline-trl.recipe.json")).solve(),
                SAMPLE.resolve("raw/series-capacitor.s2p"),
                1,
                Optional.of(reference));

        assertThat(verified.findings()).anyMatch(finding -> finding.text().contains("only 1 of its 173"));
        assertThat(Verdict.of(verified.findings())).isEqualTo(Verdict.CAUTION);
    }
}
