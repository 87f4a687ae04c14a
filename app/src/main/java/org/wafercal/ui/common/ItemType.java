package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.workflow.Kits;

/** One of the three kinds of {@link Item}, and how its file is read. */
public final class ItemType<T> {
    public static final ItemType<Kit> KIT =
            new ItemType<>("kit", Dialogs.Kind.KIT, part -> KitFormat.parse(part.bytes(), part.name()));
    public static final ItemType<TouchstoneFile> MEASUREMENT = new ItemType<>(
            "measurement", Dialogs.Kind.MEASUREMENT, part -> TouchstoneFile.parse(part.bytes(), part.fileName()));
    public static final ItemType<CalibrationFile> CALIBRATION =
            new ItemType<>("calibration", Dialogs.Kind.CALIBRATION, ItemType::hashed);
    public static final List<ItemType<?>> ALL = List.of(KIT, MEASUREMENT, CALIBRATION);

    private final String id;
    private final Dialogs.Kind files;
    private final Function<ProjectFile.Part, T> parser;

    private ItemType(String id, Dialogs.Kind files, Function<ProjectFile.Part, T> parser) {
        this.id = id;
        this.files = files;
        this.parser = parser;
    }

    /** The noun that the user reads, which project files store too. */
    public String id() {
        return id;
    }

    public Dialogs.Kind files() {
        return files;
    }

    /** Reads a file, and names the item after it. Not for the JavaFX thread. */
    public Item<T> read(Path file) {
        // A kit is stored as it was understood, so that it needs none of the files that it names.
        byte[] content = equals(KIT)
                ? KitFormat.toBytes(Kits.load(file.toAbsolutePath().toString(), Path.of("")))
                : InputFiles.read(file);
        String name = String.valueOf(file.getFileName());
        // Parsed under its whole path, which any error then names.
        T value = parser.apply(new ProjectFile.Part(id, file.toString(), file.toString(), content));
        return new Item<>(this, name, value, EmbeddedFile.of(name, content), Optional.of(file));
    }

    /** Reads a part of a project. Not for the JavaFX thread. */
    public Item<T> parse(ProjectFile.Part part) {
        return new Item<>(
                this,
                part.name(),
                parser.apply(part),
                EmbeddedFile.of(part.fileName(), part.bytes()),
                Optional.empty());
    }

    /** A calibration keeps its hash, so that a page can show it without hashing on the JavaFX thread. */
    private static CalibrationFile hashed(ProjectFile.Part part) {
        CalibrationFile calibration = part.calibration();
        calibration.sha256();
        return calibration;
    }
}
