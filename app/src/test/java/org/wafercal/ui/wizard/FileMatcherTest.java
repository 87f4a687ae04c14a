package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.workflow.Kits;

class FileMatcherTest {
    private final Kit kit = Kits.bundled("alumina");

    @Test
    void findsLinesByTheirLengthsAndReflectsByTheirType() {
        List<Path> files = files(
                "W3_line_0500u.s2p",
                "W3_line_950um.s2p",
                "line_1_45mm.s2p",
                "L6.55mm.S2P",
                "W3_short_500um.s2p",
                "dut.s2p");
        assertThat(FileMatcher.standards(kit, files))
                .isEqualTo(Map.of(
                        "thru",
                        files.get(0),
                        "line-1",
                        files.get(1),
                        "line-2",
                        files.get(2),
                        "line-3",
                        files.get(3),
                        "short",
                        files.get(4)));
    }

    @Test
    void proposesNothingWhereItWouldHaveToGuess() {
        assertThat(FileMatcher.standards(
                        kit, files("thru_a.s2p", "thru_b.s2p", "line-10.s2p", "line_2_5mm.s2p", "switch_open.s2p")))
                .isEmpty();
    }

    @Test
    void findsSwitchTermsInOneFileOrTwo() {
        assertThat(FileMatcher.switchTerms(files("thru.s2p", "VNA_switch_term.s2p")))
                .contains(new Reading.Single("VNA_switch_term.s2p"));
        assertThat(FileMatcher.switchTerms(files("Gamma_12.s1p", "Gamma_21.s1p")))
                .contains(new Reading.Pair(Reading.Kind.DIRECTIONS, "Gamma_21.s1p", "Gamma_12.s1p"));
    }

    private static List<Path> files(String... names) {
        return Arrays.stream(names).map(Path::of).toList();
    }
}
