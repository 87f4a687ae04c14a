package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.KitLine;
import org.wafercal.network.FrequencyGrid;

/** The typed line of a kit, for a result that depends on it without measuring it, with the ways in which it could be off. */
final class UncertainLine {
    /**
     * In dB/m at 10 GHz. Coplanar lines on wafers lose 0.05 to 0.15 dB/mm there, and those on boards less. Left
     * uncorrected, all of that is an uncertainty (GUM F.2.4.5).
     */
    private static final double USUAL_LOSS = 100;

    /** A plated metal's thickness and conductivity differ from their nominal values by about this share. */
    private static final double SHARE_OF_TYPED_LOSS = 0.2;

    /** One figure does not say how much of a loss is flat, as a thin film's is, and how much grows: none to all of it. */
    private static final double FLAT_SHARE = 0.5;

    /** The metal's thickness, dispersion and the substrate's tolerance each move ε_eff by a few percent. */
    private static final double SHARE_OF_PERMITTIVITY = 0.05;

    /** Lines that are designed for 50 Ω come within 10 % of it, which is two of these. */
    private static final double SHARE_OF_IMPEDANCE = 0.05;

    private final KitLine line;

    /** Whether the typed loss and ε_eff serve at some frequency. */
    private final boolean isTyped;

    private final boolean assumesImpedance;
    private final LineLoss loss;
    private final double lossSize;
    private final double permittivitySize;
    private final Inputs.Slot amount;
    private final Inputs.Slot flatPart;
    private final Inputs.Slot permittivity;
    private final Inputs.Slot impedance;
    private final Optional<UncertainWaveguide> waveguide;

    UncertainLine(KitLine line, FrequencyGrid grid, boolean assumesImpedance, Inputs inputs) {
        this.assumesImpedance = assumesImpedance;
        this.line = line;
        isTyped = !line.isStoredThroughout(grid) && line.tabulatedGamma().isEmpty();
        LineMedium medium = line.medium();
        LineUncertainty stated = medium.uncertainty();
        loss = medium.loss().orElse(LineLoss.NONE);
        double expected = medium.loss().map(LineLoss::skin).orElse(USUAL_LOSS);
        lossSize = stated.loss().orElse(medium.loss().isPresent() ? SHARE_OF_TYPED_LOSS * expected : expected);
        permittivitySize =
                stated.effectivePermittivity().orElse(SHARE_OF_PERMITTIVITY * medium.effectivePermittivity());
        Input input = Input.stated(UncertaintySource.UNMEASURED_LINE);
        waveguide = medium.waveguide()
                .filter(guide -> isTyped)
                .map(guide -> new UncertainWaveguide(guide, stated, size -> inputs.add(input, size)));
        DoubleFunction<Inputs.Slot> ofTyped = size -> inputs.add(input, isTyped && waveguide.isEmpty() ? size : 0);
        amount = ofTyped.apply(lossSize);
        flatPart = ofTyped.apply(stated.loss().orElse(FLAT_SHARE * expected));
        permittivity = ofTyped.apply(permittivitySize);
        impedance = inputs.add(input, assumesImpedance ? SHARE_OF_IMPEDANCE : 0);
    }

    LineMedium moved(double[] draw) {
        LineMedium medium = line.medium();
        if (medium.waveguide().isPresent()) {
            return waveguide.map(guide -> LineMedium.of(guide.moved(draw))).orElse(medium);
        }
        double flat = flatPart.in(draw);
        // As a factor, so that no draw makes it negative.
        double moved =
                medium.effectivePermittivity() * Math.exp(permittivity.in(draw) / medium.effectivePermittivity());
        double nominal = line.capacitance().orElse(FeedLine.fiftyOhmCapacitance(moved));
        return new LineMedium(
                        moved,
                        assumesImpedance
                                ? OptionalDouble.of(nominal * Math.exp(impedance.in(draw)))
                                : medium.capacitance(),
                        medium.capacitanceFindings(),
                        Optional.of(new LineLoss(
                                loss.skin() + amount.in(draw) - flat, loss.frequency(), loss.flat() + flat)),
                        LineUncertainty.UNSTATED)
                .withImpedance(medium.impedance());
    }

    /** Which sizes were assumed, and the key that replaces each. Empty if the kit states them all. */
    Optional<String> note() {
        LineMedium medium = line.medium();
        List<String> assumed =
                new ArrayList<>(waveguide.map(UncertainWaveguide::assumed).orElse(List.of()));
        boolean byPermittivity = isTyped && waveguide.isEmpty();
        if (byPermittivity && medium.uncertainty().loss().isEmpty()) {
            assumed.add(new LineLoss(lossSize, loss.frequency(), 0) + " for its loss ("
                    + (medium.loss().isPresent() ? "" : "line.loss or ") + "line.uncertainty.loss)");
        }
        if (byPermittivity && medium.uncertainty().effectivePermittivity().isEmpty()) {
            assumed.add(FindingLog.rough(permittivitySize) + " for its ε_eff (line.uncertainty.effectivePermittivity)");
        }
        if (assumesImpedance) {
            assumed.add(
                    FindingLog.rough(50 * SHARE_OF_IMPEDANCE) + " Ω for its Zc (line.capacitance or line.impedance)");
        }
        return Optional.of(assumed)
                .filter(sizes -> !sizes.isEmpty())
                .map(sizes ->
                        "The result depends on a line that this calibration does not measure. The budget assumes a standard uncertainty of "
                                + String.join(", and of ", sizes)
                                + ". State these keys in the kit if you know the line better.");
    }
}
