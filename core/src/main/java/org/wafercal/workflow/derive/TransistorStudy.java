package org.wafercal.workflow.derive;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.device.Extrapolation;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.SpotQuantity;
import org.wafercal.analysis.device.TransistorGains;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.workflow.pads.ChainResult;

/** The gains of a transistor in every sweep of its file. Make it once; {@link #limits} is then quick for any band. */
public final class TransistorStudy {
    /** The phase of a transistor's S21 turns by little more than half a turn, and by a whole one in a package. */
    private static final double MOST_TURNS = 1.5;

    private final ChainResult result;
    private final List<Optional<DeviceUncertainties>> uncertainties;
    private final List<IntPredicate> doubtful;
    private final List<TransistorGains> gains;
    private final Map<GainLimit, List<Band>> defaultBands = new EnumMap<>(GainLimit.class);
    private final List<Finding> own;

    private TransistorStudy(ChainResult result, IntFunction<Optional<DeviceUncertainties>> uncertainties) {
        this.result = result;
        this.uncertainties = Lists.of(size(), uncertainties);
        doubtful = result.sweeps().stream().map(DeviceState::doubtful).toList();
        gains = Lists.of(
                size(),
                n -> TransistorGains.of(result.sweeps().get(n).after(), this.uncertainties.get(n), doubtful.get(n)));
        for (GainLimit limit : GainLimit.values()) {
            defaultBands.put(limit, TransistorGains.defaultBands(gains, limit));
        }
        own = Inheritance.joined(
                DeviceState.findings(
                        result,
                        FindingKind.IMPEDANCE_NATIVE.withText(
                                "The reference impedance is native, and is not known in ohms. The gains hold only as far as it is real and the same on both ports.")),
                delay(),
                noise());
    }

    /**
     * The function gives the uncertainties of the sweep with an index, if they are known.
     *
     * @throws InputException for a one-port
     */
    public static TransistorStudy of(ChainResult result, IntFunction<Optional<DeviceUncertainties>> uncertainties) {
        return InputException.naming(result.source().toString(), () -> new TransistorStudy(result, uncertainties));
    }

    public ChainResult result() {
        return result;
    }

    public int size() {
        return result.sweeps().size();
    }

    public TransistorGains gains(int sweep) {
        return gains.get(sweep);
    }

    /** Whether the uncertainties have the calibration's share. */
    public boolean hasUncertainties() {
        return uncertainties.get(0).isPresent();
    }

    /** Without a band, the bands are chosen from the data. */
    public TransistorLimits limits(Optional<Band> band) {
        Map<GainLimit, List<Extrapolation>> found = new EnumMap<>(GainLimit.class);
        defaultBands.forEach((limit, bands) -> found.put(
                limit, Lists.of(size(), n -> gains(n).extrapolate(limit, Optional.of(band.orElse(bands.get(n)))))));
        return new TransistorLimits(this, band, found);
    }

    /** Those of the chain and of the gains. {@link TransistorLimits#findings} has these and more. */
    public List<Finding> findings() {
        return Inheritance.joined(result.findings(), own);
    }

    List<Finding> findings(int sweep) {
        return Inheritance.joined(result.sweeps().get(sweep).findings(), own);
    }

    /** The spot values of all sweeps. */
    public byte[] toCsv() {
        DerivedTable table = new DerivedTable(result);
        for (SpotQuantity quantity : SpotQuantity.values()) {
            table.real(column(quantity), (n, i) -> gains(n).value(quantity, i));
        }
        table.real("max_gain_is_mag", (n, i) -> gains(n).isStable(i) ? 1 : 0)
                .real("mason_u_is_noise", (n, i) -> gains(n).isNoise(i) ? 1 : 0);
        if (hasUncertainties()) {
            for (SpotQuantity quantity : SpotQuantity.values()) {
                table.real("u_" + column(quantity), (n, i) -> gains(n).uncertainty(quantity, i));
            }
        }
        if (size() > 1) {
            table.bias(BiasColumn.variables(result.after()));
        }
        return table.toBytes(
                n -> gains(n).grid(),
                (n, i) -> gains(n).isNoise(i) || doubtful.get(n).test(i) ? 1 : 0,
                this::findings);
    }

    private static String column(SpotQuantity quantity) {
        return quantity.name().toLowerCase(Locale.ROOT);
    }

    /** Most raw files do not say that they are raw, but the analyser's cables show. */
    private List<Finding> delay() {
        double turns = gains.stream()
                .mapToDouble(each -> Math.abs(each.turnsOfS21()))
                .max()
                .orElseThrow();
        return turns <= MOST_TURNS
                ? List.of()
                : List.of(FindingKind.DEVICE_NOT_OF_KIND.as(
                        Finding.Severity.FAULT,
                        Words.format(
                                "The phase of S21 turns %.1f times, which is more delay than a transistor has. The file is raw, or lines lie before the device: give its calibration, or move the reference plane.",
                                turns)));
    }

    private List<Finding> noise() {
        if (size() == 1) {
            Bands bands = Bands.where(gains(0).grid(), gains(0)::isNoise);
            return bands.isEmpty() ? List.of() : List.of(FindingKind.MASON_U_NOISY.of(bands));
        }
        DoubleSummaryStatistics noisy = gains.stream()
                .flatMapToDouble(each -> IntStream.range(0, each.grid().size())
                        .filter(each::isNoise)
                        .mapToDouble(each.grid()::hertz))
                .summaryStatistics();
        int points = gains.stream().mapToInt(each -> each.grid().size()).sum();
        return noisy.getCount() == 0
                ? List.of()
                : List.of(FindingKind.MASON_U_NOISY.of("%d of the %d points of all sweeps (%s)"
                        .formatted(noisy.getCount(), points, new Band(noisy.getMin(), noisy.getMax()))));
    }
}
