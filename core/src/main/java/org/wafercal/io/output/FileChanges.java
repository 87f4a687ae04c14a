package org.wafercal.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Lets whoever starts a job hear what its saves did. The listener goes with the thread, so that no writer in between can
 * forget to pass on that a measurement was moved.
 */
public final class FileChanges {
    private static final ThreadLocal<Consumer<FileChange>> LISTENER = ThreadLocal.withInitial(() -> change -> {});

    private FileChanges() {}

    /** Runs a job on this thread. Listeners that are there already hear of its changes too. */
    public static void observe(Consumer<FileChange> listener, Runnable job) {
        Consumer<FileChange> outer = LISTENER.get();
        LISTENER.set(outer.andThen(listener));
        try {
            job.run();
        } finally {
            LISTENER.set(outer);
        }
    }

    /** Runs a job, and returns what the user must be told of its saves. */
    public static List<String> notesOf(Runnable job) {
        List<String> notes = new ArrayList<>();
        observe(change -> change.note().ifPresent(notes::add), job);
        return notes;
    }

    public static void announce(FileChange change) {
        LISTENER.get().accept(change);
    }
}
