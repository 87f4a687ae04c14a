package org.wafercal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.simulation.Device;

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
                    if (made.toString().endsWith(".s2p")) {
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

    @Test
    void theStudyShowsWhatPlainLarCosts() {
        List<Double> errors = SampleStudy.run(folder).stream()
                .map(outcome -> outcome.errors().get(Device.SERIES_CAPACITOR).value())
                .toList();
        assertThat(errors.subList(0, 2)).allSatisfy(trl -> assertThat(trl).isBetween(1e-4, 0.005));
        assertThat(errors.get(2)).isBetween(0.01, 0.05);
    }
}
