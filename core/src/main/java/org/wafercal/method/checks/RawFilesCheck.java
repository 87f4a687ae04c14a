package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.FrequencyGrid;

/** Finds switch terms that are swapped, removed twice or missing, and a file whose ports are swapped. */
public final class RawFilesCheck {
    /** Drift alone has made a rival look up to 1.3 times better on sound real kits, and more over a narrow sweep. */
    private static final double BEYOND_CHANCE = 1.5;

    /** Noise alone leaves a misfit of up to about twice its own size. */
    private static final double ABOVE_NOISE = 3;

    /** Both terms together. No real port is matched to −50 dB. */
    private static final double NO_TERMS = 0.006;

    private static final Finding ABSENT_TERMS =
            FindingKind.NOT_CHECKED.of("that the data is free of switch terms", "the switch terms");

    private static final Finding UNTESTED_TERMS = FindingKind.NOT_CHECKED.of(
            "whether the switch terms are swapped or removed twice",
            "a mismatched two-port, and add it as a reciprocal standard");

    private final Readings readings;
    private final SweepSample sample;
    private final List<RawMisfit> misfits;
    private final List<double[]> given;

    /** A hypothesis with its rivalry on each misfit. */
    private record Rival(RawHypothesis hypothesis, List<Rivalry> rivalries) {
        boolean wins() {
            return rivalries.stream().anyMatch(Rivalry::rivalWins) && !loses();
        }

        boolean loses() {
            return rivalries.stream().anyMatch(Rivalry::rivalLoses);
        }

        double ratio() {
            return rivalries.stream().mapToDouble(Rivalry::ratio).max().orElse(1);
        }

        double strength() {
            return rivalries.stream()
                    .mapToDouble(each -> Math.log(each.ratio()))
                    .sum();
        }
    }

    /** Without a calibration it can still say why the solve was refused. */
    public RawFilesCheck(Kit kit, Readings readings, Optional<Calibration> solved) {

        this.readings = readings;
        this.sample = new SweepSample(readings.grid(), i -> true);
        this.misfits = RawMisfit.all(kit, readings, sample, solved);
        this.given = misfits.stream()
                .map(misfit -> misfit.under().apply(RawHypothesis.asGiven(readings)))
                .toList();
    }

    /** Only a method that takes switch terms can be judged so. */
    public void run(SelectedStandards selected, FindingLog findings) {
        if (!selected.method().takes(Method.Option.SWITCH_TERMS)) {
            return;
        }
        List<Rival> ofTerms = readings.hasSwitchTerms()
                ? List.of(rival(RawHypothesis.termsSwapped(readings)), rival(RawHypothesis.termsLeftOut(readings)))
                : List.of();
        // A turned load changes how much noise reaches a misfit, so it can win where that is all there is.
        boolean unsound = unsound(selected).findAny().isPresent();
        Stream<Rival> ofPorts = selected.all().stream()
                .filter(each -> unsound || !each.standard().type().isOnePort())
                .map(each -> rival(RawHypothesis.portsSwapped(readings, each.id())))
                .filter(rival -> rival.ratio() > BEYOND_CHANCE);
        Rival best = Stream.concat(ofTerms.stream(), ofPorts)
                .filter(Rival::wins)
                .max(Comparator.comparingDouble(Rival::strength))
                .orElse(null);
        if (best == null) {
            tellLimits(selected, ofTerms, findings);
        } else if (ofTerms.contains(best)) {
            findings.add(
                    ofTerms.indexOf(best) == 0
                            ? FindingKind.SWITCH_TERMS_SWAPPED
                            : FindingKind.SWITCH_TERMS_REMOVED_TWICE,
                    rough(best.ratio()));
        } else {
            selected.all().stream()
                    .filter(each -> each.id().equals(best.hypothesis.turned()))
                    .forEach(each -> findings.add(FindingKind.THRU_PORTS_SWAPPED, each, rough(best.ratio())));
        }
    }

    /** For twelve terms, from the residual that a known thru leaves as it is given and with its ports swapped. */
    public static void ofKnownThru(
            MeasuredStandard<?> thru, IntToDoubleFunction given, IntToDoubleFunction swapped, FindingLog findings) {
        SweepSample sample = new SweepSample(thru.grid(), i -> true);
        Rivalry rivalry = Rivalry.of(sample.values(given), sample.values(swapped), RawMisfit.THRU_FLOOR);
        if (rivalry.rivalWins() && rivalry.ratio() > BEYOND_CHANCE) {
            findings.add(FindingKind.THRU_PORTS_SWAPPED, thru, rough(rivalry.ratio()));
        }
    }

    /** Whether it asks for switch terms that were not given. */
    public static boolean doubtsAbsentTerms(Finding finding) {
        return FindingKind.SWITCH_TERMS_MISSING.is(finding) || finding.equals(ABSENT_TERMS);
    }

    /** Whether it is a note on what the standards cannot show of the switch terms. */
    public static boolean concernsSwitchTerms(Finding finding) {
        return finding.equals(ABSENT_TERMS) || finding.equals(UNTESTED_TERMS);
    }

    /** The frequencies of {@link #curves}. */
    public FrequencyGrid grid() {
        return FrequencyGrid.of(sample.values(readings.grid()::hertz));
    }

    /** The misfit that best tells the rivals of a finding from what was given, and its values under each of them. */
    public Optional<Map.Entry<String, Map<String, double[]>>> curves(Finding finding) {
        List<RawHypothesis> shown = new ArrayList<>(List.of(RawHypothesis.asGiven(readings)));
        finding.standard().ifPresent(id -> shown.add(RawHypothesis.portsSwapped(readings, id)));
        if (finding.standard().isEmpty() && readings.hasSwitchTerms()) {
            shown.addAll(List.of(RawHypothesis.termsSwapped(readings), RawHypothesis.termsLeftOut(readings)));
        }
        List<Rival> rivals = shown.stream().map(this::rival).toList();
        return IntStream.range(0, misfits.size())
                .boxed()
                .max(Comparator.<Integer>comparingDouble(n -> rivals.stream()
                                .mapToDouble(rival -> rival.rivalries.get(n).sigmas())
                                .max()
                                .orElse(0))
                        .thenComparingDouble(n -> Median.of(given.get(n))))
                .map(misfits::get)
                .map(misfit -> {
                    Map<String, double[]> curves = new LinkedHashMap<>();
                    shown.forEach(hypothesis ->
                            curves.put(hypothesis.name(), misfit.under().apply(hypothesis)));
                    return Map.entry(misfit.name(), curves);
                });
    }

    private void tellLimits(SelectedStandards selected, List<Rival> ofTerms, FindingLog findings) {
        // Terms that change nothing, such as a file of zeros or noise, count as not given.
        boolean applied =
                Median.of(sample.values(i -> readings.switchTerms(i).forward().abs()
                                + readings.switchTerms(i).reverse().abs()))
                        > NO_TERMS;
        Optional<String> missing = applied ? Optional.empty() : missingTerms(selected);
        if (missing.isPresent()) {
            findings.add(FindingKind.SWITCH_TERMS_MISSING, missing.get());
        } else if (!readings.hasSwitchTerms()) {
            findings.add(ABSENT_TERMS);
        } else if (!ofTerms.stream().allMatch(Rival::loses)) {
            findings.add(UNTESTED_TERMS);
        }
    }

    private Optional<String> missingTerms(SelectedStandards selected) {
        List<String> lines = selected.of(Standard.Type.THRU, Standard.Type.LINE).stream()
                .map(MeasuredStandard::id)
                .toList();
        if (lines.size() > 2) {
            Rivalry unknown = RawMisfit.ofUnknownTerms(RawHypothesis.asGiven(readings), lines, sample);
            if (unknown.rivalWins() && unknown.ratio() > BEYOND_CHANCE * (sample.isWide() ? 1 : 2)) {
                return Optional.of(
                        "S12/S21 of the lines follows their raw reflection, %s times more than their scatter explains"
                                .formatted(rough(unknown.ratio())));
            }
        }
        return unsound(selected)
                .boxed()
                .filter(n -> !readings.hasSwitchTerms())
                .reduce((first, last) -> last)
                .map(n -> "the standards disagree (%s: %s)"
                        .formatted(misfits.get(n).name(), rough(Median.of(given.get(n)))));
    }

    /** The places of the misfits that are larger than sound measurements leave. */
    private IntStream unsound(SelectedStandards selected) {
        MeasuredStandard<Standard> thru = selected.only(Standard.Type.THRU, Standard.Type.RECIPROCAL);
        // What the reflects transmit is noise or crosstalk, either of which raises a misfit too.
        double noise = selected.onePorts().stream()
                .mapToDouble(reflect -> Median.of(sample.values(
                        i -> Math.sqrt(reflect.s(i).roundTrip() / thru.s(i).roundTrip()))))
                .min()
                .orElse(0);
        return IntStream.range(0, given.size())
                .filter(n -> Median.of(given.get(n)) > Math.max(misfits.get(n).soundLimit(), ABOVE_NOISE * noise));
    }

    private Rival rival(RawHypothesis hypothesis) {
        return new Rival(
                hypothesis, Lists.of(misfits.size(), n -> misfits.get(n).weigh(given.get(n), hypothesis)));
    }
}
