package org.wafercal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StationProfiles;

/** What a report says of the chain, of each source's origin, and of its decision rules. */
class TraceabilityTest {
    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        Run.succeeding("simulate", "--from", "2GHz", "--to", "42GHz", "--points", 21, "-o", folder);
    }

    @Test
    void examplesAreMarkedOnTheFirstPageAndSetNoLimit() throws IOException {
        InputUncertainty stated = new InputUncertainty(
                Map.of(UncertaintySource.NOISE, 0.01, UncertaintySource.DC_RESISTANCE, 0.1),
                Map.of(),
                false,
                Optional.empty(),
                Set.of(UncertaintySource.NOISE));
        List<String> pages = report(job("lrm").with(settings -> settings.withUncertainty(stated)));
        assertThat(pages.get(0)).contains("hold EXAMPLE values", "EXAMPLE, measured on no station: Receiver noise");
        assertThat(String.join(" ", pages))
                .contains(
                        "It rests on the definition of the match",
                        "Resistance of match 50 Ω 0.1 Ω",
                        "Length of thru 550 µm Not stated",
                        "The fixed limit is 0.01",
                        "Example values set no limit");
    }

    @Test
    void aProfileIsCitedWithItsDateAndItsCalibration() throws IOException {
        CalibrationFile lines = job("multiline-trl").solve();
        StationProfile profile = StationProfiles.of(lines, LocalDate.of(2025, 3, 4));
        InputUncertainty stated = InputUncertainty.NONE.withProfile(Optional.of(profile));
        String text = String.join(" ", report(job("larr").with(settings -> settings.withUncertainty(stated))));
        assertThat(text)
                .contains(
                        "A station profile of 2025-03-04 on SIMULATED data",
                        lines.sha256(),
                        "from a station profile",
                        "DC resistances of attenuator-10db",
                        "cannot be seen in their scatter",
                        "What the budget leaves out",
                        "Reciprocal within the uncertainty",
                        "The limit is k·u",
                        "Bonferroni")
                .containsPattern("k = 2\\.\\d\\d.*, with \\d+.* effective degrees of freedom")
                .doesNotContain("EXAMPLE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        thru line-1 line-2 line-3 short open match attenuator-10db | Length of line-3 | true
        line-1 line-2 line-3 short | Symmetry of short | true
        thru short open match attenuator-3db attenuator-6db attenuator-10db attenuator-20db | Resistance of match | true
        thru line-1 short | Line capacitance 1.788 | false
        """)
    void theGeneralFitIsReportedWhateverItsStandards(String ids, String restsOn, boolean redundant) throws IOException {
        SolveJob lines = job("multiline-trl");
        Map<String, Reading> readings = new LinkedHashMap<>();
        Stream.of(ids.split(" ")).forEach(id -> readings.put(id, new Reading.Single("raw/" + id + ".s2p")));
        SolveJob job = lines.with(lines.recipe().withMeasurements(readings), lines.kit())
                .with(settings -> settings.withMethod(Method.GENERAL_FIT));
        String text = String.join(" ", report(job));
        assertThat(text).contains(restsOn).doesNotContain("NaN", "The reflects ");
        assertThat(text.contains("The standards together")).isEqualTo(redundant);
        assertThat(text.contains("too little to spare to prove")).isEqualTo(!redundant);
        assertThat(text).contains(redundant ? "Reciprocal within the uncertainty" : "The fixed limit is 0.01");
    }

    @Test
    void anEmptyLimitIsStillAWrongCall() {
        assertThat(Run.of("report", "a.wcal", "-o", "a.pdf", "--device", "a.s2p", "--passivity-limit", "")
                        .status())
                .isEqualTo(2);
    }

    private List<String> report(SolveJob job) throws IOException {
        Path file = Files.write(folder.resolve("cal.wcal"), job.solve().toBytes());
        Path pdf = folder.resolve("report.pdf");
        Run.succeeding(
                "report",
                file,
                "-o",
                pdf,
                "--device",
                folder.resolve("raw/series-resistor.s2p"),
                "--reciprocity-limit",
                "auto");
        return Printed.pages(pdf);
    }

    private SolveJob job(String method) {
        return SolveJob.read(folder.resolve(method + ".recipe.json"));
    }
}
