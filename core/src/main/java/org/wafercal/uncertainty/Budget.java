package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;

/** A corrected device with its uncertainty, and the share of each source in it. */
public final class Budget {
    /** What no budget holds, as a sentence for a report. */
    public static final String LEFT_OUT =
            "The budget leaves out the analyser's nonlinearity, further modes on the lines,"
                    + " and any error that is common to all standards and is not stated.";

    /** From here on Student's t is within 0.02 % of the normal distribution. */
    private static final double MANY = 1e4;

    private final UncertainNetwork total;
    private final Map<UncertaintySource, UncertainNetwork> bySource;
    private final Map<Input.Estimate, UncertainNetwork> estimated;
    private final Map<UncertaintySource, Origin> origins = new EnumMap<>(UncertaintySource.class);
    private final Optional<StationProfile> station;
    private final List<String> calibrationNotes;
    private final List<String> deviceNotes;

    /** Where the size of a source comes from. */
    public enum Origin {
        STATED("stated"),
        EXAMPLE("example"),
        ESTIMATED("estimated from this calibration's standards"),
        PROFILE("from a station profile"),
        REPEATS("from repeats"),
        STORED("stored in the kit or a file"),
        ASSUMED("assumed");

        private final String words;

        Origin(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    Budget(
            UncertainNetwork total,
            Map<UncertaintySource, UncertainNetwork> bySource,
            Map<Input.Estimate, UncertainNetwork> estimated,
            UncertainProblem model,
            List<String> calibrationNotes,
            List<String> deviceNotes) {
        this.total = total;
        this.bySource = Collections.unmodifiableMap(bySource);
        this.estimated = estimated;
        Arrays.stream(UncertaintySource.values()).forEach(source -> origins.put(source, model.origin(source)));
        this.station = model.sizes.station;
        this.calibrationNotes = List.copyOf(calibrationNotes);
        this.deviceNotes = List.copyOf(deviceNotes);
    }

    public UncertainNetwork total() {
        return total;
    }

    /** The sources that are in play, in their order. Their covariances add up to the total. */
    public Map<UncertaintySource, UncertainNetwork> bySource() {
        return bySource;
    }

    /** Of a source that is both stated and estimated, the origin of the larger size at most frequencies. */
    public Origin origin(UncertaintySource source) {
        return Objects.requireNonNull(origins.get(source));
    }

    /** The station's scatter that was used: the estimate from this calibration's standards, or a saved profile. */
    public Optional<StationProfile> station() {
        return station;
    }

    /** By Welch and Satterthwaite; infinite without repeats or an estimate of the station. */
    public double degreesOfFreedom(int point, int part) {
        return degreesOfFreedom(share -> share.covariance(point, part, part));
    }

    /** As above for any quantity, given its variance in the total or in a share. */
    public double degreesOfFreedom(ToDoubleFunction<UncertainNetwork> variance) {
        return LinearUncertainty.welchSatterthwaite(total, estimated, variance);
    }

    /** As above, {@link UncertainNetwork#along} a direction: that of a magnitude can have far fewer than either part. */
    public double degreesOfFreedomAlong(int point, int parameter, double radians) {
        return degreesOfFreedom(share -> Math.pow(share.along(point, parameter, radians), 2));
    }

    /** The factor k for an interval that holds a value with this probability, such as 0.95. */
    public static double coverageFactor(double degreesOfFreedom, double probability) {
        double quantile = (1 + probability) / 2;
        // Without a generator, which is never used and is slow to seed.
        return degreesOfFreedom < MANY
                ? new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(quantile)
                : new NormalDistribution(null, 0, 1).inverseCumulativeProbability(quantile);
    }

    /** That factor for one part. */
    public double coverageFactor(int point, int part, double probability) {
        return coverageFactor(degreesOfFreedom(point, part), probability);
    }

    /** What the user should know, such as that a source is missing. */
    public List<String> notes() {
        return Stream.concat(calibrationNotes.stream(), deviceNotes.stream()).toList();
    }

    /** Those that do not depend on which reading the device is. */
    public List<String> calibrationNotes() {
        return calibrationNotes;
    }
}
