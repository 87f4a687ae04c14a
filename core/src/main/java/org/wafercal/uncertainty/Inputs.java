package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;

/** Numbers the uncertain inputs. A draw is an array that gives each one's deviation in standard uncertainties. */
final class Inputs {
    final InputUncertainty stated;
    final List<Input> all = new ArrayList<>();

    /** The deviation of one input in its own unit. */
    interface Slot {
        Slot NONE = draw -> 0;

        double in(double[] draw);
    }

    Inputs(InputUncertainty stated) {
        this.stated = stated;
    }

    /** With the uncertainty that is stated for its source. */
    Slot add(UncertaintySource source) {
        return add(Input.stated(source), stated.of(source));
    }

    /** An input without uncertainty takes no place. */
    Slot add(Input input, double uncertainty) {
        if (uncertainty == 0) {
            return Slot.NONE;
        }
        int index = all.size();
        all.add(input);
        return draw -> draw[index] * uncertainty;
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
