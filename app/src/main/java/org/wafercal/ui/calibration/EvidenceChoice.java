package org.wafercal.ui.calibration;

import static org.wafercal.ui.calibration.CalibrationCurves.ERROR_TERMS;
import static org.wafercal.ui.calibration.CalibrationCurves.IMPEDANCE;
import static org.wafercal.ui.calibration.CalibrationCurves.LINES;
import static org.wafercal.ui.calibration.CalibrationCurves.QUALITY;
import static org.wafercal.ui.calibration.CalibrationCurves.REFLECT;
import static org.wafercal.ui.calibration.CalibrationCurves.RESIDUALS;
import static org.wafercal.ui.calibration.CalibrationCurves.WORST_LINE;

import java.util.List;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;

/** Which plot is the evidence for a finding, unless {@code FindingCurves} has curves of its own for it. */
final class EvidenceChoice {
    /** These two are made when they are asked for, and are no tabs of {@link CalibrationCurves}. */
    static final String STANDARD = "Corrected standard";

    static final String SWITCH_TERMS = "Switch terms";

    /** For any other finding. Every calibration has the last. */
    private static final List<String> OTHERWISE = List.of(STANDARD, RESIDUALS, ERROR_TERMS);

    private EvidenceChoice() {}

    /** The titles of the plots that would show it, the best first. A method has only some of them. */
    static List<String> titles(Finding finding) {
        List<String> own = Findings.isInherited(finding)
                ? List.of(IMPEDANCE, ERROR_TERMS)
                : Stream.of(FindingKind.values())
                        .filter(kind -> kind.is(finding))
                        .flatMap(kind -> titles(kind).stream())
                        .toList();
        return Stream.concat(own.stream(), OTHERWISE.stream()).toList();
    }

    private static List<String> titles(FindingKind kind) {
        return switch (kind) {
            case SWITCH_TERMS_ON_CORRECTED_DATA,
                    SWITCH_TERMS_FROM_MULTICAL,
                    SWITCH_TERMS_NOISY,
                    SWITCH_TERMS_ABOVE_ONE -> List.of(SWITCH_TERMS);
            case BAD_CONTACT_ON_LINE, LENGTH_DISAGREES -> List.of(WORST_LINE, STANDARD, LINES);
            case PERMITTIVITY_DISAGREES, LINES_GAIN, PHASE_AMBIGUOUS -> List.of(LINES);
            case REFLECT_MAGNITUDE, BAD_CONTACT_ON_REFLECT, MATCH_INDUCTANCE_FROM_KIT ->
                List.of(STANDARD, REFLECT, FitView.STANDARDS);
            case STANDARD_STANDS_OUT -> List.of(FitView.SCORES);
            case UNCERTAINTY_UNDERSTATED -> List.of(FitView.MISFIT);
            case STANDARD_TAKEN_AS_UNKNOWN -> List.of(FitView.STANDARDS);
            case SIGN_UNCERTAIN, SIGN_WEAKLY_SUPPORTED, SIGN_CONTRADICTED, OFFSET_DISAGREES, SOLVED_ON_BAND_ALONE ->
                List.of(STANDARD, REFLECT, FitView.STANDARDS);
            case STANDARDS_MISS_DEFINITIONS, FIT_RESIDUAL, INCONSISTENT -> List.of(RESIDUALS);
            case ILL_CONDITIONED, UNSOLVED, MEASUREMENT_GIVEN_TWICE -> List.of(QUALITY, ERROR_TERMS);
            case CAPACITANCE_IMPLAUSIBLE,
                    IMPEDANCE_NATIVE,
                    IMPEDANCE_OF_LINES,
                    MODEL_EXTRAPOLATED,
                    MODEL_INTERPOLATED,
                    MODEL_MISFIT_INHERITED,
                    MODEL_NOT_PASSIVE,
                    CORRECTION_MEAN_INEXACT,
                    CORRECTION_FIRST_ORDER_INEXACT,
                    POLYNOMIALS_FAIL,
                    POLYNOMIALS_EXTRAPOLATED,
                    POLYNOMIALS_UNSUPPORTED,
                    POLYNOMIALS_SCATTER,
                    FIT_POORLY_DETERMINED -> List.of(IMPEDANCE);
            case OFFSET_LINE_ASSUMED,
                    PLANE_MOVED_ALONG_ASSUMED_LINE,
                    PLANE_MOVED_ALONG_STORED_LINE,
                    PLANE_MOVED_ON_OTHER_SUBSTRATE -> List.of(LINES, ERROR_TERMS);
            default -> List.of();
        };
    }
}
