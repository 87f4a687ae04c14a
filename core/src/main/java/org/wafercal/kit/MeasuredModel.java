package org.wafercal.kit;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;

/**
 * A model that was fitted to a measurement, with what makes it traceable.
 *
 * @param band in which it is valid
 * @param relativeToLines whether the line's capacitance is only nominal, so that just the values' ratio to Zc is known
 * @param line as the reference calibration measured it, if it did
 */
public record MeasuredModel(
        AttenuatorModel fit,
        Band band,
        boolean relativeToLines,
        Optional<MeasuredLine> line,
        Origin origin,
        ModelUncertainty uncertainty)
        implements AttenuatorModel {
    /** In ohms: a residual that moves a reflection by 0.01, and so doubles what contacts leave. */
    public static final double POOR_RESIDUAL = 1;

    public MeasuredModel {
        if (relativeToLines
                && line.filter(known -> known.capacitance.isPresent()).isEmpty()) {
            throw new InputException(
                    "A model that is relative to the lines needs their γ and a capacitance. Characterise the attenuator again.");
        }
        int size = ModelUncertainty.LINE_ENTRIES + fit.parameters().length;
        if (uncertainty.columns().stream().anyMatch(column -> column.size() != size)) {
            throw new InputException(
                    "The covariance does not belong to this model, whose columns need %d entries. Characterise the attenuator again."
                            .formatted(size));
        }
    }

    /** Without a covariance. */
    public MeasuredModel(
            AttenuatorModel fit, Band band, boolean relativeToLines, Optional<MeasuredLine> line, Origin origin) {
        this(fit, band, relativeToLines, line, origin, ModelUncertainty.NONE);
    }

    /**
     * The line that the attenuator is set into.
     *
     * @param gamma in 1/m
     * @param capacitance in F/m, that the reference calibration took for the lines
     */
    public record MeasuredLine(Curve gamma, OptionalDouble capacitance) {
        /** Beyond the measured points, ε_eff stays as it is at the nearest. */
        public Complex gamma(double omega) {
            double hertz = omega / (2 * Math.PI);
            Band measured = Band.of(gamma.grid());
            return gamma.interpolated(hertz).times(hertz / Math.min(Math.max(hertz, measured.from()), measured.to()));
        }
    }

    /**
     * Where a model comes from.
     *
     * @param calibration the SHA-256 of the reference calibration
     * @param reading the SHA-256 of the attenuator's raw file
     * @param residual the root mean square of the measured Z_in and Z_out less the model's, in ohms
     * @param illConditioned where the reference calibration amplified the noise that a table keeps
     * @param findings those of the reference calibration and the raw file that concern the model
     */
    public record Origin(
            LocalDate date,
            String calibration,
            String reading,
            double residual,
            List<Band> illConditioned,
            boolean simulated,
            List<StoredFinding> findings) {
        public Origin {
            illConditioned = List.copyOf(illConditioned);
            findings = List.copyOf(findings);
        }

        /** With no findings. */
        public Origin(
                LocalDate date,
                String calibration,
                String reading,
                double residual,
                List<Band> illConditioned,
                boolean simulated) {
            this(date, calibration, reading, residual, illConditioned, simulated, List.of());
        }
    }

    @Override
    public Complex inputImpedance(double omega) {
        return fit.inputImpedance(omega);
    }

    @Override
    public Complex outputImpedance(double omega) {
        return fit.outputImpedance(omega);
    }

    /** The model and its line as they would be with so many standard deviations of each column of the uncertainty. */
    public MeasuredModel movedBy(double[] errors) {
        double[] parameters = fit.parameters();
        double[] ofLine = new double[ModelUncertainty.LINE_ENTRIES];
        for (int n = 0; n < errors.length; n++) {
            List<Double> column = uncertainty.columns().get(n);
            for (int entry = 0; entry < ofLine.length; entry++) {
                ofLine[entry] += errors[n] * column.get(entry);
            }
            for (int entry = 0; entry < parameters.length; entry++) {
                parameters[entry] += errors[n] * column.get(ofLine.length + entry);
            }
        }
        Optional<MeasuredLine> moved = line.map(known -> new MeasuredLine(
                Curve.of(
                        known.gamma.grid(),
                        i -> known.gamma.values().get(i).times(new Complex(1 + ofLine[0], ofLine[1]))),
                known.capacitance.stream().map(value -> value * (1 + ofLine[2])).findFirst()));
        return new MeasuredModel(fit.withParameters(parameters), band, relativeToLines, moved, origin, uncertainty);
    }

    @Override
    public double[] parameters() {
        return fit.parameters();
    }

    @Override
    public MeasuredModel withParameters(double[] parameters) {
        return new MeasuredModel(fit.withParameters(parameters), band, relativeToLines, line, origin, uncertainty);
    }

    @Override
    public Kind kind() {
        return fit.kind();
    }
}
