package org.wafercal.instrument.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.points.ErrorTerm;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Sweep;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** What the Keysight, Rohde &amp; Schwarz and Anritsu analysers share: binary arrays, switch terms and error terms. */
public abstract class TwelveTermDriver extends Driver {
    protected static final String CORRECTION = "SENS1:CORR:STAT";

    /** An analyser may hold its terms as 32-bit numbers, which are good to a part in 10⁷. */
    private static final double READ_BACK_TOLERANCE = 1e-6;

    /**
     * A maker's words for its arrays.
     *
     * @param switchParameters the forward and the reverse switch term, as parameters of a trace
     * @param forwardKeys directivity, source match, reflection tracking, load match, transmission tracking and
     *     isolation, as are the reverse keys. A key is empty if the analyser has no place for its term
     */
    public record ArrayCommands(
            String frequencyQuery,
            String dataQuery,
            List<String> switchParameters,
            String termHeader,
            List<String> forwardKeys,
            List<String> reverseKeys) {}

    private final ArrayCommands arrays;

    protected TwelveTermDriver(Conversation talk, SweepHeaders headers, ArrayCommands arrays) {
        super(talk, headers);
        this.arrays = arrays;
    }

    /** The frequencies have the same headers on all three. */
    protected static SweepHeaders headers(String type, String bandwidth, String... powers) {
        return new SweepHeaders(
                type, "SENS1:FREQ:STAR", "SENS1:FREQ:STOP", "SENS1:SWE:POIN", bandwidth, List.of(powers));
    }

    /** Chooses 64-bit numbers. */
    protected abstract void chooseDoubles();

    /** Stops the sweep, and returns the command that sweeps once. */
    protected abstract String hold();

    /** Adds a trace for each parameter, and returns the command that selects each. */
    protected abstract List<String> addTraces(List<String> parameters);

    /** Makes sure that the calibration in use survives, notes how to bring it back, and says where it is. */
    protected abstract Optional<String> safeguard(String name);

    /** Starts a new calibration on the present sweep. */
    protected abstract void create(String name);

    /** Stores the new calibration, and returns what the analyser calls it. */
    protected abstract String store(String name);

    /** Sends each command with the values of its term. */
    protected void send(Map<String, double[]> terms) {
        terms.forEach((command, values) -> {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asDoubleBuffer().put(values);
            talk.sendData(command, Scpi.block(bytes.array()));
        });
    }

    @Override
    public final void chooseCorrection(boolean corrected) {
        if (!corrected) {
            talk.switchOff(CORRECTION);
        } else if (!talk.isOn(CORRECTION)) {
            throw new InputException(
                    "The analyser's correction is off, so it has no corrected reading. Upload a calibration, or switch one on.");
        }
    }

    @Override
    public final Supplier<Analyser.Measurement> prepare(boolean switchTerms) {
        if (!sweepsFrequency()) {
            throw notAFrequencySweep();
        }
        String trigger = hold();
        // A running average would still hold the standard that was connected before.
        talk.switchOff("SENS1:AVER");
        chooseBinary();
        Stream<String> more = switchTerms ? arrays.switchParameters.stream() : Stream.empty();
        List<String> selections =
                addTraces(Stream.concat(S_PARAMETERS.stream(), more).toList());
        Sweep sweep = sweep();
        FrequencyGrid grid = grid();
        return () -> {
            talk.sweep(trigger, duration(sweep));
            return read(selections, sweep, grid);
        };
    }

    @Override
    public final Optional<FrequencyGrid> frequencies() {
        chooseBinary();
        return sweepsFrequency() ? Optional.of(grid()) : Optional.empty();
    }

    /** Writes the terms, reads them back and applies them. A failure leaves the earlier calibration in use. */
    public final Analyser.Stored upload(String name, FrequencyGrid grid, List<TwelveTerms> terms) {
        boolean sameSweep = frequencies().filter(grid::matches).isPresent();
        List<String> earlier = new ArrayList<>();
        talk.lastingly(() -> {
            boolean wasOn = talk.isOn(CORRECTION);
            talk.undoWith(CORRECTION + (wasOn ? " ON" : " OFF"));
            safeguard(name).ifPresent(earlier::add);
            if (wasOn) {
                talk.send(CORRECTION + " OFF");
            }
            if (!sameSweep) {
                adopt(grid);
            }
        });
        create(name);
        int written = write(terms, grid);
        String stored = store(name);
        if (!talk.isOn(CORRECTION)) {
            throw new InputException(
                    "The analyser took the terms but left its correction off. Check its calibration menu.");
        }
        return new Analyser.Stored(stored, written, earlier.stream().findFirst());
    }

    /** Writes the terms and reads them back. Returns their number. */
    private int write(List<TwelveTerms> terms, FrequencyGrid grid) {
        Map<String, List<Complex>> byKey = new LinkedHashMap<>();
        Iterator<String> keys = Stream.concat(arrays.forwardKeys.stream(), arrays.reverseKeys.stream())
                .iterator();
        for (ErrorTerm term : ErrorTerm.values()) {
            byKey.put(keys.next(), terms.stream().map(term::of).toList());
        }
        byKey.remove("");
        Map<String, double[]> byCommand = new LinkedHashMap<>();
        byKey.forEach((key, values) -> byCommand.put(arrays.termHeader + " " + key + ",", Complex.parts(values)));
        send(byCommand);
        byKey.forEach((key, values) -> verify(key, values, grid));
        return byKey.size();
    }

    private void chooseBinary() {
        chooseDoubles();
        talk.change("FORM:BORD", "SWAP");
    }

    private FrequencyGrid grid() {
        return FrequencyGrid.of(talk.doubles(arrays.frequencyQuery));
    }

    private Analyser.Measurement read(List<String> selections, Sweep sweep, FrequencyGrid grid) {
        List<List<Complex>> traces = new ArrayList<>();
        for (String selection : selections) {
            talk.send(selection);
            double[] parts = talk.doubles(arrays.dataQuery);
            if (parts.length != 2 * grid.size()) {
                throw sweepChanged(grid, parts.length / 2 + " points");
            }
            // SCPI writes "not a number" and infinity as numbers near 9.9e37.
            if (!Arrays.stream(parts).allMatch(part -> Math.abs(part) < 9e37)) {
                throw new InputException(
                        "The analyser sent a trace with values that are not numbers. Check that its source is on, and measure again.");
            }
            traces.add(Complex.ofParts(parts));
        }
        FrequencyGrid now = grid();
        if (!now.matches(grid)) {
            throw sweepChanged(grid, now);
        }
        BiFunction<Integer, Integer, Complex> at =
                (trace, i) -> traces.get(trace).get(i);
        Network s =
                Network.twoPort(grid, i -> new Matrix2(at.apply(0, i), at.apply(1, i), at.apply(2, i), at.apply(3, i)));
        IntFunction<Matrix2> terms = i -> new Matrix2(Complex.ZERO, at.apply(5, i), at.apply(4, i), Complex.ZERO);
        boolean hasTerms = traces.size() > S_PARAMETERS.size();
        return new Analyser.Measurement(
                s, hasTerms ? Optional.of(Network.twoPort(grid, terms)) : Optional.empty(), sweep);
    }

    private void adopt(FrequencyGrid grid) {
        changeFrequencies(grid.hertz(0), grid.hertz(grid.size() - 1), grid.size());
        FrequencyGrid reached = grid();
        if (!reached.matches(grid)) {
            throw new InputException(
                    "The analyser cannot sweep the calibration's %s: it chose %s. Nothing is interpolated, so calibrate on a sweep of this analyser."
                            .formatted(grid, reached));
        }
    }

    private void verify(String key, List<Complex> sent, FrequencyGrid grid) {
        List<Complex> held = Complex.ofParts(talk.doubles(arrays.termHeader + "? " + key));
        String wrong = grid.describe(i -> held.size() != sent.size()
                || !(held.get(i).minus(sent.get(i)).abs()
                        <= READ_BACK_TOLERANCE * sent.get(i).abs()));
        if (!wrong.isEmpty()) {
            throw new InputException(
                    "The term %s reads back differently from what was sent, at %s, so the upload was abandoned. Correct the raw files in WaferCal instead."
                            .formatted(key, wrong));
        }
    }
}
