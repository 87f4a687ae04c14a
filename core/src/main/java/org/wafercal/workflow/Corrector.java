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
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** Corrects raw files with one calibration. What all of them share is worked out once. Safe for any thread. */
final class Corrector {
    private final CalibrationFile file;
    private final OptionalInt port;
    private final Optional<UncertaintyStudy> study;
    private final Set<String> switchTermHashes;
    private final String hashComment;
    private final List<String> references = new ArrayList<>();
    private final List<String> flags;

    record RawFile(Path path, String sha256, TouchstoneFile content) {
        static RawFile read(Path path) {
            return parse(path, InputFiles.read(path));
        }

        static RawFile parse(Path path, byte[] bytes) {
            return new RawFile(path, InputFiles.sha256(bytes), TouchstoneFile.parse(bytes, path.toString()));
        }
    }

    /** What is ready to be written for one raw file, by name and with the corrected file first. */
    record Prepared(Map<String, byte[]> files, List<String> notes) {}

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
        this.hashComment = "Calibration SHA-256: " + file.sha256();
        Calibration calibration = file.calibration();
        this.flags = Corrections.flags(calibration);
        references.add("Reference plane: " + calibration.plane().describe().replace('µ', 'u'));
        double removed = file.recipe().settings().substrateCapacitance();
        if (removed != 0) {
            references.add("Substrate capacitance removed at each tip: " + Quantity.CAPACITANCE.formatExactly(removed));
        }
        references.add(TouchstoneFile.IMPEDANCE
                + calibration.describeImpedance()
                + (calibration.impedance() instanceof ReferenceImpedance.Native
                        ? "; the R 50 below is only nominal"
                        : ""));
    }

    boolean hasCorrected(RawFile raw) {
        return raw.content.comments().contains(hashComment);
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

    TouchstoneFile correct(RawFile raw) {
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
        comments.addAll(references);
        comments.add(hashComment);
        comments.add("Raw file: " + NetworkFiles.name(raw.path) + ", SHA-256 " + raw.sha256);
        comments.addAll(flags);
        comments.addAll(notes);
        return new TouchstoneFile(corrected, comments, notes);
    }

    /** Corrects a file, and works out its uncertainty if that is wanted. The prefix opens each note on the file itself. */
    Prepared prepare(RawFile raw, String prefix) {
        TouchstoneFile corrected = correct(raw);
        List<String> notes = new ArrayList<>();
        corrected.notes().forEach(note -> notes.add(prefix + note));
        String name = NetworkFiles.touchstoneName(raw.path, corrected.network().ports());
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(name, corrected.toBytes(TouchstoneFile.Version.ONE)));
        study.ifPresent(uncertainty -> files.putAll(uncertainty.files(name, raw.content, port, notes)));
        return new Prepared(files, notes);
    }
}
