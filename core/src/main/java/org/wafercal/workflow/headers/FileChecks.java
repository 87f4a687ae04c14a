package org.wafercal.workflow.headers;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.CorrectionMarks;
import org.wafercal.io.text.SwitchTermRatios;

/**
 * Checks a file whose values are taken as true: a reference, a definition or a fixture. It must not be raw, and must
 * have the reference impedance and the plane that are needed. A corrected file also passes its own findings on.
 */
public final class FileChecks {
    private static final String NATIVE = "native";

    private FileChecks() {}

    /**
     * For a reference or a certificate with which a device that this calibration has corrected is compared.
     *
     * @param name of the file in the findings
     * @param comments of the file, from {@link TouchstoneFile#comments} or {@link CovarianceFile#comments}
     */
    public static List<Finding> ofReference(String name, List<String> comments, Calibration tested) {
        Header file = new Header("the reference " + name, comments);
        SwitchTermRatios.refuseAsDevice(name, comments);
        StatedPlane needed = StatedPlane.of(tested.plane(), tested.thruLength());
        return withReadersNotes(
                file,
                check(
                        file,
                        impedance(file, tested, true),
                        plane(file, needed, stated -> stated.isSameAs(needed)),
                        List.of()));
    }

    /** A standard's data holds at the tips or connectors. */
    static List<Finding> ofDefinition(Header file, Calibration solved, List<Finding> known) {
        StatedPlane tips = StatedPlane.of(ReferencePlane.PROBE_TIPS, solved.thruLength());
        return withReadersNotes(
                file,
                check(
                        file,
                        isNative(solved) ? renormalisedFromLines(file, solved) : impedance(file, solved, false),
                        plane(
                                file,
                                tips,
                                stated -> IntStream.of(1, 2)
                                        .allMatch(port -> stated.isDeembedded(port) || stated.meets(port, tips, port))),
                        known));
    }

    /** The notes on a fixture come with those on the raw files, but of these files only the comments are kept. */
    private static List<Finding> withReadersNotes(Header file, List<Finding> findings) {
        Stream<Finding> notes = Comments.readersNotes(file.comments()).stream()
                .map(note -> FindingKind.FILE_NOTE.of(file.name(), note));
        return Stream.concat(findings.stream(), notes).toList();
    }

    /** A waveguide's standards are defined in its own impedance, as a field solver's numbers were before they were read. */
    private static Optional<Finding> renormalisedFromLines(Header file, Calibration solved) {
        return solved.impedance().equals(ReferenceImpedance.LINES)
                        && file.comments().contains(Comments.RENORMALISED_ON_READING)
                ? Optional.of(FindingKind.FILE_IN_OTHER_IMPEDANCE.withText(
                        ("By its port impedances, %s is renormalised to 50 Ω, but %s is needed. Export it without"
                                        + " renormalising, and without the comments on gamma and impedance.")
                                .formatted(file.name(), solved.describeImpedance())))
                : Optional.empty();
    }

    /** Port 1 of a fixture begins at the calibration's plane. Its port 2 is the new plane, wherever that is. */
    static List<Finding> ofFixture(Header file, int port, Calibration solved, List<Finding> known) {
        StatedPlane start = StatedPlane.of(ReferencePlane.beyond(solved.plane(), false, false), solved.thruLength());
        return check(
                file,
                impedance(file, solved, false),
                plane(file, start, stated -> stated.isDeembedded(1) || stated.meets(1, start, port)),
                known);
    }

    private static List<Finding> check(
            Header file, Optional<Finding> impedance, Optional<Finding> plane, List<Finding> known) {
        if (file.correction() == CorrectionMarks.RAW) {
            return List.of(FindingKind.RAW_FILE_AS_TRUTH.of(file.name()));
        }
        return Stream.of(impedance.stream(), plane.stream(), file.passedOn(known).stream())
                .flatMap(findings -> findings)
                .toList();
    }

    /** Real impedances need not be equal, since one can be renormalised to the other. */
    private static Optional<Finding> impedance(Header file, Calibration calibration, boolean trustOptionLine) {
        Optional<String> stated = file.comments().stream().anyMatch(Comments::deniesOptionLine)
                ? Optional.of(NATIVE + " (the ports' own impedance)")
                : file.impedance()
                        .or(() -> Optional.of("that of its option line").filter(text -> trustOptionLine));
        String needed = calibration.describeImpedance();
        return stated.filter(text -> (text.startsWith(NATIVE) || isNative(calibration)) && !text.equals(needed))
                .map(text -> FindingKind.FILE_IN_OTHER_IMPEDANCE.of(file.name(), text, needed));
    }

    static Optional<Finding> plane(Header file, StatedPlane needed, Predicate<StatedPlane> serves) {
        return StatedPlane.in(file)
                .filter(stated -> !serves.test(stated))
                .map(stated -> (stated.isUnderstood()
                                ? FindingKind.FILE_AT_OTHER_PLANE
                                : FindingKind.FILE_PLANE_UNKNOWN)
                        .of(file.name(), stated, needed));
    }

    private static boolean isNative(Calibration calibration) {
        return calibration.impedance() instanceof ReferenceImpedance.Native;
    }
}
