package org.wafercal.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Anritsu VectorStar. Traces are numbered, and a calibration has no name but that of a setup file that holds it. */
final class AnritsuDriver extends BenchDriver {
    private static final int MAX_TRACES = 16;
    private static final String FOLDER = "C:\\AnritsuVNA\\";

    AnritsuDriver(Conversation talk) {
        super(
                talk,
                new SweepHeaders(
                        "SENS1:SWE:TYP",
                        "SENS1:FREQ:STAR",
                        "SENS1:FREQ:STOP",
                        "SENS1:SWE:POIN",
                        "SENS1:BWID",
                        List.of("SOUR1:POW:PORT1", "SOUR1:POW:PORT2")));
    }

    @Override
    void begin() {
        talk.change("LANG", "NATIVE");
    }

    /** Here, unlike elsewhere, a bare REAL has 64 bits. */
    @Override
    void chooseDoubles() {
        talk.change("FORM:DATA", "REAL");
    }

    @Override
    String frequencyQuery() {
        return "SENS1:FREQ:DATA?";
    }

    @Override
    String hold() {
        talk.change("SENS1:HOLD:FUNC", "HOLD");
        return "TRIG:SING";
    }

    @Override
    List<String> switchParameters() {
        return List.of("USR,A2,B2,PORT1", "USR,A1,B1,PORT2");
    }

    /** The traces follow the user's, and borrow the user's last ones only if there is no room. */
    @Override
    List<String> addTraces(List<String> parameters) {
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

    @Override
    String dataQuery() {
        return "CALC1:DATA:SDAT?";
    }

    /** The new terms replace the channel's, so the whole setup is saved first. */
    @Override
    Optional<String> safeguard(String name) {
        String file = FOLDER + name + "_before.cha";
        talk.send("MMEM:STOR " + Scpi.quote(file));
        talk.undoWith("MMEM:LOAD " + Scpi.quote(file));
        return Optional.of(file);
    }

    @Override
    void create(String name) {
        talk.send("SENS1:CORR:COEF:PORT12:FULL2");
    }

    @Override
    Optional<String> key(Term term) {
        return Optional.of(
                switch (term.kind) {
                    case DIRECTIVITY -> "ED" + term.source;
                    case SOURCE_MATCH -> "EP" + term.source + "S";
                    case REFLECTION_TRACKING -> "ET" + term.source + term.source;
                    case LOAD_MATCH -> "EP" + term.load + "L";
                    case TRANSMISSION_TRACKING -> "ET" + term.load + term.source;
                    case ISOLATION -> "EX" + term.load + term.source;
                });
    }

    @Override
    String termHeader() {
        return "SENS1:CORR:COEF";
    }

    @Override
    String store(String name) {
        String file = FOLDER + name + ".cha";
        talk.send(CORRECTION + " ON");
        talk.send("MMEM:STOR " + Scpi.quote(file));
        return file;
    }

    private static String trace(int number) {
        return "CALC1:PAR" + number + ":";
    }
}
