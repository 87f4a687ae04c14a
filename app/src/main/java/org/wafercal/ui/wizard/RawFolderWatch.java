package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.concurrent.ScheduledService;
import javafx.concurrent.Task;
import javafx.util.Duration;
import org.wafercal.workflow.NetworkFiles;

/** Looks at a folder now and then, and tells when files have arrived or changed in it and come to rest. */
final class RawFolderWatch extends ScheduledService<List<String>> {
    /** A file that is the same at two looks this far apart is taken to be complete. */
    private static final Duration BETWEEN_LOOKS = Duration.seconds(1.5);

    private Optional<RawFolder> watched = Optional.empty();
    private List<String> lastLook = List.of();

    RawFolderWatch(Consumer<Path> arrived) {
        setDelay(BETWEEN_LOOKS);
        setPeriod(BETWEEN_LOOKS);
        setBackoffStrategy(service -> BETWEEN_LOOKS);
        setOnSucceeded(event -> {
            List<String> look = getValue();
            boolean atRest = look.equals(lastLook);
            lastLook = look;
            watched.filter(folder -> atRest && !look.isEmpty() && !look.equals(folder.stamps()))
                    .ifPresent(folder -> arrived.accept(folder.path()));
        });
    }

    /** Empty stops the looking. */
    void watch(Optional<RawFolder> folder) {
        if (!folder.equals(watched)) {
            watched = folder;
            lastLook = List.of();
            cancel();
            folder.ifPresent(present -> restart());
        }
    }

    @Override
    protected Task<List<String>> createTask() {
        Optional<Path> folder = watched.map(RawFolder::path);
        return new Task<>() {
            @Override
            protected List<String> call() {
                return RawFolder.stamps(folder.map(NetworkFiles::in).orElse(List.of()));
            }
        };
    }
}
