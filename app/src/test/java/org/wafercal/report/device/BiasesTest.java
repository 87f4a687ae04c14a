package org.wafercal.report.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.workflow.derive.SeveralFiles;
import org.wafercal.workflow.pads.ChainFile;
import org.wafercal.workflow.pads.ChainResult;
import org.wafercal.workflow.pads.DeviceChain;

class BiasesTest {
    private static final TouchstoneFile DATA = MadeUpFet.sweep(-1, -1);

    @Test
    void aSourceThatFollowsAnotherMakesNoFamily() {
        Biases biases = of("vc=1.1 vb=0.8", "vc=1.2 vb=0.9", "vc=1.3 vb=1.0");
        assertThat(biases.axes()).extracting(BiasAxis::name).containsExactly("vb", "vc", "Sweep number");
        assertThat(curves(biases, "vb")).containsExactly(" [0, 1, 2]");
    }

    @Test
    void twoLoopsMakeAFamilyOverEither() {
        Biases biases = of("vg=-1 vd=1", "vg=-1 vd=2", "vg=-2 vd=1", "vg=-2 vd=2", "vg=-3 vd=1", "vg=-3 vd=2");
        assertThat(curves(biases, "vg")).containsExactly("vd = 1 [4, 2, 0]", "vd = 2 [5, 3, 1]");
        assertThat(curves(biases, "vd")).containsExactly("vg = −1 [0, 1]", "vg = −2 [2, 3]", "vg = −3 [4, 5]");
    }

    @Test
    void aCurrentRunsAlongTheBiasThatSetsIt() {
        Biases biases = of(
                "vg=1 vd=1 id=1",
                "vg=1 vd=2 id=1.1",
                "vg=1 vd=3 id=1.2",
                "vg=2 vd=1 id=10",
                "vg=2 vd=2 id=11",
                "vg=2 vd=3 id=12");
        assertThat(biases.axes().get(0).name()).isEqualTo("|id|, logarithmic");
        assertThat(curves(biases, "|id|, logarithmic"))
                .containsExactly("vd = 1 [0, 3]", "vd = 2 [1, 4]", "vd = 3 [2, 5]");
    }

    @Test
    void diesAndRepeatsAreCurvesOfTheirOwn() {
        assertThat(curves(of("die=A vg=1", "die=A vg=2", "die=B vg=1.5", "die=B vg=2.5"), "vg"))
                .containsExactly("die = A [0, 1]", "die = B [2, 3]");
        assertThat(curves(of("vg=1", "vg=2", "vg=3", "vg=2", "vg=1"), "vg"))
                .containsExactly(" [0, 1, 2]", "repeat 1 [4, 3]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BFP640_VCE_2.0V_IC_22mA.s2p | vce_v = 2, ic_a = 0.022",
                "fet_vg-0p5_vd1.s2p | vg = -0.5, vd = 1",
                "Vgs=m300mV,Vds=1.2V.s2p | vgs_v = -0.3, vds_v = 1.2",
                "vg0.5vd1.0.s2p | vg = 0.5, vd = 1",
                "fet-vg-0.5.s2p | ''",
                "fet_vg0_5.s2p | ''",
                "fet_vg0V5.s2p | ''",
                "device12.s2p | ''"
            })
    void aNameGivesItsBiasOnlyWhereThatIsCertain(String name, String expected) {
        ChainResult both = SeveralFiles.joined(List.of(result(name, DATA), result("other.s2p", DATA)));
        assertThat(both.after().sweeps().get(0).variables().stream()
                        .filter(variable -> !variable.isText())
                        .map(Variable::toString)
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @Test
    void filesInDifferentImpedancesAreNotOneDevice() {
        TouchstoneFile other = new TouchstoneFile(DATA.network().labelled(75, 75), List.of(), List.of());
        assertThatThrownBy(() -> SeveralFiles.joined(List.of(result("a.s2p", DATA), result("b.s2p", other))))
                .hasMessageContainingAll("a.s2p and b.s2p", "75 ohm");
    }

    private static ChainResult result(String name, TouchstoneFile data) {
        return DeviceChain.NONE.apply(ChainFile.of(name, data.toBytes(TouchstoneFile.Version.ONE)));
    }

    private static Biases of(String... sweeps) {
        return new Biases(new SweepFile(
                Stream.of(sweeps)
                        .map(sweep -> new FileSweep(
                                Stream.of(sweep.split(" "))
                                        .map(pair -> Variable.parse(
                                                pair.replaceFirst("=.*", ""), pair.replaceFirst(".*=", "")))
                                        .toList(),
                                DATA,
                                Map.of()))
                        .toList(),
                List.of()));
    }

    private static List<String> curves(Biases biases, String axis) {
        return biases.axes().stream()
                .filter(each -> each.name().equals(axis))
                .flatMap(each -> each.curves().stream())
                .map(curve -> curve.name() + " " + curve.sweeps())
                .toList();
    }
}
