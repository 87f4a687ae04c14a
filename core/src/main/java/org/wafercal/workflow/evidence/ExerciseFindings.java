package org.wafercal.workflow.evidence;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;

/** Takes the findings that might name the cause out of a calibration that was solved from "Find the fault". */
public final class ExerciseFindings {
    /** How an exercise's raw files say which it is. Stored projects hold it, so it never changes. */
    public static final String EXERCISE = ", exercise ";

    private static final Pattern SEED = Pattern.compile("! Raw reading of [\\w-]+" + EXERCISE + "(\\d{1,9})\\R");
    private static final int HEADER_BYTES = 400;

    /** These describe the symptoms or the student's own settings. Any other finding might name the cause. */
    private static final List<FindingKind> HARMLESS = List.of(
            FindingKind.NOT_CHECKED,
            FindingKind.STANDARD_UNUSED,
            FindingKind.SWITCH_TERMS_UNUSED,
            FindingKind.STANDARD_TAKEN_AS_UNKNOWN,
            FindingKind.CROSSTALK_REMOVED,
            FindingKind.UNCERTAINTY_FROM_EXAMPLES,
            FindingKind.UNCERTAINTY_NOT_ESTIMATED,
            FindingKind.STATION_PROFILE_DOUBTFUL,
            FindingKind.IMPEDANCE_NATIVE,
            FindingKind.ILL_CONDITIONED,
            FindingKind.INCONSISTENT,
            FindingKind.UNSOLVED);

    private static final String WITHHELD = "withheld";

    private ExerciseFindings() {}

    /** Whether it is an exercise's calibration as {@link #withheld} gives it. */
    public static boolean areWithheld(CalibrationFile stored) {
        return stored.calibration().findings().stream()
                        .anyMatch(finding -> finding.code().equals(WITHHELD))
                && exercise(stored).isPresent();
    }

    /** One finding, as grave as the gravest of them, stands in for them all. */
    public static CalibrationFile withheld(CalibrationFile solved) {
        List<Finding> all = solved.calibration().findings();
        List<Finding> shown = new ArrayList<>(
                all.stream().filter(ExerciseFindings::isHarmless).toList());
        all.stream()
                .filter(finding -> !isHarmless(finding))
                .map(Finding::severity)
                .max(Comparator.naturalOrder())
                .ifPresent(gravest -> shown.add(
                        0,
                        new Finding(
                                gravest,
                                WITHHELD,
                                "This is an exercise, so the cause is not named. Look for it in the plots. Hand in your diagnosis, and the wizard shows the finding.",
                                List.of(),
                                Optional.empty())));
        Map<String, byte[]> raw = new LinkedHashMap<>();
        solved.recipe().paths().forEach(path -> raw.put(path, solved.rawFile(path)));
        return CalibrationFile.of(
                Findings.attach(solved.calibration(), shown), solved.recipe(), solved.kit(), raw, true);
    }

    /** The seed of the exercise that it was solved from. */
    public static Optional<Integer> exercise(CalibrationFile solved) {
        if (!solved.isSimulated()) {
            return Optional.empty();
        }
        return solved.recipe().paths().stream()
                .map(solved::rawFile)
                .map(bytes -> new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), StandardCharsets.UTF_8))
                .flatMap(header -> SEED.matcher(header).results())
                .map(match -> Integer.valueOf(match.group(1)))
                .findFirst();
    }

    private static boolean isHarmless(Finding finding) {
        return HARMLESS.stream().anyMatch(kind -> kind.is(finding));
    }
}
