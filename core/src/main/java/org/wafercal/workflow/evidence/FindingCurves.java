package org.wafercal.workflow.evidence;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.checks.RawFilesCheck;
import org.wafercal.method.general.FindingOrigin;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.StoredReadings;

/**
 * The evidence for a finding that none of a calibration's own plots shows.
 *
 * @param quantity a ratio without a unit
 * @param curves by name, with a value for each point of the grid
 */
public record FindingCurves(String title, String quantity, FrequencyGrid grid, Map<String, List<Double>> curves) {
    /** The name of the curve that shows what is expected. Without it the plot would scale to the noise. */
    public static final String LOSSLESS = "Expected without loss";

    private static final List<FindingKind> OF_RAW_FILES = List.of(
            FindingKind.SWITCH_TERMS_SWAPPED,
            FindingKind.SWITCH_TERMS_REMOVED_TWICE,
            FindingKind.SWITCH_TERMS_MISSING,
            FindingKind.THRU_PORTS_SWAPPED);
    private static final List<FindingKind> OF_CONTACTS = List.of(
            FindingKind.BAD_CONTACT_ON_LINE,
            FindingKind.BAD_CONTACT_ON_REFLECT,
            FindingKind.ATTENUATOR_TURNED,
            FindingKind.REFLECTS_DISAGREE);

    /** It reads the stored raw files again, so it is not for the JavaFX thread. */
    public static Optional<FindingCurves> of(CalibrationFile file, Finding finding) {
        if (!isAny(OF_RAW_FILES, finding) && !isAny(OF_CONTACTS, finding)) {
            return Optional.empty();
        }
        Readings readings = StoredReadings.readings(file);
        Optional<FindingOrigin> origin = FitStudy.isPossible(file)
                ? FindingOrigin.of(finding, file.kit(), readings, file.recipe().settings())
                : Optional.of(new FindingOrigin(file.kit(), readings, file.calibration()));
        return origin.flatMap(
                solve -> isAny(OF_RAW_FILES, finding) ? ofRawFiles(solve, finding) : ofContacts(solve, finding));
    }

    private static boolean isAny(List<FindingKind> kinds, Finding finding) {
        return kinds.stream().anyMatch(kind -> kind.is(finding));
    }

    private static Optional<FindingCurves> ofContacts(FindingOrigin solve, Finding finding) {
        MethodDefinition method = MethodDefinition.of(solve.calibration());
        if (method.errorModel() != MethodDefinition.ErrorModel.EIGHT_TERM) {
            return Optional.empty();
        }
        boolean ofLine = FindingKind.BAD_CONTACT_ON_LINE.is(finding);
        Map<String, Network> corrected = Maps.mapValues(
                solve.readings().standards(), (id, raw) -> solve.calibration().correct(raw));
        Function<Set<Standard.Type>, Map<String, Network>> ofTypes = types -> {
            Map<String, Network> chosen = new LinkedHashMap<>(corrected);
            chosen.keySet()
                    .removeIf(id -> !types.contains(solve.kit().standard(id).type()));
            return chosen;
        };

        if (method.nativeImpedance() == MethodDefinition.NativeImpedance.NONE) {
            Map<String, Network> thrus =
                    ofTypes.apply(Set.of(Standard.Type.THRU, Standard.Type.LINE, Standard.Type.RECIPROCAL));
            return Optional.of(magnitudes("The thru should not exceed 1", thrus, Map.of("", Matrix2::m21), "|S21|")
                    .withLossless());
        }
        Map<String, Network> lines = ofTypes.apply(Set.of(Standard.Type.THRU, Standard.Type.LINE));
        Map<String, Function<Matrix2, Complex>> ports =
                new TreeMap<>(Map.of(", port 1", Matrix2::m11, ", port 2", Matrix2::m22));
        return Optional.of(
                ofLine && lines.size() > 2
                        ? magnitudes(
                                "Which line reflects most?",
                                lines,
                                Map.of("", s -> s.m11().abs() > s.m22().abs() ? s.m11() : s.m22()),
                                "The larger of |S11| and |S22|")
                        : magnitudes(
                                        ofLine || FindingKind.BAD_CONTACT_ON_REFLECT.is(finding)
                                                ? "Reflects should be near 1"
                                                : "The ports should agree",
                                        ofTypes.apply(Set.of(Standard.Type.SHORT, Standard.Type.OPEN)),
                                        ports,
                                        "Magnitude")
                                .withLossless());
    }

    private FindingCurves withLossless() {
        Map<String, List<Double>> all = new LinkedHashMap<>(curves);
        all.put(LOSSLESS, Collections.nCopies(grid.size(), 1.0));
        return new FindingCurves(title, quantity, grid, all);
    }

    private static Optional<FindingCurves> ofRawFiles(FindingOrigin solve, Finding finding) {
        if (!solve.calibration().method().takes(Method.Option.SWITCH_TERMS)) {
            return Optional.empty();
        }
        RawFilesCheck check = new RawFilesCheck(solve.kit(), solve.readings(), Optional.of(solve.calibration()));
        return check.curves(finding)
                .map(misfit -> new FindingCurves(
                        "The lowest curve fits best",
                        misfit.getKey(),
                        check.grid(),
                        Maps.mapValues(misfit.getValue(), (name, values) -> Lists.of(values.length, n -> values[n]))));
    }

    private static FindingCurves magnitudes(
            String title,
            Map<String, Network> standards,
            Map<String, Function<Matrix2, Complex>> parts,
            String quantity) {
        FrequencyGrid grid = standards.values().iterator().next().grid();
        Map<String, List<Double>> curves = new LinkedHashMap<>();
        standards.forEach((id, network) -> parts.forEach((name, part) -> curves.put(
                id + name, Lists.of(grid.size(), i -> part.apply(network.s(i)).abs()))));
        return new FindingCurves(title, quantity, grid, curves);
    }
}
