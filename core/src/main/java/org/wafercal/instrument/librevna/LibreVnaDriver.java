package org.wafercal.instrument.librevna;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Sweep;
import org.wafercal.instrument.driver.Driver;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;

/** LibreVNA, through its desktop program. It can neither measure switch terms nor take error terms. */
public final class LibreVnaDriver extends Driver {
    private static final List<String> POWER = List.of("VNA:STIM:LVL");
    private static final SweepHeaders SWEEP = new SweepHeaders(
            "VNA:SWEEPTYPE", "VNA:FREQ:START", "VNA:FREQ:STOP", "VNA:ACQ:POINTS", "VNA:ACQ:IFBW", POWER);

    public LibreVnaDriver(Conversation talk) {
        super(talk, SWEEP);
    }

    @Override
    public void begin() {
        talk.change("DEV:MODE", "VNA");
    }

    /** The only command that switches its correction off also deletes the measurements behind it. */
    @Override
    public void chooseCorrection(boolean corrected) {
        boolean on = !talk.ask("VNA:CAL:ACTIVE?").equalsIgnoreCase("None");
        if (on != corrected) {
            throw new InputException(
                    on
                            ? "A calibration is active in LibreVNA-GUI, and no command switches it off without deleting it. Untick it in the program's toolbar and measure again."
                            : "No calibration is active in LibreVNA-GUI, so it has no corrected reading. Switch one on there.");
        }
    }

    @Override
    public Supplier<Analyser.Measurement> prepare(boolean switchTerms) {
        if (switchTerms) {
            throw new InputException(
                    "A LibreVNA cannot measure switch terms, since its ports share one reference receiver. Measure without them, and use a method that needs none, such as SOLT.");
        }
        if (!talk.setting("VNA:SWEEP?").equalsIgnoreCase("FREQUENCY")) {
            throw notAFrequencySweep();
        }
        talk.undoWith(talk.isOn("VNA:ACQ:RUN") ? "VNA:ACQ:RUN" : "VNA:ACQ:STOP");
        talk.remember("VNA:ACQ:SINGLE");
        List<String> names = traceNames(S_PARAMETERS.size());
        for (String name : names) {
            talk.sendUndoable("VNA:TRAC:NEW " + name, "VNA:TRAC:DEL " + name);
            talk.send("VNA:TRAC:PARAM " + name + " " + S_PARAMETERS.get(names.indexOf(name)));
        }
        Sweep sweep = sweep();
        long averages = (long) talk.number("VNA:ACQ:AVG?");
        return () -> {
            talk.sweep("VNA:ACQ:SINGLE TRUE", duration(sweep).multipliedBy(averages));
            return new Analyser.Measurement(read(names, sweep), Optional.empty(), sweep);
        };
    }

    /** As Touchstone, since its other form of data has only six digits. */
    private Network read(List<String> traces, Sweep sweep) {
        Sweep now = sweep();
        if (!now.equals(sweep)) {
            throw sweepChanged(sweep, now);
        }
        String query = "VNA:TRAC:TOUCHSTONE? " + String.join(" ", traces);
        StringBuilder text = new StringBuilder(talk.ask(query));
        if (text.charAt(0) != '#') {
            throw Conversation.unexpected(query, text.toString());
        }
        for (int row = 0; row < sweep.points(); row++) {
            text.append('\n').append(talk.nextLine());
        }
        return TouchstoneFile.parse((text + "\n").getBytes(StandardCharsets.UTF_8), "The LibreVNA's reply.s2p")
                .network();
    }
}
