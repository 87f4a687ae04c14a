package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.workflow.Kits;

/** One of the three kinds of {@link Item}, and how its file is read. */
public final class ItemType<T> {
    public static final ItemType<Kit> KIT = new ItemType<>("kit", Dialogs.Kind.KIT, ItemType::readKit);
    public static final ItemType<TouchstoneFile> MEASUREMENT =
            new ItemType<>("measurement", Dialogs.Kind.MEASUREMENT, ItemType::readMeasurement);
    public static final ItemType<CalibrationFile> CALIBRATION =
            new ItemType<>("calibration", Dialogs.Kind.CALIBRATION, ItemType::readCalibration);

    private final String id;
    private final Dialogs.Kind files;
    private final Function<Path, Item<T>> reader;

    private ItemType(String id, Dialogs.Kind files, Function<Path, Item<T>> reader) {
        this.id = id;
        this.files = files;
        this.reader = reader;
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
        Item<T> item = reader.apply(file);
        return new Item<>(this, item.name(), item.value(), item.file(), Optional.of(file));
    }

    private static Item<Kit> readKit(Path file) {
        return Item.of(name(file), Kits.load(file.toAbsolutePath().toString(), Path.of("")));
    }

    private static Item<TouchstoneFile> readMeasurement(Path file) {
        byte[] content = InputFiles.read(file);
        TouchstoneFile data = TouchstoneFile.parse(content, file.toString());
        return new Item<>(MEASUREMENT, name(file), data, EmbeddedFile.of(name(file), content), Optional.empty());
    }

    private static Item<CalibrationFile> readCalibration(Path file) {
        CalibrationFile calibration = CalibrationFile.read(file);
        // It keeps its hash, so that a page can show it without hashing on the JavaFX thread.
        calibration.sha256();
        return Item.of(name(file), calibration);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
