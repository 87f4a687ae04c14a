package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.workflow.headers.DeviceFiles;

/** Corrects raw files with one calibration. What all of them share is worked out once. Safe for any thread. */
final class Corrector {
    private final CalibrationFile file;
    private final OptionalInt port;
    private final Optional<UncertaintyStudy> study;
    private final Set<String> switchTermHashes;
    private final DeviceFiles devices;
    private final List<String> flags;

    record RawFile(Path path, String sha256, TouchstoneFile content) {
        static RawFile read(Path path) {
            return parse(path, InputFiles.read(path));
        }

        static RawFile parse(Path path, byte[] bytes) {
            return new RawFile(path, InputFiles.sha256(bytes), TouchstoneFile.parse(bytes, path.toString()));
        }
    }

    /**
     * What is ready to be written for one raw file, by name and with the corrected file first.
     *
     * @param findings of the calibration and of the raw file, with their symbols, which the file spells out
     */
    record Prepared(Map<String, byte[]> files, List<String> notes, List<Finding> findings) {
        Prepared(Map<String, byte[]> files, List<String> notes) {
            this(files, notes, List.of());
        }
    }

    /** The port is that on which one-port files were measured. */
    Corrector(CalibrationFile file, OptionalInt port, boolean withUncertainty) {
        this.file = file;
        this.port = port;
        this.study = withUncertainty ? Optional.of(UncertaintyStudy.of(file)) : Optional.empty();
        this.switchTermHashes = file.recipe().switchTerms().stream()
                .filter(reading -> !(reading instanceof Reading.Reciprocals))
                .flatMap(reading -> reading.paths().stream())
                .map(path -> InputFiles.sha256(file.rawFile(path)))
                .collect(Collectors.toSet());
        this.devices = new DeviceFiles(file);
        this.flags = Corrections.flags(file.calibration());
    }

    boolean hasCorrected(RawFile raw) {
        return devices.hasCorrected(raw.content);
    }

    Optional<String> reasonToPassOver(RawFile raw) {
        if (switchTermHashes.contains(raw.sha256)) {
            return Optional.of("it holds the switch terms.");
        }
        return raw.content.network().ports() == 1
                        && port.isEmpty()
                        && file.calibration().onlyPort().isEmpty()
                ? Optional.of("it is a one-port, and no port was given for it.")
                : Optional.empty();
    }

    /** Its comments hold the findings of the calibration and of the raw file, and its notes the texts of the latter. */
    TouchstoneFile correct(RawFile raw) {
        return correct(raw, check(raw));
    }

    private List<Finding> check(RawFile raw) {
        return devices.check(NetworkFiles.name(raw.path), raw.content, port);
    }

    private TouchstoneFile correct(RawFile raw, List<Finding> own) {
        Calibration calibration = file.calibration();
        Network reading = raw.content.network();
        Network corrected = InputException.naming(
                raw.path,
                () -> reading.ports() == 1 && port.isPresent()
                        ? calibration.correctOnePort(reading, port.getAsInt())
                        : calibration.correct(reading));
        String source = NetworkFiles.name(raw.path) + ", SHA-256 " + raw.sha256;
        return new TouchstoneFile(
                corrected,
                devices.comments(source, raw.content, flags, own),
                own.stream().map(Finding::text).toList());
    }

    /** Corrects a file, and works out its uncertainty if that is wanted. The prefix opens each note on the file itself. */
    Prepared prepare(RawFile raw, String prefix) {
        List<Finding> own = check(raw);
        TouchstoneFile corrected = correct(raw, own);
        List<String> notes = new ArrayList<>();
        corrected.notes().forEach(note -> notes.add(prefix + note));
        String name = NetworkFiles.touchstoneName(raw.path, corrected.network().ports());
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(name, corrected.toBytes(TouchstoneFile.Version.ONE)));
        study.ifPresent(uncertainty -> files.putAll(uncertainty.files(name, raw.content, own, port, notes)));
        return new Prepared(
                files,
                notes,
                Stream.concat(file.calibration().findings().stream(), own.stream())
                        .toList());
    }
}
