package org.wafercal.workflow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.workflow.failure.UnexpectedFailures;

/**
 * Corrects many files into one folder, each on its own: a bad file is reported and does not stop the others. An
 * earlier corrected file of the same name is replaced; any other file never is.
 */
public final class BatchCorrection {
    /** Enough of a file's start to hold the comment that marks it as corrected. */
    private static final int HEADER_BYTES = 256;

    private final Corrector corrector;
    private final Path folder;

    /** What became of a file. */
    public enum Status {
        CORRECTED,
        /** It is not a device's reading, or not one that can be corrected as asked. */
        SKIPPED,
        FAILED,
        /** A watched file that seems not to be complete yet. */
        WAITING
    }

    /**
     * The fate of one raw file.
     *
     * @param written present if it was corrected
     * @param message the reason, or for a corrected file any notes
     * @param findings those of the calibration and of this reading, as the corrected file states them
     */
    public record Outcome(Path raw, Status status, Optional<Path> written, String message, List<Finding> findings) {
        public Outcome {
            findings = List.copyOf(findings);
        }

        public Outcome(Path raw, Status status, Optional<Path> written, String message) {
            this(raw, status, written, message, List.of());
        }

        static Outcome notWritten(Path raw, Status status, String reason) {
            return new Outcome(raw, status, Optional.empty(), reason);
        }
    }

    /** The port is that on which one-port files were measured; without one they are skipped. */
    public BatchCorrection(CalibrationFile calibration, Path folder, OptionalInt port) {
        this(calibration, folder, port, false);
    }

    /** On request with each file's uncertainty beside it, for which this first differentiates the calibration. */
    public BatchCorrection(CalibrationFile calibration, Path folder, OptionalInt port, boolean withUncertainty) {
        this.corrector = new Corrector(calibration, port, withUncertainty);
        this.folder = folder;
    }

    /** The files themselves and those in the folders, each once. */
    public static List<Path> list(List<Path> filesOrFolders) {
        return filesOrFolders.stream()
                .flatMap(path -> Files.isDirectory(path) ? NetworkFiles.in(path).stream() : Stream.of(path))
                .distinct()
                .toList();
    }

    /**
     * Corrects on all cores, in memory that does not grow with the files' contents. Outcomes are reported in order, on
     * this thread. After {@code cancelled}, every file that was written is whole and has been reported.
     */
    public void run(List<Path> raws, Consumer<Outcome> report, BooleanSupplier cancelled) {
        // Resolved once, since OutputFiles would resolve every input for each file.
        Set<Path> inputs = raws.stream().map(BatchCorrection::real).collect(Collectors.toSet());
        Set<String> names = new HashSet<>();
        InOrder.<Path, Supplier<Outcome>>map(
                raws,
                raw -> prepare(raw, () -> InputFiles.read(raw), target -> {
                    if (inputs.contains(real(target))) {
                        throw new InputException(target
                                + " is one of the inputs and would be overwritten. Choose another output folder.");
                    }
                    if (!names.add(NetworkFiles.name(target).toLowerCase(Locale.ROOT))) {
                        throw new InputException("Another file has just been written to " + target
                                + ". Rename this one, or correct it into another folder.");
                    }
                }),
                write -> report.accept(write.get()),
                cancelled);
    }

    /** Corrects bytes that have been read already. */
    Outcome correct(Path raw, byte[] content) {
        return prepare(raw, () -> content, target -> {}).get();
    }

    boolean writesInto(Path other) {
        return real(folder).equals(real(other));
    }

    /** Does the arithmetic, and returns the step that checks the target and writes it. */
    private Supplier<Outcome> prepare(Path path, Supplier<byte[]> content, Consumer<Path> checkTarget) {
        try {
            Corrector.RawFile raw = Corrector.RawFile.parse(path, content.get());
            Optional<String> reason = corrector.hasCorrected(raw)
                    ? Optional.of("this calibration has corrected it already.")
                    : corrector.reasonToPassOver(raw);
            if (reason.isPresent()) {
                return () -> Outcome.notWritten(path, Status.SKIPPED, "Not corrected: " + reason.get());
            }
            Corrector.Prepared prepared = corrector.prepare(raw, "");
            Path target = folder.resolve(prepared.files().keySet().iterator().next());
            return () -> write(
                    new Outcome(
                            path,
                            Status.CORRECTED,
                            Optional.of(target),
                            String.join(" ", prepared.notes()),
                            Corrections.findingsIn(prepared)),
                    prepared.files(),
                    checkTarget);
        } catch (InputException e) {
            return () -> failed(path, e);
        } catch (RuntimeException e) {
            String message = UnexpectedFailures.logged(
                    e, "WaferCal failed unexpectedly (" + e + "). Please report this, with the file.");
            return () -> Outcome.notWritten(path, Status.FAILED, message);
        }
    }

    private static Outcome write(Outcome success, Map<String, byte[]> files, Consumer<Path> checkTarget) {
        Path target = success.written().orElseThrow();
        try {
            checkTarget.accept(target);
            if (Files.exists(target) && !isCorrectedFile(target)) {
                throw new InputException(
                        target + " exists and is not a corrected file. Choose another output folder, or move it away.");
            }
            try (OutputFiles out = new OutputFiles(List.of(success.raw))) {
                files.forEach((name, bytes) -> out.add(target.resolveSibling(name), bytes));
                out.commit();
            }
            return success;
        } catch (InputException e) {
            return Thread.currentThread().isInterrupted()
                    ? Outcome.notWritten(success.raw, Status.SKIPPED, "Cancelled.")
                    : failed(success.raw, e);
        }
    }

    private static boolean isCorrectedFile(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1)
                    .contains(TouchstoneFile.CORRECTED);
        } catch (IOException unreadable) {
            return false;
        }
    }

    static Outcome failed(Path raw, InputException e) {
        String message = String.valueOf(e.getMessage());
        String named = raw + ": ";
        return Outcome.notWritten(
                raw, Status.FAILED, message.startsWith(named) ? message.substring(named.length()) : message);
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            return path.toAbsolutePath().normalize();
        }
    }
}
