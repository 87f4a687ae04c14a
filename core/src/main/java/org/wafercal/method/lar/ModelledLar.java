package org.wafercal.method.lar;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.checks.AttenuatorModelCheck;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.ImpedanceTableUse;
import org.wafercal.method.standards.KitLine;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.PseudoWaves;

/** LAR, referred to a known impedance by what its kit says of the attenuator. Without a model it is plain LAR. */
public final class ModelledLar {
    /** Above this asymmetry the mean leaves more than good contacts do. */
    private static final double NOTICEABLE = 0.01;

    /** The square of this mismatch is that much too. */
    private static final double LARGE_MISMATCH = 0.1;

    private ModelledLar() {}

    public static Solution solve(LineStandards standards, SolveContext context) {
        return solve(standards, () -> Lar.solve(standards, context), context);
    }

    /** With plain LAR solved by the caller. */
    static Solution solve(LineStandards standards, Supplier<List<NativePoint>> lar, SolveContext context) {
        Settings settings = context.settings();
        MeasuredStandard<Standard.Attenuator> pad = standards.attenuator().orElseThrow();
        Optional<AttenuatorModel> model = pad.standard().model();
        Optional<MeasuredModel> measured =
                model.filter(MeasuredModel.class::isInstance).map(MeasuredModel.class::cast);
        boolean relative = measured.filter(MeasuredModel::relativeToLines).isPresent();
        Optional<MeasuredModel.MeasuredLine> line = measured.flatMap(MeasuredModel::line);
        OptionalDouble capacitance = line.map(MeasuredModel.MeasuredLine::capacitance)
                .filter(OptionalDouble::isPresent)
                .orElseGet(() ->
                        standards.kit().line().map(LineMedium::capacitance).orElse(OptionalDouble.empty()));
        boolean hasTable = standards.kit().impedance().isPresent();
        boolean inWaveguide = standards.kit().waveguide().isPresent();
        boolean inOhms =
                model.isPresent() && (!relative || standards.impedance().isPresent());

        Referencing referencing = plan(standards, settings, relative, inOhms, context);
        boolean corrected = relative || referencing.impedance() instanceof ReferenceImpedance.Real;
        if (corrected || (line.isPresent() && referencing.movesAlongLine())) {
            context.check(() -> AttenuatorModelCheck.requireValid(pad, standards.grid(), settings));
        }
        FeedLine along = line.isPresent() && (relative || referencing.movesAlongLine())
                ? new FeedLine(line.get()::gamma, inWaveguide ? OptionalDouble.empty() : capacitance)
                : unmeasuredLine(standards, referencing, corrected, context);
        boolean takesTable = hasTable && !relative && corrected && referencing.movesAlongLine();
        FeedLine feed = takesTable ? along.withTableOf(standards.kit().line().orElseThrow()) : along;
        if (takesTable || (relative && referencing.needsOhms())) {
            context.check(() -> ImpedanceTableUse.tell(context.selected(), context.findings()));
        }
        if (line.isPresent()
                && referencing.movesAlongLine()
                && !relative
                && (!corrected || (capacitance.isEmpty() && !hasTable))) {
            context.tell(FindingKind.PLANE_MOVED_ALONG_STORED_LINE, pad, assumedImpedance(standards, corrected));
        }

        List<NativePoint> plain = lar.get();
        CharacteristicImpedance ofKit = standards.impedance().orElse(CharacteristicImpedance.UNKNOWN);
        List<LinePoint> points = Lists.of(plain.size(), i -> {
            double omega = standards.grid().omega(i);
            NativePoint point = corrected && AttenuatorModelCheck.lacksDc(model.orElseThrow(), omega, settings)
                    ? NativePoint.UNSOLVED
                    : plain.get(i);
            Complex zc = feed.impedance(omega);
            // A relative model is in the ohms of a nominal capacitance, and the kit's Zc may make them true ones.
            Complex unit = relative ? feed.impedanceBy(ofKit, omega).dividedBy(zc) : Complex.ONE;
            IterativeImpedances modelled = model.filter(
                            known -> corrected || known.band().contains(omega / (2 * Math.PI)))
                    .map(known -> known.impedances(omega))
                    .orElse(new IterativeImpedances(Complex.NAN, Complex.NAN));
            ErrorBoxes boxes =
                    corrected ? LarCorrections.toFiftyOhms(point, modelled, settings.larCorrection()) : point.boxes();

            return new LinePoint(
                    corrected ? boxes.renormalised(FeedLine.FIFTY_OHMS, zc) : boxes,
                    feed.gamma().apply(omega),
                    inOhms ? zc.times(unit) : Complex.NAN,
                    new SolvedStandards(
                            Complex.NAN,
                            point.reflect(),
                            point.attenuator(),
                            modelled.input().times(unit),
                            modelled.output().times(unit)),
                    corrected && wasIllConditioned(measured, standards.grid().hertz(i))
                            ? point.weakenedQuality()
                            : point.quality());
        });
        if (corrected) {
            context.check(() -> warnOfCorrection(model.orElseThrow(), context));
        }
        return new Solution(referencing, relative, points::get);
    }

    /** A point is no better than the reference calibration was where the model was measured. */
    private static boolean wasIllConditioned(Optional<MeasuredModel> model, double hertz) {
        return model.stream()
                .flatMap(known -> known.origin().illConditioned().stream())
                .anyMatch(band -> band.contains(hertz));
    }

    /** Says when the chosen correction is known to leave an error that per-port would not. */
    static void warnOfCorrection(AttenuatorModel model, SolveContext context) {
        LarCorrection correction = context.settings().larCorrection();
        FrequencyGrid grid = context.grid();
        if (correction == LarCorrection.PER_PORT) {
            return;
        }
        List<IterativeImpedances> all = Lists.of(grid.size(), i -> model.impedances(grid.omega(i)));
        double asymmetry =
                all.stream().mapToDouble(IterativeImpedances::asymmetry).max().orElse(0);
        double mismatch = all.stream()
                .flatMap(z -> Stream.of(z.input(), z.output()))
                .mapToDouble(z -> PseudoWaves.reflection(z, FeedLine.FIFTY_OHMS).abs())
                .max()
                .orElse(0);
        if (correction == LarCorrection.MEAN && asymmetry > NOTICEABLE) {
            context.tell(FindingKind.CORRECTION_MEAN_INEXACT, rough(asymmetry));
        }
        if (correction == LarCorrection.FIRST_ORDER && mismatch > LARGE_MISMATCH) {
            context.tell(FindingKind.CORRECTION_FIRST_ORDER_INEXACT, rough(mismatch));
        }
    }

    private static Referencing plan(
            LineStandards standards, Settings settings, boolean relative, boolean inOhms, SolveContext context) {
        String pad = standards.attenuator().orElseThrow().name();
        Optional<String> lack =
                inOhms ? Optional.empty() : Optional.of(relative ? Solution.NO_CAPACITANCE : "a model of " + pad);
        Settings settled = settings;
        if (relative
                && settings.impedance().isEmpty()
                && standards.kit().waveguide().isEmpty()) {
            context.tell(
                    FindingKind.IMPEDANCE_OF_LINES,
                    pad,
                    inOhms
                            ? "The kit also allows you to state"
                            : "Add line.capacitance or line.impedance to the kit to state");
            settled = settings.withImpedance(ReferenceImpedance.NATIVE);
        }
        Referencing referencing = Referencing.plan(settled, standards.thruLength(), lack, context);
        if (!relative
                && referencing.impedance() instanceof ReferenceImpedance.Native
                && settings.substrateCapacitance() != 0) {
            throw new InputException(
                    "The substrate capacitance cannot be removed from plain LAR. Choose a real impedance, or leave the capacitance out.");
        }
        return referencing;
    }

    private static FeedLine unmeasuredLine(
            LineStandards standards, Referencing referencing, boolean corrected, SolveContext context) {
        if (!referencing.movesAlongLine()) {
            return FeedLine.UNUSED;
        }
        KitLine line =
                KitLine.of(standards.kit()).orElseThrow(() -> LineStandards.noPermittivity("move the plane of LAR"));
        boolean onlyStored = corrected
                && standards.impedance().isEmpty()
                && line.capacitance().isPresent();
        context.tell(
                FindingKind.PLANE_MOVED_ALONG_ASSUMED_LINE,
                "LAR",
                line.describe(standards.grid(), "a lossless line"),
                onlyStored ? "the stored capacitance" : assumedImpedance(standards, corrected));
        line.inherited(standards.grid()).forEach(context.findings()::add);
        return line.feed();
    }

    private static String assumedImpedance(LineStandards standards, boolean corrected) {
        if (!corrected) {
            return "the attenuator's impedance";
        }

        if (standards.kit().impedance().isPresent()) {
            return "the kit's impedance table";
        }
        return standards.impedance().isPresent() ? "the kit's capacitance" : "an assumed Zc of 50 Ω";
    }
}
