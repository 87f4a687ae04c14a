package org.wafercal.io.output;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.paths.WindowsFiles;

/**
 * One name on the disk that gets new content, or none. What it held is set aside first, so that the step can be undone, and
 * stays there as NAME.replaced-1 if it may be a measurement.
 */
public final class Replacement {
    private static final String KEPT = ".replaced-";

    private final Path named;
    private final Path place;
    private final @Nullable Path content;
    private final boolean occupied;
    private final boolean keeps;
    private @Nullable Path aside;
    private boolean filled;

    private Replacement(Path named, Path place, @Nullable Path content, boolean occupied, boolean keeps) {
        this.named = named;
        this.place = place;
        this.content = content;
        this.occupied = occupied;
        this.keeps = keeps;
    }

    /**
     * Looks at what is there, and changes nothing yet.
     *
     * @param named the target as the user gave it
     * @param place the same with its links followed
     * @param content a file in the same folder, which is to be renamed
     * @param expendable whether the caller knows that what is there is no measurement
     */
    public static Replacement by(Path named, Path place, Path content, boolean expendable) {
        boolean occupied = Files.exists(place);
        boolean keeps = occupied && !expendable && !OwnResults.includes(place) && !isSame(place, content);
        return new Replacement(named, place, content, occupied, keeps);
    }

    /** For a file that must not stay under its name. */
    public static Replacement byNothing(Path file) {
        return new Replacement(file, file, null, true, !OwnResults.includes(file) || !Files.isWritable(file));
    }

    /** The files that would be taken for the uncertainty of a corrected file of this name. */
    public static List<Path> companionsOf(Path corrected) {
        String name = String.valueOf(corrected.getFileName());
        List<Path> companions = new ArrayList<>(namedAfter(corrected));
        if (name.matches("(?is).*\\.s[12]p")) {
            return companions;
        }
        // Beside a result that was only converted to another format, they still belong to the original.
        if (!companions.isEmpty() && hasTouchstoneTwin(corrected)) {
            companions.clear();
        }
        // Each sweep has its own. One that was also written alone keeps them.
        String extension = name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
        for (int number = 1; ; number++) {
            Path sweep = OwnResults.beside(corrected, "-sweep-" + number + extension);
            if (OwnResults.isCorrected(sweep) || hasTouchstoneTwin(sweep)) {
                continue;
            }
            List<Path> ofSweep = namedAfter(sweep);
            if (ofSweep.isEmpty()) {
                return companions;
            }
            companions.addAll(ofSweep);
        }
    }

    private static List<Path> namedAfter(Path result) {
        return Stream.of(OwnResults.UNCERTAINTY_TABLE, OwnResults.COVARIANCE)
                .map(ending -> OwnResults.beside(result, ending))
                .filter(Files::isRegularFile)
                .toList();
    }

    private static boolean hasTouchstoneTwin(Path result) {
        return Stream.of(".s2p", ".s1p", ".S2P", ".S1P")
                .anyMatch(ending -> OwnResults.isCorrected(OwnResults.beside(result, ending)));
    }

    /** A hidden name in the same folder. A UUID's secure generator is slow to start. */
    public static Path temporaryBeside(Path file) {
        return file.resolveSibling(
                ".wafercal-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /** Deletes a file or an empty folder of our own making, if it can. */
    public static void discard(Path temporary) {
        try {
            if (Files.isDirectory(temporary)) {
                Files.delete(temporary);
            } else {
                delete(temporary);
            }
        } catch (IOException leftBehind) {
            // This must neither fail a finished save nor hide why a save failed.
        }
    }

    public Path named() {
        return named;
    }

    public void make() throws IOException {
        for (int number = 1; occupied && aside == null; number++) {
            Path name = keeps ? place.resolveSibling(place.getFileName() + KEPT + number) : temporaryBeside(place);
            try {
                setAside(name);
                aside = name;
            } catch (FileAlreadyExistsException taken) {
                // The next number is tried.
            }
        }
        if (content == null) {
            delete(place);
        } else {
            rename(content, place);
            filled = true;
        }
    }

    /** Puts back what was there, however far {@link #make} came. If even that fails, it stays where it was set aside. */
    public void undo() throws IOException {
        if (aside != null) {
            if (filled || !Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
                rename(aside, place);
            } else {
                delete(aside);
            }
        } else if (filled) {
            delete(place);
        }
    }

    /** Gives up the way back, and announces what was done. */
    public void finish() {
        Optional<Path> earlier = Optional.ofNullable(aside);
        if (keeps) {
            earlier.map(kept -> Files.isSymbolicLink(named) ? kept : named.resolveSibling(kept.getFileName()))
                    .ifPresent(kept -> FileChanges.announce(new FileChange.Kept(named, kept)));
        } else {
            earlier.ifPresent(Replacement::discard);
        }
        if (filled || !keeps) {
            FileChanges.announce(filled ? new FileChange.Written(named) : new FileChange.Removed(named));
        }
    }

    /** A second link overwrites nothing, and the first stays until the new file takes it. Some disks have no links. */
    private void setAside(Path name) throws IOException {
        try {
            if (WindowsFiles.holds(place)) {
                // This fails for a file that is open. A link to it would succeed, and could not be deleted again.
                Files.move(place, place, StandardCopyOption.ATOMIC_MOVE);
            }
            Files.createLink(name, place);
        } catch (FileAlreadyExistsException taken) {
            throw taken;
        } catch (IOException | UnsupportedOperationException noLinks) {
            WindowsFiles.patiently(place, () -> Files.move(place, name));
        }
    }

    private static void rename(Path from, Path to) throws IOException {
        WindowsFiles.patiently(
                to, () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING));
    }

    private static void delete(Path file) throws IOException {
        WindowsFiles.patiently(file, () -> Files.deleteIfExists(file));
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.mismatch(one, other) < 0;
        } catch (IOException unreadable) {
            return false;
        }
    }
}
