package org.wafercal.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.points.BareTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Parameters;

/** One side of a comparison: the error terms of a calibration, of another tool's table, or of doing nothing. */
public final class ComparedTerms {

    private final FrequencyGrid grid;
    private final List<EightTerms> terms;
    private final Optional<Calibration> calibration;

    private ComparedTerms(FrequencyGrid grid, List<EightTerms> terms, Optional<Calibration> calibration) {
        this.grid = grid;
        this.terms = terms;
        this.calibration = calibration;
    }

    public static ComparedTerms of(Calibration calibration) {
        List<EightTerms> terms =
                calibration.points().stream().map(Calibration.Point::terms).toList();
        return new ComparedTerms(calibration.grid(), terms, Optional.of(calibration));
    }

    /** Terms whose plane and impedance are not known. */
    public static ComparedTerms of(FrequencyGrid grid, List<TwelveTerms> terms) {
        return new ComparedTerms(
                grid, terms.stream().map(TwelveTerms::toEightTerms).toList(), Optional.empty());
    }

    /** The first tier, as a calibration that was solved from its corrected data sees it. */
    public static ComparedTerms identity(FrequencyGrid grid) {
        return new ComparedTerms(
                grid,
                Collections.nCopies(
                        grid.size(), BareTerms.of(BareTerms.PERFECT_PORT, BareTerms.PERFECT_PORT, Complex.ONE)),
                Optional.empty());
    }

    public FrequencyGrid grid() {
        return grid;
    }

    /** What these terms make of a raw reading at one of the grid's frequencies. */
    EightTerms at(double hertz) {
        return terms.get(index(hertz));
    }

    boolean isSolvedAt(double hertz) {
        return grid.indexOf(hertz).isPresent() && at(hertz).isFinite();
    }

    boolean isFlagged(double hertz) {
        return calibration.isPresent() && calibration.get().status(index(hertz)) != Quality.Status.GOOD;
    }

    Optional<Calibration> calibration() {
        return calibration;
    }

    /** The measured γ, or NaN. */
    Complex gamma(double hertz) {
        return calibration
                .map(known -> known.points().get(index(hertz)).standards().gamma())
                .orElse(Complex.NAN);
    }

    /** The reference impedance of port 1 or 2 in ohms, or NaN. */
    Complex impedance(double hertz, int port) {
        return calibration.isPresent() ? calibration.get().referenceImpedance(index(hertz), port) : Complex.NAN;
    }

    /** With a shunt capacitance at each plane taken into the boxes, which must be referred to 50 Ω. */
    ComparedTerms removing(double farads) {
        List<EightTerms> after = Lists.of(grid.size(), i -> {
            EightTerms before = terms.get(i);
            Matrix2 shunt = Parameters.shunt(Complex.imaginary(grid.omega(i) * farads * 50));
            return EightTerms.ofBoxes(
                    before.box1().times(shunt), shunt.times(before.box2()), before.switchTerms(), before.isolation());
        });
        return new ComparedTerms(grid, after, calibration);
    }

    /** The port of a one-port calibration. */
    OptionalInt onlyPort() {
        return calibration.map(Calibration::onlyPort).orElse(OptionalInt.empty());
    }

    /** With a perfect port in place of the other, to be compared with a one-port calibration. */
    ComparedTerms onPort(int port) {
        if (onlyPort().orElse(port) != port) {
            throw new InputException(
                    "One calibration is for port 1 and the other for port 2. Compare two of the same port.");
        }
        UnaryOperator<EightTerms> alone = all -> BareTerms.onPort(port, port == 1 ? all.port1() : all.port2());
        return new ComparedTerms(grid, terms.stream().map(alone).toList(), calibration);
    }

    private int index(double hertz) {
        return grid.indexOf(hertz).orElseThrow();
    }
}
