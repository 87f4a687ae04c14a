package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.SwitchTermRatios;
import org.wafercal.kit.shared.Maps;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.workflow.device.FlippedTwins;
import org.wafercal.workflow.device.MeasuredDevice;
import org.wafercal.workflow.device.SweepFindings;
import org.wafercal.workflow.headers.DeviceFiles;

/** Corrects raw files with one calibration. What all of them share is worked out once. Safe for any thread. */
final class Corrector {
    private final CalibrationFile file;
    private final OptionalInt port;
    private final Optional<UncertaintyStudy> study;
    private final DeviceFiles devices;
    private final List<String> flags;

    /** The devices that have several files, by their main one. */
    private final Map<String, Reading> readings;

    /** From each of their other files to the main one. */
    private final Map<String, String> twins;

    record RawFile(Path path, String sha256, SweepFile content) {
        static RawFile read(Path path) {
            return parse(path, InputFiles.read(path));
        }

        static RawFile parse(Path path, byte[] bytes) {
            return new RawFile(path, InputFiles.sha256(bytes), RawMeasurement.parseSweeps(bytes, path.toString()));
        }

        TouchstoneFile only() {
            return InputException.naming(path, content::only);
        }

        boolean any(Predicate<TouchstoneFile> test) {
            return content.sweeps().stream().map(FileSweep::file).anyMatch(test);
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
        this.devices = new DeviceFiles(file);
        this.flags = Corrections.flags(file.calibration());
        this.readings = Map.of();
        this.twins = Map.of();
    }

    private Corrector(Corrector other, List<Reading> several) {
        this.file = other.file;
        this.port = other.port;
        this.study = other.study;
        this.devices = other.devices;
        this.flags = other.flags;
        this.readings = new HashMap<>();
        this.twins = new HashMap<>();
        for (Reading reading : several) {
            String main = MeasuredDevice.mainPath(reading);
            readings.put(main, reading);
            reading.paths().stream().filter(path -> !path.equals(main)).forEach(path -> twins.put(path, main));
        }
        twins.keySet().removeAll(readings.keySet());
    }

    /** For devices that may have several files. Each is corrected when its {@link MeasuredDevice#mainPath} is. */
    Corrector of(List<Reading> several) {
        return new Corrector(this, several);
    }

    /** For these files. Under a one-path calibration, those that hold a device both ways round go together. */
    Corrector among(List<Path> raws) {
        return file.calibration().isOnePath() ? of(FlippedTwins.among(raws)) : this;
    }

    boolean isTwin(Path raw) {
        return twins.containsKey(raw.toString());
    }

    boolean hasCorrected(RawFile raw) {
        return raw.any(devices::hasCorrected);
    }

    Optional<String> reasonToPassOver(RawFile raw) {
        if (devices.holdsSwitchTerms(raw.sha256)) {
            return Optional.of("it holds the switch terms.");
        }
        if (raw.any(sweep -> SwitchTermRatios.in(sweep.comments()).isPresent())) {
            return Optional.of("it holds switch terms.");
        }
        if (isTwin(raw.path)) {
            return Optional.of("it is taken as the flipped measurement of " + twins.get(raw.path.toString()) + ".");
        }
        return raw.any(sweep -> sweep.network().ports() == 1)
                        && port.isEmpty()
                        && file.calibration().onlyPort().isEmpty()
                        && !file.calibration().isOnePath()
                ? Optional.of("it is a one-port, and no port was given for it.")
                : Optional.empty();
    }

    /** Its comments hold the findings of the calibration and of the raw file, and its notes the texts of the latter. */
    TouchstoneFile correct(RawFile raw) {
        return corrected(raw, partsOf(raw), RawFile::only).file;
    }

    /** The findings are those of the device alone. */
    private record Corrected(TouchstoneFile file, RawDevice raw, List<Finding> own) {}

    private Reading readingOf(RawFile main) {
        return readings.getOrDefault(main.path.toString(), new Reading.Single(main.path.toString()));
    }

    /** All the files of a device, by their paths. */
    private Map<String, RawFile> partsOf(RawFile main) {
        return Maps.mapValues(
                MeasuredDevice.uses(readingOf(main)),
                (path, use) -> path.equals(main.path.toString()) ? main : RawFile.read(Path.of(path)));
    }

    private Corrected corrected(RawFile main, Map<String, RawFile> parts, Function<RawFile, TouchstoneFile> sweep) {
        Reading reading = readingOf(main);
        Map<String, TouchstoneFile> contents = new LinkedHashMap<>();
        List<String> sources = new ArrayList<>();
        MeasuredDevice.uses(reading).forEach((path, use) -> {
            RawFile raw = Objects.requireNonNull(parts.get(path));
            contents.put(path, sweep.apply(raw));
            sources.add(
                    NetworkFiles.name(raw.path) + ", SHA-256 " + raw.sha256 + (use.isEmpty() ? "" : " (" + use + ")"));
        });
        MeasuredDevice device =
                MeasuredDevice.whole(file, reading, path -> Objects.requireNonNull(contents.get(path)), port);
        List<Finding> own = device.findings(devices);
        List<String> comments = devices.comments(sources, List.copyOf(contents.values()), flags, own);
        return new Corrected(
                new TouchstoneFile(
                        device.corrected(),
                        comments,
                        own.stream().map(Finding::text).toList()),
                device.raw(),
                own);
    }

    /** Corrects a file, and works out its uncertainty if that is wanted. The prefix opens each note on the file itself. */
    Prepared prepare(RawFile raw, String prefix) {
        if (CorrectedSweeps.areWanted(raw.path, raw.content)) {
            return prepareSweeps(raw, prefix);
        }
        Corrected device = corrected(raw, partsOf(raw), RawFile::only);
        List<Finding> own = device.own;
        TouchstoneFile corrected = device.file;
        List<String> notes = new ArrayList<>();
        corrected.notes().forEach(note -> notes.add(prefix + note));
        String name = NetworkFiles.touchstoneName(raw.path, corrected.network().ports());
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(name, corrected.toBytes(TouchstoneFile.Version.ONE)));
        study.ifPresent(
                uncertainty -> files.putAll(uncertainty.files(name, device.raw, corrected.isSimulated(), own, notes)));
        return prepared(files, notes, own);
    }

    private Prepared prepareSweeps(RawFile raw, String prefix) {
        Map<String, RawFile> parts = partsOf(raw);
        parts.values().forEach(part -> CorrectedSweeps.requireSame(raw.path, raw.content, part.path, part.content));
        List<Corrected> each = raw.content.each(n -> corrected(
                raw,
                parts,
                part -> CorrectedSweeps.toCorrect(part.content.sweeps().get(n))));
        CorrectedSweeps sweeps = new CorrectedSweeps(
                raw.path, raw.content, each.stream().map(Corrected::file).toList());
        List<Finding> own =
                SweepFindings.merged(each.stream().map(Corrected::own).toList());
        List<String> notes = new ArrayList<>();
        own.forEach(finding -> notes.add(prefix + finding.text()));
        Map<String, byte[]> files = new LinkedHashMap<>(Map.ofEntries(sweeps.file(notes, prefix)));
        study.ifPresent(uncertainty -> {
            for (int n = 0; n < each.size(); n++) {
                Corrected one = each.get(n);
                files.putAll(uncertainty.files(sweeps.nameOf(n), one.raw, one.file.isSimulated(), one.own, notes));
            }
        });
        return prepared(files, notes.stream().distinct().toList(), own);
    }

    private Prepared prepared(Map<String, byte[]> files, List<String> notes, List<Finding> own) {
        return new Prepared(
                files,
                notes,
                Stream.concat(file.calibration().findings().stream(), own.stream())
                        .toList());
    }
}
