package org.wafercal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertRefused;

import org.junit.jupiter.api.Test;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;

class DeviceChecksTest {
    private final FrequencyGrid grid = FrequencyGrid.of(1e9, 2e9);

    @Test
    void aLosslessDeviceHasAGainOfOne() {
        assertThat(DeviceChecks.gain(Device.SERIES_CAPACITOR.truth(grid)).value())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void findsGainThatNoSingleColumnShows() {
        Complex value = Complex.real(0.6);
        assertThat(DeviceChecks.gain(Network.twoPort(grid, i -> new Matrix2(value, value, value, value)))
                        .value())
                .isCloseTo(1.2, within(1e-12));
    }

    @Test
    void givesTheWorstValueWithItsFrequency() {
        Network device = Network.twoPort(grid, i -> Matrix2.unitDiagonal(Complex.ZERO, Complex.real(0.25 * i)));
        Network reference = Network.twoPort(grid, i -> Matrix2.IDENTITY);
        assertThat(DeviceChecks.nonReciprocity(device)).isEqualTo(new DeviceChecks.Worst(0.25, 2e9));
        assertThat(DeviceChecks.difference(device, reference)).isEqualTo(new DeviceChecks.Worst(0.25, 2e9));
        assertRefused(() -> DeviceChecks.difference(device, reference.labelled(75, 75)), "75 Ω");
    }
}
