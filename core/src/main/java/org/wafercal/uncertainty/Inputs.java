package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;

/** Numbers the inputs that are common to a sweep. A draw is an array that gives each one's deviation in standard uncertainties. */
final class Inputs {
    final SourceSizes sizes;
    final InputUncertainty stated;
    final List<Input> all = new ArrayList<>();

    /** The deviation of one input in its own unit. */
    interface Slot {
        Slot NONE = draw -> 0;

        double in(double[] draw);
    }

    Inputs(SourceSizes sizes) {
        this.sizes = sizes;
        stated = sizes.stated;
    }

    /** With the uncertainty that is stated for its source. */
    Slot add(UncertaintySource source) {
        return add(Input.stated(source), sizes.ofKit(source));
    }

    /** An input without uncertainty takes no place. */
    Slot add(Input input, double uncertainty) {
        if (uncertainty == 0) {
            return Slot.NONE;
        }
        int index = number(input);
        return draw -> draw[index] * uncertainty;
    }

    /** Gives a new input its place in a draw. */
    int number(Input input) {
        all.add(input);
        return all.size() - 1;
    }

    int size() {
        return all.size();
    }

    /** The draw that moves one input by a share of its uncertainty. */
    double[] moving(int index, double share) {
        double[] draw = new double[size()];
        draw[index] = share;
        return draw;
    }

    /** A draw from the normal distribution. */
    double[] drawn(RandomGenerator random) {
        return DoubleStream.generate(random::nextGaussian).limit(size()).toArray();
    }

    static double[] deviations(List<Slot> slots, double[] draw) {
        return slots.stream().mapToDouble(slot -> slot.in(draw)).toArray();
    }
}
