package org.wafercal.workflow.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.line.LineParameters;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.workflow.evidence.RestatedCalibration;
import org.wafercal.workflow.headers.Conditions;

/** A probe-tip calibration and one on lines, both restated for one plane, at the frequencies that they share. */
final class CalibrationPair {
    static final String TIPS = "the probe-tip calibration";
    static final String LINES = "the calibration on the lines";

    /** In the load match. Measured switch terms that move it by less move Zc by about a part in a thousand. */
    private static final double NEGLIGIBLE_SWITCH = 0.002;

    /** SOLT finds switch terms of this effect in data that has none, from the errors of its definitions. */
    private static final double NEGLIGIBLE_SOLVED_SWITCH = 0.02;

    final CalibrationFile tips;
    final CalibrationFile lines;
    final FrequencyGrid grid;
    final ReferencePlane plane;

    /** As it was saved, and so as it corrected the files of a second tier. */
    private final CalibrationFile savedTips;

    private final List<Function<EightTerms, PortTerms>> ports;
    private final List<Finding> notes = new ArrayList<>();

    CalibrationPair(CalibrationFile savedTips, CalibrationFile savedLines) {
        requireSuitable(savedTips, savedLines);
        this.savedTips = savedTips;
        // LRM with the lines' own thru holds at its centre, and would reach the tips only along an assumed
        // line.
        plane = !measuresLines(savedTips)
                        && share(savedTips, savedLines, Standard.Type.THRU)
                        && savedTips.calibration().thruLength()
                                == savedLines.calibration().thruLength()
                ? savedTips.calibration().method().defaultPlane()
                : ReferencePlane.PROBE_TIPS;
        tips = noted(InputException.naming("The probe-tip calibration", () -> inOhms(savedTips, plane)));
        lines = noted(InputException.naming(
                "The calibration on the lines", () -> RestatedCalibration.ofUnknownLines(savedLines, plane)));
        FrequencyGrid whole = lines.calibration().grid();
        Subgrid shared = new Subgrid(
                whole, i -> whole.hertz(i) > 0 && isSolved(tips, whole.hertz(i)) && isSolved(lines, whole.hertz(i)));
        if (shared.isEmpty()) {
            throw new InputException(
                    "The calibrations share no solved frequency: %s has %s, and %s has %s. Nothing is interpolated: measure both with the same sweep."
                            .formatted(TIPS, tips.calibration().grid(), LINES, whole));
        }
        grid = shared.grid();
        if (!whole.matches(tips.calibration().grid())) {
            notes.add(FindingKind.COMPARISON_GRIDS_DIFFER.withText(
                    "The frequency grids differ: %s has %s, and %s has %s. They are compared at the %s that they share."
                            .formatted(TIPS, tips.calibration().grid(), LINES, whole, grid)));
        } else if (grid.size() < whole.size()) {
            notes.add(FindingKind.COMPARISON_UNSOLVED.of(
                    Bands.where(whole, i -> grid.indexOf(whole.hertz(i)).isEmpty())));
        }
        OptionalInt only = tips.calibration().isOnePath()
                ? OptionalInt.of(1)
                : tips.calibration().onlyPort();
        only.ifPresent(port -> notes.add(FindingKind.COMPARISON_ONE_PORT.of(port)));
        List<Function<EightTerms, PortTerms>> both = List.of(EightTerms::port1, EightTerms::port2);
        ports = both.subList(only.orElse(1) - 1, only.orElse(2));
    }

    /** The index in one of the two calibrations of a point of the shared grid. */
    int index(CalibrationFile file, int point) {
        return file.calibration().grid().indexOf(grid.hertz(point)).orElseThrow();
    }

    Calibration.Point at(CalibrationFile file, int point) {
        return file.calibration().points().get(index(file, point));
    }

    /** Whether either calibration has a status at a point that passes this test. */
    boolean either(int point, Predicate<Quality.Status> test) {
        return Stream.of(tips, lines)
                .anyMatch(file -> test.test(at(file, point).quality().status()));
    }

    double ohms() {
        return tips.calibration().referenceImpedance(0, 1).re();
    }

    /** The line that these terms give at a point. They need not be the calibrations' own, for their derivatives. */
    LineParameters compare(int point, boolean secondTier, EightTerms atTips, EightTerms onLines, Complex gamma) {
        List<Matrix2> residuals = ports.stream()
                .map(port -> port.andThen(LineParameters::box))
                .map(box -> box.apply(atTips)
                        .inverse()
                        .times(secondTier ? box.apply(at(savedTips, point).terms()) : Matrix2.IDENTITY)
                        .times(box.apply(onLines)))
                .toList();
        return LineParameters.of(residuals, ohms(), gamma, grid.omega(point));
    }

    /** How the two were restated, what does not fit between them, and their own cautions and faults. */
    List<Finding> findings(boolean secondTier) {
        List<Finding> found = new ArrayList<>(notes);
        Conditions.of(tips)
                .analyser()
                .flatMap(
                        one -> Conditions.of(lines).analyser().flatMap(other -> Conditions.analysersDiffer(other, one)))
                .ifPresent(found::add);
        if (!secondTier) {
            switchTerms(tips, TIPS, lines, LINES)
                    .or(() -> switchTerms(lines, LINES, tips, TIPS))
                    .ifPresent(found::add);
        }
        if (share(tips, lines, Standard.Type.LINE)) {
            found.add(
                    FindingKind.LINE_IMPEDANCE_DOUBTFUL.of(
                            "Both calibrations were solved from the same lines, so Zc only repeats what the first of them took it to be. Make the probe-tip calibration on a substrate of its own."));
        }
        if (lines.calibration().thruLength() == 0 && !share(tips, lines, Standard.Type.THRU)) {
            found.add(
                    FindingKind.LINE_IMPEDANCE_DOUBTFUL.of(
                            "The thru of the lines has no length, so its centre is taken for the probe tips. Any line before that centre makes the pad asymmetric. Give every length from tip to tip."));
        }
        Bands flagged = Bands.where(grid, i -> either(i, status -> status != Quality.Status.GOOD));
        if (!flagged.isEmpty()) {
            found.add(FindingKind.COMPARISON_FLAGGED.of(flagged));
        }
        found.addAll(Findings.inherited(TIPS, Inheritance.from(tips.calibration(), grid, i -> true)));
        found.addAll(Findings.inherited(LINES, Inheritance.from(lines.calibration(), grid, i -> true)));
        return found;
    }

    private static void requireSuitable(CalibrationFile tips, CalibrationFile lines) {
        if (tips.kit().waveguide().isPresent() || lines.kit().waveguide().isPresent()) {
            throw new InputException(
                    "A waveguide has no impedance in ohms, and needs none: its results are referred to its own impedance.");
        }
        if (tips.sha256().equals(lines.sha256())) {
            throw new InputException(
                    "The same calibration is given twice. Give a probe-tip calibration first, and then a multiline TRL on the lines.");
        }
        if (!measuresLines(lines)) {
            throw new InputException("The second calibration, %s, is not referred to lines that it measured. %s"
                    .formatted(
                            lines.calibration().method().id(),
                            measuresLines(tips)
                                    ? "Exchange the two if it is the probe-tip calibration, which comes first."
                                    : "Solve the lines with multiline-trl."));
        }
    }

    private static boolean measuresLines(CalibrationFile file) {
        return MethodDefinition.of(file.calibration()).nativeImpedance() == MethodDefinition.NativeImpedance.LINES
                && file.calibration().gives(SolvedStandards::gamma);
    }

    /** What is de-embedded stays so: it may be the probes, behind a coaxial calibration. */
    private static RestatedCalibration inOhms(CalibrationFile file, ReferencePlane plane) {
        Calibration saved = file.calibration();
        boolean inOhms = saved.impedance() instanceof ReferenceImpedance.Real;
        if (inOhms && saved.plane() instanceof ReferencePlane.Deembedded) {
            return new RestatedCalibration(
                    file,
                    List.of(FindingKind.COMPARISON_PLANES_DIFFER.withText(
                            "The probe tips are taken to be " + saved.plane().describe() + ".")));
        }
        try {
            return RestatedCalibration.at(
                    file, plane, Optional.of(inOhms ? saved.impedance() : ReferenceImpedance.FIFTY_OHMS));
        } catch (InputException refused) {
            throw inOhms
                    ? refused
                    : new InputException(
                            "It must be known in ohms, and comes before the calibration on the lines. "
                                    + refused.getMessage(),
                            refused);
        }
    }

    private CalibrationFile noted(RestatedCalibration restated) {
        notes.addAll(restated.notes());
        return restated.file();
    }

    private static boolean isSolved(CalibrationFile file, double hertz) {
        Calibration calibration = file.calibration();
        return calibration.grid().indexOf(hertz).stream()
                .anyMatch(i -> calibration.status(i) != Quality.Status.UNSOLVED);
    }

    private Optional<Finding> switchTerms(CalibrationFile with, String name, CalibrationFile without, String other) {
        double effect = Median.of(grid.size(), i -> {
            TwelveTerms terms = at(with, i).terms().toTwelveTerms();
            return terms.forward()
                    .loadMatch()
                    .minus(terms.reverse().source().sourceMatch())
                    .abs();
        });
        boolean omitted =
                takesSwitchTerms(without) && without.recipe().switchTerms().isEmpty();
        return omitted && effect > (takesSwitchTerms(with) ? NEGLIGIBLE_SWITCH : NEGLIGIBLE_SOLVED_SWITCH)
                ? Optional.of(FindingKind.COMPARISON_SWITCH_TERMS_DIFFER.withText(
                        "There are switch terms in %s, but none in %s. Unless its files are already free of them, add them to its recipe."
                                .formatted(name, other)))
                : Optional.empty();
    }

    private static boolean takesSwitchTerms(CalibrationFile file) {
        return file.calibration().method().takes(Method.Option.SWITCH_TERMS);
    }

    /** Whether they use the same raw file for a standard of this type. */
    private static boolean share(CalibrationFile one, CalibrationFile other, Standard.Type type) {
        List<byte[]> files = rawPaths(one, type::equals).map(one::rawFile).toList();
        return rawPaths(other, type::equals)
                .map(other::rawFile)
                .anyMatch(file -> files.stream().anyMatch(own -> Arrays.equals(own, file)));
    }

    /** Of the standards of these types that its method uses. */
    static Stream<String> rawPaths(CalibrationFile file, Predicate<Standard.Type> wanted) {
        return file.recipe().measurements().entrySet().stream()
                .filter(each -> wanted.and(file.calibration().method()::uses)
                        .test(file.kit().standard(each.getKey()).type()))
                .flatMap(each -> each.getValue().paths().stream());
    }
}
