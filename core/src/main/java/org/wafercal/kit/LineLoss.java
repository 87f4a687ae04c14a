package org.wafercal.kit;

import org.wafercal.InputException;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;

/**
 * The conductor loss of a kit's line. {@link #of} gives one as a kit states it. A budget varies both parts to either side
 * of zero, so the constructor takes any sign.
 *
 * @param skin in dB/m at the frequency. It grows with √f, and adds as much to β as to α
 * @param flat in dB/m, from a resistance that is the same at every frequency. A kit file holds none
 */
public record LineLoss(double skin, double frequency, double flat) {
    /** In Hz: where a loss holds that is stated without a frequency. */
    public static final double DEFAULT_FREQUENCY = 10e9;

    public static final LineLoss NONE = new LineLoss(0, DEFAULT_FREQUENCY, 0);

    /** In dB/m at the default frequency. Even lines on doped silicon stay under a third of this. */
    private static final double IMPOSSIBLE = 10e3;

    private static final double NEPERS_PER_DECIBEL = 1 / Propagation.lossDbPerMetre(Complex.ONE);

    public LineLoss {
        Ranges.requirePositive("The frequency of the line's loss", frequency);
    }

    /** So many dB/m at this frequency, all from the skin effect. */
    public static LineLoss of(double decibelsPerMetre, double frequency) {
        Ranges.requireNotNegative("The line's loss", decibelsPerMetre);
        LineLoss loss = new LineLoss(decibelsPerMetre, frequency, 0);
        if (loss.skinAt(DEFAULT_FREQUENCY) > IMPOSSIBLE) {
            throw new InputException("No line has a loss of %s. Check both units.".formatted(loss));
        }
        return loss;
    }

    /** γ² = (jβ + (1 + j)·α_skin)² + 2jβ·α_flat in 1/m², from the jβ of the line without loss. */
    public Complex gamma(Complex lossless, double omega) {
        double alpha = NEPERS_PER_DECIBEL * skinAt(omega / (2 * Math.PI));
        Complex gamma = lossless.plus(new Complex(alpha, alpha));
        return flat == 0
                ? gamma
                : gamma.times(gamma)
                        .plus(lossless.times(2 * NEPERS_PER_DECIBEL * flat))
                        .sqrt()
                        .withSignOf(lossless);
    }

    private double skinAt(double hertz) {
        return skin * Math.sqrt(hertz / frequency);
    }

    /** Such as "0.1 dB/mm at 10 GHz". */
    @Override
    public String toString() {
        return Quantity.LOSS_PER_LENGTH.format(skin + flat) + " at " + Quantity.FREQUENCY.format(frequency);
    }
}
