package org.wafercal.ui.common;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import javafx.beans.property.Property;

/** Undo and redo for a property whose values are immutable. */
public final class History<T> {
    /** Old steps keep removed calibrations in memory, so their number is bounded. */
    private static final int STEPS_KEPT = 100;

    private final Property<T> current;
    private final Deque<Step<T>> past = new ArrayDeque<>();
    private final Deque<Step<T>> future = new ArrayDeque<>();

    private record Step<T>(String title, T value) {}

    public History(Property<T> current) {
        this.current = current;
    }

    /** The title completes "Undo …". */
    public void change(String title, T value) {
        if (!value.equals(current.getValue())) {
            future.clear();
            past.push(new Step<>(title, current.getValue()));
            if (past.size() > STEPS_KEPT) {
                past.removeLast();
            }
            current.setValue(value);
        }
    }

    /** As {@link #change}, but a run of changes with one title, such as typing, is one step. */
    public void continueChange(String title, T value) {
        if (future.isEmpty() && undoable().equals(Optional.of(title))) {
            current.setValue(value);
        } else {
            change(title, value);
        }
    }

    /** Starts afresh, with nothing to undo. */
    public void reset(T value) {
        past.clear();
        future.clear();
        current.setValue(value);
    }

    /** The title of the step that {@link #undo} would take back. */
    public Optional<String> undoable() {
        return Optional.ofNullable(past.peek()).map(Step::title);
    }

    public Optional<String> redoable() {
        return Optional.ofNullable(future.peek()).map(Step::title);
    }

    public void undo() {
        move(past, future);
    }

    public void redo() {
        move(future, past);
    }

    private void move(Deque<Step<T>> from, Deque<Step<T>> to) {
        Step<T> step = from.poll();
        if (step != null) {
            to.push(new Step<>(step.title, current.getValue()));
            current.setValue(step.value);
        }
    }
}
