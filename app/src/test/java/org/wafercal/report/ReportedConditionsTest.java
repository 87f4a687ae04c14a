package org.wafercal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.cli.Run;

class ReportedConditionsTest {
    @TempDir
    Path folder;

    @Test
    void theReportGivesWhatTheHeadersState() throws IOException {
        Run.succeeding("simulate", "-o", folder, "--points", 11);
        assertThat(report()).contains("state no analyser, time, power or IF bandwidth");

        Path thru = folder.resolve("raw/thru.s2p");
        Files.writeString(
                thru,
                "!Keysight Technologies,N5247B,MY001,A.14\n!Date: Fri Sep 09 10:00:37 2016\n!IFBW: 100 Hz\n"
                        + Files.readString(thru));

        assertThat(report())
                .contains(
                        "Analyser N5247B (serial number MY001) Measured 2016-09-09 10:00:37 Power Not stated IF bandwidth 100 Hz");
    }

    private String report() throws IOException {
        Run.succeeding("solve", folder.resolve("lrm.recipe.json"), "-o", folder.resolve("a.wcal"));
        Run.succeeding("report", folder.resolve("a.wcal"), "-o", folder.resolve("a.pdf"));
        return Printed.text(folder.resolve("a.pdf"));
    }
}
