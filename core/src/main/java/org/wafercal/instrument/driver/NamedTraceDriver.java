package org.wafercal.instrument.driver;

import java.util.ArrayList;
import java.util.List;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;

/** What Keysight and Rohde &amp; Schwarz share: the sweep's commands, the format, and traces with names. */
public abstract class NamedTraceDriver extends TwelveTermDriver {
    private final String define;

    /** Takes the maker's headers for the IF bandwidth, the powers and the definition of a trace. */
    protected NamedTraceDriver(
            Conversation talk, String bandwidth, List<String> powers, String define, ArrayCommands arrays) {
        super(
                talk,
                new SweepHeaders(
                        "SENS1:SWE:TYPE", "SENS1:FREQ:STAR", "SENS1:FREQ:STOP", "SENS1:SWE:POIN", bandwidth, powers),
                arrays);
        this.define = define;
    }

    @Override
    protected final void chooseDoubles() {
        talk.change("FORM", "REAL,64");
    }

    @Override
    protected final List<String> addTraces(List<String> parameters) {
        String found = selected();
        if (!found.isEmpty()) {
            talk.undoWith(select(found));
        }
        String token = token();
        List<String> selections = new ArrayList<>();
        for (String parameter : parameters) {
            String name = traceName(token, selections.size());
            talk.sendUndoable(
                    define + " " + Scpi.quote(name) + "," + Scpi.quote(parameter), "CALC1:PAR:DEL " + Scpi.quote(name));
            selections.add(select(name));
        }
        return selections;
    }

    /** The name of the selected trace, if there is one. */
    protected final String selected() {
        return Scpi.unquote(talk.ask("CALC1:PAR:SEL?"));
    }

    protected static String select(String name) {
        return "CALC1:PAR:SEL " + Scpi.quote(name);
    }
}
