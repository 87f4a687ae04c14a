package org.wafercal.method.crosstalk;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.network.Network;

/** Refuses pairs that cannot give the crosstalk, and says how far the terms from the others can be trusted. */
final class PairChecks {
    /** −15 dB. No probes couple as strongly as this over half of a sweep. */
    private static final double TRANSMITS = 0.18;

    /** −20 dB. The error terms are wrong by about as much as the pairs transmit. */
    private static final double STRONG = 0.1;

    /** Of three pairs, noise alone exceeds three times its own estimate at 1 % of the points. */
    private static final double ABOVE_NOISE = 3;

    /** Removal trades the crosstalk for the pairs' noise, so it pays where they transmit twice the power of that noise. */
    private static final double BREAK_EVEN = Math.sqrt(2);

    /** The pairs' agreement is judged only if their crosstalk stands above the noise in this share of a sweep. */
    private static final double LEAST_SHARE = 0.1;

    /** Pairs that leave this share of their transmission unexplained do not have one coupling. */
    private static final double UNEXPLAINED = 0.2;

    /** Measured fixtures stay well within this, and the terms are wrong by the same share. */
    private static final double NON_RECIPROCAL = 0.1;

    /** In metres. Loads that lie this much further from the tips usually need the probes further apart. */
    private static final double OTHER_OFFSET = 50e-6;

    /**
     * One frequency, in rms values over the pairs.
     *
     * @param transmissions of each pair
     * @param noise from S21 − S12, which crosstalk leaves at zero
     * @param misfit what the terms leave, for each spare pair. NaN without one
     */
    private record Figures(
            boolean removed,
            boolean good,
            List<Double> transmissions,
            double signal,
            double noise,
            double misfit,
            double nonReciprocity) {
        boolean showsCrosstalk() {
            return signal > ABOVE_NOISE * noise;
        }
    }

    private final SolveContext context;
    private final Readings readings;
    private final List<String> ids;
    private final List<PairModel> models;
    private final List<Figures> sweep;

    PairChecks(
            IntFunction<SecondTier.PairsRead> read, List<PairModel> models, Readings readings, SolveContext context) {
        this.context = context;
        this.readings = readings;
        this.ids = context.settings().crosstalk();
        this.models = models;
        this.sweep = Cores.map(models.size(), i -> figures(read.apply(i), models.get(i)));
    }

    void run() {
        requireLoads();
        boolean equalProbes = Collections.frequency(models, PairModel.EQUAL_PROBES)
                > Collections.frequency(models, PairModel.FOUR_TERMS);
        context.tell(
                FindingKind.CROSSTALK_REMOVED,
                LoadPairs.names(ids) + (equalProbes ? ", taking both probes to couple alike" : ""));
        doubtWhere(
                point -> !point.removed && Double.isFinite(point.signal),
                "Crosstalk is not removed at %s, where the pairs reflect too much alike. Add a pair of other loads, such as matches.");
        doubtWhere(
                point -> point.good && Collections.max(point.transmissions) > STRONG,
                "A crosstalk pair transmits more than −20 dB at %s. So much coupling spoils the error terms themselves, and is removed only in part. Check that each pair is of two separate loads, or move the probes further apart.");
        List<Figures> removed = sweep.stream().filter(Figures::removed).toList();
        List<Figures> clear = removed.stream().filter(Figures::showsCrosstalk).toList();
        // Crosstalk rises with frequency, and every sweep has a low end where it is lost in noise.
        List<Figures> topQuarter = removed.subList(3 * removed.size() / 4, removed.size());
        if (median(topQuarter, point -> point.noise / point.signal) > 1 / BREAK_EVEN) {
            doubt(
                    "What the crosstalk pairs transmit (%s at the top of the sweep) is hardly more than noise, as their S21 and S12 differ as much. Removing it only adds that noise to every device. Leave \"crosstalk\" out, or average more. If the analyser itself leaks, give \"isolation\"."
                            .formatted(rough(median(topQuarter, Figures::signal))));
        } else if (clear.size() > LEAST_SHARE * removed.size()) {
            checkAgreement(clear);
        }
        checkIsolation();
    }

    private void requireLoads() {
        for (int n = 0; n < ids.size(); n++) {
            int pair = n;
            double transmission = median(sweep, point -> point.transmissions.get(pair));
            if (transmission > TRANSMITS) {
                throw LoadPairs.refusal(
                        ids.get(n),
                        "transmits %s, which is too much for crosstalk. Check its file, and list only pairs of separate loads"
                                .formatted(rough(transmission)));
            }
        }
        if (sweep.stream().noneMatch(Figures::removed)) {
            throw new InputException(
                    "The crosstalk pairs %s reflect too much alike to tell the terms apart. List three that differ, such as shorts, opens and matches."
                            .formatted(LoadPairs.names(ids)));
        }
        if (median(sweep, Figures::nonReciprocity) > NON_RECIPROCAL) {
            throw new InputException(
                    "Crosstalk cannot be removed through a de-embedded two-port whose S21 and S12 differ. Check that file, or leave out \"crosstalk\" or \"deembed\".");
        }
    }

    /** A spare pair shows whether all have the same coupling. Without one, only the kit can hint at it. */
    private void checkAgreement(List<Figures> clear) {
        double misfit = median(clear, point -> point.misfit / point.signal);
        if (Double.isNaN(misfit)) {
            context.tell(
                    FindingKind.NOT_CHECKED,
                    "that all crosstalk pairs couple alike",
                    "a further pair, and list it as well");
            checkOffsets();
            return;
        }
        context.findings().found("Unexplained share of the crosstalk", Quantity.NUMBER, misfit);
        if (median(clear, point -> point.misfit / Math.max(UNEXPLAINED * point.signal, ABOVE_NOISE * point.noise))
                > 1) {
            doubt(
                    "The crosstalk pairs disagree: the terms leave %s %% of their transmission unexplained, so a device is mended no better. Measure all pairs at the same probe distance, and leave out any that transmits by itself."
                            .formatted(rough(100 * misfit)));
        }
    }

    private void checkOffsets() {
        double halfThru = context.selected().thruLength().orElse(0) / 2;
        StandardDefinitions definitions = new StandardDefinitions(context.selected(), halfThru, new FindingLog());
        DoubleSummaryStatistics offsets = ids.stream()
                .map(context.selected().kit()::standard)
                .filter(pair -> pair instanceof Standard.Reflect || pair instanceof Standard.Match)
                .mapToDouble(pair -> definitions.distance(pair, 1))
                .summaryStatistics();
        if (offsets.getMax() - offsets.getMin() > OTHER_OFFSET) {
            doubt(
                    "The offsets of the crosstalk pairs range from %s to %s. If their probe distances differ too, the crosstalk terms are wrong. Use pairs at the device's probe distance, or list a further pair as a check."
                            .formatted(
                                    rough(Quantity.LENGTH, offsets.getMin()),
                                    rough(Quantity.LENGTH, offsets.getMax())));
        }
    }

    /** Leakage is subtracted from raw values, whereas crosstalk passes through the error boxes and switch terms. */
    private void checkIsolation() {
        readings.isolationReading()
                .ifPresent(leakage -> ids.stream()
                        .filter(id -> {
                            Network pair =
                                    Objects.requireNonNull(readings.standards().get(id));
                            return IntStream.range(0, sweep.size())
                                    .allMatch(i -> pair.s(i)
                                                    .m21()
                                                    .minus(leakage.s(i).m21())
                                                    .abs()
                                            == 0);
                        })
                        .forEach(id -> doubt(
                                "The crosstalk pair \"%s\" also serves as the isolation measurement. Its crosstalk is then subtracted as leakage of the analyser, which the crosstalk terms undo only in part. Leave \"isolation\" out, or measure it with the probes far apart."
                                        .formatted(id))));
    }

    private void doubtWhere(Predicate<Figures> test, String template) {
        Bands bands = Bands.where(readings.grid(), i -> test.test(sweep.get(i)));
        if (!bands.isEmpty()) {
            // The second value is not printed. It gives the finding its bands.
            context.tell(FindingKind.CROSSTALK_DOUBTFUL, template.formatted(bands), bands);
        }
    }

    private void doubt(String text) {
        context.tell(FindingKind.CROSSTALK_DOUBTFUL, text);
    }

    private static double median(List<Figures> points, ToDoubleFunction<Figures> value) {
        return Median.of(points.stream().mapToDouble(value));
    }

    private static Figures figures(SecondTier.PairsRead read, PairModel model) {
        List<Matrix2> pairs = read.pairs();
        Crosstalk found = model.fit(pairs);
        int spare = pairs.size() - model.unknowns;
        return new Figures(
                !found.isNone(),
                read.point().quality().status() == Quality.Status.GOOD,
                pairs.stream().map(pair -> PairModel.transmission(pair).abs()).toList(),
                rms(pairs, PairModel::transmission, pairs.size()),
                rms(pairs, pair -> pair.m21().minus(pair.m12()).times(0.5), pairs.size()),
                spare == 0 ? Double.NaN : rms(pairs, pair -> PairModel.transmission(found.removeFrom(pair)), spare),
                CrosstalkReferral.nonReciprocity(read.solved(), read.point().terms()));
    }

    private static double rms(List<Matrix2> pairs, Function<Matrix2, Complex> value, int count) {
        return Math.sqrt(
                pairs.stream().map(value).mapToDouble(Complex::absSquared).sum() / count);
    }
}
