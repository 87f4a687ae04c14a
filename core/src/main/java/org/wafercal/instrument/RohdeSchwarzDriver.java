package org.wafercal.instrument;

import java.util.List;
import java.util.Optional;

/** Rohde &amp; Schwarz ZNA, ZNB and ZVA. A calibration belongs to the channel, and can be stored in the cal pool. */
final class RohdeSchwarzDriver extends NamedTraceDriver {
    private static final String UNLINK = "MMEM:LOAD:CORR:RES 1";

    private boolean hadCalibration;

    RohdeSchwarzDriver(Conversation talk) {
        super(talk, "SENS1:BAND", List.of("SOUR1:POW"), "CALC1:PAR:SDEF");
    }

    @Override
    String frequencyQuery() {
        return "CALC1:DATA:STIM?";
    }

    @Override
    String hold() {
        if (talk.isOn("INIT1:CONT")) {
            talk.sendUndoable("INIT1:CONT OFF", "INIT1:CONT ON");
        }
        talk.change("SENS1:SWE:COUN", "1");
        return "INIT1:IMM";
    }

    @Override
    List<String> switchParameters() {
        return List.of("A2D1/B2D1", "A1D2/B1D2");
    }

    @Override
    String dataQuery() {
        return "CALC1:DATA? SDAT";
    }

    @Override
    Optional<String> safeguard(String name) {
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
    void create(String name) {
        hold();
        talk.send("SENS1:CORR:COLL:METH:DEF " + Scpi.quote(name) + ",TOSM,1,2");
        if (!hadCalibration) {
            talk.lastingly(() -> talk.undoWith("SENS1:CORR:COLL:DEL " + Scpi.quote(name)));
        }
        talk.send("SENS1:CORR:COLL:SAVE:SEL:DEF");
    }

    /** The driving port comes first, and there is no isolation term. */
    @Override
    Optional<String> key(Term term) {
        String onePort = "," + term.source + ",0";
        String twoPorts = "," + term.source + "," + term.load;
        return switch (term.kind) {
            case DIRECTIVITY -> Optional.of("'DIRECTIVITY'" + onePort);
            case SOURCE_MATCH -> Optional.of("'SRCMATCH'" + onePort);
            case REFLECTION_TRACKING -> Optional.of("'REFLTRACK'" + onePort);
            case LOAD_MATCH -> Optional.of("'LOADMATCH'" + twoPorts);
            case TRANSMISSION_TRACKING -> Optional.of("'TRANSTRACK'" + twoPorts);
            case ISOLATION -> Optional.empty();
        };
    }

    @Override
    String termHeader() {
        return "SENS1:CORR:CDAT";
    }

    /** As text, since a line feed inside a block may end the command on these analysers. */
    @Override
    String encode(double[] values) {
        return Scpi.list(values);
    }

    @Override
    void writing(Runnable writes) {
        talk.sendUndoable("FORM ASC", "FORM REAL,64");
        writes.run();
        talk.send("FORM REAL,64");
    }

    @Override
    String store(String name) {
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
