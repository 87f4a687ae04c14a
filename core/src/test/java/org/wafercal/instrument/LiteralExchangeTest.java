package org.wafercal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;
import static org.wafercal.instrument.Scripted.block;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The drivers against commands and replies written out by their documented syntax, not recorded from hardware. */
class LiteralExchangeTest {
    private static final String SWEEP = """
            *OPC? -> +1
            SENS1:FREQ:STAR? -> +1.00000000000E+009
            SENS1:FREQ:STOP? -> +1.00000000000E+009
            SENS1:SWE:POIN? -> +1
            SENS1:CORR:STAT? -> 1
            SENS1:AVER? -> 0
            """;
    private static final String PNA = SWEEP + """
            *IDN? -> Agilent Technologies,N5222A,US1,A.09.90.08
            SYST:ERR? -> +0,"No error"
            SENS1:BWID? -> +1.0E+003
            SOUR1:POW1? -> -5.0E+000
            SENS1:SWE:TYPE? -> LIN
            SENS1:SWE:MODE? -> CONT
            TRIG:SOUR? -> EXT
            FORM? -> ASC,+0
            FORM:BORD? -> NORM
            CALC1:PAR:SEL? -> "Bob's"
            SENS1:CORR:CSET:CAT? NAME -> "Monday,CH1_CALREG"
            SENS1:CORR:CSET:ACT? NAME -> "Monday"
            """;
    private static final String ZVA = SWEEP + """
            *IDN? -> Rohde&Schwarz,ZVA67-4Port,1,3.80
            SYST:ERR? -> 0,"No error"
            SENS1:BAND? -> 1000
            SOUR1:POW? -> -5
            SENS1:SWE:TYPE? -> SEGM
            SENS1:SWE:COUN? -> 4
            INIT1:CONT? -> 1
            FORM? -> ASC,0
            FORM:BORD? -> SWAP
            CALC1:PAR:SEL? -> 'Trc1'
            SENS1:CORR:SST? -> 'CAL'
            """;
    private static final String VECTOR_STAR = SWEEP + """
            *IDN? -> 100 Connection accepted ANRITSU,MS4647B,1,V2023.9.1
            SYST:ERR? -> No Error
            LANG? -> NATIVE
            SENS1:BWID? -> 1.0E+003
            SOUR1:POW:PORT1? -> -5
            SENS1:SWE:TYP? -> FSEGM
            SENS1:HOLD:FUNC? -> CONT
            FORM:DATA? -> ASC
            FORM:BORD? -> SWAP
            CALC1:PAR:SEL? -> 2
            CALC1:PAR:COUN? -> 2
            """;
    private static final String LIBRE = """
            *IDN? -> LibreVNA,LibreVNA-GUI,2061,1.6.2
            *ESR? -> 0
            *OPC? -> 1
            DEV:MODE? -> VNA
            VNA:CAL:ACTIVE? -> None
            VNA:SWEEP? -> FREQUENCY
            VNA:FREQ:START? -> 1000000000
            VNA:FREQ:STOP? -> 2000000000
            VNA:ACQ:POINTS? -> 2
            VNA:ACQ:IFBW? -> 1000
            VNA:STIM:LVL? -> -10
            VNA:ACQ:AVG? -> 1
            VNA:ACQ:RUN? -> TRUE
            VNA:ACQ:SINGLE? -> FALSE
            """;

    /** Its eight bytes hold a line feed. */
    private static final double WITH_LINE_FEED = Double.longBitsToDouble(0x3FE00A0A0A0A0A0AL);

    /** Each term is its own number: 1 to 6 forward and 7 to 12 reverse. */
    private static TwelveTerms terms(boolean isolation) {
        IntFunction<TwelveTerms.Direction> from = n -> new TwelveTerms.Direction(
                new PortTerms(Complex.real(n), Complex.real(n + 1), Complex.real(n + 2)),
                Complex.real(n + 3),
                Complex.real(n + 4),
                Complex.real(isolation ? n + 5 : 0));
        return new TwelveTerms(from.apply(1), from.apply(7));
    }

    @Test
    void readsAPna() throws IOException {
        try (Scripted pna = pna()) {
            assertReadsSixTraces(pna);
            assertThat(pna.commands())
                    .isEqualTo("""
                    SENS1:CORR:STAT OFF
                    SENS1:SWE:MODE HOLD
                    TRIG:SOUR IMM
                    FORM REAL,64
                    FORM:BORD SWAP
                    CALC1:PAR:DEF:EXT 'WaferCal_1','S11'
                    CALC1:PAR:DEF:EXT 'WaferCal_2','S12'
                    CALC1:PAR:DEF:EXT 'WaferCal_3','S21'
                    CALC1:PAR:DEF:EXT 'WaferCal_4','S22'
                    CALC1:PAR:DEF:EXT 'WaferCal_5','a2/b2,1'
                    CALC1:PAR:DEF:EXT 'WaferCal_6','a1/b1,2'
                    SENS1:SWE:MODE SING
                    """ + each("CALC1:PAR:SEL 'WaferCal_%d'", 1, 2, 3, 4, 5, 6)
                            + each("CALC1:PAR:DEL 'WaferCal_%d'", 6, 5, 4, 3, 2, 1) + """
                    CALC1:PAR:SEL 'Bob''s'
                    FORM:BORD NORM
                    FORM ASC,+0
                    TRIG:SOUR EXT
                    SENS1:SWE:MODE CONT
                    SENS1:CORR:STAT ON
                    """);
        }
    }

    @Test
    void readsAZva() throws IOException {
        try (Scripted zva = new Scripted(ZVA)) {
            giveData(zva, "CALC1:DATA:STIM?", "CALC1:DATA? SDAT");
            assertReadsSixTraces(zva);
            assertThat(zva.commands())
                    .isEqualTo("""
                    SENS1:CORR:STAT OFF
                    INIT1:CONT OFF
                    SENS1:SWE:COUN 1
                    FORM REAL,64
                    CALC1:PAR:SDEF 'WaferCal_1','S11'
                    CALC1:PAR:SDEF 'WaferCal_2','S12'
                    CALC1:PAR:SDEF 'WaferCal_3','S21'
                    CALC1:PAR:SDEF 'WaferCal_4','S22'
                    CALC1:PAR:SDEF 'WaferCal_5','A2D1/B2D1'
                    CALC1:PAR:SDEF 'WaferCal_6','A1D2/B1D2'
                    INIT1:IMM
                    """ + each("CALC1:PAR:SEL 'WaferCal_%d'", 1, 2, 3, 4, 5, 6)
                            + each("CALC1:PAR:DEL 'WaferCal_%d'", 6, 5, 4, 3, 2, 1) + """
                    CALC1:PAR:SEL 'Trc1'
                    FORM ASC,0
                    SENS1:SWE:COUN 4
                    INIT1:CONT ON
                    SENS1:CORR:STAT ON
                    """);
        }
    }

    @Test
    void readsAVectorStar() throws IOException {
        try (Scripted star = new Scripted(VECTOR_STAR + each("CALC1:PAR%d:DEF? -> S22", 3, 4, 5, 6, 7, 8))) {
            giveData(star, "SENS1:FREQ:DATA?", "CALC1:DATA:SDAT?");
            assertReadsSixTraces(star);
            assertThat(star.commands())
                    .isEqualTo("""
                    SENS1:CORR:STAT OFF
                    SENS1:HOLD:FUNC HOLD
                    FORM:DATA REAL
                    CALC1:PAR:COUN 8
                    CALC1:PAR3:DEF S11
                    CALC1:PAR4:DEF S12
                    CALC1:PAR5:DEF S21
                    CALC1:PAR6:DEF S22
                    CALC1:PAR7:DEF USR,A2,B2,PORT1
                    CALC1:PAR8:DEF USR,A1,B1,PORT2
                    TRIG:SING
                    """ + each("CALC1:PAR%d:SEL", 3, 4, 5, 6, 7, 8)
                            + each("CALC1:PAR%d:DEF S22", 8, 7, 6, 5, 4, 3) + """
                    CALC1:PAR:COUN 2
                    CALC1:PAR2:SEL
                    FORM:DATA ASC
                    SENS1:HOLD:FUNC CONT
                    SENS1:CORR:STAT ON
                    """);
        }
    }

    @Test
    void readsALibreVna() throws IOException {
        try (Scripted libre = new Scripted(LIBRE)) {
            libre.reply(
                    "VNA:TRAC:TOUCHSTONE? WaferCal_1 WaferCal_2 WaferCal_3 WaferCal_4",
                    "# GHZ S RI R 50\n1.0 0.11 0 0.21 0 0.12 0 0.22 0\n2.0 0 0.11 0 0.21 0 0.12 0 0.22\n");
            Network read = read(libre.analyser(), Analyser.Data.RAW).network();
            assertThat(read.grid()).isEqualTo(FrequencyGrid.of(1e9, 2e9));
            assertThat(read.s(0))
                    .isEqualTo(new Matrix2(
                            Complex.real(0.11), Complex.real(0.12), Complex.real(0.21), Complex.real(0.22)));
            assertThat(libre.commands())
                    .contains("VNA:TRAC:NEW WaferCal_2\nVNA:TRAC:PARAM WaferCal_2 S12\n", "VNA:ACQ:SINGLE TRUE\n")
                    .endsWith("VNA:TRAC:DEL WaferCal_1\nVNA:ACQ:SINGLE FALSE\nVNA:ACQ:RUN\n");
        }
    }

    @Test
    void saysWhatALibreVnaCannotDoAndKeepsItsCalibration() throws IOException {
        try (Scripted libre = new Scripted(LIBRE)) {
            Analyser analyser = libre.analyser();
            assertRefused(() -> read(analyser, Analyser.Data.RAW_AND_SWITCH_TERMS), "cannot measure switch terms");
            assertRefused(() -> upload(analyser, "Mine", false), "no command that takes error terms");
            libre.reply("VNA:CAL:ACTIVE?", "SOLT_12");
            assertRefused(() -> read(analyser, Analyser.Data.RAW), "without deleting it");
            assertThat(libre.commands()).isEmpty();
        }
    }

    @Test
    void uploadsToAPna() throws IOException {
        try (Scripted pna = pna()) {
            String writes = expectTerms(
                    pna,
                    "SENS1:CORR:CSET:DATA",
                    "EDIR,1,1 ESRM,1,1 ERFT,1,1 ELDM,2,1 ETRT,2,1 EXTLK,2,1 EDIR,2,2 ESRM,2,2 ERFT,2,2 ELDM,1,2 ETRT,1,2 EXTLK,1,2",
                    true);
            assertThat(upload(pna.analyser(), "Mine", true))
                    .isEqualTo(new Analyser.Stored("the cal set Mine", 12, Optional.of("the cal set Monday")));
            assertThat(pna.commands())
                    .contains("SENS1:CORR:CSET:CRE 'Mine'\n" + writes
                            + "SENS1:CORR:CSET:SAVE\nSENS1:CORR:CSET:ACT 'Mine',1\n")
                    .doesNotContain("DEL");
        }
    }

    @Test
    void uploadsTenTermsToAZva() throws IOException {
        try (Scripted zva = new Scripted(ZVA)) {
            zva.reply("CALC1:DATA:STIM?", block(1e9));
            zva.reply("MMEM:LOAD:CORR? 1", "''", "'Mine_before.cal'");
            String writes = expectTerms(
                    zva,
                    "SENS1:CORR:CDAT",
                    "'DIRECTIVITY',1,0 'SRCMATCH',1,0 'REFLTRACK',1,0 'LOADMATCH',1,2 'TRANSTRACK',1,2 - 'DIRECTIVITY',2,0 'SRCMATCH',2,0 'REFLTRACK',2,0 'LOADMATCH',2,1 'TRANSTRACK',2,1 -",
                    false);
            assertRefused(() -> upload(zva.analyser(), "Mine", true), "isolation");
            assertThat(upload(zva.analyser(), "Mine", false).terms()).isEqualTo(10);
            assertThat(zva.commands())
                    .containsSubsequence(
                            "MMEM:STOR:CORR 1,'Mine_before.cal'",
                            "MMEM:LOAD:CORR:RES 1",
                            "INIT1:CONT OFF",
                            "SENS1:CORR:COLL:METH:DEF 'Mine',TOSM,1,2\nSENS1:CORR:COLL:SAVE:SEL:DEF\nFORM ASC\n"
                                    + writes,
                            "MMEM:STOR:CORR 1,'Mine.cal'",
                            "INIT1:CONT ON");
        }
    }

    @Test
    void uploadsToAVectorStar() throws IOException {
        try (Scripted star = new Scripted(VECTOR_STAR)) {
            star.reply("SENS1:FREQ:DATA?", block(1e9));
            String writes = expectTerms(
                    star, "SENS1:CORR:COEF", "ED1 EP1S ET11 EP2L ET21 EX21 ED2 EP2S ET22 EP1L ET12 EX12", true);
            upload(star.analyser(), "Mine", true);
            assertThat(star.commands())
                    .containsSubsequence(
                            "MMEM:STOR 'C:\\AnritsuVNA\\Mine_before.cha'",
                            "SENS1:CORR:COEF:PORT12:FULL2\n" + writes + "SENS1:CORR:STAT ON");
        }
    }

    @Test
    void abandonsAnUploadThatReadsBackDifferently() throws IOException {
        try (Scripted pna = pna()) {
            pna.reply("SENS1:CORR:CSET:DATA? EDIR,1,1", block(1.00001, 0));
            assertRefused(() -> upload(pna.analyser(), "Mine", true), "EDIR,1,1 reads back differently", "1 GHz");
            assertThat(pna.commands())
                    .doesNotContain("SAVE")
                    .contains(
                            "CSET:DEAC\nSENS1:CORR:CSET:DEL 'Mine'\nSENS1:CORR:CSET:ACT 'Monday',0\nSENS1:CORR:STAT ON");
        }
    }

    @Test
    void sendsNothingForATakenNameOrOneThatHoldsACommand() throws IOException {
        try (Scripted pna = pna()) {
            Analyser analyser = pna.analyser();
            for (String name : List.of("a';*RST;'", "a\n*RST", "a\n", "..\\a", "", "1a", "é")) {
                assertRefused(() -> upload(analyser, name, true), "cannot name a calibration");
            }
            assertRefused(() -> analyser.simulateConnecting("thru"), "not a virtual analyser");
            assertThat(pna.heard()).containsExactly("*IDN?");
            assertRefused(() -> upload(analyser, "monday", true), "already has a cal set");
            assertThat(pna.commands()).doesNotContain("CSET");
        }
    }

    @Test
    void asksAnUnknownModelNothingButItsName() throws IOException {
        try (Scripted other = new Scripted("*IDN? -> Keysight Technologies,E36313A,MY1,2.1")) {
            assertRefused(other::analyser, "E36313A", "not a model that WaferCal can drive", "VectorStar");
            assertThat(other.heard()).containsExactly("*IDN?");
        }
    }

    @Test
    void namesEachBadReplyAndStillPutsTheAnalyserBack() throws IOException {
        Map.of(
                        "#9999999999",
                        "claims a block of 999999999 bytes",
                        "0.5,0.5",
                        "not a block",
                        "#18" + "123456789",
                        "not a block",
                        block(1, 2, 3, 4),
                        "sweep changed",
                        block(9.91e37, 0),
                        "not numbers",
                        block(Double.NaN, 0),
                        "not numbers")
                .forEach((reply, words) -> {
                    try (Scripted pna = pna()) {
                        pna.reply("CALC1:DATA? SDATA", reply);
                        assertRefused(() -> read(pna.analyser(), Analyser.Data.RAW), words);
                        assertThat(pna.commands()).endsWith("SENS1:SWE:MODE CONT\nSENS1:CORR:STAT ON\n");
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    @Test
    void namesTheQueryThatTimedOut() throws IOException {
        try (Scripted pna = pna()) {
            pna.reply("CALC1:DATA? SDATA");
            assertRefused(
                    () -> read(pna.analyser(Duration.ofSeconds(2)), Analyser.Data.RAW),
                    "did not answer \"CALC1:DATA? SDATA\" within 2 s");
            assertThat(pna.commands()).endsWith("SENS1:CORR:STAT ON\n");
        }
    }

    @Test
    void reportsTheErrorQueueWithTheCommandThatFilledIt() throws IOException {
        try (Scripted pna = pna()) {
            pna.reply("SYST:ERR?", "+0,\"No error\"", "-221,\"Settings conflict\"", "+0,\"No error\"");
            assertRefused(
                    () -> read(pna.analyser(), Analyser.Data.RAW),
                    "refused \"SENS1:SWE:MODE HOLD\"",
                    "-221,Settings conflict");
            assertThat(pna.commands()).endsWith("SENS1:CORR:STAT ON\n");
        }
    }

    @Test
    void neverSendsBackAReplyThatHoldsACommand() throws IOException {
        try (Scripted pna = pna()) {
            pna.reply("TRIG:SOUR?", "EXT;*RST");
            assertRefused(() -> read(pna.analyser(), Analyser.Data.RAW), "cannot use");
            assertThat(pna.commands()).doesNotContain("*RST");
        }
    }

    @Test
    void needsAHostAndAPort() {
        assertThat(Address.parse(" [::1]:5025 "))
                .isEqualTo(new Address("::1", 5025))
                .hasToString("[::1]:5025");
        List.of("", "5025", ":5025", "vna", "vna:0", "vna:70000", "a b:1")
                .forEach(text -> assertRefused(() -> Address.parse(text), "address"));
    }

    private static Scripted pna() throws IOException {
        Scripted pna = new Scripted(PNA);
        giveData(pna, "SENS1:X?", "CALC1:DATA? SDATA");
        return pna;
    }

    private static void giveData(Scripted analyser, String frequencies, String data) {
        analyser.reply(frequencies, "#18" + Scripted.bytes(1e9));
        analyser.reply(
                data,
                block(11, WITH_LINE_FEED),
                block(12, 0),
                block(21, 0),
                block(22, 0),
                block(0.1, 0),
                block(0.2, 0));
    }

    private static void assertReadsSixTraces(Scripted analyser) {
        Analyser.Measurement read = read(analyser.analyser(), Analyser.Data.RAW_AND_SWITCH_TERMS);
        assertThat(read.sweep()).isEqualTo(new Sweep(1e9, 1e9, 1, 1000, -5));
        assertThat(read.network().s(0))
                .isEqualTo(new Matrix2(
                        new Complex(11, WITH_LINE_FEED), Complex.real(12), Complex.real(21), Complex.real(22)));
        assertThat(read.switchTerms().orElseThrow().s(0))
                .isEqualTo(new Matrix2(Complex.ZERO, Complex.real(0.2), Complex.real(0.1), Complex.ZERO));
    }

    /** Prepares the read-back of the terms with these keys, and returns the commands that must write them. */
    private static String expectTerms(Scripted analyser, String header, String keys, boolean binary) {
        StringBuilder writes = new StringBuilder();
        int value = 0;
        for (String key : keys.split(" ", -1)) {
            value++;
            if (!key.equals("-")) {
                analyser.reply(header + "? " + key, block(value, 0));
                writes.append(header + " " + key + "," + (binary ? "#216" + Scripted.bytes(value, 0) : value + ".0,0.0")
                        + "\n");
            }
        }
        return writes.toString();
    }

    private static Analyser.Measurement read(Analyser analyser, Analyser.Data data) {
        List<Analyser.Measurement> read = new ArrayList<>();
        analyser.read(data, sweep -> sweep, 1, read::add);
        return read.get(0);
    }

    private static Analyser.Stored upload(Analyser analyser, String name, boolean isolation) {
        return analyser.upload(name, FrequencyGrid.of(1e9), List.of(terms(isolation)));
    }

    private static String each(String line, int... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> line.formatted(number) + "\n")
                .collect(Collectors.joining());
    }
}
