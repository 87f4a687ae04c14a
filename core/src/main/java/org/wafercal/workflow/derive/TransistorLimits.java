package org.wafercal.workflow.derive;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.analysis.device.Extrapolation;
import org.wafercal.analysis.device.Extrapolation.Outcome;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** fT and fmax in every sweep of a transistor. */
public final class TransistorLimits {
    /** In hertz. A band that ends below this was meant in GHz or MHz. */
    private static final double UNIT_FORGOTTEN_BELOW = 1e5;

    private final TransistorStudy study;
    private final Map<GainLimit, List<Extrapolation>> found;
    private final Optional<Band> asked;

    TransistorLimits(TransistorStudy study, Optional<Band> asked, Map<GainLimit, List<Extrapolation>> found) {
        this.study = study;
        this.asked = asked;
        this.found = found;
    }

    public TransistorStudy study() {
        return study;
    }

    public Extrapolation of(GainLimit limit, int sweep) {
        return Objects.requireNonNull(found.get(limit)).get(sweep);
    }

    /** The index of the sweep with the highest value, if any has one. */
    public OptionalInt peak(GainLimit limit) {
        return sweeps().filter(n -> of(limit, n).exists())
                .reduce((a, b) -> of(limit, b).hertz() > of(limit, a).hertz() ? b : a);
    }

    /** Those of the study, and why any sweep has no value. */
    public List<Finding> findings() {
        Band used = of(GainLimit.FT, 0).band();
        List<Finding> moved = asked.filter(band -> !band.contains(used.from())).stream()
                .map(band -> FindingKind.FILE_NOTE.withText(
                        "The sweep has no point at %s, so the nearest one is used: %s.".formatted(band, used)))
                .toList();
        return Inheritance.joined(study.findings(), moved, List.copyOf(missing().keySet()));
    }

    /** A row for each sweep, with its bias and its currents. Its frequency is the middle of the band of fT. */
    public byte[] toCsv() {
        DerivedTable table = new DerivedTable(study.result());
        for (GainLimit limit : GainLimit.values()) {
            table.real(Words.id(limit) + "_hz", (n, i) -> of(limit, n).hertz());
        }
        for (GainLimit limit : GainLimit.values()) {
            String id = Words.id(limit);
            table.real("u_" + id + "_hz", (n, i) -> of(limit, n).uncertainty())
                    .real(id + "_from_hz", (n, i) -> of(limit, n).band().from())
                    .real(id + "_to_hz", (n, i) -> of(limit, n).band().to())
                    .real(id + "_slope_db_per_decade", (n, i) -> of(limit, n).slope());
        }
        Map<Finding, List<Integer>> missing = missing();
        return table.bias(BiasColumn.all(study.result().after()))
                .toBytes(
                        n -> FrequencyGrid.of((of(GainLimit.FT, n).band().from()
                                        + of(GainLimit.FT, n).band().to())
                                / 2),
                        (n, i) -> of(GainLimit.FT, n).exists()
                                        && of(GainLimit.FMAX, n).exists()
                                ? 0
                                : 1,
                        n -> Inheritance.joined(
                                inBands(n),
                                missing.entrySet().stream()
                                        .filter(each -> each.getValue().contains(n))
                                        .map(Map.Entry::getKey)
                                        .toList()));
    }

    /** The findings on a sweep that reach into one of its bands, and so concern its whole row. */
    private List<Finding> inBands(int sweep) {
        return study.findings(sweep).stream()
                .filter(finding -> finding.bands().isEmpty()
                        || Stream.of(GainLimit.values())
                                .map(limit -> of(limit, sweep).band())
                                .anyMatch(used -> finding.bands().stream()
                                        .anyMatch(band -> band.from() <= used.to() && band.to() >= used.from())))
                .map(finding -> Inheritance.changed(finding, "", List.of()))
                .toList();
    }

    /** Each with the sweeps that it concerns. */
    private Map<Finding, List<Integer>> missing() {
        Map<Finding, List<Integer>> missing = new LinkedHashMap<>();
        for (Outcome outcome : EnumSet.complementOf(EnumSet.of(Outcome.FOUND))) {
            boolean alike = with(GainLimit.FT, outcome).equals(with(GainLimit.FMAX, outcome));
            for (GainLimit limit : alike ? List.of(GainLimit.FT) : List.of(GainLimit.values())) {
                List<Integer> sweeps = with(limit, outcome);
                if (!sweeps.isEmpty()) {
                    String text = "There is no %s%s: %s.%s"
                            .formatted(
                                    alike ? "fT or fmax" : limit.symbol(),
                                    DeviceState.inSweeps(study.result(), sweeps),
                                    outcome.reason(),
                                    advice(of(limit, sweeps.get(0)), sweeps.size() == 1 && !alike));
                    boolean mild = isMild(limit, outcome) && (!alike || isMild(GainLimit.FMAX, outcome));
                    FindingKind kind = outcome == Outcome.NO_GAIN || outcome == Outcome.PORTS_EXCHANGED
                            ? FindingKind.DEVICE_NOT_OF_KIND
                            : FindingKind.EXTRAPOLATION_DOUBTFUL;
                    missing.put(kind.withText(mild ? Finding.Severity.NOTE : Finding.Severity.CAUTION, text), sweeps);
                }
            }
        }
        return missing;
    }

    /** A sweep over bias runs into cut-off and saturation on purpose. That is only a fact while most others have a value. */
    private boolean isMild(GainLimit limit, Outcome outcome) {
        int values = with(limit, Outcome.FOUND).size();
        return Set.of(Outcome.NO_GAIN, Outcome.BELOW_SWEEP, Outcome.FEW_WITH_GAIN)
                        .contains(outcome)
                ? values > 0
                : values > with(limit, outcome).size();
    }

    private String advice(Extrapolation first, boolean only) {
        return switch (first.outcome()) {
            case PORTS_EXCHANGED ->
                " The base or gate belongs at port 1. To exchange them, add \"#2,1\" to the names of the device and its dummies.";
            case NO_POINTS ->
                " The band is %s, and the sweep has %s.%s"
                        .formatted(
                                first.band(),
                                study.gains(0).grid(),
                                first.band().to() < UNIT_FORGOTTEN_BELOW
                                        ? " A number without a unit is in hertz: write 20GHz for 20 GHz."
                                        : " The table over frequency still has the spot values.");
            case FEW_WITH_GAIN ->
                " Sweep more finely at low frequencies. The table over frequency still has the spot values.";
            case WRONG_SLOPE ->
                only ? Words.format(" It falls by %.1f dB per decade at %s.", -first.slope(), first.band()) : "";
            default -> "";
        };
    }

    private List<Integer> with(GainLimit limit, Outcome outcome) {
        return sweeps().filter(n -> of(limit, n).outcome() == outcome).boxed().toList();
    }

    private IntStream sweeps() {
        return IntStream.range(0, study.size());
    }
}
