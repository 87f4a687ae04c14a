package org.wafercal.ui.project;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.io.OutputFiles;

/**
 * One window's autosave: a folder that the window keeps locked. The system frees the lock when the process ends, however
 * it ends, so an autosave that can be locked has been abandoned. Not for the JavaFX thread.
 */
final class Autosave {
    private static final String PROJECT = "autosave.wcproj";
    private static final String ORIGIN = "origin.txt";
    private static final String LOCK = "lock";

    private final Path folder;
    private @Nullable FileChannel lock;

    /** Touches the disk only at the first write. */
    Autosave(Path root) {
        this(root, UUID.randomUUID().toString());
    }

    private Autosave(Path root, String name) {
        this.folder = root.resolve(name);
    }

    /** Takes over the newest abandoned autosave, other than those passed over. */
    static Optional<Autosave> claimAbandoned(Path root, Set<Path> passedOver) {
        return Stream.of(Objects.requireNonNullElse(root.toFile().list(), new String[0]))
                .map(name -> new Autosave(root, name))
                .filter(found -> Files.isRegularFile(found.file()) && !passedOver.contains(found.file()))
                .sorted(Comparator.comparingLong(Autosave::written).reversed())
                .filter(Autosave::tryLock)
                .findFirst();
    }

    /** In milliseconds of the epoch. */
    long written() {
        return file().toFile().lastModified();
    }

    Path file() {
        return folder.resolve(PROJECT);
    }

    /** Empty if the project had never been saved. */
    Optional<SavedFile> origin() {
        try {
            String[] lines = Files.readString(folder.resolve(ORIGIN)).split("\n", 2);
            return lines.length < 2
                    ? Optional.empty()
                    : Optional.of(new SavedFile(Path.of(lines[1]), Long.parseLong(lines[0])));
        } catch (IOException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    synchronized void write(byte[] project, Optional<SavedFile> origin) {
        if (lock == null) {
            // Locked before there is anything for another window to find.
            folder.toFile().mkdirs();
            if (!tryLock()) {
                throw new InputException(folder + " cannot be written. Check its permissions and the free space.");
            }
        }
        String text =
                origin.map(known -> known.modified() + "\n" + known.file()).orElse("");
        try (OutputFiles out = new OutputFiles(List.of())) {
            out.add(folder.resolve(ORIGIN), text.getBytes(StandardCharsets.UTF_8));
            out.add(file(), project);
            out.commit();
        }
    }

    /** Removes what was written. It can be written again. */
    synchronized void discard() {
        file().toFile().delete();
        release();
        Arrays.stream(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .forEach(File::delete);
        folder.toFile().delete();
    }

    /** Leaves it for another start to find. */
    synchronized void release() {
        try {
            if (lock != null) {
                lock.close();
                lock = null;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized boolean tryLock() {
        try {
            lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() != null) {
                return true;
            }
        } catch (IOException | OverlappingFileLockException unwritableOrInUse) {
            // Either way, the folder is not this window's.
        }
        release();
        return false;
    }
}
