package org.wafercal.instrument.driver;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Sweep;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;

/** What every analyser does: it holds a sweep, and reads it. All work is on channel 1 and ports 1 and 2. */
public abstract class Driver {
    protected static final List<String> S_PARAMETERS = List.of("S11", "S12", "S21", "S22");

    /** Two directions at about 1/bandwidth a point, and as much again for settling. */
    private static final double PERIODS_PER_POINT = 4;

    /** The headers of the sweep's settings. The first power is the one that is read. */
    public record SweepHeaders(
            String type, String start, String stop, String points, String bandwidth, List<String> powers) {}

    public final Conversation talk;
    private final SweepHeaders headers;

    protected Driver(Conversation talk, SweepHeaders headers) {
        this.talk = talk;
        this.headers = headers;
    }

    /** Comes before any other command. */
    public void begin() {}

    /** Leaves the analyser's correction off, or else makes sure that it is on. */
    public abstract void chooseCorrection(boolean corrected);

    /** Stops the sweep and adds the traces. Each call of the result sweeps once. */
    public abstract Supplier<Analyser.Measurement> prepare(boolean switchTerms);

    public final Sweep sweep() {
        return new Sweep(
                talk.number(headers.start + "?"),
                talk.number(headers.stop + "?"),
                (int) talk.number(headers.points + "?"),
                talk.number(headers.bandwidth + "?"),
                talk.number(headers.powers.get(0) + "?"));
    }

    /** The frequencies of the sweep, unless it sweeps something else or tells them only with its data. */
    public Optional<FrequencyGrid> frequencies() {
        return Optional.empty();
    }

    /** Sends only what differs, so that a segmented sweep survives a change of power. */
    public final void changeSweep(Sweep found, Sweep wanted) {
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

    protected static Duration duration(Sweep sweep) {
        return Duration.ofMillis((long) (1000 * PERIODS_PER_POINT * sweep.points() / sweep.bandwidth()));
    }

    protected static InputException notAFrequencySweep() {
        return new InputException(
                "The analyser does not sweep frequency. Give channel 1 a linear, logarithmic or segmented sweep.");
    }

    protected static InputException sweepChanged(Object before, Object now) {
        return new InputException(
                "The sweep changed during the reading, from %s to %s. Leave the front panel alone and measure again."
                        .formatted(before, now));
    }

    /** Names for traces of ours, which neither the user's traces nor those left by a broken job can have. */
    protected static List<String> traceNames(int count) {
        String prefix = "WaferCal_" + token() + "_";
        return Lists.of(count, index -> prefix + (index + 1));
    }

    /** A random ending for a name. */
    public static String token() {
        return UUID.randomUUID().toString().substring(0, 8);
    }
}
