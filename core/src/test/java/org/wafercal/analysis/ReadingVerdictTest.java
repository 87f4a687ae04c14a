package org.wafercal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.kit.Kit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

class ReadingVerdictTest {
    private final Kit kit = Kits.bundled("gaas");
    private final ProbeStation station =
            new ProbeStation(kit, FrequencyGrid.linear(2e9, 40e9, 101), Imperfections.TYPICAL, 7);

    @Test
    void everyRightReadingIsGood() {
        assertThat(ReadingVerdict.of(kit, readings()).values())
                .allMatch(verdict -> verdict.level() == ReadingVerdict.Level.GOOD);
    }

    @ParameterizedTest
    @CsvSource({
        "line-2, line-3, DOUBTFUL, about 7.1",
        "line-2, open, WRONG, Does not transmit",
        "short, match, WRONG, Does not reflect",
        "short, line-1, WRONG, Transmits",
        "match, open, WRONG, Reflects",
        "attenuator-10db, attenuator-20db, DOUBTFUL, about 19.",
        "thru, open, WRONG, Does not transmit",
        "thru, attenuator-10db, WRONG, dB less than"
    })
    void aWrongReadingIsNamedAndNoOtherBlamed(String id, String given, ReadingVerdict.Level level, String words) {
        Map<String, Network> readings = readings();
        readings.put(id, station.measure(given));
        Map<String, ReadingVerdict> verdicts = ReadingVerdict.of(kit, readings);
        ReadingVerdict verdict = Objects.requireNonNull(verdicts.remove(id));
        assertThat(verdict.level()).isEqualTo(level);
        assertThat(verdict.text()).contains(words);
        assertThat(verdicts.values()).allMatch(other -> other.level().compareTo(ReadingVerdict.Level.UNCHECKED) <= 0);
    }

    @Test
    void nothingIsCalledGoodWithoutAThru() {
        assertThat(ReadingVerdict.of(kit, Map.of("short", station.measure("short")))
                        .values())
                .allMatch(verdict -> verdict.level() == ReadingVerdict.Level.UNCHECKED);
    }

    private Map<String, Network> readings() {
        Map<String, Network> readings = new LinkedHashMap<>();
        kit.standards().keySet().forEach(id -> readings.put(id, station.measure(id)));
        return readings;
    }
}
