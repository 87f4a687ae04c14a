package org.wafercal.kit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.network.Band;
import org.wafercal.network.IterativeImpedances;

/** An attenuator's Z_in and Z_out in ohms, as polynomials in frequency over the same band. */
public record ImpedancePolynomials(Polynomial input, Polynomial output) implements AttenuatorModel {
    /** Beyond this a polynomial follows the contacts' ripple rather than the attenuator. */
    public static final int MAX_DEGREE = 8;

    /** A higher degree has to cut the residual by a fifth to be worth its swings. */
    private static final double WORTHWHILE = 1.25;

    /** The impedances at one frequency, with the weight that multiplies their residuals. */
    public record Sample(double hertz, IterativeImpedances impedances, double weight) {
        public Polynomial.Sample input() {
            return new Polynomial.Sample(hertz, impedances.input(), weight);
        }

        public Polynomial.Sample output() {
            return new Polynomial.Sample(hertz, impedances.output(), weight);
        }
    }

    public static ImpedancePolynomials fit(List<Sample> samples, int degree) {
        if (degree < 0 || degree > MAX_DEGREE) {
            throw new InputException("The degree must be from 0 to " + MAX_DEGREE + ".");
        }
        return new ImpedancePolynomials(
                Polynomial.fit(samples.stream().map(Sample::input).toList(), degree),
                Polynomial.fit(samples.stream().map(Sample::output).toList(), degree));
    }

    /** The least degree from {@code lowest} on that leaves at most so many ohms, or that no higher one does much better than. */
    public static int suggestDegree(List<Sample> samples, int lowest, double goodEnough) {
        // Three points for each coefficient, so that the residual still says something.
        int highest = Math.min(MAX_DEGREE, samples.size() / 3 - 1);
        if (highest <= lowest) {
            return Math.min(lowest, Math.max(samples.size() - 1, 0));
        }
        double limit = Math.max(goodEnough, WORTHWHILE * residual(fit(samples, highest), samples));
        return IntStream.range(lowest, highest)
                .filter(degree -> residual(fit(samples, degree), samples) <= limit)
                .findFirst()
                .orElse(highest);
    }

    @Override
    public Complex inputImpedance(double omega) {
        return input.at(omega / (2 * Math.PI));
    }

    @Override
    public Complex outputImpedance(double omega) {
        return output.at(omega / (2 * Math.PI));
    }

    @Override
    public double[] parameters() {
        return DoubleStream.concat(Arrays.stream(input.parameters()), Arrays.stream(output.parameters()))
                .toArray();
    }

    @Override
    public ImpedancePolynomials withParameters(double[] parameters) {
        int split = 2 * input.coefficients().size();
        return new ImpedancePolynomials(
                input.withParameters(Arrays.copyOf(parameters, split)),
                output.withParameters(Arrays.copyOfRange(parameters, split, parameters.length)));
    }

    @Override
    public Kind kind() {
        return Kind.POLYNOMIAL;
    }

    @Override
    public Band band() {
        return new Band(input.from(), input.to());
    }

    /** The weighted root mean square of the samples less any model, over both impedances and in ohms. */
    public static double residual(AttenuatorModel model, List<Sample> samples) {
        double squares = 0;
        double weights = 0;
        for (Sample sample : samples) {
            IterativeImpedances modelled = model.impedances(2 * Math.PI * sample.hertz);
            double weight = sample.weight * sample.weight;
            squares += weight
                    * (sample.impedances.input().minus(modelled.input()).absSquared()
                            + sample.impedances
                                    .output()
                                    .minus(modelled.output())
                                    .absSquared());
            weights += 2 * weight;
        }
        return Math.sqrt(squares / weights);
    }
}
