package org.wafercal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Polynomial;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.resistor.CapacitanceFit;
import org.wafercal.method.resistor.ImpedanceComparison;
import org.wafercal.method.resistor.ResistorInLines;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;

/**
 * The lines' capacitance per length, from γ and a resistance that is known at DC (Williams and Marks 1991). It holds
 * only toward 0 Hz, so a polynomial extrapolates it there.
 *
 * @param apparent at each frequency, in F/m
 * @param findings its own, and those of the calibration at the points that were used
 * @param fit over the points that were used; its imaginary part is zero
 * @param spread how far one degree more moves the result, in F/m
 */
public record LineCapacitance(
        FrequencyGrid grid, List<Double> apparent, List<Finding> findings, Polynomial fit, double spread) {
    /** A resistance changes as f² at first, and the substrate's loss adds a term in f. */
    public static final int USUAL_DEGREE = 2;

    /** A lumped load keeps its resistance for a decade above the lowest frequency. */
    private static final double LOAD_SPAN = 10;

    /** A line's resistance soon rises with the skin effect. */
    private static final double LINE_SPAN = 4;

    /** −46 dB: above what two probes leak to each other, and below a 40 dB pad. */
    private static final double CROSSTALK = 0.005;

    private static final int MIN_POINTS = 8;

    /** Zc is wrong by the same share, and this one moves a reflection by 0.005. */
    private static final double DOUBTFUL = 0.01;

    /** Calibration lines lie within this factor of 50 Ω. */
    private static final double UNUSUAL_RATIO = 2;

    public LineCapacitance {
        apparent = List.copyOf(apparent);
        findings = List.copyOf(findings);
    }

    /** From bare warnings, each of which becomes a caution. */
    public LineCapacitance(
            FrequencyGrid grid, List<Double> apparent, Polynomial fit, double spread, List<String> warnings) {
        this(
                grid,
                apparent,
                warnings.stream().map(FindingKind.STORED_WARNING::of).toList(),
                fit,
                spread);
    }

    /**
     * C = γ/(jωR)·(1 + Γ)/(1 − Γ), averaged over the ports (III.24).
     *
     * @param lines a calibration at the thru's centre, in its lines' own Zc
     * @param distance how far beyond the thru's centre the load lies
     * @param upTo the top of the fit in hertz; empty for the usual one
     */
    public static LineCapacitance fromLoad(
            Calibration lines, Network rawLoad, double distance, double resistance, OptionalDouble upTo, int degree) {
        require(lines, resistance);
        Network load = rawLoad.croppedTo(lines.grid());
        IntFunction<Matrix2> corrected = i -> lines.points().get(i).terms().correct(load.s(i));
        long transmitting = IntStream.range(0, load.grid().size())
                .filter(i -> load.ports() == 2 && corrected.apply(i).m21().abs() > CROSSTALK)
                .count();
        if (transmitting > load.grid().size() / 2) {
            throw new InputException(
                    "The load's reading transmits. Check that its file is that of a load on both ports.");
        }
        FrequencyGrid grid = lines.grid();
        List<Double> apparent = Lists.of(grid.size(), i -> {
            PortTerms port1 = lines.points().get(i).terms().port1();
            Complex read = load.ports() == 1 ? port1.correct(load.s(i).m11()) : meanReflection(corrected.apply(i));
            Complex atLoad = read.times(gamma(lines, i).times(2 * distance).exp());
            Complex ifMatched = gamma(lines, i).dividedBy(Complex.imaginary(grid.omega(i) * resistance));
            return PseudoWaves.impedance(atLoad, ifMatched).re();
        });
        return extrapolate(lines, apparent, upTo.orElse(usualTop(lines, LOAD_SPAN)), degree);
    }

    /** C = Re(γ²/jω)/R, with R in Ω/m (III.21). */
    public static LineCapacitance fromLine(
            Calibration lines, double resistancePerLength, OptionalDouble upTo, int degree) {
        require(lines, resistancePerLength);
        FrequencyGrid grid = lines.grid();
        List<Double> apparent = Lists.of(
                grid.size(), i -> gamma(lines, i).times(gamma(lines, i)).im() / (grid.omega(i) * resistancePerLength));
        return extrapolate(lines, apparent, upTo.orElse(usualTop(lines, LINE_SPAN)), degree);
    }

    /**
     * C = Re(γ·B/(jωR)), with the B of a series resistor at the thru's centre in units of Zc. The fit has a constant and a
     * term in f², and the spread is the distance of the result from the band's mean.
     *
     * @param lines a calibration at the thru's centre, in its lines' own Zc
     * @param span the greatest difference of their lengths, in metres
     * @param upTo the top of the fit in hertz; empty for the usual one
     */
    public static LineCapacitance fromSeriesResistor(
            Calibration lines, double span, Network raw, double resistance, OptionalDouble upTo) {
        require(lines, resistance);
        if (raw.ports() != 2) {
            throw new InputException("A series resistor joins both ports. Give its two-port file.");
        }
        FrequencyGrid grid = lines.grid();
        Network cropped = raw.croppedTo(grid);
        FindingKind.NamedStandard named = FindingKind.standard("the series resistor");
        ResistorInLines resistor = ResistorInLines.of(
                named.name(), i -> lines.points().get(i).terms().correct(cropped.s(i)), i -> Complex.real(resistance));
        int[] sound = ResistorInLines.soundPoints(grid.size(), lines::status);
        resistor.requireSeries(sound);
        IntFunction<Complex> apparent =
                i -> ResistorInLines.capacitance(gamma(lines, i), grid.omega(i), resistor.lineImpedance(i));
        CapacitanceFit found = CapacitanceFit.of(grid, sound, apparent, upTo.orElse(CapacitanceFit.LUMPED));
        List<Finding> findings = new ArrayList<>();
        found.doubt(named).ifPresent(findings::add);
        ResistorInLines.implausible(named, sound, resistor::lineImpedance).ifPresent(findings::add);
        new ImpedanceComparison(grid, sound, i -> gamma(lines, i), span)
                .with(resistor, found.capacitance())
                .ifPresent(difference -> findings.add(difference.finding(named, "one capacitance")));
        findings.addAll(inherited(lines, i -> Arrays.binarySearch(found.used(), i) >= 0));
        List<Polynomial.Sample> curve = IntStream.of(found.used())
                .mapToObj(i -> new Polynomial.Sample(grid.hertz(i), Complex.real(found.at(grid.hertz(i))), 1))
                .toList();
        return new LineCapacitance(
                grid,
                Lists.of(grid.size(), i -> apparent.apply(i).re()),
                findings,
                curve.size() > 2
                        ? Polynomial.fit(curve, 2)
                        : new Polynomial(
                                found.band().from(), found.band().to(), List.of(Complex.real(found.capacitance()))),
                Math.abs(found.rise()));
    }

    /** At 0 Hz, in F/m. */
    public double value() {
        return fit.at(0).re();
    }

    /** The text of each caution and fault. */
    public List<String> warnings() {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::text)
                .toList();
    }

    /** The same result with further findings. */
    public LineCapacitance with(List<Finding> more) {
        return new LineCapacitance(grid, apparent, Inheritance.joined(more, findings), fit, spread);
    }

    private static Complex gamma(Calibration lines, int i) {
        return lines.points().get(i).standards().gamma();
    }

    private static Complex meanReflection(Matrix2 s) {
        return s.m11().plus(s.m22()).times(0.5);
    }

    private static void require(Calibration lines, double resistance) {
        if (!lines.gives(SolvedStandards::gamma)
                || !lines.isReferredToLines()
                || !lines.plane().fromCentre(lines.thruLength()).isCentre()) {
            throw new InputException(
                    "The capacitance needs a calibration that measured lines, at the thru's centre and in their native impedance. Use multiline-trl.");
        }
        Ranges.requirePositive("The DC resistance", resistance);
    }

    private static double usualTop(Calibration lines, double span) {
        double[] good = IntStream.range(0, lines.grid().size())
                .filter(i -> lines.status(i) == Quality.Status.GOOD || lines.status(i) == Quality.Status.FAULTY)
                .mapToDouble(lines.grid()::hertz)
                .limit(MIN_POINTS)
                .toArray();
        return good.length == 0 ? Double.POSITIVE_INFINITY : Math.max(span * good[0], good[good.length - 1]);
    }

    private static LineCapacitance extrapolate(Calibration lines, List<Double> apparent, double top, int degree) {
        FrequencyGrid grid = lines.grid();
        Band band = new Band(0, top);
        // γ is well measured even where the boxes are not, and its relative error falls as 1/f.
        IntPredicate used = i -> band.contains(grid.hertz(i))
                && Double.isFinite(apparent.get(i))
                && lines.status(i) != Quality.Status.INCONSISTENT;
        List<Polynomial.Sample> samples = new Subgrid(grid, used)
                .map(i -> new Polynomial.Sample(
                        grid.hertz(i),
                        Complex.real(apparent.get(i)),
                        Math.sin(Math.toRadians(lines.points().get(i).quality().effectivePhase()))));
        Polynomial fit = Polynomial.fit(samples, degree);
        double value = fit.at(0).re();
        if (!(value > 0)) {
            throw new InputException(
                    "The capacitance extrapolates to zero or less. Check the resistance and the load's file, and measure lower frequencies.");
        }
        double spread = samples.size() > degree + 1
                ? Math.abs(Polynomial.fit(samples, degree + 1).at(0).re() - value)
                : Double.NaN;
        double bridged = Math.abs(fit.at(fit.from()).re() - value);
        List<Finding> findings = new ArrayList<>();
        if (!(Math.max(spread, bridged) < DOUBTFUL * value)) {
            String change = Double.isNaN(spread) ? "an unknown amount" : Words.format("%.1f %%", 100 * spread / value);
            String lowest = Quantity.FREQUENCY.format(fit.from());
            findings.add(FindingKind.CAPACITANCE_UNCERTAIN.of(lowest, 100 * bridged / value, change));
        }
        int highest = grid.indexOf(fit.to()).orElseThrow();
        double zc = Propagation.impedance(gamma(lines, highest), grid.omega(highest), value)
                .re();
        if (Math.abs(Math.log(zc / 50)) > Math.log(UNUSUAL_RATIO)) {
            findings.add(FindingKind.CAPACITANCE_UNUSUAL.of(zc));
        }
        findings.addAll(inherited(lines, used));
        return new LineCapacitance(grid, apparent, findings, fit, spread);
    }

    private static List<Finding> inherited(Calibration lines, IntPredicate used) {
        return Findings.inherited(
                "the calibration behind the line capacitance",
                Inheritance.throughFit(Inheritance.toPlainValue(lines, lines.grid(), used)));
    }
}
