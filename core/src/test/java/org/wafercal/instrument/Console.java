package org.wafercal.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Speaks SCPI by hand, as a user at a terminal would, without any of the drivers' code. */
public final class Console implements AutoCloseable {
    private final Socket socket;
    private final BufferedReader in;

    public Console(Address address) throws IOException {
        socket = new Socket(address.host(), address.port());
        socket.setSoTimeout(20_000);
        socket.setTcpNoDelay(true);
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
        ask("*IDN?");
    }

    public String ask(String query) throws IOException {
        socket.getOutputStream().write((query + "\n").getBytes(StandardCharsets.ISO_8859_1));
        return in.readLine();
    }

    /** Sends a command, and returns the first entry of the error queue. */
    public String errorOf(String command) throws IOException {
        return ask(command + "\nSYST:ERR?");
    }

    public void send(String... commands) throws IOException {
        for (String command : commands) {
            assertThat(errorOf(command)).as(command).containsIgnoringCase("No error");
        }
    }

    /** Every setting that a driver has reason to touch. */
    public Map<String, String> state(Dialect dialect) throws IOException {
        String own = switch (dialect) {
            case KEYSIGHT ->
                "FORM?|SENS1:SWE:TYPE?|SENS1:SWE:MODE?|TRIG:SOUR?|SOUR1:POW1?|CALC1:PAR:CAT:EXT?|CALC1:PAR:SEL?|SENS1:CORR:CSET:ACT? NAME|SENS1:CORR:CSET:CAT? NAME";
            case ROHDE_SCHWARZ ->
                "FORM?|SENS1:SWE:TYPE?|INIT1:CONT?|SENS1:SWE:COUN?|SOUR1:POW?|CALC1:PAR:CAT?|CALC1:PAR:SEL?|SENS1:CORR:SST?|MMEM:LOAD:CORR? 1";
            default ->
                "FORM:DATA?|SENS1:SWE:TYP?|SENS1:HOLD:FUNC?|SOUR1:POW:PORT1?|SOUR1:POW:PORT2?|CALC1:PAR:COUN?|CALC1:PAR:SEL?|CALC1:PAR1:DEF?|CALC1:PAR4:DEF?|SENS1:CORR:COLL:TYP?";
        };
        Map<String, String> state = new TreeMap<>();
        for (String query : (own
                        + "|FORM:BORD?|SENS1:FREQ:STAR?|SENS1:FREQ:STOP?|SENS1:SWE:POIN?|SENS1:BWID?|SENS1:AVER?|SENS1:CORR:STAT?|SYST:ERR?")
                .split("\\|", -1)) {
            state.put(query, ask(query));
        }
        return state;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
