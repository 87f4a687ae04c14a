package org.wafercal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.io.TouchstoneFile;

class SampleStudyTest {
    private static final Path SHIPPED = Path.of("../sample-measurements");

    @TempDir
    Path folder;

    @Test
    void theShippedFolderIsWhatTheSimulatorMakes() {
        assertThat(SampleStudy.simulation().writeTo(folder))
                .hasSizeGreaterThan(20)
                .allSatisfy(made -> {
                    Path shipped = SHIPPED.resolve(folder.relativize(made));
                    if (made.toString().matches(".*\\.s[12]p")) {
                        TouchstoneFile file = TouchstoneFile.read(shipped);
                        assertThat(file.isSimulated()).isTrue();
                        // Processors differ in the last bit of a sine.
                        assertThat(DeviceChecks.difference(
                                                TouchstoneFile.read(made).network(), file.network())
                                        .value())
                                .isLessThan(1e-12);
                    } else {
                        assertThat(shipped).hasSameBinaryContentAs(made);
                    }
                });
    }
}
