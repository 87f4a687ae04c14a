package org.wafercal.workflow.evidence;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.method.crosstalk.LoadPairs;
import org.wafercal.method.general.FitParts;
import org.wafercal.method.standards.ImpedanceTableUse;
import org.wafercal.method.standards.KitLine;

/** What a calibration's result rests on, where only its method can tell. Nothing is solved. */
public final class Foundations {
    private Foundations() {}

    /** The ids of the measured standards that the method solves with. Pairs that serve for crosstalk alone are not among them. */
    public static List<String> used(CalibrationFile file) {
        Settings settings = file.recipe().settings();
        Set<String> measured = file.recipe().measurements().keySet();
        Set<String> withoutRole = LoadPairs.withoutRole(file.kit(), measured, settings);
        return measured.stream()
                .filter(id -> settings.method().uses(file.kit().standard(id).type()) && !withoutRole.contains(id))
                .toList();
    }

    /** The ids of the standards whose definitions a general fit takes as known. It solves for the others, lines apart. */
    public static Set<String> knownToFit(CalibrationFile file) {
        FitParts parts = new FitParts(file.kit(), used(file), file.recipe().settings());
        return parts.measured().stream().filter(parts::isKnown).collect(Collectors.toSet());
    }

    /** The kit's impedance table, if the result rests on it. */
    public static Optional<LineImpedanceTable> impedanceTable(CalibrationFile file) {
        return ImpedanceTableUse.by(file.calibration(), file.kit());
    }

    /** The attenuator's model whose stored γ stands for a line that the method does not measure, by the attenuator's id. */
    public static Map<String, MeasuredModel> storedLine(CalibrationFile file) {
        return KitLine.takenBy(file.calibration(), file.kit())
                .flatMap(line -> line.storedWithin(file.calibration().grid()))
                .map(stored -> Map.of(stored.id(), stored.model()))
                .orElse(Map.of());
    }
}
