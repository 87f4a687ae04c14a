package org.wafercal.io.archive;

import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.CalibrationFile;

/**
 * What the rest of the library may do with a {@link CalibrationFile} beyond its API, which copies every byte that goes
 * in or out. A long sweep has no room for those copies.
 */
public abstract class CalibrationAccess {
    private static volatile @Nullable CalibrationAccess granted;

    /** Called once, when the class {@link CalibrationFile} is loaded. */
    public static void grant(CalibrationAccess access) {
        granted = access;
    }

    public static CalibrationAccess get() {
        try {
            MethodHandles.lookup().ensureInitialized(CalibrationFile.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("The class is public", e);
        }
        return Objects.requireNonNull(granted);
    }

    /** The archive is the one from which the content was read. Without one, it is packed when it is first needed. */
    public abstract CalibrationFile create(CalibrationContent content, byte @Nullable [] archive);

    public abstract CalibrationContent contentOf(CalibrationFile file);

    /** As {@link OutputFiles#write}. */
    public abstract void save(CalibrationFile file, Path target, Collection<Path> inputs);
}
