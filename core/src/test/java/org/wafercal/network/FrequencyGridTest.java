package org.wafercal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import org.junit.jupiter.api.Test;
import org.wafercal.math.Complex;

class FrequencyGridTest {
    private final FrequencyGrid grid = FrequencyGrid.linear(1e9, 5e9, 5);

    @Test
    void aBandIncludesItsEndsDespiteRounding() {
        assertThat(grid.between(2e9 + 1e-3, 4e9 - 1e-3).matches(FrequencyGrid.of(2e9, 3e9, 4e9)))
                .isTrue();
    }

    @Test
    void namesTheFirstPointThatDiffers() {
        assertRefused(
                () -> grid.requireMatch("a", FrequencyGrid.of(1e9, 2e9, 3.0001e9, 4e9, 5e9), "b"),
                "Point 3",
                "3.0001 GHz");
    }

    @Test
    void croppingNeverInterpolates() {
        Network network = Network.onePort(grid, i -> Complex.real(i));
        assertThat(network.croppedTo(FrequencyGrid.of(4e9)).s(0).m11()).isEqualTo(Complex.real(3));
        assertRefused(() -> network.croppedTo(FrequencyGrid.of(4.5e9)), "none at 4.5 GHz");
    }

    @Test
    void describesRunsOfPoints() {
        assertThat(grid.describe(i -> i != 3)).isEqualTo("1 GHz to 3 GHz, 5 GHz");
    }

    @Test
    void refusesFrequenciesThatDoNotRise() {
        assertRefused(() -> FrequencyGrid.of(2e9, 1e9), "point 2");
    }
}
