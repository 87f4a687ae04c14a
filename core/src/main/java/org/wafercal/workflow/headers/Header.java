package org.wafercal.workflow.headers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.archive.CalibrationAccess;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.CorrectionMarks;
import org.wafercal.io.text.Lines;

/**
 * The comments above the data of a file.
 *
 * @param name of the file in messages
 */
record Header(String name, List<String> comments) {
    /** Opens the comment of a corrected file on its source. */
    static final String RAW_FILE = "Raw file: ";

    /** Holds the header of any file that an analyser saves. */
    private static final int START_BYTES = 1 << 16;

    /** Of a stored file. The numbers of a Touchstone file are not parsed, which would take as long as a solve. */
    static Header of(CalibrationFile calibration, String path) {
        Lines lines = Lines.of(
                CalibrationAccess.get().contentOf(calibration).rawFile(path).start(START_BYTES));
        if (NetworkFormat.shownBy(lines).filter(NetworkFormat::isTouchstone).isPresent()) {
            List<String> comments = new ArrayList<>();
            while (lines.next()) {
                if (lines.startsLikeNumber()) {
                    return new Header(path, comments);
                }
                if (lines.startsWith('!')) {
                    lines.keepComment(comments);
                }
            }
        }
        return new Header(
                path, RawMeasurement.parse(calibration.rawFile(path), path).comments());
    }

    CorrectionMarks correction() {
        return CorrectionMarks.in(comments);
    }

    boolean isCorrected() {
        return correction() == CorrectionMarks.CORRECTED;
    }

    boolean isBehindPads() {
        return plane().equals(StatedPlane.BEHIND_PADS);
    }

    String plane() {
        return StatedPlane.in(this).map(StatedPlane::toString).orElse("that of the file, which does not name it");
    }

    /** The rest of the first comment that opens with these words. */
    Optional<String> stated(String opening) {
        return comments.stream()
                .filter(line -> line.startsWith(opening))
                .map(line -> line.substring(opening.length()))
                .findFirst();
    }

    /** Without the remarks that follow it on its line. */
    Optional<String> impedance() {
        return comments.contains(TouchstoneFile.ASSUMED_IMPEDANCE)
                ? Optional.empty()
                : stated(TouchstoneFile.IMPEDANCE).map(text -> text.replaceFirst("[;,].*", ""));
    }

    /** Without the comments in which a corrected file speaks of other files. */
    List<String> ofMeasurement() {
        return comments.stream()
                .filter(line -> !line.startsWith(RAW_FILE)
                        && !line.startsWith(PadFiles.SOURCE)
                        && !line.startsWith(Conditions.OF_STANDARDS)
                        && !Comments.isFinding(line))
                .toList();
    }

    /** If both files are corrected, but to different planes or impedances. */
    Optional<Finding> otherFirstTier(Header other) {
        Optional<StatedPlane> plane = StatedPlane.in(this).filter(StatedPlane::isUnderstood);
        Optional<StatedPlane> otherPlane = StatedPlane.in(other).filter(StatedPlane::isUnderstood);
        if (isBehindPads() != other.isBehindPads()) {
            return Optional.of(FindingKind.FIRST_TIERS_DIFFER.of(other.name, other.plane(), name, plane()));
        }
        if (plane.isPresent() && otherPlane.isPresent() && !plane.get().isSameAs(otherPlane.get())) {
            return Optional.of(FindingKind.FIRST_TIERS_DIFFER.of(other.name, otherPlane.get(), name, plane.get()));
        }
        return impedance()
                .flatMap(own -> other.impedance()
                        .filter(theirs -> !theirs.equals(own))
                        .map(theirs -> FindingKind.FIRST_TIERS_DIFFER.of(other.name, theirs, name, own)));
    }

    /** The cautions and faults that a corrected file passes on, but for those that are known already. */
    List<Finding> passedOn(List<Finding> known) {
        return Findings.inherited(
                name,
                Findings.inComments(comments).stream()
                        .filter(own -> known.stream()
                                .noneMatch(other -> Comments.spelt(other.text()).endsWith(Comments.spelt(own.text()))))
                        .toList());
    }
}
