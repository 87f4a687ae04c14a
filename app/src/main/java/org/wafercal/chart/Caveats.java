package org.wafercal.chart;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Findings;

/**
 * What a plot must carry from the calibration or file that it was made from.
 *
 * @param findings which its exports repeat
 * @param faulty the bands that are shaded as faulty
 */
public record Caveats(List<Finding> findings, List<FrequencyBand> faulty) {
    public static final Caveats NONE = of(List.of());

    public static Caveats of(Calibration calibration) {
        return new Caveats(
                calibration.findings(),
                FrequencyBand.runs(calibration.grid(), i -> calibration.status(i) == Quality.Status.FAULTY));
    }

    /** They reach the exports, and shade nothing. */
    public static Caveats of(List<Finding> findings) {
        return new Caveats(findings, List.of());
    }

    /** Both, with each finding once. */
    public Caveats and(Caveats other) {
        return new Caveats(
                Stream.concat(findings.stream(), other.findings.stream())
                        .distinct()
                        .toList(),
                Stream.concat(faulty.stream(), other.faulty.stream()).distinct().toList());
    }

    /** For a plot of several sources: each finding's text starts with the name of its own. */
    public Caveats from(String source) {
        return new Caveats(
                findings.stream()
                        .map(each -> new Finding(
                                each.severity(),
                                each.code(),
                                source + ": " + each.text(),
                                each.bands(),
                                each.standard()))
                        .toList(),
                faulty);
    }

    /** A line for each finding, as a corrected file has it, the gravest first. */
    public List<String> lines() {
        return findings.stream()
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .map(Findings::comment)
                .toList();
    }

    /** The faulty bands, and what they leave of those that are flagged for any reason. */
    public List<FrequencyBand> marking(List<FrequencyBand> flagged) {
        List<FrequencyBand> rest = flagged;
        for (FrequencyBand band : faulty) {
            rest = rest.stream().flatMap(each -> each.without(band)).toList();
        }
        return Stream.concat(rest.stream(), faulty.stream().map(FrequencyBand::asFaulty))
                .toList();
    }
}
