package org.wafercal.instrument.driver;

import java.util.List;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;

/** What Keysight and Rohde &amp; Schwarz share: the format, and traces with names. */
public abstract class NamedTraceDriver extends TwelveTermDriver {
    private final String define;

    /** Takes the maker's header that defines a trace. */
    protected NamedTraceDriver(Conversation talk, SweepHeaders headers, ArrayCommands arrays, String define) {
        super(talk, headers, arrays);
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
        List<String> names = traceNames(parameters.size());
        for (int i = 0; i < names.size(); i++) {
            String name = Scpi.quote(names.get(i));
            talk.sendUndoable(define + " " + name + "," + Scpi.quote(parameters.get(i)), "CALC1:PAR:DEL " + name);
        }
        return names.stream().map(NamedTraceDriver::select).toList();
    }

    /** The name of the selected trace, if there is one. */
    protected final String selected() {
        return Scpi.unquote(talk.ask("CALC1:PAR:SEL?"));
    }

    protected static String select(String name) {
        return "CALC1:PAR:SEL " + Scpi.quote(name);
    }
}
