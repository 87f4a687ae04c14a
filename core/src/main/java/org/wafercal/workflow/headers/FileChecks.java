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
        StatedPlane needed = StatedPlane.of(tested.plane(), tested.thruLength());
        return check(
                file, impedance(file, tested, true), plane(file, needed, stated -> stated.isSameAs(needed)), List.of());
    }

    /** A standard's data holds at the tips or connectors. */
    static List<Finding> ofDefinition(Header file, Calibration solved, List<Finding> known) {
        StatedPlane tips = StatedPlane.of(ReferencePlane.PROBE_TIPS, solved.thruLength());
        return check(
                file,
                isNative(solved) ? Optional.empty() : impedance(file, solved, false),
                plane(
                        file,
                        tips,
                        stated -> IntStream.of(1, 2)
                                .allMatch(port -> stated.isDeembedded(port) || stated.meets(port, tips, port))),
                known);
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

    private static Optional<Finding> plane(Header file, StatedPlane needed, Predicate<StatedPlane> serves) {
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
