package org.wafercal.method.band;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.Readings;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** A band's readings, continued on either side by those of the whole sweep. Nothing is copied. */
final class WiderSweep {
    private WiderSweep() {}

    /** Whether the whole sweep has the band's points and more, and every reading that the band has. */
    static boolean continues(Readings band, Readings whole) {
        FrequencyGrid own = band.grid();
        int first = whole.grid().indexOf(own.hertz(0)).orElse(-1);
        return first >= 0
                && whole.grid().size() > own.size()
                && IntStream.range(0, own.size())
                        .allMatch(i -> whole.grid().indexOf(own.hertz(i)).orElse(-1) == first + i)
                && whole.standards().keySet().containsAll(band.standards().keySet())
                && (whole.hasSwitchTerms() || !band.hasSwitchTerms())
                && (whole.isolationReading().isPresent()
                        || band.isolationReading().isEmpty());
    }

    /** On a stretch of the whole sweep that holds the band. The band's own values count, since they may have been changed. */
    static Readings of(Readings band, Readings whole, FrequencyGrid stretch) {
        int skipped = whole.grid().indexOf(stretch.hertz(0)).orElseThrow();
        int first = stretch.indexOf(band.grid().hertz(0)).orElseThrow();
        int end = first + band.grid().size();
        BiFunction<IntFunction<Matrix2>, IntFunction<Matrix2>, Network> joined =
                (within, outside) -> Network.twoPort(stretch, (MatrixSweep) i ->
                        FlatMatrix.of(i >= first && i < end ? within.apply(i - first) : outside.apply(i + skipped)));
        Readings wider = Readings.of(Maps.mapValues(
                band.standards(),
                (id, raw) -> joined.apply(
                        raw::s, Objects.requireNonNull(whole.standards().get(id))::s)));
        if (band.hasSwitchTerms()) {
            wider = wider.withSwitchTerms(joined.apply(switchTerms(band), switchTerms(whole)));
        }
        Optional<Network> leakage = band.isolationReading();
        return leakage.isEmpty()
                ? wider
                : wider.withIsolation(
                        joined.apply(leakage.get()::s, whole.isolationReading().orElseThrow()::s));
    }

    private static IntFunction<Matrix2> switchTerms(Readings readings) {
        return i -> new Matrix2(
                Complex.ZERO,
                readings.switchTerms(i).reverse(),
                readings.switchTerms(i).forward(),
                Complex.ZERO);
    }
}
