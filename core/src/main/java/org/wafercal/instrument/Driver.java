package org.wafercal.instrument;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.wafercal.InputException;

/** What every analyser does: it holds a sweep, and reads it. All work is on channel 1 and ports 1 and 2. */
abstract class Driver {
    static final List<String> S_PARAMETERS = List.of("S11", "S12", "S21", "S22");

    /** Two directions at about 1/bandwidth a point, and as much again for settling. */
    private static final double PERIODS_PER_POINT = 4;

    /** The headers of the sweep's settings. The first power is the one that is read. */
    record SweepHeaders(String type, String start, String stop, String points, String bandwidth, List<String> powers) {}

    final Conversation talk;
    private final SweepHeaders headers;

    Driver(Conversation talk, SweepHeaders headers) {
        this.talk = talk;
        this.headers = headers;
    }

    /** Comes before any other command. */
    void begin() {}

    /** Leaves the analyser's correction off, or else makes sure that it is on. */
    abstract void chooseCorrection(boolean corrected);

    /** Stops the sweep and adds the traces. Each call of the result sweeps once. */
    abstract Supplier<Analyser.Measurement> prepare(boolean switchTerms);

    final Sweep sweep() {
        return new Sweep(
                talk.number(headers.start + "?"),
                talk.number(headers.stop + "?"),
                (int) talk.number(headers.points + "?"),
                talk.number(headers.bandwidth + "?"),
                talk.number(headers.powers.get(0) + "?"));
    }

    /** Sends only what differs, so that a segmented sweep survives a change of power. */
    final void changeSweep(Sweep found, Sweep wanted) {
        if (wanted.start() != found.start() || wanted.stop() != found.stop() || wanted.points() != found.points()) {
            changeFrequencies(wanted.start(), wanted.stop(), wanted.points());
        }
        if (wanted.bandwidth() != found.bandwidth()) {
            talk.change(headers.bandwidth, Scpi.plain(wanted.bandwidth()));
        }
        if (wanted.power() != found.power()) {
            headers.powers.forEach(power -> talk.change(power, Scpi.plain(wanted.power())));
        }
    }

    final void changeFrequencies(double start, double stop, int points) {
        talk.change(headers.type, "LIN");
        // Either end can push the other, so both are noted before one moves.
        talk.remember(headers.start);
        talk.remember(headers.stop);
        talk.send(headers.start + " " + Scpi.plain(start));
        talk.send(headers.stop + " " + Scpi.plain(stop));
        talk.change(headers.points, Integer.toString(points));
    }

    final boolean sweepsFrequency() {
        return talk.setting(headers.type + "?").matches("(?i)(LIN|LOG|F?SEGM).*");
    }

    static Duration duration(Sweep sweep) {
        return Duration.ofMillis((long) (1000 * PERIODS_PER_POINT * sweep.points() / sweep.bandwidth()));
    }

    static InputException notAFrequencySweep() {
        return new InputException(
                "The analyser does not sweep frequency. Give channel 1 a linear, logarithmic or segmented sweep.");
    }

    static InputException sweepChanged(Object before, Object now) {
        return new InputException(
                "The sweep changed during the reading, from %s to %s. Leave the front panel alone and measure again."
                        .formatted(before, now));
    }

    /** A name for a trace of ours, which neither the user's traces nor those left by a broken job can have. */
    static String traceName(String token, int index) {
        return "WaferCal_" + token + "_" + (index + 1);
    }

    static String token() {
        return UUID.randomUUID().toString().substring(0, 8);
    }
}
