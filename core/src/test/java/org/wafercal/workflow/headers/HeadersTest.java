package org.wafercal.workflow.headers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.Finding;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.CorrectionMarks;

/** Headers in the layouts of other programs, with made-up values. A tilde separates their lines. */
class HeadersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CORRECTED | Correction: S11(Full 2 Port(1,2))~S21(Full 2 Port(1,2))
            CORRECTED | Correction: S11(Off)~S21(Response)
            CORRECTED | Correction: S11(ON U)
            CORRECTED | Freq S11:SOLT2(ON) S21:SOLT2(ON)
            CORRECTED | Freq S11:NONE(--) S21:RESPT(ON)
            CORRECTED | Freq S11:Re/Im(F2)
            CORRECTED | CORRECTION ON U
            CORRECTED | Calibration: Cal int
            CORRECTED | Cal state: Cal
            CORRECTED | VAR MeasName=S-Parameters (CALIBRATED_DATA) read from VNA (MS4647B)
            CORRECTED | Corrected by WaferCal 0.2.0 with trl
            RAW       | Correction: S11(Off)~S21(Off)~S2P File: Measurements: S11, S21, S12, S22:
            RAW       | Correction: S11(--)
            RAW       | Freq S11:NONE(--) S21:SOLT2(OFF)
            RAW       | Correction off; only S11 and S21 were displayed
            RAW       | Calibration: Cal Off
            RAW       | VAR MeasName=S-Parameters (RAW_DATA) read from VNA (MS4647B)
            UNSTATED  | Calibration: TRL, to be solved later
            UNSTATED  | Calibration: on wafer
            UNSTATED  | Calibration on the second wafer
            UNSTATED  | S11(dB) S11(deg)
            UNSTATED  | Freq S11:Mag(dB)
            UNSTATED  | Correction: S11()
            UNSTATED  | Measurements: S11 S21 S12 S22
            """)
    void aHeaderSaysWhetherItsDataIsCorrected(CorrectionMarks expected, String header) {
        assertThat(CorrectionMarks.in(header(header).comments())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Keysight Technologies,N5247B,MY001,A.14.40~Date: Wednesday, March 02, 2022 13:51:25 | Analyser: N5247B (serial number MY001); Measured: 2022-03-02 13:51:25
            Agilent Technologies,E5071C,MY002,A.11.08~Date: Fri Sep 09 10:00:37 2016 | Analyser: E5071C (serial number MY002); Measured: 2016-09-09 10:00:37
            Date: Thursday, 16 January 2020 11:30:05~Model: N9918A~Serial: MY003 | Analyser: N9918A (serial number MY003); Measured: 2020-01-16 11:30:05
            Rohde & Schwarz ZVA40 2Ports - Version 3.60 - 1145.1110k40 SN: 100004~Date: 2023-06-01 16:38:28 | Analyser: ZVA40 (serial number 100004); Measured: 2023-06-01 16:38:28
            Rohde & Schwarz Vector Network Analyzer~Rohde-Schwarz,ZNB20-2Port,1311601062100005,2.82~Created: UTC 6/2/2017, 12:43:21 AM | Analyser: ZNB20-2Port (serial number 1311601062100005); Measured: 2017-06-02 00:43:21 UTC
            VAR DATE=10-Dec-21 09:00:01~VAR MeasName=S-Parameters (RAW_DATA) read from VNA (MS4647B)~VAR MeasDate=09-Dec-21 16:13:14 | Analyser: MS4647B; Measured: 2021-12-09 16:13:14
            VAR MeasDate=09.12.2021 16:13:14~VAR IFBW=300 | Measured: 2021-12-09 16:13:14; IF bandwidth: 300 Hz
            Acquired by WaferCal 0.2.0 at 2024-05-06T07:08:09Z~Analyser: LibreVNA,LibreVNA-GUI,2060,1.5~Sweep: 1 GHz to 6 GHz, 11 points, IF bandwidth 1 kHz, -12.5 dBm | Analyser: LibreVNA-GUI (serial number 2060); Measured: 2024-05-06 07:08:09 UTC; Power: -12.5 dBm; IF bandwidth: 1 kHz
            Date: 2024-05-06T07:08:09+02:00~Source power: -5 dBm, IF Bandwidth: 1.5 kHz | Measured: 2024-05-06 05:08:09 UTC; Power: -5 dBm; IF bandwidth: 1.5 kHz
            "Power level port1 (standard) [dbm]": -10.0,~"IF bandwidth [Hz]": 100.0, | Power: -10 dBm; IF bandwidth: 100 Hz
            Date: 03/04/2021 16:13:14~Power: 3 mW~Output power at compression: 12 dBm~IF bandwidth: 1,000 Hz | ''
            Date: 2021-13-45 16:13:14~Date: 2021-01-05 29:00~Rohde and friends, 3 lines, 2 shorts | ''
            """)
    void aHeaderGivesItsConditionsAndACorrectedFileKeepsThem(String header, String expected) {
        Conditions conditions = new Conditions(List.of(header(header)));

        assertThat(conditions.describe().orElse("")).isEqualTo(expected);
        assertThat(new Conditions(List.of(new Header("", conditions.comments()))).describe())
                .isEqualTo(conditions.describe());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Keysight Technologies,N5247B,MY001,A.14 | Keysight Technologies,N5247B,MY002,A.14 | analysers-differ
            Keysight Technologies,N5247B,MY001,A.14 | VAR MeasName=(RAW_DATA) read from VNA (MS4647B) | analysers-differ
            Keysight Technologies,N5247A,MY001,A.14 | Analyser: Agilent Technologies,N5247A,MY001,A.09 |
            Keysight Technologies,N5247B,MY001,A.14 | VAR MeasName=(RAW_DATA) read from VNA (Agilent PNA) |
            Anritsu,37397C,001,1.0 | VAR MeasName=(RAW_DATA) read from VNA (Anritsu 37xxx) |
            Rohde & Schwarz ZVA40 2Ports - SN: 100004 | Analyser: Rohde&Schwarz,ZVA40-2Port,1145111040100004,3.60 |
            Date: 2023-06-01 23:00:00 | Date: 2023-06-02 22:59:59 |
            Date: 2023-06-01 23:00:00 | Date: 2023-06-02 23:00:00 | measured-days-apart
            Date: 2023-06-01 08:00:00 | Created: UTC 2023.06.02 09:00:00 |
            Date: 2023-06-01 08:00:00 | Created: UTC 2023.06.03 09:00:00 | measured-days-apart
            Power: -10 dBm | Power: -10.00 dBm |
            Power: -10 dBm | Power: -10.5 dBm | powers-differ
            IFBW: 1 kHz | IF bandwidth: 1000 Hz |
            IFBW: 1 kHz | IF bandwidth: 700 Hz | bandwidths-differ
            Power: -10 dBm~Date: 2023-06-01 08:00:00 | IFBW: 1 kHz~Anritsu,MS4647B,001,1.0 |
            """)
    void onlyStatedValuesDiffer(String one, String other, String code) {
        List<String> expected = Stream.ofNullable(code).toList();

        assertThat(new Conditions(List.of(header(one), header(other))).differences())
                .extracting(Finding::code)
                .isEqualTo(expected);
        assertThat(new Conditions(List.of(header(other))).differencesFrom(header(one)))
                .extracting(Finding::code)
                .isEqualTo(expected);
    }

    @Test
    void aFindingIsWrittenInAsciiButForAUsersNames() {
        String comment = "Finding: caution x: \"Übergang\" is 100° and 5 µm off, with an ε_eff of 7 and 35 Ω.";

        assertThat(Comments.write("!", List.of(comment, "550 µm")))
                .isEqualTo(
                        "! Finding: caution x: \"Übergang\" is 100 deg and 5 um off, with an eps_eff of 7 and 35 ohm.\n! 550 µm\n");
    }

    @Test
    void everySymbolOfTheCatalogueHasASpelling() throws IOException {
        String catalogue =
                Files.readString(Path.of("src/main/java/org/wafercal/calibration/findings/FindingKind.java"));

        assertThat(Comments.spelt(catalogue).replaceAll("\\p{ASCII}", "")).isEmpty();
    }

    private static Header header(String lines) {
        return new Header("file", List.of(lines.split("~")));
    }
}
