package org.wafercal.instrument.rohdeschwarz;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.instrument.driver.NamedTraceDriver;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;

/** Rohde &amp; Schwarz ZNA, ZNB and ZVA. A calibration belongs to the channel, and can be stored in the cal pool. */
public final class RohdeSchwarzDriver extends NamedTraceDriver {
    private static final String UNLINK = "MMEM:LOAD:CORR:RES 1";

    /** The driving port of a term comes first, and there is no isolation term. */
    private static final ArrayCommands ARRAYS = new ArrayCommands(
            "CALC1:DATA:STIM?",
            "CALC1:DATA? SDAT",
            List.of("A2D1/B2D1", "A1D2/B1D2"),
            "SENS1:CORR:CDAT",
            List.of(
                    "'DIRECTIVITY',1,0",
                    "'SRCMATCH',1,0",
                    "'REFLTRACK',1,0",
                    "'LOADMATCH',1,2",
                    "'TRANSTRACK',1,2",
                    ""),
            List.of(
                    "'DIRECTIVITY',2,0",
                    "'SRCMATCH',2,0",
                    "'REFLTRACK',2,0",
                    "'LOADMATCH',2,1",
                    "'TRANSTRACK',2,1",
                    ""));

    private boolean hadCalibration;

    public RohdeSchwarzDriver(Conversation talk) {
        super(talk, headers("SENS1:SWE:TYPE", "SENS1:BAND", "SOUR1:POW"), ARRAYS, "CALC1:PAR:SDEF");
    }

    @Override
    protected String hold() {
        talk.switchOff("INIT1:CONT");
        talk.change("SENS1:SWE:COUN", "1");
        return "INIT1:IMM";
    }

    @Override
    protected Optional<String> safeguard(String name) {
        String file = linkedFile();
        hadCalibration =
                !file.isEmpty() || !Scpi.unquote(talk.ask("SENS1:CORR:SST?")).isBlank();
        if (!hadCalibration) {
            return Optional.empty();
        }
        if (file.isEmpty()) {
            file = name + "_before.cal";
            talk.send("MMEM:STOR:CORR 1," + Scpi.quote(file));
            talk.undoWith(UNLINK);
        }
        talk.undoWith("MMEM:LOAD:CORR 1," + Scpi.quote(file));
        // While the channel is linked to a file of the pool, new terms could land in that file.
        if (!linkedFile().isEmpty()) {
            talk.send(UNLINK);
        }
        return Optional.of(inPool(file));
    }

    @Override
    protected void create(String name) {
        hold();
        talk.send("SENS1:CORR:COLL:METH:DEF " + Scpi.quote(name) + ",TOSM,1,2");
        if (!hadCalibration) {
            talk.lastingly(() -> talk.undoWith("SENS1:CORR:COLL:DEL " + Scpi.quote(name)));
        }
        talk.send("SENS1:CORR:COLL:SAVE:SEL:DEF");
    }

    /** As text, since a line feed inside a block may end the command on these analysers. */
    @Override
    protected void send(Map<String, double[]> terms) {
        talk.sendUndoable("FORM ASC", "FORM REAL,64");
        terms.forEach((command, values) -> talk.sendData(command, Scpi.list(values)));
        talk.send("FORM REAL,64");
    }

    @Override
    protected String store(String name) {
        talk.send(CORRECTION + " ON");
        talk.send("MMEM:STOR:CORR 1," + Scpi.quote(name + ".cal"));
        return inPool(name + ".cal");
    }

    private String linkedFile() {
        return Scpi.unquote(talk.ask("MMEM:LOAD:CORR? 1"));
    }

    private static String inPool(String file) {
        return file + " in the cal pool";
    }
}
