package org.wafercal.instrument;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** What the Keysight, Rohde &amp; Schwarz and Anritsu analysers share: binary arrays, switch terms and error terms. */
abstract class BenchDriver extends Driver {
    static final String CORRECTION = "SENS1:CORR:STAT";

    /** An analyser may hold its terms as 32-bit numbers, which are good to a part in 10⁷. */
    private static final double READ_BACK_TOLERANCE = 1e-6;

    BenchDriver(Conversation talk, SweepHeaders headers) {
        super(talk, headers);
    }

    /** Chooses 64-bit numbers. */
    abstract void chooseDoubles();

    abstract String frequencyQuery();

    /** Stops the sweep, and returns the command that sweeps once. */
    abstract String hold();

    /** The forward and the reverse switch term, as parameters of a trace. */
    abstract List<String> switchParameters();

    /** Adds a trace for each parameter, and returns the command that selects each. */
    abstract List<String> addTraces(List<String> parameters);

    abstract String dataQuery();

    /** Makes sure that the calibration in use survives, notes how to bring it back, and says where it is. */
    abstract Optional<String> safeguard(String name);

    /** Starts a new calibration on the present sweep. */
    abstract void create(String name);

    /** How a command names the term, unless the analyser has no place for it. */
    abstract Optional<String> key(Term term);

    abstract String termHeader();

    /** Stores the new calibration, and returns what the analyser calls it. */
    abstract String store(String name);

    /** The values of a term, as they follow its key. */
    String encode(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Scpi.block(bytes.array());
    }

    /** Runs the writing of the terms in the format of {@link #encode}. */
    void writing(Runnable writes) {
        writes.run();
    }

    @Override
    final void chooseCorrection(boolean corrected) {
        boolean on = talk.isOn(CORRECTION);
        if (corrected && !on) {
            throw new InputException(
                    "The analyser's correction is off, so it has no corrected reading. Upload a calibration, or switch one on.");
        }
        if (on && !corrected) {
            talk.sendUndoable(CORRECTION + " OFF", CORRECTION + " ON");
        }
    }

    @Override
    final Supplier<Analyser.Measurement> prepare(boolean switchTerms) {
        if (!sweepsFrequency()) {
            throw notAFrequencySweep();
        }
        String trigger = hold();
        // A running average would still hold the standard that was connected before.
        if (talk.isOn("SENS1:AVER")) {
            talk.sendUndoable("SENS1:AVER OFF", "SENS1:AVER ON");
        }
        chooseBinary();
        List<String> selections = addTraces(
                Stream.concat(S_PARAMETERS.stream(), switchTerms ? switchParameters().stream() : Stream.empty())
                        .toList());
        Sweep sweep = sweep();
        FrequencyGrid grid = grid();
        return () -> {
            talk.sweep(trigger, duration(sweep));
            return read(selections, sweep, grid);
        };
    }

    /** The frequencies of the sweep, unless it sweeps something else. */
    final Optional<FrequencyGrid> frequencies() {
        chooseBinary();
        return sweepsFrequency() ? Optional.of(grid()) : Optional.empty();
    }

    /** Writes the terms, reads them back and applies them. A failure leaves the earlier calibration in use. */
    final Analyser.Stored upload(String name, FrequencyGrid grid, List<TwelveTerms> terms) {
        boolean sameSweep = frequencies().filter(grid::matches).isPresent();
        AtomicReference<Optional<String>> earlier = new AtomicReference<>(Optional.empty());
        talk.lastingly(() -> {
            boolean wasOn = talk.isOn(CORRECTION);
            talk.undoWith(CORRECTION + (wasOn ? " ON" : " OFF"));
            earlier.set(safeguard(name));
            if (wasOn) {
                talk.send(CORRECTION + " OFF");
            }
            if (!sameSweep) {
                adopt(grid);
            }
        });
        create(name);
        Map<String, List<Complex>> arrays = new LinkedHashMap<>();
        for (Term term : Term.values()) {
            key(term)
                    .ifPresent(
                            key -> arrays.put(key, terms.stream().map(term::of).toList()));
        }
        writing(() -> arrays.forEach(
                (key, values) -> talk.sendData(termHeader() + " " + key + ",", encode(Scpi.interleave(values)))));
        arrays.forEach((key, values) -> verify(key, values, grid));
        String stored = store(name);
        if (!talk.isOn(CORRECTION)) {
            throw new InputException(
                    "The analyser took the terms but left its correction off. Check its calibration menu.");
        }
        return new Analyser.Stored(stored, arrays.size(), Objects.requireNonNull(earlier.get()));
    }

    private void chooseBinary() {
        chooseDoubles();
        talk.change("FORM:BORD", "SWAP");
    }

    private FrequencyGrid grid() {
        return FrequencyGrid.of(talk.doubles(frequencyQuery()));
    }

    private Analyser.Measurement read(List<String> selections, Sweep sweep, FrequencyGrid grid) {
        List<List<Complex>> traces = new ArrayList<>();
        for (String selection : selections) {
            talk.send(selection);
            double[] parts = talk.doubles(dataQuery());
            if (parts.length != 2 * grid.size()) {
                throw sweepChanged(grid, parts.length / 2 + " points");
            }
            // SCPI writes "not a number" and infinity as numbers near 9.9e37.
            if (!Arrays.stream(parts).allMatch(part -> Math.abs(part) < 9e37)) {
                throw new InputException(
                        "The analyser sent a trace with values that are not numbers. Check that its source is on, and measure again.");
            }
            traces.add(Scpi.pairs(parts));
        }
        FrequencyGrid now = grid();
        if (!now.matches(grid)) {
            throw sweepChanged(grid, now);
        }
        Network s = Network.twoPort(
                grid,
                i -> new Matrix2(
                        traces.get(0).get(i),
                        traces.get(1).get(i),
                        traces.get(2).get(i),
                        traces.get(3).get(i)));
        Optional<Network> switchTerms = traces.size() == S_PARAMETERS.size()
                ? Optional.empty()
                : Optional.of(Network.twoPort(
                        grid,
                        i -> new Matrix2(
                                Complex.ZERO,
                                traces.get(5).get(i),
                                traces.get(4).get(i),
                                Complex.ZERO)));
        return new Analyser.Measurement(s, switchTerms, sweep);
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
        List<Complex> held = Scpi.pairs(talk.doubles(termHeader() + "? " + key));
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
