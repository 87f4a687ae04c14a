package org.wafercal.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Kits;

/** The virtual analysers take the makers' commands that users' own scripts send and the drivers do not. */
class UsersScriptsTest {
    private static VirtualAnalyser start(Dialect dialect) {
        return VirtualAnalyser.start(dialect, 0, Kits.bundled("gaas"), Imperfections.NONE, 1);
    }

    @Test
    void keysightKnowsTermsByNameAndCountsTraces() throws IOException {
        try (VirtualAnalyser analyser = start(Dialect.KEYSIGHT);
                Console console = new Console(analyser.address())) {
            console.send(
                    "SENS1:SWE:POIN 1", "SENS1:CORR:CSET:CRE 'a'", "SENS1:CORR:CSET:ETER \"LoadMatch(2,1)\",0.5,0.25");
            assertThat(console.ask("SENS1:CORR:CSET:DATA? ELDM,2,1")).isEqualTo("0.5,0.25");
            assertThat(console.ask("sens:corr:cset:eter? 'LoadMatch(2,1)'")).isEqualTo("0.5,0.25");
            assertThat(console.ask("SENS1:CORR:CSET:ETER:CAT?")).contains("Directivity(1,1)");
            console.send("calc:par:ext 'h',s11", "CALC1:PAR:COUN 2");
            assertThat(console.ask("CALC1:PAR:CAT:EXT?")).isEqualTo("\"CH1_S11_1,S11,CH1_S11_2,S11\"");
        }
    }

    @Test
    void rohdeSchwarzSweepsAListOfFrequencies() throws IOException {
        try (VirtualAnalyser analyser = start(Dialect.ROHDE_SCHWARZ);
                Console console = new Console(analyser.address())) {
            console.send("SYST:COMM:GPIB:RTER EOI", "SENS1:SEGM:DEL:ALL", "freq:stop 20GHz");
            for (int k = 1; k <= 3; k++) {
                String segment = "SENS1:SEGM" + k;
                console.send(segment + ":ADD", segment + ":SWE:POIN 1", segment + ":FREQ:STOP " + k * k + "e9");
            }
            console.send("SENS1:SWE:TYPE SEGM");
            assertThat(console.ask("CALC1:DATA:STIM?")).isEqualTo("1.0E9,4.0E9,9.0E9");
            assertThat(console.errorOf("SENS1:SEGM5:ADD")).startsWith("-222");
            assertThat(console.errorOf("CALC1:DATA? UCD")).startsWith("-221");
            assertThat(Analyser.at(analyser.address(), Analyser.USUAL_TIMEOUT).frequencies())
                    .contains(FrequencyGrid.of(1e9, 4e9, 9e9));
            console.send("CALC1:PAR:SDEF 'g','A2D1/B2D1'");
            assertThat(console.ask("CALC1:DATA? UCD").split(",", -1)).hasSize(6);
        }
    }

    @Test
    void anritsuGivesWavesWhoseRatiosAreItsTraces() throws IOException {
        try (VirtualAnalyser analyser = start(Dialect.ANRITSU);
                Console console = new Console(analyser.address())) {
            console.send("FRCVCALON 0", "FRFCALON 0", ":SENS1:OFFS:PHAS:SYNC ON", ":SOUR1:MODBB:POW:PORT2 -20", "FDH2");
            console.send(
                    ":SENS1:SWE:POIN 1",
                    ":SENS:HOLD:FUNC HOLD",
                    ":TRIG",
                    ":CALC1:PAR1:FORM REIM",
                    "NONSENSE;:SYST:ERR:CLE");
            assertThat(console.ask("FRFCALON?;FDHX?")).isEqualTo("0;2");
            Map<String, List<String>> ratios = Map.of(
                    "USR,A2,B2,PORT1",
                    List.of("A2,1,PORT1", "B2,1,PORT1"),
                    "USR,A1,B1,PORT2",
                    List.of("A1,1,PORT2", "B1,1,PORT2"),
                    "S12",
                    List.of("B1,1,PORT2", "A2,1,PORT2"));
            for (Map.Entry<String, List<String>> ratio : ratios.entrySet()) {
                Complex divided = read(console, "USR," + ratio.getValue().get(0))
                        .dividedBy(read(console, "USR," + ratio.getValue().get(1)));
                assertThat(divided.minus(read(console, ratio.getKey())).abs())
                        .as(ratio.getKey())
                        .isLessThan(1e-12);
            }
            console.send("FDH0");
            assertThat(console.ask(":SENS1:FREQ:DATA?")).isEqualTo("#152.0E9");
        }
    }

    private static Complex read(Console console, String definition) throws IOException {
        console.send(":CALC1:PAR1:DEF " + definition);
        String[] parts = console.ask(":CALC1:DATA:FDAT?").split(",", -1);
        return new Complex(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
    }
}
