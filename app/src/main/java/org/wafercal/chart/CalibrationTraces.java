package org.wafercal.chart;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/** What a calibration found at each index of its grid, for the window's plots, the lessons and the report. */
public record CalibrationTraces(Calibration calibration) {
    public boolean isFlagged(int index) {
        return calibration.status(index) != Quality.Status.GOOD;
    }

    /** The flags of the points of another grid. A frequency that the calibration lacks is not flagged. */
    public IntPredicate flaggedOn(FrequencyGrid other) {
        return i -> calibration.grid().indexOf(other.hertz(i)).stream().anyMatch(this::isFlagged);
    }

    public SolvedStandards standards(int index) {
        return calibration.points().get(index).standards();
    }

    public Quality quality(int index) {
        return calibration.points().get(index).quality();
    }

    public EightTerms terms(int index) {
        return calibration.points().get(index).terms();
    }

    /** The real part of the lines' effective permittivity. */
    public double permittivity(int index) {
        double omega = calibration.grid().omega(index);
        return Propagation.effectivePermittivity(standards(index).gamma(), omega)
                .re();
    }

    /** In dB/mm. */
    public double loss(int index) {
        return Propagation.lossDbPerMetre(standards(index).gamma()) / 1000;
    }

    /** In degrees. */
    public double effectivePhase(int index) {
        return quality(index).effectivePhase();
    }

    /** One part of the native impedance: a trace for the lines, or one for each port. */
    public List<Trace> impedances(ToDoubleFunction<Complex> part) {
        IntToDoubleFunction first = i -> part.applyAsDouble(standards(i).nativeImpedance1());
        IntToDoubleFunction second = i -> part.applyAsDouble(standards(i).nativeImpedance2());
        return switch (MethodDefinition.of(calibration).nativeImpedance()) {
            case LINES -> List.of(new Trace("Zc of the lines", 0, first));
            case ATTENUATOR -> List.of(new Trace("Z_in", 0, first), new Trace("Z_out", 3, second));
            case MATCH, NONE -> List.of(new Trace("Port 1", 0, first), new Trace("Port 2", 3, second));
        };
    }

    /** The magnitude of an error term in dB. */
    public Trace term(String name, int colour, Function<EightTerms, Complex> term) {
        return new ComplexTrace(name, colour, false, i -> term.apply(terms(i))).decibels();
    }
}
