package org.wafercal.ui.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import javafx.beans.value.ObservableValueBase;

/** The frequencies that are marked, in hertz. Plots that {@link Plot#link share} one of these show the same markers. */
public final class Markers extends ObservableValueBase<List<Double>> {
    /** Each has a key from 1 to 9. */
    static final int MOST = 9;

    private final List<Double> frequencies = new ArrayList<>();
    private int active = -1;

    @Override
    public List<Double> getValue() {
        return List.copyOf(frequencies);
    }

    /** Adds a marker and makes it the active one. When all are in use, the active one moves there instead. */
    public void add(double hertz) {
        if (frequencies.size() < MOST) {
            active = frequencies.size();
            frequencies.add(hertz);
        }
        moveActive(hertz);
    }

    /** The frequency of the marker that was last added, chosen or moved. */
    public OptionalDouble activeHertz() {
        return active < 0 ? OptionalDouble.empty() : OptionalDouble.of(frequencies.get(active));
    }

    public void clear() {
        set(List.of());
    }

    void set(List<Double> hertz) {
        frequencies.clear();
        hertz.stream().limit(MOST).forEach(frequencies::add);
        active = frequencies.size() - 1;
        fireValueChangedEvent();
    }

    /** The index of the marker that keys move, or −1. */
    int active() {
        return active;
    }

    void activate(int index) {
        if (index < frequencies.size()) {
            active = index;
            fireValueChangedEvent();
        }
    }

    /** Makes the first marker if there is none. */
    void moveActive(double hertz) {
        if (active < 0) {
            add(hertz);
        } else {
            frequencies.set(active, hertz);
            fireValueChangedEvent();
        }
    }

    void remove(int index) {
        if (index >= 0) {
            frequencies.remove(index);
            active = index < active ? active - 1 : Math.min(active, frequencies.size() - 1);
            fireValueChangedEvent();
        }
    }
}
