package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;

/** Where a job's raw files come from. It parses the same bytes only once, so that a live solve stays quick. */
final class RawSource {
    /** A file's bytes, which nobody may change, and what they hold. */
    static final class Parsed {
        final byte[] content;
        final TouchstoneFile file;

        private Parsed(byte[] content, TouchstoneFile file) {
            this.content = content;
            this.file = file;
        }
    }

    private final Path folder;
    private final Map<String, byte[]> embedded;
    private final Map<String, Parsed> parsed;

    private RawSource(Path folder, Map<String, byte[]> embedded, Map<String, Parsed> parsed) {
        this.folder = folder;
        this.embedded = embedded;
        this.parsed = parsed;
    }

    static RawSource in(Path folder) {
        return new RawSource(folder, Map.of(), new ConcurrentHashMap<>());
    }

    /** The files that a calibration holds, under the paths of its recipe. */
    static RawSource in(CalibrationFile calibration) {
        return new RawSource(
                Path.of(""),
                calibration.recipe().paths().stream().collect(Collectors.toMap(path -> path, calibration::rawFile)),
                new ConcurrentHashMap<>());
    }

    /** For another recipe. What it has parsed of other files is let go. */
    RawSource keeping(List<String> paths) {
        Map<String, Parsed> kept = new ConcurrentHashMap<>(parsed);
        kept.keySet().retainAll(paths);
        return new RawSource(folder, embedded, kept);
    }

    /** Where relative paths start. */
    Path folder() {
        return folder;
    }

    /** How messages name a file. */
    String name(String path) {
        return embedded.containsKey(path)
                ? path
                : InputFiles.resolve(folder, path).toString();
    }

    /** The same text for two paths to one file. */
    String identity(String path) {
        return embedded.containsKey(path)
                ? path
                : InputFiles.resolve(folder, path).toAbsolutePath().normalize().toString();
    }

    /** The file on disk, unless it is embedded. */
    Optional<Path> file(String path) {
        return embedded.containsKey(path) ? Optional.empty() : Optional.of(InputFiles.resolve(folder, path));
    }

    /** Parses on all cores what has not been yet. A bad file is left for {@link #read}, so that errors keep their order. */
    RawSource parsedAhead(List<String> paths) {
        paths.parallelStream().filter(path -> !parsed.containsKey(path)).forEach(path -> {
            try {
                read(path);
            } catch (InputException reportedLater) {
                parsed.remove(path);
            }
        });
        return this;
    }

    /** Reads the file again each time, since it may have been measured again. */
    Parsed read(String path) {
        byte[] held = embedded.get(path);
        byte[] content = held != null ? held : InputFiles.read(InputFiles.resolve(folder, path));
        Parsed known = parsed.get(path);
        if (known == null || !Arrays.equals(known.content, content)) {
            known = new Parsed(content, TouchstoneFile.parse(content, name(path)));
            parsed.put(path, known);
        }
        return known;
    }
}
