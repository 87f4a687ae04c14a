package org.wafercal.method.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/** Passes on the findings that are stored with an attenuator's model, a line capacitance or ΔCp, if the result depends on it. */
public final class InheritedFindingsCheck implements Check {
    /** A smaller share of a neighbouring point comes from frequencies that a file has rounded. */
    private static final double ROUNDING = 1e-3;

    @Override
    public void run(Solved solved, FindingLog findings) {
        Kit kit = solved.standards().kit();
        solved.attenuatorModel()
                .filter(model -> AttenuatorModelCheck.isUsed(model, solved))
                .ifPresent(model -> ofModel(model, solved.calibration().grid()).stream()
                        .filter(finding -> holds(finding, model, kit.impedance().isEmpty() && usesCapacitance(solved)))
                        .forEach(findings::add));
        List<Finding> ofCapacitance = ofCapacitance(kit);
        if (!ofCapacitance.isEmpty() && usesCapacitance(solved)) {
            ofCapacitance.forEach(findings::add);
        }
        if (solved.settings().substrateCapacitance() != 0) {
            withRemedy(solved.settings().substrateFindings(), "find ΔCp again").forEach(findings::add);
        }
    }

    /** What concerns the impedances of a calibration's own standards, even where its error terms do not depend on them. */
    public static List<Finding> ofNativeImpedance(Calibration calibration, Kit kit, Collection<String> used) {
        MethodDefinition method = MethodDefinition.of(calibration);
        List<AttenuatorModel> models = used.stream()
                .filter(id -> method.has(MethodDefinition.Trait.ATTENUATOR_MODEL))
                .map(kit::standard)
                .flatMap(
                        standard -> standard instanceof Standard.Attenuator pad ? pad.model().stream() : Stream.empty())
                .toList();
        return Inheritance.joined(
                models.stream()
                        .flatMap(model -> ofModel(model, calibration.grid()).stream()
                                .filter(finding ->
                                        holds(finding, model, kit.impedance().isEmpty())))
                        .toList(),
                isRelativeToLines(calibration, models.stream())
                        ? kit.impedance()
                                .map(table -> ofTable(table, calibration.grid()))
                                .orElse(ofCapacitance(kit))
                        : List.of(),
                kit.impedance().isEmpty()
                        ? LossySubstrateCheck.of(
                                        calibration,
                                        used.stream().map(kit::standard).toList())
                                .stream()
                                .toList()
                        : List.of());
    }

    /** A model that is relative to the lines is right on any substrate, until a capacitance turns it into ohms. */
    private static boolean holds(Finding finding, AttenuatorModel model, boolean byCapacitance) {
        return byCapacitance
                || !FindingKind.SUBSTRATE_LOSSY.is(finding)
                || !(model instanceof MeasuredModel measured && measured.relativeToLines());
    }

    static List<Finding> ofTable(LineImpedanceTable table, FrequencyGrid grid) {
        return onto(
                grid,
                withRemedy(table.origin().findings(), "measure Zc again"),
                finding -> hertz -> finding.bands().isEmpty() || table.restsOn(finding.bands(), hertz));
    }

    private static List<Finding> ofCapacitance(Kit kit) {
        return withRemedy(
                kit.line()
                        .filter(line -> line.impedance().isEmpty())
                        .map(LineMedium::capacitanceFindings)
                        .orElse(List.of()),
                "find the capacitance again");
    }

    private static List<Finding> ofModel(AttenuatorModel model, FrequencyGrid grid) {
        if (!(model instanceof MeasuredModel measured)) {
            return List.of();
        }
        return onto(
                grid,
                withRemedy(measured.origin().findings(), "characterise the attenuator again"),
                finding -> reach(finding, measured));
    }

    /** Each finding with the bands of this sweep that it reaches, if there are any. */
    private static List<Finding> onto(
            FrequencyGrid grid, List<Finding> stored, Function<Finding, DoublePredicate> reach) {
        List<Finding> inherited = new ArrayList<>();
        for (Finding finding : stored) {
            DoublePredicate reaches = reach.apply(finding);
            List<Band> bands = grid.runs(i -> reaches.test(grid.hertz(i)));
            if (!bands.isEmpty()) {
                inherited.add(finding.bands().isEmpty() ? finding : Inheritance.changed(finding, "", bands));
            }
        }
        return inherited;
    }

    /** A table is interpolated between its points and constant beyond them, so a wrong point reaches to its neighbours. */
    private static DoublePredicate reach(Finding finding, MeasuredModel model) {
        if (!(model.fit() instanceof ImpedanceTable table)) {
            return hertz -> Inheritance.concerns(finding, hertz);
        }
        FrequencyGrid known = table.input().grid();
        Curve share = Curve.of(known, i -> Inheritance.concerns(finding, known.hertz(i)) ? Complex.ONE : Complex.ZERO);
        return hertz -> share.interpolated(hertz).re() > ROUNDING;
    }

    static boolean usesCapacitance(Solved solved) {
        Calibration calibration = solved.calibration();
        if (isRelativeToLines(calibration, solved.attenuatorModel().stream())) {
            return calibration.impedance() instanceof ReferenceImpedance.Real
                    || solved.settings().substrateCapacitance() != 0;
        }
        // Any other method needs it only for a line that it did not measure, and says so when it assumes one.
        boolean corrected = !calibration.impedance().equals(ReferenceImpedance.NATIVE);
        return calibration.findings().stream()
                .anyMatch(finding -> FindingKind.OFFSET_LINE_ASSUMED.is(finding)
                        || (corrected
                                && (FindingKind.PLANE_MOVED_ALONG_ASSUMED_LINE.is(finding)
                                        || FindingKind.PLANE_MOVED_ALONG_STORED_LINE.is(finding))));
    }

    /** Whether the calibration knows its impedance only as a multiple of the lines' Zc. */
    private static boolean isRelativeToLines(Calibration calibration, Stream<AttenuatorModel> models) {
        return MethodDefinition.of(calibration).gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT)
                || models.anyMatch(model -> model instanceof MeasuredModel measured && measured.relativeToLines());
    }

    /** The remedy in a stored fault is for the earlier calibration, and does not mend this one by itself. */
    private static List<Finding> withRemedy(List<StoredFinding> stored, String remedy) {
        return Inheritance.withSource("an earlier measurement", Inheritance.restored(stored)).stream()
                .map(finding -> finding.severity() == Finding.Severity.FAULT
                        ? Inheritance.changed(finding, " Once that is mended, " + remedy + ".", finding.bands())
                        : finding)
                .toList();
    }
}
