package org.wafercal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoplanarLineTest {
    private static final OptionalDouble INFINITE = OptionalDouble.empty();
    private static final CoplanarLine GAAS = new CoplanarLine(64e-6, 42e-6, 12.9, INFINITE, INFINITE);

    @Test
    void theThesisLine() {
        assertThat(GAAS.capacitance() * 1e10).isCloseTo(1.7786, within(5e-5));
        assertThat(GAAS.impedance()).isCloseTo(49.44, within(5e-3));
        assertThat(GAAS.effectivePermittivity()).isCloseTo(6.95, within(1e-12));
    }

    @Test
    void aSelfComplementaryLineInAirHasAQuarterOfTheWaveImpedance() {
        CoplanarLine line = new CoplanarLine(2, Math.sqrt(2) - 1, 1, INFINITE, INFINITE);
        assertThat(line.impedance()).isCloseTo(376.730313668 / 4, within(1e-7));
    }

    @Test
    void finiteSizesTendToTheirLimits() {
        assertThat(gaas(1, 1).impedance()).isCloseTo(GAAS.impedance(), within(1e-6));
        assertThat(gaas(1e-9, 1).effectivePermittivity()).isCloseTo(1, within(1e-3));
        assertThat(gaas(1, 50e-6).effectivePermittivity()).isCloseTo(6.95, within(1e-6));
        assertThat(gaas(1e-9, 1).warnings()).isNotEmpty();
        assertThat(gaas(450e-6, 1).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"450, 250, 0.0005", "450, 30, 0.0005", "150, 100, 0.002", "50, 250, 0.015"})
    void agreesWithAFieldSolution(double height, double ground, double tolerance) {
        CoplanarLine line = gaas(height * 1e-6, ground * 1e-6);
        double loaded = FieldSolver.capacitance(line, 12.9);
        double inAir = FieldSolver.capacitance(line, 1);

        assertThat(line.capacitance() / loaded).isCloseTo(1, within(tolerance));
        assertThat(line.effectivePermittivity() * inAir / loaded).isCloseTo(1, within(tolerance));
    }

    @Test
    void theGapGivesTheWantedImpedance() {
        assertThat(CoplanarLine.ofImpedance(64e-6, GAAS.impedance(), 12.9, INFINITE, INFINITE)
                        .gap())
                .isCloseTo(42e-6, within(1e-15));
        Random random = new Random(5);
        for (int n = 0; n < 50; n++) {
            double ohms = random.nextDouble(35, 100);
            CoplanarLine line = CoplanarLine.ofImpedance(
                    random.nextDouble(5e-6, 200e-6),
                    ohms,
                    random.nextDouble(3, 13),
                    OptionalDouble.of(random.nextDouble(50e-6, 1e-3)),
                    OptionalDouble.of(random.nextDouble(50e-6, 1e-3)));
            assertThat(line.impedance()).isCloseTo(ohms, within(1e-9));
        }
    }

    @Test
    void refusesWhatCannotBeMade() {
        assertThatThrownBy(() -> CoplanarLine.ofImpedance(64e-6, 500, 12.9, INFINITE, INFINITE))
                .hasMessageContaining("No practical gap gives 500 Ω");
        assertThatThrownBy(() -> new CoplanarLine(64e-6, 0, 12.9, INFINITE, INFINITE))
                .hasMessageContaining("gap");
        assertThatThrownBy(() -> new CoplanarLine(64e-6, 1e-6, 0.5, INFINITE, INFINITE))
                .hasMessageContaining("permittivity");
    }

    private static CoplanarLine gaas(double height, double ground) {
        return new CoplanarLine(64e-6, 42e-6, 12.9, OptionalDouble.of(height), OptionalDouble.of(ground));
    }
}
