package org.wafercal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.Readings;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

class StandardFitTest {
    private final Kit kit = Kits.bundled("gaas");
    private final ProbeStation station =
            new ProbeStation(kit, FrequencyGrid.linear(2e9, 40e9, 81), Imperfections.TYPICAL, 7);

    @ParameterizedTest
    @ValueSource(strings = {"thru", "line-1", "line-3", "line-5"})
    void findsTheLineWithABadContact(String spoiled) {
        Map<String, Network> readings = readings("thru", "line-1", "line-2", "line-3", "line-4", "line-5", "short");
        Network sound = Objects.requireNonNull(readings.get(spoiled));
        Matrix2 echo = Matrix2.diagonal(Complex.real(0.02), Complex.ZERO);
        readings.put(spoiled, Network.twoPort(sound.grid(), i -> sound.s(i).plus(echo)));
        StandardFit fit = fit(readings).orElseThrow();
        assertThat(fit.worst().id()).isEqualTo(spoiled);
        assertThat(fit.standsOut()).isTrue();
    }

    @Test
    void blamesNoneOfASoundSet() {
        assertThat(fit(readings("thru", "line-1", "line-2", "line-3", "line-4", "line-5", "short"))
                        .orElseThrow()
                        .standsOut())
                .isFalse();
    }

    @Test
    void threeLinesAreTooFewToBlameOne() {
        assertThat(fit(readings("thru", "line-1", "line-2", "short"))).isEmpty();
    }

    private Optional<StandardFit> fit(Map<String, Network> readings) {
        return StandardFit.of(kit, Readings.of(readings).withSwitchTerms(station.switchTerms()));
    }

    private Map<String, Network> readings(String... ids) {
        Map<String, Network> readings = new LinkedHashMap<>();
        Arrays.stream(ids).forEach(id -> readings.put(id, station.measure(id)));
        return readings;
    }
}
