package org.wafercal.instrument.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.TwelveTerms;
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
     * @param termKeys directivity, source match, reflection tracking, load match, transmission tracking and isolation,
     *     forward and then reverse. A key is empty if the analyser has no place for its term
     */
    public record ArrayCommands(
            String frequencyQuery,
            String dataQuery,
            List<String> switchParameters,
            String termHeader,
            List<String> termKeys) {}

    private final ArrayCommands arrays;

    protected TwelveTermDriver(Conversation talk, SweepHeaders headers, ArrayCommands arrays) {
        super(talk, headers);
        this.arrays = arrays;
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

    /** The values of a term, as they follow its key. */
    protected String encode(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Scpi.block(bytes.array());
    }

    /** Runs the writing of the terms in the format of {@link #encode}. */
    protected void writing(Runnable writes) {
        writes.run();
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
        List<String> selections = addTraces(
                Stream.concat(S_PARAMETERS.stream(), switchTerms ? arrays.switchParameters.stream() : Stream.empty())
                        .toList());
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
        for (TwelveTerms point : terms) {
            Iterator<String> keys = arrays.termKeys.iterator();
            Stream.of(point.forward(), point.reverse())
                    .flatMap(direction -> Stream.of(
                            direction.source().directivity(),
                            direction.source().sourceMatch(),
                            direction.source().reflectionTracking(),
                            direction.loadMatch(),
                            direction.transmissionTracking(),
                            direction.isolation()))
                    .forEachOrdered(term -> byKey.computeIfAbsent(keys.next(), key -> new ArrayList<>())
                            .add(term));
        }
        byKey.remove("");
        writing(() -> byKey.forEach(
                (key, values) -> talk.sendData(arrays.termHeader + " " + key + ",", encode(Complex.parts(values)))));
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
        Optional<Network> switchTerms = Optional.empty();
        if (traces.size() > S_PARAMETERS.size()) {
            List<Complex> zero = Collections.nCopies(grid.size(), Complex.ZERO);
            switchTerms = Optional.of(twoPort(grid, List.of(zero, traces.get(5), traces.get(4), zero)));
        }
        return new Analyser.Measurement(twoPort(grid, traces), switchTerms, sweep);
    }

    private static Network twoPort(FrequencyGrid grid, List<List<Complex>> s) {
        return Network.twoPort(
                grid,
                i -> new Matrix2(
                        s.get(0).get(i),
                        s.get(1).get(i),
                        s.get(2).get(i),
                        s.get(3).get(i)));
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
