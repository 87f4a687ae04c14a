package org.wafercal.workflow.headers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.CorrectionMarks;
import org.wafercal.io.text.PortChoice;
import org.wafercal.math.Quantity;
import org.wafercal.method.crosstalk.StrongTransmission;

/** Checks the raw files of devices against one calibration, and gives a corrected file its header. Safe for any thread. */
public final class DeviceFiles {
    private static final String HASH = "Calibration SHA-256: ";

    /** Release 0.2.0 wrote this comment, so scripts may look for it. */
    private static final String CORRECTED_BEFORE =
            "Its header says that it was corrected before. That is right only for a second-tier calibration.";

    private final CalibrationFile file;
    private final Calibration calibration;
    private final List<Header> standards;
    private final Conditions conditions;
    private final boolean secondTier;
    private final Set<String> switchTermHashes;
    private final List<String> references = new ArrayList<>();
    private final List<String> ofCalibration = new ArrayList<>();

    public DeviceFiles(CalibrationFile file) {
        this.file = file;
        this.calibration = file.calibration();
        this.standards = StandardFiles.headers(file);
        this.switchTermHashes = file.recipe().switchTerms().stream()
                .filter(reading -> !(reading instanceof Reading.Reciprocals))
                .flatMap(reading -> reading.paths().stream())
                // The other sweeps of such a file may be devices.
                .filter(path -> PortChoice.of(path).sweep().isEmpty())
                .map(path -> InputFiles.sha256(file.rawFile(path)))
                .collect(Collectors.toSet());
        this.conditions = new Conditions(standards);
        this.secondTier = standards.stream().allMatch(Header::isCorrected);
        references.add(StatedPlane.PLANE
                + StatedPlane.of(calibration.plane(), calibration.thruLength()).text());
        double removed = file.recipe().settings().substrateCapacitance();
        if (removed != 0) {
            references.add("Substrate capacitance removed at each tip: " + Quantity.CAPACITANCE.formatExactly(removed));
        }
        references.add(TouchstoneFile.IMPEDANCE
                + calibration.describeImpedance()
                + (calibration.impedance() instanceof ReferenceImpedance.Native
                        ? "; the R 50 below is only nominal"
                        : ""));
        ofCalibration.add(StatedPlane.THRU + Quantity.LENGTH.formatExactly(calibration.thruLength()));
        conditions.describe().ifPresent(line -> ofCalibration.add(Conditions.OF_STANDARDS + line));
        calibration.findings().forEach(finding -> ofCalibration.add(comment(finding)));
    }

    /** Whether the file with this hash gave the calibration its switch terms. */
    public boolean holdsSwitchTerms(String sha256) {
        return switchTermHashes.contains(sha256);
    }

    /** The SHA-256 of the calibration that a corrected file names. */
    public static Optional<String> correctedBy(TouchstoneFile file) {
        return new Header("", file.comments()).stated(HASH);
    }

    /** Whether this very calibration made the file. */
    public boolean hasCorrected(TouchstoneFile raw) {
        return raw.comments().contains(HASH + file.sha256());
    }

    /**
     * The findings on a raw measurement itself, without those of the calibration.
     *
     * @param port on which a one-port file was measured
     */
    public List<Finding> check(String name, TouchstoneFile raw, OptionalInt port) {
        Header header = new Header(name, raw.comments());
        List<Finding> findings = new ArrayList<>();
        raw.notes().forEach(note -> findings.add(FindingKind.FILE_NOTE.withText(note)));
        int points = raw.network().grid().size();
        if (points > calibration.grid().size()) {
            findings.add(FindingKind.CROPPED.of(points, calibration.grid().size()));
        }
        unmeasured(name, raw, port).ifPresent(findings::add);
        StrongTransmission.of(calibration, name, raw.network()).ifPresent(findings::add);
        correction(raw, header).ifPresent(findings::add);
        findings.addAll(conditions.differencesFrom(header));
        findings.addAll(header.passedOn(calibration.findings()));
        return findings;
    }

    /**
     * The comments of a corrected file.
     *
     * @param sources the name and the hash of each raw file
     * @param raws their contents, with the main one first
     * @param flags where the calibration is flagged
     * @param own what {@link #check} found
     */
    public List<String> comments(
            List<String> sources, List<TouchstoneFile> raws, List<String> flags, List<Finding> own) {
        TouchstoneFile raw = raws.get(0);
        List<String> comments = new ArrayList<>();
        comments.add(TouchstoneFile.CORRECTED + " " + Product.version() + " with "
                + calibration.method().id());
        if (file.isSimulated() || raws.stream().anyMatch(TouchstoneFile::isSimulated)) {
            comments.add(TouchstoneFile.SIMULATED + ": the calibration or the reading comes from simulated data.");
        }
        comments.addAll(references);
        comments.add(HASH + file.sha256());
        sources.forEach(source -> comments.add(Header.RAW_FILE + source));
        comments.addAll(flags);
        own.stream()
                .filter(finding -> FindingKind.FILE_NOTE.is(finding) || FindingKind.CROPPED.is(finding))
                .forEach(finding -> comments.add(finding.text()));
        if (raw.isCorrected()) {
            comments.add(CORRECTED_BEFORE);
        }
        comments.addAll(Conditions.of(raw).comments());
        comments.addAll(ofCalibration);
        own.forEach(finding -> comments.add(comment(finding)));
        return comments;
    }

    static String comment(Finding finding) {
        return Comments.oneLine(Findings.comment(finding));
    }

    private Optional<Finding> unmeasured(String name, TouchstoneFile raw, OptionalInt port) {
        UnmeasuredParameters parameters = new UnmeasuredParameters(name, raw, calibration);
        OptionalInt only = calibration.onlyPort();
        boolean onePort = only.isPresent() || raw.network().ports() == 1;
        int[] ports = onePort ? new int[] {only.orElse(port.orElse(1))} : parameters.drivenPorts();
        Optional<Finding> whole = onePort ? parameters.ofReflections(ports) : parameters.ofDevice();
        return whole.or(() -> parameters.ofPartOfSweep(ports));
    }

    private Optional<Finding> correction(TouchstoneFile raw, Header header) {
        CorrectionMarks said = header.correction();
        if (said != CorrectionMarks.CORRECTED) {
            FindingKind kind = said == CorrectionMarks.RAW
                    ? FindingKind.RAW_FILE_IN_SECOND_TIER
                    : FindingKind.FIRST_TIER_NOT_STATED;
            return secondTier ? Optional.of(kind.of(header.name())) : Optional.empty();
        }
        if (!secondTier || hasCorrected(raw)) {
            String why = secondTier
                    ? "it is a result of this very calibration"
                    : "the standards are not marked as corrected";
            return Optional.of(FindingKind.ALREADY_CORRECTED.of(CORRECTED_BEFORE, why));
        }
        return standards.stream()
                .flatMap(standard -> standard.otherFirstTier(header).stream())
                .findFirst()
                .or(() -> Optional.of(FindingKind.SECOND_TIER.of(CORRECTED_BEFORE)));
    }
}
