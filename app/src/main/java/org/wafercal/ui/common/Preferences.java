package org.wafercal.ui.common;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.wafercal.io.OutputFiles;

/**
 * What the workbench remembers between starts, in a folder of the user's. A change rewrites only its own key, so two
 * windows do not undo each other's. A missing or damaged file means the defaults.
 */
public final class Preferences {
    private static final String RECENT = "recent";
    private static final int RECENT_KEPT = 8;

    private final Path folder;
    private final Background background;
    private final Properties values;
    private final ObservableList<Path> recent = FXCollections.observableArrayList();

    public Preferences(Path folder, Background background) {
        this.folder = folder;
        this.background = background;
        this.values = read();
        recent.setAll(paths(get(RECENT, "")));
    }

    public Path autosaveFolder() {
        return folder.resolve("autosave");
    }

    public String get(String key, String otherwise) {
        return values.getProperty(key, otherwise);
    }

    public void set(String key, String value) {
        change(key, before -> value);
    }

    /** Project files, the latest first. */
    public ObservableList<Path> recent() {
        return recent;
    }

    public void addRecent(Path project) {
        change(
                RECENT,
                before -> Stream.concat(Stream.of(project), paths(before).stream())
                        .distinct()
                        .limit(RECENT_KEPT)
                        .map(Path::toString)
                        .collect(Collectors.joining("\n")));
        recent.setAll(paths(get(RECENT, "")));
    }

    private void change(String key, UnaryOperator<String> change) {
        values.setProperty(key, change.apply(get(key, "")));
        Runnable write = () -> {
            Properties stored = read();
            stored.setProperty(key, change.apply(stored.getProperty(key, "")));
            write(stored);
        };
        background.quietly(write, () -> {}, reason -> background.say("The preferences are not kept. " + reason));
    }

    private Properties read() {
        Properties stored = new Properties();
        try (InputStream in = Files.newInputStream(file())) {
            stored.load(in);
            return stored;
        } catch (IOException | IllegalArgumentException missingOrDamaged) {
            return new Properties();
        }
    }

    private void write(Properties stored) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            stored.store(bytes, "WaferCal");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        OutputFiles.write(file(), bytes.toByteArray(), List.of());
    }

    private Path file() {
        return folder.resolve("preferences.properties");
    }

    private static List<Path> paths(String lines) {
        try {
            return lines.lines()
                    .map(Path::of)
                    .filter(path -> path.getFileName() != null)
                    .toList();
        } catch (InvalidPathException damaged) {
            return List.of();
        }
    }
}
