package org.wafercal.simulation;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.UUID;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.wafercal.InputException;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Interpolation;
import org.wafercal.calibration.Isolation;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.OffsetLine;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.network.PseudoWaves;
import org.wafercal.network.SwitchTerms;

/** Makes raw readings of a kit. The same seed gives the same readings, in whatever order they are asked for. */
public final class ProbeStation {
    private static final Complex FIFTY_OHMS = Complex.real(50);

    private static final LineMedium AIR = new LineMedium(1, OptionalDouble.empty());

    private final Kit kit;
    private final FrequencyGrid grid;
    private final Imperfections imperfections;
    private final long seed;
    private final SimulatedLine line;
    private final SimulatedAnalyser analyser;
    private final double halfThru;
    private final Landing landing;

    /** A kit on a wafer needs a line and a thru; one of connectors needs neither. The seed draws the error boxes, the landings and the noise. */
    public ProbeStation(Kit kit, FrequencyGrid grid, Imperfections imperfections, long seed) {
        this(kit, grid, imperfections, seed, Landing.FIRST);
    }

    /** As above, for another round of landings on the same analyser. */
    public ProbeStation(Kit kit, FrequencyGrid grid, Imperfections imperfections, long seed, Landing landing) {
        if (kit.waveguide().isPresent()) {
            throw new InputException(
                    "The simulator knows only lines on a wafer and coaxial standards, and this kit is a waveguide's. Simulate another kit.");
        }
        this.landing = landing;
        this.kit = kit;
        this.grid = grid;
        this.imperfections = imperfections;
        this.seed = seed;
        boolean onWafer = kit.standards().values().stream().anyMatch(ProbeStation::hasLength);
        this.line = SimulatedLine.of(
                onWafer
                        ? kit.line().orElseThrow(() -> cannotSimulate("line.effectivePermittivity"))
                        : kit.line().orElse(AIR));
        this.analyser = new SimulatedAnalyser(random(seed, "analyser"));
        OptionalDouble thru =
                SelectedStandards.thruLengths(kit.standards().values().stream()).findFirst();
        boolean byDelay = kit.standards().values().stream().anyMatch(Standard.DelayThru.class::isInstance);
        this.halfThru =
                (onWafer && !byDelay ? thru.orElseThrow(() -> cannotSimulate("thru with a length")) : thru.orElse(0.0))
                        / 2;
    }

    /** The raw reading of one of the kit's standards. */
    public Network measure(String id) {
        return measure(kit.standard(id), "standard " + id);
    }

    /** The raw S11 of a load at the thru's centre on port 1, given its reflection at 50 Ω. */
    public Network measureOnPort1(Complex reflection) {
        Network both = land("load", halfThru, omega -> onBothPorts(reflection));
        return Network.onePort(grid, i -> both.s(i).m11());
    }

    /** The kit with each attenuator's arms as an ohmmeter would read them. */
    public Kit withDcResistances() {
        UnaryOperator<TeeCircuit.Arm> dc = arm -> new TeeCircuit.Arm(arm.resistance(), 0);
        Kit measured = kit;
        for (String id : kit.standards().keySet()) {
            if (kit.standard(id) instanceof Standard.Attenuator pad
                    && pad.dcResistance().isEmpty()) {
                TeeCircuit made = asMade(pad);
                TeeCircuit arms =
                        new TeeCircuit(dc.apply(made.series1()), dc.apply(made.series2()), dc.apply(made.shunt()));
                measured =
                        measured.with(id, new Standard.Attenuator(pad.attenuation(), Optional.of(arms), pad.model()));
            }
        }
        return measured;
    }

    private Network measure(Standard standard, String name) {
        if (standard instanceof Standard.Line length) {
            return land(name, length.length() / 2, omega -> Parameters.tToS(Matrix2.IDENTITY));
        }
        if (standard instanceof Standard.DelayThru thru) {
            return land(name, 0, thru::s);
        }
        if (standard instanceof Standard.Reflect reflect) {
            double feed = reflect.offset().orElse(halfThru);
            return land(name, feed, omega -> onBothPorts(reflect.reflection(omega, FIFTY_OHMS)));
        }
        if (standard instanceof Standard.Match match) {
            DoubleFunction<Complex> impedance = omega -> new Complex(match.resistance(), omega * match.inductance());
            double feed = match.offset().orElse(halfThru);
            return land(name, feed, omega -> onBothPorts(PseudoWaves.reflection(impedance.apply(omega), FIFTY_OHMS)));
        }
        if (standard instanceof Standard.Attenuator attenuator) {
            TeeCircuit circuit = asMade(attenuator);
            return land(name, halfThru, omega -> Parameters.abcdToS(circuit.abcd(omega), FIFTY_OHMS));
        }
        if (standard instanceof Standard.SeriesResistor resistor) {
            return land(name, halfThru, omega -> resistor.s(omega, FIFTY_OHMS));
        }
        if (standard instanceof Standard.Datasheet sheet) {
            return land(
                    name, sheet.offsetLine().isPresent() ? 0 : sheet.offset().orElse(halfThru), sheet::s);
        }
        if (standard instanceof Standard.PerPort ports) {
            Network first = measure(ports.port1(), name);
            Network second = measure(ports.port2(), name);
            return Network.twoPort(grid, i -> {
                Matrix2 s = first.s(i);
                return new Matrix2(s.m11(), s.m12(), s.m21(), second.s(i).m22());
            });
        }
        if (standard instanceof Standard.Reciprocal adapter) {
            // Lossy, mismatched, and a little longer than the kit's rough delay.
            return land(name, 0, new OffsetLine(1.03 * adapter.delay(), 8e9, 46)::s);
        }
        return measureData((Standard.Tabulated) standard, name);
    }

    private Network measureData(Standard.Tabulated standard, String name) {
        Network data = standard.data()
                .orElseThrow(() -> new InputException(
                        "The %s cannot be simulated, because its data, %s, cannot be read. Correct the path, or leave it out of the kit."
                                .formatted(name, standard.file())))
                .network();
        // A solve with this kit interpolates alike, and tells the user.
        Network s = Interpolation.onto(grid, data, standard.file(), note -> {}).renormalised(50);
        return land(name, 0, omega -> {
            Matrix2 known = s.s(grid.indexOf(omega / (2 * Math.PI)).orElseThrow());
            return s.ports() == 1 ? onBothPorts(known.m11()) : known;
        });
    }

    private static boolean hasLength(Standard standard) {
        if (standard instanceof Standard.PerPort ports) {
            return hasLength(ports.port1()) || hasLength(ports.port2());
        }
        return standard instanceof Standard.Attenuator
                || (standard instanceof Standard.Line line && line.length() > 0)
                || (standard instanceof Standard.Reflect reflect
                        && reflect.offset().orElse(0) != 0)
                || (standard instanceof Standard.Match match && match.offset().orElse(0) != 0)
                || (standard instanceof Standard.Datasheet sheet
                        && sheet.offset().orElse(0) != 0);
    }

    /** The raw reading of a device. */
    public Network measure(Device device) {
        return land("device " + device.id(), halfThru, device::s);
    }

    /**
     * The raw measurements of any two-port between the probe tips, in several states such as bias points. The probes land
     * once, so the states share their contacts and differ in their noise.
     *
     * @param name draws the landing and the noise
     * @param states each from ω to the S-matrix at 50 Ω
     */
    public List<Network> measureBetweenTips(String name, List<DoubleFunction<Matrix2>> states) {
        return states.stream().map(landed("structure " + name, 0)).toList();
    }

    /** Forward in S21 and reverse in S12, without noise. */
    public Network switchTerms() {
        return Network.twoPort(grid, i -> {
            SwitchTerms terms = analyser.terms(grid.omega(i)).switchTerms();
            return new Matrix2(Complex.ZERO, terms.reverse(), terms.forward(), Complex.ZERO);
        });
    }

    /** The lines' true propagation constant at a point of the grid. */
    public Complex gamma(int index) {
        return line.gamma(grid.omega(index));
    }

    /** Lands both probes on a structure, given by its S at 50 Ω, that has this much line on either side. */
    private Network land(String name, double feed, DoubleFunction<Matrix2> structure) {
        return landed(name, feed).apply(structure);
    }

    private Function<DoubleFunction<Matrix2>, Network> landed(String name, double feed) {
        String purpose = landing.round() == 0 ? name : name + " " + landing.round();
        Random random = random(seed, purpose);
        // From a generator of their own, so that the other draws are the same with and without them.
        LandingFlaws flaws = new LandingFlaws(imperfections, random(seed, "flaws of " + purpose));
        double feed1 = feed + imperfections.placement() * random.nextGaussian();
        double feed2 = feed + imperfections.placement() * random.nextGaussian();
        double stray1 = landing.tipCapacitance() + imperfections.contactCapacitance() * random.nextGaussian();
        double stray2 = landing.tipCapacitance() + imperfections.contactCapacitance() * random.nextGaussian();
        return structure -> Network.twoPort(grid, i -> {
            double omega = grid.omega(i);
            Matrix2 box1 = cascade(shunt(omega * stray1).times(line.abcd(omega, feed1)));
            Matrix2 box2 = cascade(line.abcd(omega, feed2).times(shunt(omega * stray2)));
            EightTerms feeds = EightTerms.ofBoxes(box1, box2, SwitchTerms.NONE, Isolation.NONE);
            Matrix2 atTips = flaws.behindContacts(feeds.measure(structure.apply(omega)), omega);
            return flaws.drifted(analyser.terms(omega).measure(atTips))
                    .plus(new Matrix2(noise(random), noise(random), noise(random), noise(random)));
        });
    }

    /** The kit's own circuit if it has one; else a T that is a little off, as thin-film resistors are. */
    private static TeeCircuit asMade(Standard.Attenuator attenuator) {
        if (attenuator.model().orElse(null) instanceof TeeCircuit circuit) {
            return circuit;
        }
        double n = Math.pow(10, -attenuator.attenuation() / 20);
        double series = 50 * (1 - n) / (1 + n);
        double shunt = 1.02 * 100 * n / (1 - n * n);
        Optional<TeeCircuit> dc = attenuator.dcResistance();
        return new TeeCircuit(
                new TeeCircuit.Arm(dc.map(arms -> arms.series1().resistance()).orElse(0.99 * series), 2.2e-12),
                new TeeCircuit.Arm(dc.map(arms -> arms.series2().resistance()).orElse(0.98 * series), 2.3e-12),
                new TeeCircuit.Arm(dc.map(arms -> arms.shunt().resistance()).orElse(shunt), 50e-12 * n));
    }

    private Complex noise(Random random) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(imperfections.noise());
    }

    private static Matrix2 onBothPorts(Complex reflection) {
        return Matrix2.diagonal(reflection, reflection);
    }

    private static Matrix2 shunt(double susceptance) {
        return Matrix2.unitDiagonal(Complex.ZERO, Complex.imaginary(susceptance));
    }

    private static Matrix2 cascade(Matrix2 abcd) {
        return Parameters.sToT(Parameters.abcdToS(abcd, FIFTY_OHMS));
    }

    /** Hashed, because neighbouring seeds start {@link Random} on nearly the same values. */
    private static Random random(long seed, String purpose) {
        UUID hash = UUID.nameUUIDFromBytes((seed + " " + purpose).getBytes(StandardCharsets.UTF_8));
        return new Random(hash.getLeastSignificantBits());
    }

    private static InputException cannotSimulate(String lack) {
        return new InputException("The kit cannot be simulated, because it has no " + lack + ". Add one.");
    }
}
