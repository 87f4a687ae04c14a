package org.wafercal.instrument.keysight;

import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.instrument.driver.NamedTraceDriver;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;

/** Keysight PNA and PNA-X. A calibration is a named cal set. */
public final class KeysightDriver extends NamedTraceDriver {
    private static final String CAL_SET = "SENS1:CORR:CSET:";

    /** The receiving port of a term comes first, and a port that does not matter must still be a real one. */
    private static final ArrayCommands ARRAYS = new ArrayCommands(
            "SENS1:X?",
            "CALC1:DATA? SDATA",
            List.of("a2/b2,1", "a1/b1,2"),
            CAL_SET + "DATA",
            List.of("EDIR,1,1", "ESRM,1,1", "ERFT,1,1", "ELDM,2,1", "ETRT,2,1", "EXTLK,2,1"),
            List.of("EDIR,2,2", "ESRM,2,2", "ERFT,2,2", "ELDM,1,2", "ETRT,1,2", "EXTLK,1,2"));

    public KeysightDriver(Conversation talk) {
        super(talk, headers("SENS1:SWE:TYPE", "SENS1:BWID", "SOUR1:POW1", "SOUR1:POW2"), ARRAYS, "CALC1:PAR:DEF:EXT");
    }

    /** The correction's state can be read and set only while a measurement is selected. */
    @Override
    public void begin() {
        if (selected().isEmpty()) {
            List<String> traces = Scpi.items(talk.ask("CALC1:PAR:CAT:EXT?"));
            if (traces.size() < 2) {
                throw new InputException("Channel 1 has no trace. Add one on the analyser.");
            }
            talk.send(select(traces.get(0)));
        }
    }

    @Override
    protected String hold() {
        talk.remember("SENS1:SWE:MODE");
        talk.send("SENS1:SWE:MODE HOLD");
        talk.change("TRIG:SOUR", "IMM");
        return "SENS1:SWE:MODE SING";
    }

    @Override
    protected Optional<String> safeguard(String name) {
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
    protected void create(String name) {
        talk.lastingly(() -> {
            talk.sendUndoable(CAL_SET + "CRE " + Scpi.quote(name), CAL_SET + "DEL " + Scpi.quote(name));
            // A set that is in use cannot be deleted.
            talk.undoWith(CAL_SET + "DEAC");
        });
    }

    @Override
    protected String store(String name) {
        talk.send(CAL_SET + "SAVE");
        talk.send(CAL_SET + "ACT " + Scpi.quote(name) + ",1");
        talk.send(CORRECTION + " ON");
        return "the cal set " + name;
    }
}
