package org.wafercal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Kits;

class VirtualAnalyserTest {
    private static VirtualAnalyser start(Dialect dialect) {
        return VirtualAnalyser.start(dialect, 0, Kits.bundled("gaas"), Imperfections.NONE, 1);
    }

    @Test
    void refusesWhatTheRealInstrumentLacks() throws IOException {
        Map<Dialect, List<String>> foreign = Map.of(
                Dialect.KEYSIGHT,
                        List.of(
                                "CALC1:PAR:SDEF 'a','S21'",
                                "SENS1:CORR:CDAT? 'DIRECTIVITY',1,0",
                                "TRIG:SING",
                                "CALC1:PAR:DEF:EXT 'a','A2/B2,1'",
                                "SENS1:CORR:CSET:CRE 'a b'",
                                "CALC1:DATA? SDAT",
                                "SENS1:FREQU:STAR 1e9",
                                "SENS1:SWE:POIN 0",
                                "SENS1:CORR:STAT ON"),
                Dialect.ROHDE_SCHWARZ,
                        List.of(
                                "CALC1:PAR:DEF:EXT 'a','S21'",
                                "SENS1:SWE:MODE SING",
                                "SENS1:X?",
                                "SENS1:CORR:CDAT 'DIRECTIVITY',1,0,0,0",
                                "CALC1:PAR:SDEF 'Trc1','S11'",
                                "CALC1:PAR:SEL Trc1"),
                Dialect.ANRITSU,
                        List.of(
                                "FORM:DATA REAL,64",
                                "INIT1:CONT OFF",
                                "CALC1:PAR9:SEL",
                                "SENS1:SWE:POIN",
                                "SENS1:CORR:COEF? ED1",
                                "SENS1:CORR:CSET:SAVE"));
        for (Dialect dialect : VirtualAnalyser.DIALECTS) {
            try (VirtualAnalyser analyser = start(dialect);
                    Console console = new Console(analyser.address())) {
                Map<String, String> before = console.state(dialect);
                for (String command : foreign.getOrDefault(dialect, List.of())) {
                    assertThat(console.errorOf(command)).as(command).matches("-\\d{3},\".+\"");
                }
                assertThat(console.state(dialect)).isEqualTo(before);
            }
        }
    }

    @Test
    void takesLongFormsUnitsAndCompoundMessages() throws IOException {
        try (VirtualAnalyser analyser = start(Dialect.KEYSIGHT);
                Console console = new Console(analyser.address())) {
            console.send(":sense:frequency:start 1 GHz;stop 3e9;:SENS1:SWE:POIN 3\r");
            assertThat(console.ask("SENS:X?;*OPC?")).isEqualTo("1.0E9,2.0E9,3.0E9;1");
            console.send("FORM REAL", "SENS:SWE:POIN 1");
            // 1e9 as a big-endian float is 4E 6E 6B 28.
            assertThat(console.ask("SENS:X?")).isEqualTo("#14Nnk(");
        }
    }

    @Test
    void keepsOldDataOnHoldUntilItIsTriggered() throws IOException {
        try (VirtualAnalyser analyser = start(Dialect.ROHDE_SCHWARZ);
                Console console = new Console(analyser.address())) {
            console.send("INIT1:CONT OFF");
            String thru = console.ask("CALC1:DATA? SDAT");
            console.send("SIM:CONN 'line-1'");
            assertThat(console.ask("CALC1:DATA? SDAT")).isEqualTo(thru);
            console.send("INIT1:IMM");
            assertThat(console.ask("CALC1:DATA? SDAT")).isNotEqualTo(thru);
        }
    }

    @Test
    void listensOnLoopbackAndNamesWhatCanBeConnected() {
        try (VirtualAnalyser analyser = start(Dialect.ANRITSU)) {
            assertThat(analyser.address().host()).isEqualTo("127.0.0.1");
            assertRefused(() -> analyser.connect("lien-1"), "line-1", "amplifier");
            Analyser driven = Analyser.at(analyser.address(), Analyser.USUAL_TIMEOUT);
            assertRefused(() -> driven.simulateConnecting("x';:SENS1:SWE:POIN 3;'\n"), "There is no");
            assertThat(driven.sweep().points()).isEqualTo(173);
            assertRefused(
                    () -> VirtualAnalyser.start(
                            Dialect.KEYSIGHT, analyser.address().port(), Kits.bundled("gaas"), Imperfections.NONE, 1),
                    "cannot be opened");
        }
    }

    @Test
    void anUnexpectedFailureStaysOneWhenTheAnalyserCannotBePutBack() {
        RuntimeException unexpected = new ArithmeticException("a defect");
        VirtualAnalyser virtual = start(Dialect.KEYSIGHT);
        try {
            Analyser analyser = Analyser.at(virtual.address(), Analyser.USUAL_TIMEOUT);
            assertThatThrownBy(() -> analyser.read(Analyser.Data.RAW, UnaryOperator.identity(), 1, sweep -> {
                        virtual.close();
                        throw unexpected;
                    }))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("could not be put back")
                    .hasCause(unexpected);
        } finally {
            virtual.close();
        }
    }
}
