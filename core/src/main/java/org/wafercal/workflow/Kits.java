package org.wafercal.workflow;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitData;
import org.wafercal.io.KitFormat;
import org.wafercal.io.paths.PortablePaths;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.ProbeTipKit;

/** Finds kits: in a file, or among those that ship with WaferCal. */
public final class Kits {
    private Kits() {}

    /** The names by which a recipe can use a kit without having its file. */
    public static List<String> bundledNames() {
        return Stream.concat(Stream.of("gaas", "alumina"), ProbeTipKit.bundledNames().stream())
                .toList();
    }

    /** The kit in the file at this path if there is one, else the bundled kit of this name. The data that defines its standards is read with it. */
    public static Kit load(String pathOrName, Path folder) {
        Path file = InputFiles.resolve(folder, pathOrName);
        if (Files.isRegularFile(file)) {
            return KitData.replacing(
                    KitFormat.parse(InputFiles.read(file), file.toString(), file.resolveSibling("")),
                    standard -> readIfPossible(standard, file.resolveSibling("")));
        }
        if (!bundledNames().contains(pathOrName)) {
            throw new InputException(
                    "The kit %s does not exist. Give the path of a kit file, or one of the bundled kits: %s."
                            .formatted(file, String.join(", ", bundledNames())));
        }
        return bundled(pathOrName);
    }

    /** The files that {@link #load} reads, which no result may replace. */
    public static List<Path> files(String pathOrName, Path folder) {
        Path file = InputFiles.resolve(folder, pathOrName);
        return Stream.concat(Stream.of(file), dataFiles(load(pathOrName, folder), file.resolveSibling("")))
                .toList();
    }

    static Stream<Path> dataFiles(Kit kit, Path folder) {
        return Stream.concat(
                        kit.standards().values().stream()
                                .flatMap(standard -> standard.tabulated().stream())
                                .map(Standard.Tabulated::file),
                        kit.impedance().map(table -> table.origin().name()).stream())
                .flatMap(name -> PortablePaths.readIfValid(folder, name).stream());
    }

    /** A missing or broken file stops only a solve that uses its standard, which then says why. */
    private static Standard.Tabulated readIfPossible(Standard.Tabulated standard, Path folder) {
        try {
            return KitData.read(standard, folder);
        } catch (InputException unread) {
            return standard;
        }
    }

    /** One of {@link #bundledNames}. */
    public static Kit bundled(String name) {
        return ProbeTipKit.bundled(name).orElseGet(() -> resource(name));
    }

    private static Kit resource(String name) {
        try (InputStream in =
                Objects.requireNonNull(Kits.class.getResourceAsStream("/org/wafercal/kits/" + name + ".json"), name)) {
            return KitFormat.parse(in.readAllBytes(), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
