package org.wafercal.instrument;

import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;

/** Keysight PNA and PNA-X. A calibration is a named cal set. */
final class KeysightDriver extends NamedTraceDriver {
    private static final String CAL_SET = "SENS1:CORR:CSET:";

    KeysightDriver(Conversation talk) {
        super(talk, "SENS1:BWID", List.of("SOUR1:POW1", "SOUR1:POW2"), "CALC1:PAR:DEF:EXT");
    }

    /** The correction's state can be read and set only while a measurement is selected. */
    @Override
    void begin() {
        if (selected().isEmpty()) {
            List<String> traces = Scpi.items(talk.ask("CALC1:PAR:CAT:EXT?"));
            if (traces.size() < 2) {
                throw new InputException("Channel 1 has no trace. Add one on the analyser.");
            }
            talk.send(select(traces.get(0)));
        }
    }

    @Override
    String frequencyQuery() {
        return "SENS1:X?";
    }

    @Override
    String hold() {
        talk.remember("SENS1:SWE:MODE");
        talk.send("SENS1:SWE:MODE HOLD");
        talk.change("TRIG:SOUR", "IMM");
        return "SENS1:SWE:MODE SING";
    }

    @Override
    List<String> switchParameters() {
        return List.of("a2/b2,1", "a1/b1,2");
    }

    @Override
    String dataQuery() {
        return "CALC1:DATA? SDATA";
    }

    @Override
    Optional<String> safeguard(String name) {
        if (Scpi.items(talk.ask(CAL_SET + "CAT? NAME")).stream().anyMatch(name::equalsIgnoreCase)) {
            throw new InputException("The analyser already has a cal set named " + name
                    + ", and it is never overwritten. Choose another name.");
        }
        String applied = Scpi.unquote(talk.ask(CAL_SET + "ACT? NAME"));
        if (applied.equalsIgnoreCase("No Calset Selected")) {
            return Optional.empty();
        }
        talk.undoWith(CAL_SET + "ACT " + Scpi.quote(applied) + ",0");
        return Optional.of("the cal set " + applied);
    }

    @Override
    void create(String name) {
        talk.lastingly(() -> {
            talk.sendUndoable(CAL_SET + "CRE " + Scpi.quote(name), CAL_SET + "DEL " + Scpi.quote(name));
            // A set that is in use cannot be deleted.
            talk.undoWith(CAL_SET + "DEAC");
        });
    }

    /** The receiving port comes first, and a port that does not matter must still be a real one. */
    @Override
    Optional<String> key(Term term) {
        String onePort = "," + term.source + "," + term.source;
        String twoPorts = "," + term.load + "," + term.source;
        return Optional.of(
                switch (term.kind) {
                    case DIRECTIVITY -> "EDIR" + onePort;
                    case SOURCE_MATCH -> "ESRM" + onePort;
                    case REFLECTION_TRACKING -> "ERFT" + onePort;
                    case LOAD_MATCH -> "ELDM" + twoPorts;
                    case TRANSMISSION_TRACKING -> "ETRT" + twoPorts;
                    case ISOLATION -> "EXTLK" + twoPorts;
                });
    }

    @Override
    String termHeader() {
        return CAL_SET + "DATA";
    }

    @Override
    String store(String name) {
        talk.send(CAL_SET + "SAVE");
        talk.send(CAL_SET + "ACT " + Scpi.quote(name) + ",1");
        talk.send(CORRECTION + " ON");
        return "the cal set " + name;
    }
}
