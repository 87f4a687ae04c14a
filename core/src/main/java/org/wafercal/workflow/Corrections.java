package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** Applies a calibration to raw files. */
public final class Corrections {
    private static final String CALIBRATION_HASH = "Calibration SHA-256: ";

    private Corrections() {}

    /** The files that were written, and what the user should be told. */
    public record Result(List<Path> written, List<String> notes) {}

    /**
     * Corrects one file. Its comments state the plane, the impedance, the flagged points and the calibration's hash.
     *
     * @param port on which a one-port file was measured
     */
    public static TouchstoneFile correct(CalibrationFile calibration, Path raw, OptionalInt port) {
        return correct(calibration, RawFile.read(raw), port);
    }

    /**
     * Corrects files, and the Touchstone files in folders, into a folder under their own names. If one fails, none is
     * written. Of a folder, the calibration's own switch terms are passed over, and so are one-ports without a port.
     */
    public static Result apply(Path calibrationFile, List<Path> filesOrFolders, Path folder, OptionalInt port) {
        return apply(calibrationFile, filesOrFolders, folder, port, false);
    }

    /** As above, and on request with each file's uncertainty table and .sdatcv beside it. */
    public static Result apply(
            Path calibrationFile, List<Path> filesOrFolders, Path folder, OptionalInt port, boolean withUncertainty) {
        CalibrationFile calibration = CalibrationFile.read(calibrationFile);
        Optional<UncertaintyStudy> study =
                withUncertainty ? Optional.of(UncertaintyStudy.of(calibration)) : Optional.empty();
        List<Path> raws = BatchCorrection.list(filesOrFolders);
        Set<Path> named = Set.copyOf(filesOrFolders);
        List<Path> written = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        try (OutputFiles out = new OutputFiles(
                Stream.concat(Stream.of(calibrationFile), raws.stream()).toList())) {
            InOrder.map(
                    raws,
                    path -> prepare(calibration, RawFile.read(path), named.contains(path), port, study),
                    prepared -> {
                        prepared.files.forEach((name, content) -> {
                            out.add(folder.resolve(name), content);
                            written.add(folder.resolve(name));
                        });
                        notes.addAll(prepared.notes);
                    },
                    () -> false);
            if (Thread.currentThread().isInterrupted()) {
                throw new InputException("The correction was interrupted, and nothing was written.");
            }
            if (written.isEmpty()) {
                notes.add(
                        0,
                        "There is nothing to correct in %s. Give raw .s2p files, or a folder that holds them."
                                .formatted(filesOrFolders.stream()
                                        .map(Path::toString)
                                        .collect(Collectors.joining(", "))));
                throw new InputException(String.join(" ", notes));
            }
            out.commit();
        }
        notes.addAll(flags(calibration.calibration()));
        return new Result(written, notes.stream().distinct().toList());
    }

    record RawFile(Path path, String sha256, TouchstoneFile content) {
        static RawFile read(Path path) {
            return parse(path, InputFiles.read(path));
        }

        static RawFile parse(Path path, byte[] bytes) {
            return new RawFile(path, InputFiles.sha256(bytes), TouchstoneFile.parse(bytes, path.toString()));
        }
    }

    /** What is ready to be written for one raw file, by name: the corrected file first, or nothing if it was passed over. */
    private record Prepared(Map<String, byte[]> files, List<String> notes) {}

    private static Prepared prepare(
            CalibrationFile calibration,
            RawFile raw,
            boolean askedFor,
            OptionalInt port,
            Optional<UncertaintyStudy> study) {
        Optional<String> reason = askedFor ? Optional.empty() : reasonToPassOver(calibration, raw, port);
        if (reason.isPresent()) {
            return new Prepared(Map.of(), List.of(raw.path + " was not corrected: " + reason.get()));
        }
        TouchstoneFile corrected = correct(calibration, raw, port);
        List<String> notes = new ArrayList<>(
                corrected.notes().stream().map(note -> raw.path + ": " + note).toList());
        return new Prepared(files(raw, corrected, port, study, notes), notes);
    }

    /** The corrected file and then those of its uncertainty, by name. The budget's notes are added to the list. */
    static Map<String, byte[]> files(
            RawFile raw,
            TouchstoneFile corrected,
            OptionalInt port,
            Optional<UncertaintyStudy> study,
            List<String> notes) {
        String name = NetworkFiles.touchstoneName(raw.path, corrected.network().ports());
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(name, corrected.toBytes(TouchstoneFile.Version.ONE)));
        study.ifPresent(uncertainty -> files.putAll(uncertainty.files(name, raw.content, port, notes)));
        return files;
    }

    static boolean isResultOf(CalibrationFile calibration, RawFile raw) {
        return raw.content.comments().contains(CALIBRATION_HASH + calibration.sha256());
    }

    static Optional<String> reasonToPassOver(CalibrationFile calibration, RawFile raw, OptionalInt port) {
        boolean switchTerms = calibration.recipe().switchTerms().stream()
                .filter(reading -> !(reading instanceof Reading.Reciprocals))
                .flatMap(reading -> reading.paths().stream())
                .anyMatch(path -> InputFiles.sha256(calibration.rawFile(path)).equals(raw.sha256));
        if (switchTerms) {
            return Optional.of("it holds the switch terms.");
        }
        return raw.content.network().ports() == 1
                        && port.isEmpty()
                        && calibration.calibration().onlyPort().isEmpty()
                ? Optional.of("it is a one-port, and no port was given for it.")
                : Optional.empty();
    }

    static TouchstoneFile correct(CalibrationFile file, RawFile raw, OptionalInt port) {
        Calibration calibration = file.calibration();
        Network reading = raw.content.network();
        Network corrected = InputException.naming(
                raw.path,
                () -> reading.ports() == 1 && port.isPresent()
                        ? calibration.correctOnePort(reading, port.getAsInt())
                        : calibration.correct(reading));
        List<String> notes = new ArrayList<>(raw.content.notes());
        if (reading.grid().size() > calibration.grid().size()) {
            notes.add("Cropped from %d points to the calibration's %d."
                    .formatted(reading.grid().size(), calibration.grid().size()));
        }
        if (raw.content.isCorrected()) {
            notes.add(
                    "Its header says that it was corrected before. That is right only for a second-tier calibration.");
        }
        List<String> comments = new ArrayList<>();
        comments.add(TouchstoneFile.CORRECTED + " " + Product.version() + " with "
                + calibration.method().id());
        if (file.isSimulated() || raw.content.isSimulated()) {
            comments.add(TouchstoneFile.SIMULATED + ": the calibration or the reading comes from simulated data.");
        }
        comments.add("Reference plane: " + calibration.plane().describe().replace('µ', 'u'));
        double removed = file.recipe().settings().substrateCapacitance();
        if (removed != 0) {
            comments.add("Substrate capacitance removed at each tip: " + Quantity.CAPACITANCE.formatExactly(removed));
        }
        comments.add(TouchstoneFile.IMPEDANCE
                + calibration.describeImpedance()
                + (calibration.impedance() instanceof ReferenceImpedance.Native
                        ? "; the R 50 below is only nominal"
                        : ""));
        comments.add(CALIBRATION_HASH + file.sha256());
        comments.add("Raw file: " + NetworkFiles.name(raw.path) + ", SHA-256 " + raw.sha256);
        comments.addAll(flags(calibration));
        comments.addAll(notes);
        return new TouchstoneFile(corrected, comments, notes);
    }

    /** What holds for every file that a calibration corrects: where it is flagged or unsolved. */
    public static List<String> flags(Calibration calibration) {
        return Arrays.stream(Quality.Status.values())
                .filter(status -> status != Quality.Status.GOOD && calibration.count(status) > 0)
                .map(status -> "The calibration is %s at %s%s."
                        .formatted(
                                status.id(),
                                calibration.grid().describe(i -> calibration.status(i) == status),
                                status == Quality.Status.UNSOLVED ? "; those points are left out" : ""))
                .toList();
    }
}
