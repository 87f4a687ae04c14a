package org.wafercal.report.checks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Role;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Theme;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.Recipe;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Network;
import org.wafercal.report.SummaryLine;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StandardFits;
import org.wafercal.workflow.StationProfiles;
import org.wafercal.workflow.StoredReadings;
import org.wafercal.workflow.evidence.ExerciseFindings;
import org.wafercal.workflow.evidence.Foundations;

/**
 * All that a calibration's standards show without any device.
 *
 * @param advice what to measure if they show nothing
 * @param others lines without a curve, such as for a spare standard that could not be corrected
 */
public record StandardProofs(List<StandardProof> all, List<SummaryLine> others, String advice) {
    public static final String QUANTITY = "Deviation of each standard, |ΔS|";

    private static final String PORT_DIFFERENCE = "|S11 − S22|, which is 0 for a standard that is alike on both ports";

    private static final String UNSOUND =
            "That is more than sound measurements leave. Measure it again; if it stays, the calibration is wrong.";

    /**
     * Sound real measurements leave medians of up to 0.05, and a spare line on a board with connectors 0.08. It draws a
     * caution, and never fails.
     */
    private static final double BEYOND_SOUND_DATA = 0.1;

    /** TRL passes its own line's contact on to a spare line, whose asymmetry reaches half of this on a sound board. */
    private static final double BEYOND_SOUND_TRL = 0.3;

    /** Leaving out the worst line of a sound real kit has lowered the scatter by up to 3 times. This is twice that. */
    private static final double STANDS_OUT = 6;

    /** Three known reflections give a port's three terms exactly. */
    private static final int EXACT_REFLECTIONS = 3;

    /**
     * It solves once for each line, so it is slow.
     *
     * @param spares raw two-port files of standards of the kit that the recipe does not name, by their ids
     */
    public static StandardProofs of(CalibrationFile file, Map<String, Path> spares) {
        Readings readings = StoredReadings.readings(file);
        Method method = file.calibration().method();
        Map<String, Network> reflects = new LinkedHashMap<>();
        Map<String, Supplier<Network>> spare = new LinkedHashMap<>();
        List<Standard.Type> used = new ArrayList<>();
        List<String> solvedWith = Foundations.used(file);
        readings.standards().forEach((id, raw) -> {
            Standard.Type type = file.kit().standard(id).type();
            if (!solvedWith.contains(id)) {
                // The crosstalk is fitted to such a pair, and its two loads need not be alike.
                if (!file.recipe().settings().crosstalk().contains(id)) {
                    spare.put(id, () -> raw);
                }
                return;
            }
            used.add(type);
            if (isReflect(type)) {
                reflects.put(id, raw);
            }
        });
        spares.forEach((id, path) -> {
            if (!readings.standards().containsKey(id)) {
                spare.put(id, () -> RawMeasurement.read(path).network());
            }
        });
        List<StandardProof> all = new ArrayList<>(ofUsed(file, used));
        boolean furtherReflect = hasFurtherReflect(method, reflects.size());
        Calibration alike = spare.isEmpty() && !furtherReflect ? file.calibration() : withPortsAlike(file);
        if (furtherReflect) {
            // Together, since the solver may have made any one of them read alike.
            CheckCurve difference = corrected(alike, reflects.values(), StandardProofs::portDifference);
            all.add(vanishing(
                    "The reflects " + String.join(" and ", reflects.keySet()), PORT_DIFFERENCE, difference, ""));
        }
        List<SummaryLine> unchecked = new ArrayList<>();
        spare.forEach((id, raw) -> {
            String subject = id + ", a spare standard";
            try {
                all.add(ofSpare(subject, file.kit().standard(id), alike, raw.get()));
            } catch (InputException e) {
                unchecked.add(SummaryLine.unjudged(subject, "It is not checked. " + e.getMessage()));
            }
        });
        StandardProofs proofs = new StandardProofs(all, unchecked, advice(method));
        return ExerciseFindings.areWithheld(file) ? proofs.withoutHints() : proofs;
    }

    /** Whether none of them has a figure. */
    boolean proveNothing() {
        return all.stream().allMatch(proof -> Double.isNaN(proof.median()));
    }

    /** The curves and figures of an exercise. No mark, advice or order singles out a standard. */
    private StandardProofs withoutHints() {
        List<StandardProof> bare = all.stream()
                .sorted(Comparator.comparing(StandardProof::subject))
                .map(proof -> new StandardProof(proof.subject(), proof.quantity(), proof.curve(), Optional.empty(), ""))
                .toList();
        Stream<SummaryLine> overall = all.stream()
                .flatMap(proof -> proof.verdict().stream())
                .reduce(Verdict::and)
                .map(worst -> new SummaryLine(
                        "Standards", worst, "They do not all agree. This is an exercise, so none is named."))
                .stream();
        return new StandardProofs(bare, Stream.concat(overall, others.stream()).toList(), advice);
    }

    /** Never empty: it says so if the standards prove nothing. */
    public List<SummaryLine> judge(String limit) {
        Stream<SummaryLine> judged = all.isEmpty()
                ? Stream.of(new SummaryLine(
                        "Standards", limit.isBlank() ? Optional.empty() : Optional.of(Verdict.INCOMPLETE), advice))
                : all.stream().map(proof -> proof.judge(limit));
        return Stream.concat(judged, others.stream()).toList();
    }

    public List<Trace> traces() {
        return Lists.of(
                all.size(),
                n -> new Trace(
                                all.get(n).subject(),
                                n % Theme.TEXT_COLOUR,
                                all.get(n).curve().value())
                        .on(all.get(n).curve().grid())
                        .styled(n / Theme.TEXT_COLOUR % 2 == 0 ? Trace.Style.SOLID : Trace.Style.DASHED));
    }

    private static List<StandardProof> ofUsed(CalibrationFile file, List<Standard.Type> used) {
        Calibration calibration = file.calibration();
        MethodDefinition method = MethodDefinition.of(calibration);
        Optional<StandardFit> fit = new StandardFits().of(file);
        List<StandardProof> omissions = fit.stream()
                .flatMap(lines -> lines.omissions().stream().map(line -> leftOut(lines, line)))
                .toList();
        CheckCurve residual = whereConditioned(
                calibration, i -> calibration.points().get(i).quality().residual());
        // A fit with too little to spare follows every standard, and leaves no residual whatever is wrong.
        if (method.gives(MethodDefinition.Evidence.FIT_STATISTICS) && StationProfiles.isPossible(file)) {
            StandardProof together = vanishing(
                    "The standards together",
                    "The largest distance of a corrected reflection from the fit",
                    residual,
                    "This cannot show an error that is common to all of them.");
            return Stream.concat(omissions.stream(), Stream.of(together)).toList();
        }
        if (!omissions.isEmpty()) {
            return omissions;
        }
        if (method.gives(MethodDefinition.Evidence.REDUNDANT_LINES)
                && used.stream().filter(type -> !type.isOnePort()).count() > 2) {
            return List.of(vanishing(
                    "The lines together",
                    "The reflection left in a corrected line",
                    residual,
                    "With one more line, each could be left out in turn."));
        }
        boolean redundant = method.errorModel() == MethodDefinition.ErrorModel.TWELVE_TERM
                || (method.nativeImpedance() == MethodDefinition.NativeImpedance.NONE
                        && used.stream().filter(Standard.Type::isOnePort).count() > EXACT_REFLECTIONS);
        return redundant
                ? List.of(vanishing(
                        "The known standards",
                        "Their distance from their definitions",
                        residual,
                        "This cannot show every wrong definition."))
                : List.of();
    }

    private static StandardProof leftOut(StandardFit fit, StandardFit.Omission line) {
        boolean isWorst = line.id().equals(fit.worst().id());
        boolean standsOut = isWorst && fit.standsOut() && fit.scatter() > STANDS_OUT * line.scatterOfOthers();
        String remark = isWorst
                ? Words.format(
                        "It fits worst: without it the scatter of the lines falls from %.2g to %.2g.%s",
                        fit.scatter(),
                        line.scatterOfOthers(),
                        standsOut ? " Check its length, or measure it again." : "")
                : "";
        Optional<Verdict> verdict = standsOut ? Optional.of(Verdict.CAUTION) : Optional.empty();
        CheckCurve misfit = new CheckCurve(fit.grid(), line.misfit()::get);
        return new StandardProof(
                line.id() + ", left out", "|ΔS| from what the other lines predict", misfit, verdict, remark);
    }

    /** Only what holds whatever the standard's length, loss or parasitics are. */
    private static StandardProof ofSpare(String subject, Standard standard, Calibration calibration, Network raw) {
        if (calibration.onlyPort().isPresent() || calibration.isOnePath() || raw.ports() == 1) {
            throw new InputException("That takes a measurement and a calibration of both ports.");
        }
        if (standard instanceof Standard.PerPort
                || (standard.type().isOnePort()
                        && standard.tabulated().stream()
                                .flatMap(each -> each.data().stream())
                                .anyMatch(data -> data.network().ports() == 2))) {
            throw new InputException("It is defined for each port, so it need not read alike on both.");
        }
        Function<ToDoubleFunction<Matrix2>, CheckCurve> curve =
                quantity -> corrected(calibration, List.of(raw.croppedTo(calibration.grid())), quantity);
        if (standard.type().isOnePort()) {
            return vanishing(subject, PORT_DIFFERENCE, curve.apply(StandardProofs::portDifference), "");
        }
        if (standard instanceof Standard.Line) {
            return ofSpareLine(subject, calibration, curve);
        }
        return vanishing(
                subject,
                "|S21 − S12|, which is 0 for a reciprocal device",
                curve.apply(StandardProofs::nonReciprocity),
                "");
    }

    /** Its reflection depends on its Zc, so only the user's limit judges that. Its symmetry does not. */
    private static StandardProof ofSpareLine(
            String subject, Calibration calibration, Function<ToDoubleFunction<Matrix2>, CheckCurve> curve) {
        boolean byLines = MethodDefinition.of(calibration).nativeImpedance() == MethodDefinition.NativeImpedance.LINES;
        // An attenuator's or a match's own impedance may differ between the ports, and a line then reads asymmetric.
        boolean portsAlike = byLines || !calibration.impedance().equals(ReferenceImpedance.NATIVE);
        double asymmetry = curve.apply(s -> Math.max(nonReciprocity(s), portsAlike ? portDifference(s) : 0))
                .median();
        boolean unsound = asymmetry > (byLines ? BEYOND_SOUND_TRL : BEYOND_SOUND_DATA);
        String remark = "That depends on its Zc. %s is 0 for any line, and has a median of %s.%s%s"
                .formatted(
                        portsAlike ? "The larger of |S11 − S22| and |S21 − S12|" : "|S21 − S12|",
                        Numbers.rounded(asymmetry, 2),
                        unsound ? " " + UNSOUND : "",
                        portsAlike
                                ? ""
                                : " Its symmetry is not judged, since this native impedance may differ between the ports.");
        CheckCurve reflection = curve.apply(s -> Math.max(s.m11().abs(), s.m22().abs()));
        return new StandardProof(
                subject,
                "Its corrected reflection",
                reflection,
                unsound ? Optional.of(Verdict.CAUTION) : Optional.empty(),
                remark);
    }

    /** The largest value of a quantity among some raw measurements, once they are corrected. */
    private static CheckCurve corrected(
            Calibration calibration, Collection<Network> raws, ToDoubleFunction<Matrix2> quantity) {
        return whereConditioned(
                calibration,
                i -> raws.stream()
                        .map(raw -> calibration.points().get(i).terms().correct(raw.s(i)))
                        .mapToDouble(quantity)
                        .max()
                        .orElseThrow());
    }

    private static double portDifference(Matrix2 s) {
        return s.m11().minus(s.m22()).abs();
    }

    private static double nonReciprocity(Matrix2 s) {
        return s.m21().minus(s.m12()).abs();
    }

    /** Of a quantity that is zero for perfect measurements. */
    private static StandardProof vanishing(String subject, String quantity, CheckCurve curve, String remark) {
        return curve.median() > BEYOND_SOUND_DATA
                ? new StandardProof(subject, quantity, curve, Optional.of(Verdict.CAUTION), UNSOUND)
                : new StandardProof(subject, quantity, curve, Optional.empty(), remark);
    }

    /** A symmetric standard reads alike on both ports only between planes that lie alike. */
    private static Calibration withPortsAlike(CalibrationFile file) {
        Calibration calibration = file.calibration();
        ReferencePlane.Shifted plane = calibration.plane().fromCentre(calibration.thruLength());
        Recipe recipe = file.recipe();
        if (plane.port1() == plane.port2() && recipe.deembedding().equals(Deembedding.NONE)) {
            return calibration;
        }
        Recipe plain = recipe.withDeembedding(Deembedding.NONE)
                .withSettings(recipe.settings().withPlane(calibration.method().defaultPlane()));
        return SolveJob.of(file).with(plain, file.kit()).solve().calibration();
    }

    private static CheckCurve whereConditioned(Calibration calibration, IntToDoubleFunction value) {
        Set<Quality.Status> blind = Set.of(Quality.Status.ILL_CONDITIONED, Quality.Status.UNSOLVED);
        double[] values = IntStream.range(0, calibration.grid().size())
                .mapToDouble(i -> blind.contains(calibration.status(i)) ? Double.NaN : value.applyAsDouble(i))
                .toArray();
        return new CheckCurve(calibration.grid(), i -> values[i]);
    }

    /** Where the reflects are known standards or are all fitted, their residual speaks for them. */
    private static boolean hasFurtherReflect(Method method, int reflects) {
        int needed = method.roles().stream()
                .filter(role -> role.types().stream().anyMatch(StandardProofs::isReflect))
                .mapToInt(Role::least)
                .sum();
        return MethodDefinition.of(method).nativeImpedance() != MethodDefinition.NativeImpedance.NONE
                && !MethodDefinition.of(method).gives(MethodDefinition.Evidence.FIT_STATISTICS)
                && reflects > needed;
    }

    private static boolean isReflect(Standard.Type type) {
        return type == Standard.Type.SHORT || type == Standard.Type.OPEN;
    }

    private static String advice(Method method) {
        if (MethodDefinition.of(method).gives(MethodDefinition.Evidence.FIT_STATISTICS)) {
            return "These standards have too little to spare to prove much by themselves. Measure more lines or known standards, or a device whose values are known.";
        }
        // Only what a recipe for this method accepts.
        Stream<String> more = method.roles().stream()
                .filter(role -> role.most() > role.least() && !role.types().contains(Standard.Type.SERIES_RESISTOR))
                .map(role -> "one more " + role.name());
        String spare = more.reduce((one, other) -> one + " or " + other).orElse("a line as a spare standard");
        return "These standards prove nothing by themselves, because %s needs all of them. Measure %s, or a device whose values are known."
                .formatted(method.title(), spare);
    }
}
