package org.wafercal.ui.common;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.InputFiles;

/**
 * A file that travels inside the project. Making one is instant: its bytes are produced on first use, and then kept.
 * Two are equal if they have the same name and source, which is how the frame sees that a page has not changed.
 */
public final class EmbeddedFile {
    private final String name;
    private final Object source;
    private final Supplier<byte[]> content;
    private byte @Nullable [] bytes;

    private EmbeddedFile(String name, Object source, Supplier<byte[]> content) {
        this.name = name;
        this.source = source;
        this.content = content;
    }

    /** The array must not be changed afterwards. */
    public static EmbeddedFile of(String name, byte[] bytes) {
        return new EmbeddedFile(name, ByteBuffer.wrap(bytes), () -> bytes);
    }

    /** A file on disk. If it has gone by the time the project is saved, it is left out and the user is told. */
    public static EmbeddedFile of(Path file) {
        return of(String.valueOf(file.getFileName()), file, InputFiles::read);
    }

    /** An immutable value with the way to write it, such as {@code of("kit.json", kit, KitFormat::toBytes)}. */
    public static <T> EmbeddedFile of(String name, T value, Function<T, byte[]> write) {
        return new EmbeddedFile(name, value, () -> write.apply(value));
    }

    /** With its extension, and without a folder. */
    public String name() {
        return name;
    }

    /** Not for the JavaFX thread. The array must not be changed. */
    public synchronized byte[] bytes() {
        if (bytes == null) {
            bytes = content.get();
        }
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EmbeddedFile file
                && name.equals(file.name)
                && (this == file || source.equals(file.source));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
