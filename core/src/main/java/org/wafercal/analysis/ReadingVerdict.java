package org.wafercal.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.network.Network;

/**
 * Whether one raw reading looks like the standard that it is given for. It needs no calibration, so it can be had as
 * soon as the reading arrives. It finds wrong files and lifted probes, but not small errors.
 */
public record ReadingVerdict(Level level, String text) {
    /** A thru passes at least as much as any other standard, give or take the contacts. */
    private static final double THRU_SLACK_DECIBELS = 3;

    /** From this many lines on, their median scale stands even if one of them is wrong. */
    private static final int LINES_FOR_A_SCALE = 3;

    private static final ReadingVerdict BLOCKED =
            verdict(Level.WRONG, "Does not transmit. Check the file, and that both probes were down.");

    /** From the best to the worst. */
    public enum Level {
        GOOD,
        /** There is nothing yet to hold it against. */
        UNCHECKED,
        DOUBTFUL,
        WRONG
    }

    /**
     * Judges each reading against the thru's.
     *
     * @param readings by the id of their standard, as many as have arrived
     */
    public static Map<String, ReadingVerdict> of(Kit kit, Map<String, Network> readings) {
        Optional<String> thru = Stream.of(Standard.Type.THRU, Standard.Type.RECIPROCAL)
                .flatMap(type -> readings.entrySet().stream()
                        .filter(each -> kit.standard(each.getKey()).type() == type
                                && each.getValue().ports() == 2))
                .map(Map.Entry::getKey)
                .findFirst();
        ReadingVerdict unchecked =
                verdict(Level.UNCHECKED, "Read. Without a thru there is nothing to compare it with.");
        return thru.map(id -> new Judge(kit, readings, id).verdicts())
                .orElseGet(() -> Maps.mapValues(readings, (id, raw) -> unchecked));
    }

    private static ReadingVerdict verdict(Level level, String format, Object... values) {
        return new ReadingVerdict(level, Words.format(format, values));
    }

    private static final class Judge {
        private final Kit kit;
        private final Map<String, Network> readings;
        private final String thruId;
        private final Network thru;
        private final Map<String, RawTraits> traits = new LinkedHashMap<>();

        Judge(Kit kit, Map<String, Network> readings, String thruId) {
            this.kit = kit;
            this.readings = readings;
            this.thruId = thruId;
            this.thru = Objects.requireNonNull(readings.get(thruId));
            readings.forEach((id, reading) -> {
                if (reading.ports() == 2 && reading.grid().matches(thru.grid())) {
                    traits.put(id, RawTraits.of(reading, thru));
                }
            });
        }

        Map<String, ReadingVerdict> verdicts() {
            ReadingVerdict ofThru = judgeThru();
            ReadingVerdict waiting = verdict(Level.UNCHECKED, "Read; it cannot be checked until %s is right.", thruId);
            Map<String, ReadingVerdict> verdicts =
                    Maps.mapValues(readings, (id, raw) -> ofThru.level == Level.WRONG ? waiting : judge(id, raw));
            verdicts.put(thruId, ofThru);
            return verdicts;
        }

        private ReadingVerdict judgeThru() {
            if (!RawTraits.couldBeThru(thru)) {
                return BLOCKED;
            }
            Level level = kit.standard(thruId).type() == Standard.Type.THRU ? Level.WRONG : Level.DOUBTFUL;
            String text = "Passes %.1f dB less than %s. Check the file.";
            return traits.entrySet().stream()
                    .filter(other -> other.getValue().loss() < -THRU_SLACK_DECIBELS)
                    .min(Comparator.comparingDouble(other -> other.getValue().loss()))
                    .map(other -> verdict(level, text, -other.getValue().loss(), other.getKey()))
                    .orElse(verdict(Level.GOOD, "Transmits; the others are compared with it."));
        }

        private ReadingVerdict judge(String id, Network reading) {
            RawTraits seen = traits.get(id);
            if (seen == null) {
                return reading.ports() == 1
                        ? verdict(Level.DOUBTFUL, "A one-port. A two-port method needs a file for each port.")
                        : verdict(Level.DOUBTFUL, "Has %s, but %s has %s.", reading.grid(), thruId, thru.grid());
            }
            Standard standard = kit.standard(id);
            return switch (standard.type()) {
                case SHORT, OPEN, MATCH -> judgeTermination(seen, standard.type() != Standard.Type.MATCH);
                default ->
                    standard instanceof Standard.SeriesResistor resistor
                            ? judgeResistor(resistor, reading)
                            : judgeTwoPort(standard, seen, reading);
            };
        }

        private static ReadingVerdict judgeTermination(RawTraits seen, boolean shouldReflect) {
            // An open couples more than a short, and the solver itself draws the line at 10 dB.
            double transmitting = 10;
            if (seen.loss() < transmitting) {
                return verdict(Level.WRONG, "Transmits, at %.1f dB below the thru. Check the file.", seen.loss());
            }
            if (seen.reflects() != shouldReflect) {
                String fault = shouldReflect ? "Does not reflect" : "Reflects";
                return verdict(
                        Level.WRONG,
                        "%s: |Γ| is about %.1f. Check the file and the contact.",
                        fault,
                        seen.reflection());
            }
            return verdict(Level.GOOD, shouldReflect ? "Reflects on both ports." : "Absorbs on both ports.");
        }

        private ReadingVerdict judgeTwoPort(Standard standard, RawTraits seen, Network reading) {
            if (seen.blocks() && seen.reflects()) {
                return BLOCKED;
            }
            if (standard instanceof Standard.Attenuator pad) {
                if (ResistorChecks.otherThanResistor(reading, thru).isEmpty()
                        && pad.attenuation() >= ResistorChecks.UNLIKE_A_RESISTOR) {
                    return verdict(Level.WRONG, "Reads as one resistor, not as an attenuator. Check the file.");
                }
                String nominal = Quantity.ATTENUATION.format(pad.attenuation());
                return seen.attenuatesBy(pad.attenuation())
                        ? verdict(Level.GOOD, "Attenuates by %.1f dB.", seen.attenuation())
                        : verdict(
                                Level.DOUBTFUL,
                                "Does not read as a flat %s: about %.1f dB.",
                                nominal,
                                seen.attenuation());
            }
            if (!seen.isReciprocal()) {
                String text = "Not reciprocal: S21 and S12 differ by %.0f dB. Check the file.";
                return verdict(Level.WRONG, text, seen.imbalance());
            }
            return standard instanceof Standard.Line line && kit.standard(thruId) instanceof Standard.Line origin
                    ? judgeLength(line.length() - origin.length(), origin.length(), seen)
                    : verdict(Level.GOOD, "Transmits, at %.1f dB below %s.", seen.loss(), thruId);
        }

        private ReadingVerdict judgeResistor(Standard.SeriesResistor resistor, Network reading) {
            double ohms = ResistorChecks.roughResistance(reading, thru);
            return ResistorChecks.otherThanResistor(reading, thru)
                    .map(evidence -> verdict(Level.WRONG, "Not a series resistor: %s. Check the file.", evidence))
                    .orElse(
                            ResistorChecks.couldBe(ohms, resistor.resistance())
                                    ? verdict(Level.GOOD, "Reads as roughly %.0f Ω in series.", ohms)
                                    : verdict(
                                            Level.DOUBTFUL,
                                            "Reads as roughly %.0f Ω in series. Check the file and the kit.",
                                            ohms));
        }

        private ReadingVerdict judgeLength(double extra, double thruLength, RawTraits seen) {
            LineScale estimate = LineScale.estimated(kit, thru.grid()).orElse(null);
            if (estimate == null || !estimate.resolves(extra)) {
                return verdict(Level.UNCHECKED, "Transmits; this sweep is too coarse to show its length.");
            }
            double[] slownesses = slownesses(estimate, thruLength);
            boolean measured = slownesses.length >= LINES_FOR_A_SCALE;
            LineScale scale = measured ? new LineScale(thru.grid(), Median.of(slownesses)) : estimate;
            double offEstimate = Math.abs(Math.log(seen.delay() / extra / scale.slowness()));
            String length = scale.describe(seen.delay(), thruLength);
            boolean fits = scale.miss(seen.delay(), extra) < 1;
            if (!fits && !measured && offEstimate < Math.log(LineScale.ROUGH_ESTIMATE)) {
                return verdict(Level.UNCHECKED, "Its phase gives about %s, if the kit's ε_eff is right.", length);
            }
            return fits
                    ? verdict(Level.GOOD, "Its phase gives about %s.", length)
                    : verdict(Level.DOUBTFUL, "Its phase gives about %s. Check the file and the kit.", length);
        }

        private double[] slownesses(LineScale estimate, double thruLength) {
            return traits.entrySet().stream()
                    .mapToDouble(each -> kit.standard(each.getKey()) instanceof Standard.Line line
                                    && estimate.resolves(line.length() - thruLength)
                            ? each.getValue().delay() / (line.length() - thruLength)
                            : Double.NaN)
                    .filter(slowness -> slowness > 0 && Double.isFinite(slowness))
                    .toArray();
        }
    }
}
