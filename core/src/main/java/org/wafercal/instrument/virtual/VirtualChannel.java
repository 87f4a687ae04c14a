package org.wafercal.instrument.virtual;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The virtual analyser's one channel: its sweep, its last data and its correction. */
final class VirtualChannel {

    private final VirtualWafer wafer;
    private VirtualWafer.@Nullable Raw last;
    private @Nullable VirtualCalibration calibration;
    private boolean correcting;

    // The sweep of the bundled sample study, so that its calibrations fit.
    double start = 2e9;
    double stop = 45e9;
    int points = 173;
    String type = "LIN";
    boolean continuous = true;
    boolean averaging;

    /** The frequencies while the type is SEGM. */
    Supplier<FrequencyGrid> segmented = () -> {
        throw ScpiError.conflict("there are no segments");
    };

    VirtualChannel(VirtualWafer wafer) {
        this.wafer = wafer;
    }

    FrequencyGrid grid() {
        if (type.equals("SEGM")) {
            return segmented.get();
        }
        if (start == stop && points > 1) {
            throw ScpiError.conflict("the span is zero");
        }
        return type.equals("LIN")
                ? FrequencyGrid.linear(start, stop, points)
                : FrequencyGrid.of(IntStream.range(0, points)
                        .mapToDouble(i -> start * Math.pow(stop / start, i / Math.max(points - 1.0, 1)))
                        .toArray());
    }

    void adopt(FrequencyGrid grid) {
        if (start == stop || !grid.matches(grid())) {
            start = grid.hertz(0);
            stop = grid.hertz(grid.size() - 1);
            points = grid.size();
            type = grid.matches(FrequencyGrid.linear(start, stop, points)) ? "LIN" : "LOG";
        }
    }

    /** With averaging on, half of the old data stays in the new, as on an analyser that was not told to restart. */
    VirtualWafer.Raw sweep() {
        VirtualWafer.Raw before = last;
        VirtualWafer.Raw now = wafer.sweep(grid());
        last = averaging && before != null && before.s().grid().equals(now.s().grid())
                ? new VirtualWafer.Raw(Network.mean(List.of(before.s(), now.s())), now.switchTerms())
                : now;
        return last;
    }

    void restartAverage() {
        last = null;
    }

    /** A channel on hold keeps what it saw last, whatever is connected later. */
    void run(boolean on) {
        if (continuous && !on && start < stop) {
            sweep();
        }
        continuous = on;
    }

    Optional<VirtualCalibration> calibration() {
        return Optional.ofNullable(calibration);
    }

    VirtualCalibration requireCalibration() {
        return calibration().orElseThrow(() -> ScpiError.conflict("the channel has no calibration"));
    }

    void attach(@Nullable VirtualCalibration attached, boolean on) {
        calibration = attached;
        correcting = on;
    }

    /** It does not interpolate: on another sweep, the correction is off. */
    boolean isCorrecting() {
        return correcting && canCorrect();
    }

    void correct(boolean on) {
        if (on && !canCorrect()) {
            throw ScpiError.conflict("no complete calibration fits the sweep");
        }
        correcting = on;
    }

    List<Complex> data(TraceContent shown, boolean corrected) {
        VirtualWafer.Raw raw = last == null || continuous || !last.s().grid().equals(grid()) ? sweep() : last;
        Optional<VirtualCalibration> applied = calibration().filter(terms -> corrected && isCorrecting());
        return IntStream.range(0, raw.s().grid().size())
                .mapToObj(i -> {
                    Matrix2 s = applied.map(terms -> terms.correct(raw.s().s(i), i))
                            .orElse(raw.s().s(i));
                    return switch (shown) {
                        case S11 -> s.m11();
                        case S12 -> s.m12();
                        case S21 -> s.m21();
                        case S22 -> s.m22();
                        case FORWARD_SWITCH -> raw.switchTerms().s(i).m21();
                        case REVERSE_SWITCH -> raw.switchTerms().s(i).m12();
                    };
                })
                .toList();
    }

    private boolean canCorrect() {
        return calibration != null
                && calibration.isComplete()
                && (start < stop || points == 1)
                && calibration.grid().matches(grid());
    }
}
