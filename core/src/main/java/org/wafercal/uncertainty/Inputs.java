package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import org.wafercal.calibration.UncertaintySource;

/** Numbers the uncertain inputs. A draw is an array that gives each one's deviation in standard uncertainties. */
final class Inputs {
    private final List<Input> all = new ArrayList<>();

    /** The deviation of one input in its own unit. */
    interface Slot {
        Slot NONE = draw -> 0;

        double in(double[] draw);
    }

    Slot add(UncertaintySource source, double uncertainty) {
        return add(Input.stated(source), uncertainty);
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

    List<Input> all() {
        return all;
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
}
