package org.wafercal.instrument.virtual;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The virtual analyser's one channel: its sweep, its last data and its correction, with the commands that set them. */
final class VirtualChannel {
    private final VirtualWafer wafer;
    private VirtualWafer.@Nullable Raw last;
    private boolean correcting;
    private boolean averaging;

    // The sweep of the bundled sample study, so that its calibrations fit.
    private double start = 2e9;
    private double stop = 45e9;
    private int points = 173;
    String type = "LIN";
    boolean continuous = true;
    Optional<VirtualCalibration> calibration = Optional.empty();

    /** The frequencies while the type is SEGM. */
    Supplier<FrequencyGrid> segmented = () -> {
        throw ScpiError.conflict("there are no segments");
    };

    VirtualChannel(CommandTree commands, VirtualWafer wafer) {
        this.wafer = wafer;
        commands.flag(":SENSe#:CORRection[:STATe]", this::correct, this::isCorrecting);
        commands.flag(":SENSe#:AVERage[:STATe]", on -> averaging = on, () -> averaging);
        commands.command(":SENSe#:AVERage:CLEar", 0, request -> last = null);
        commands.setting(":SENSe#:FREQuency:STARt", this::setStart, () -> Scpi.plain(start));
        commands.setting(":SENSe#:FREQuency:STOP", this::setStop, () -> Scpi.plain(stop));
        Supplier<Integer> count = () -> type.equals("SEGM") ? grid().size() : points;
        commands.setting(":SENSe#:SWEep:POINts", request -> points = request.integer(0, 1, Scpi.MAX_POINTS), count);
    }

    FrequencyGrid grid() {
        if (type.equals("SEGM")) {
            return segmented.get();
        }
        if (start == stop && points > 1) {
            throw ScpiError.conflict("the span is zero");
        }
        double[] logarithmic = new double[points];
        Arrays.setAll(logarithmic, i -> start * Math.pow(stop / start, i / Math.max(points - 1.0, 1)));
        return type.equals("LIN") ? FrequencyGrid.linear(start, stop, points) : FrequencyGrid.of(logarithmic);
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

    /** A channel on hold keeps what it saw last, whatever is connected later. */
    void run(boolean on) {
        if (continuous && !on && start < stop) {
            sweep();
        }
        continuous = on;
    }

    VirtualCalibration requireCalibration() {
        return calibration.orElseThrow(() -> ScpiError.conflict("the channel has no calibration"));
    }

    void attach(@Nullable VirtualCalibration attached, boolean on) {
        calibration = Optional.ofNullable(attached);
        correcting = on;
    }

    void attachIdeal(boolean on) {
        attach(VirtualCalibration.ideal(grid()), on);
    }

    /** It does not interpolate: on another sweep, the correction is off. */
    boolean isCorrecting() {
        return correcting && canCorrect();
    }

    List<Complex> data(TraceContent shown, boolean corrected) {
        VirtualWafer.Raw raw = last == null || continuous || !last.s().grid().equals(grid()) ? sweep() : last;
        Optional<VirtualCalibration> applied = calibration.filter(terms -> corrected && isCorrecting());
        return Lists.of(raw.s().grid().size(), i -> {
            Matrix2 uncorrected = raw.s().s(i);
            Matrix2 s = applied.map(terms -> terms.correct(uncorrected, i)).orElse(uncorrected);
            return switch (shown) {
                case S11 -> s.m11();
                case S12 -> s.m12();
                case S21 -> s.m21();
                case S22 -> s.m22();
                case FORWARD_SWITCH -> raw.switchTerms().s(i).m21();
                case REVERSE_SWITCH -> raw.switchTerms().s(i).m12();
            };
        });
    }

    private void setStart(Request request) {
        start = request.hertz();
        stop = Math.max(start, stop);
    }

    private void setStop(Request request) {
        stop = request.hertz();
        start = Math.min(start, stop);
    }

    private void correct(boolean on) {
        if (on && !canCorrect()) {
            throw ScpiError.conflict("no complete calibration fits the sweep");
        }
        correcting = on;
    }

    private boolean canCorrect() {
        return calibration.filter(VirtualCalibration::isComplete).isPresent()
                && (start < stop || points == 1)
                && calibration.get().grid().matches(grid());
    }
}
