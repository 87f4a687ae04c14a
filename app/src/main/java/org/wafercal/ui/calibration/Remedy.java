package org.wafercal.ui.calibration;

import static org.wafercal.calibration.findings.FindingKind.ATTENUATION_NOT_NOMINAL;
import static org.wafercal.calibration.findings.FindingKind.BAD_CONTACT_ON_LINE;
import static org.wafercal.calibration.findings.FindingKind.BAD_CONTACT_ON_REFLECT;
import static org.wafercal.calibration.findings.FindingKind.CAPACITANCE_IMPLAUSIBLE;
import static org.wafercal.calibration.findings.FindingKind.IMPEDANCE_NATIVE;
import static org.wafercal.calibration.findings.FindingKind.LENGTH_DISAGREES;
import static org.wafercal.calibration.findings.FindingKind.OFFSET_DISAGREES;
import static org.wafercal.calibration.findings.FindingKind.PERMITTIVITY_DISAGREES;
import static org.wafercal.calibration.findings.FindingKind.PHASE_AMBIGUOUS;
import static org.wafercal.calibration.findings.FindingKind.SIGN_CONTRADICTED;
import static org.wafercal.calibration.findings.FindingKind.SIGN_UNCERTAIN;
import static org.wafercal.calibration.findings.FindingKind.STANDARD_STANDS_OUT;
import static org.wafercal.calibration.findings.FindingKind.SWITCH_TERMS_MISSING;
import static org.wafercal.calibration.findings.FindingKind.SWITCH_TERMS_NOT_GIVEN;
import static org.wafercal.calibration.findings.FindingKind.SWITCH_TERMS_ON_CORRECTED_DATA;
import static org.wafercal.calibration.findings.FindingKind.SWITCH_TERMS_REMOVED_TWICE;
import static org.wafercal.calibration.findings.FindingKind.SWITCH_TERMS_SWAPPED;
import static org.wafercal.calibration.findings.FindingKind.THRU_MISSES_DEFINITION;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Words;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.workflow.evidence.FitStudy;

/** What the wizard can do about a finding. */
public enum Remedy {
    SWAP_SWITCH_TERMS("Swap the terms"),
    LEAVE_OUT_SWITCH_TERMS("Leave the terms out"),
    ADD_SWITCH_TERMS("Add the terms"),
    LEAVE_OUT_LINE("Leave it out"),
    MEASURE_AGAIN("Measure it again"),
    EDIT_KIT("Edit the kit"),
    CONFIRM_GUESS("Confirm"),
    ANSWER_GUESS("Correct it");

    /** What is wrong may lie in the kit. */
    private static final List<FindingKind> OF_KIT = List.of(
            CAPACITANCE_IMPLAUSIBLE,
            IMPEDANCE_NATIVE,
            PERMITTIVITY_DISAGREES,
            LENGTH_DISAGREES,
            OFFSET_DISAGREES,
            PHASE_AMBIGUOUS,
            SIGN_UNCERTAIN,
            SIGN_CONTRADICTED,
            ATTENUATION_NOT_NOMINAL,
            THRU_MISSES_DEFINITION,
            FindingKind.SERIES_RESISTOR_DOUBTFUL);

    /** A general fit can do without any standard that these name, if the others suffice. */
    private static final List<FindingKind> OF_ONE_MEASUREMENT =
            List.of(STANDARD_STANDS_OUT, BAD_CONTACT_ON_LINE, BAD_CONTACT_ON_REFLECT);

    private final String text;

    Remedy(String text) {
        this.text = text;
    }

    /** Those that suit a finding of this calibration, the most direct first. */
    public static List<Remedy> of(Finding finding, CalibrationFile file) {
        // The cause of an inherited finding lies in another calibration, whose switch terms and kit are not these.
        boolean harmless = finding.severity() == Finding.Severity.NOTE && !STANDARD_STANDS_OUT.is(finding);
        if (harmless || Findings.isInherited(finding)) {
            return List.of();
        }
        return Stream.of(values()).filter(remedy -> remedy.suits(finding, file)).toList();
    }

    public FindingsView.Action button(Runnable action) {
        return new FindingsView.Action(Words.id(this), text, action);
    }

    private boolean suits(Finding finding, CalibrationFile file) {
        Recipe recipe = file.recipe();
        Optional<String> standard = finding.standard().filter(recipe.measurements()::containsKey);
        return switch (this) {
            case SWAP_SWITCH_TERMS ->
                SWITCH_TERMS_SWAPPED.is(finding)
                        && recipe.switchTerms()
                                .filter(terms -> !(terms instanceof Reading.Reciprocals))
                                .isPresent();
            case LEAVE_OUT_SWITCH_TERMS ->
                SWITCH_TERMS_REMOVED_TWICE.is(finding) || SWITCH_TERMS_ON_CORRECTED_DATA.is(finding);
            case ADD_SWITCH_TERMS -> SWITCH_TERMS_MISSING.is(finding) || SWITCH_TERMS_NOT_GIVEN.is(finding);
            case LEAVE_OUT_LINE ->
                standard.filter(id -> FitStudy.isPossible(file)
                                ? OF_ONE_MEASUREMENT.stream().anyMatch(kind -> kind.is(finding))
                                        && FitStudy.canLeaveOut(file, id)
                                : BAD_CONTACT_ON_LINE.is(finding) && isSpareLine(id, file))
                        .isPresent();
            case CONFIRM_GUESS, ANSWER_GUESS -> FindingKind.GUESSED.is(finding);
            case MEASURE_AGAIN -> standard.isPresent();
            case EDIT_KIT ->
                OF_KIT.stream().anyMatch(kind -> kind.is(finding))
                        || (STANDARD_STANDS_OUT.is(finding)
                                && standard.filter(id -> FitStudy.restsOn(file, id))
                                        .isPresent());
        };
    }

    /** The thru is never spare, since it sets the reference plane. */
    private static boolean isSpareLine(String id, CalibrationFile file) {
        Function<String, Standard.Type> type = each -> file.kit().standard(each).type();
        List<Standard.Type> rest = file.recipe().measurements().keySet().stream()
                .filter(other -> !other.equals(id))
                .map(type)
                .toList();
        return type.apply(id) == Standard.Type.LINE
                && file.calibration().method().roles().stream()
                        .allMatch(role ->
                                rest.stream().filter(role.types()::contains).count() >= role.least());
    }
}
