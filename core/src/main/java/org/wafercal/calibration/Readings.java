package org.wafercal.calibration;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.points.ThroughBoxes;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/** The raw two-port readings of a kit's standards, all on one frequency grid. */
public final class Readings {
    private final FrequencyGrid grid;
    private final Map<String, Network> standards;
    private final @Nullable Network switchTerms;
    private final @Nullable Network isolation;
    private final Map<Integer, Network> deembedded;
    private final @Nullable Readings wholeSweep;
    private final Band resultBand;

    private Readings(
            Map<String, Network> standards,
            @Nullable Network switchTerms,
            @Nullable Network isolation,
            Map<Integer, Network> deembedded,
            @Nullable Readings wholeSweep,
            Band resultBand) {
        Map.Entry<String, Network> first = standards.entrySet().stream()
                .findFirst()
                .orElseThrow(() -> new InputException("No standard has a measurement. Give a file for each."));
        this.grid = first.getValue().grid();
        this.standards = Collections.unmodifiableMap(new LinkedHashMap<>(standards));
        this.switchTerms = switchTerms;
        this.isolation = isolation;
        this.deembedded = deembedded;
        this.wholeSweep = wholeSweep;
        this.resultBand = resultBand;
        String firstName = "\"" + first.getKey() + "\"";
        standards.forEach((id, network) -> check(firstName, network, "\"" + id + "\""));
        check(firstName, switchTerms, "the switch-term reading");
        check(firstName, isolation, "the isolation reading");
    }

    /** Readings by the id of their standard, taken to be free of switch terms. */
    public static Readings of(Map<String, Network> standards) {
        return new Readings(standards, null, null, Map.of(), null, Band.ALL);
    }

    /** With the forward switch term in S21 and the reverse one in S12. */
    public Readings withSwitchTerms(Network terms) {
        return new Readings(standards, terms, isolation, deembedded, wholeSweep, resultBand);
    }

    /** With a raw reading whose S21 and S12 are leakage alone. */
    public Readings withIsolation(Network leakage) {
        return new Readings(standards, switchTerms, leakage, deembedded, wholeSweep, resultBand);
    }

    public Readings withoutSwitchTerms() {
        return new Readings(standards, null, isolation, deembedded, wholeSweep, resultBand);
    }

    /**
     * With a known two-port to remove beyond the plane of port 1 or 2. Its port 1 faces the analyser. It may be on
     * another grid, and its reference impedance counts.
     */
    public Readings withDeembedded(int port, Network twoPort) {
        Objects.checkIndex(port - 1, 2);
        Map<Integer, Network> both = new HashMap<>(deembedded);
        both.put(port, twoPort);
        return new Readings(standards, switchTerms, isolation, both, wholeSweep, resultBand);
    }

    public Readings withoutDeembedding() {
        return new Readings(standards, switchTerms, isolation, Map.of(), wholeSweep, resultBand);
    }

    /**
     * With the readings of the sweep from which these were cropped. The result keeps this grid, and takes its roots, signs
     * and fits from that sweep.
     */
    public Readings withWholeSweep(Readings whole) {
        return new Readings(standards, switchTerms, isolation, deembedded, whole, resultBand);
    }

    public Optional<Readings> wholeSweep() {
        return Optional.ofNullable(wholeSweep);
    }

    /**
     * For an uncertainty budget, which must vary every point that a fit uses. The result has the whole grid, but counts
     * as unsolved outside this band, and is not checked.
     */
    public Readings withResultBand(Band band) {
        return new Readings(standards, switchTerms, isolation, deembedded, wholeSweep, band);
    }

    public Band resultBand() {
        return resultBand;
    }

    public Optional<Network> deembedded(int port) {
        return Optional.ofNullable(deembedded.get(port));
    }

    public boolean hasSwitchTerms() {
        return switchTerms != null;
    }

    /** With other readings of the standards, on the same grid. */
    public Readings withStandards(Map<String, Network> others) {
        return new Readings(others, switchTerms, isolation, deembedded, wholeSweep, resultBand);
    }

    public Optional<Network> isolationReading() {
        return Optional.ofNullable(isolation);
    }

    public Optional<Network> switchTermReading() {
        return Optional.ofNullable(switchTerms);
    }

    public FrequencyGrid grid() {
        return grid;
    }

    public Map<String, Network> standards() {
        return standards;
    }

    public SwitchTerms switchTerms(int index) {
        if (switchTerms == null) {
            return SwitchTerms.NONE;
        }
        Matrix2 s = switchTerms.s(index);
        return new SwitchTerms(s.m21(), s.m12());
    }

    public Isolation isolation(int index) {
        return isolation == null
                ? Isolation.NONE
                : new Isolation(isolation.s(index).m21(), isolation.s(index).m12());
    }

    /** A standard as the error boxes alone show it: without leakage and switch terms. */
    public Network throughBoxes(String id) {
        return Network.twoPort(grid, ThroughBoxes.of(this, id));
    }

    private void check(String firstName, @Nullable Network network, String name) {
        if (network == null) {
            return;
        }
        if (network.ports() != 2) {
            throw new InputException("A one-port was given for " + name + ". Give a two-port reading.");
        }
        grid.requireMatch(firstName, network.grid(), name);
    }
}
