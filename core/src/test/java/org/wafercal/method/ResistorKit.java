package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.Checks;
import org.wafercal.SiliconBench;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;

/** A {@link FullKit} without a line capacitance, and with series resistors that are built from circuit theory. */
final class ResistorKit {
    static final String LINES = "thru line-1 line-2 line-3 line-4 short ";
    static final String COMPACT = "thru resistor short";

    final FullKit full;

    /** What a resistor really has besides its resistance. */
    double inductance;

    double shuntCapacitance;
    double gapCapacitance;

    ResistorKit(long seed, FrequencyGrid grid) {
        full = new FullKit(seed, grid);
        full.kit = new Kit("Resistor", Optional.of(new LineMedium(7, OptionalDouble.empty())), full.kit.standards());
    }

    ResistorKit() {
        this(1, FrequencyGrid.linear(1e9, 40e9, 40));
    }

    ResistorKit withStrays() {
        inductance = 15e-12;
        shuntCapacitance = 4e-15;
        return this;
    }

    /** One that the kit knows by its resistance alone. */
    ResistorKit add(String id, double ohms) {
        full.raw.put(id, full.device(i -> resistor(ohms, full.bench.grid.omega(i))));
        return stated(id, new Standard.SeriesResistor(ohms, 0));
    }

    ResistorKit stated(String id, Standard standard) {
        full.kit = full.kit.with(id, standard);
        return this;
    }

    /** At 50 Ω. A vanishing leak gives it the impedance matrix that {@link FullKit#device} needs. */
    Matrix2 resistor(double ohms, double omega) {
        Complex series = new Complex(ohms, omega * inductance)
                .reciprocal()
                .plus(Complex.imaginary(omega * gapCapacitance))
                .reciprocal();
        Matrix2 stray = SiliconBench.inShunt(new Complex(1e-6, omega * shuntCapacitance));
        return Checks.connect(Checks.connect(stray, SiliconBench.inSeries(series)), stray);
    }

    Readings readings(String ids) {
        return full.readings(List.of(ids.split(" ")));
    }

    Calibration solve(Method method, String ids) {
        return solve(Settings.of(method), ids);
    }

    Calibration solve(Settings settings, String ids) {
        return Solver.solve(full.kit, readings(ids), settings);
    }

    static double fitted(Calibration calibration, String name) {
        return calibration.fitted().stream()
                .filter(each -> each.name().startsWith(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    /** The cautions and faults, but for ill-conditioned bands. */
    static List<Finding> warnings(Calibration calibration) {
        return calibration.findings().stream()
                .filter(each -> each.severity() != Finding.Severity.NOTE && !FindingKind.ILL_CONDITIONED.is(each))
                .toList();
    }

    static void assertTold(Calibration calibration, Finding.Severity severity, String... words) {
        assertThat(calibration.findings()).anySatisfy(finding -> {
            assertThat(finding.severity()).isEqualTo(severity);
            assertThat(finding.text()).contains(words);
        });
    }
}
