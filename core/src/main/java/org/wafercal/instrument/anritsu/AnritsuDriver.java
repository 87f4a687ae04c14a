package org.wafercal.instrument.anritsu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wafercal.instrument.driver.TwelveTermDriver;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;

/** Anritsu VectorStar. Traces are numbered, and a calibration has no name but that of a setup file that holds it. */
public final class AnritsuDriver extends TwelveTermDriver {
    private static final int MAX_TRACES = 16;
    private static final String FOLDER = "C:\\AnritsuVNA\\";

    private static final ArrayCommands ARRAYS = new ArrayCommands(
            "SENS1:FREQ:DATA?",
            "CALC1:DATA:SDAT?",
            List.of("USR,A2,B2,PORT1", "USR,A1,B1,PORT2"),
            "SENS1:CORR:COEF",
            List.of("ED1", "EP1S", "ET11", "EP2L", "ET21", "EX21"),
            List.of("ED2", "EP2S", "ET22", "EP1L", "ET12", "EX12"));

    public AnritsuDriver(Conversation talk) {
        super(talk, headers("SENS1:SWE:TYP", "SENS1:BWID", "SOUR1:POW:PORT1", "SOUR1:POW:PORT2"), ARRAYS);
    }

    @Override
    public void begin() {
        talk.change("LANG", "NATIVE");
    }

    /** Here, unlike elsewhere, a bare REAL has 64 bits. */
    @Override
    protected void chooseDoubles() {
        talk.change("FORM:DATA", "REAL");
    }

    @Override
    protected String hold() {
        talk.change("SENS1:HOLD:FUNC", "HOLD");
        return "TRIG:SING";
    }

    /** The traces follow the user's, and borrow the user's last ones only if there is no room. */
    @Override
    protected List<String> addTraces(List<String> parameters) {
        talk.undoWith(trace((int) talk.number("CALC1:PAR:SEL?")) + "SEL");
        int count = Math.min((int) talk.number("CALC1:PAR:COUN?") + parameters.size(), MAX_TRACES);
        talk.change("CALC1:PAR:COUN", Integer.toString(count));
        List<String> selections = new ArrayList<>();
        for (String parameter : parameters) {
            String trace = trace(count - parameters.size() + selections.size() + 1);
            // A ratio is set with a comma, even where it is reported with a slash.
            String found = talk.setting(trace + "DEF?").replace('/', ',');
            talk.sendUndoable(trace + "DEF " + parameter, trace + "DEF " + found);
            selections.add(trace + "SEL");
        }
        return selections;
    }

    /** The new terms replace the channel's, so the whole setup is saved first. */
    @Override
    protected Optional<String> safeguard(String name) {
        String file = FOLDER + name + "_before.cha";
        talk.send("MMEM:STOR " + Scpi.quote(file));
        talk.undoWith("MMEM:LOAD " + Scpi.quote(file));
        return Optional.of(file);
    }

    @Override
    protected void create(String name) {
        talk.send("SENS1:CORR:COEF:PORT12:FULL2");
    }

    @Override
    protected String store(String name) {
        String file = FOLDER + name + ".cha";
        talk.send(CORRECTION + " ON");
        talk.send("MMEM:STOR " + Scpi.quote(file));
        return file;
    }

    private static String trace(int number) {
        return "CALC1:PAR" + number + ":";
    }
}
