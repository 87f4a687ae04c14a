package org.wafercal.method.standards;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;

/** What the kit says that its standards are: from a model, from coefficients or from data. */
public final class StandardDefinitions {
    private static final Matrix2 IDEAL_THRU = new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);

    private final SelectedStandards selected;

    /** Of a short, an open or a match that states none. */
    private final double defaultOffset;

    private final double plane;
    private final FindingLog findings;
    private final Map<String, Network> onGrid = new ConcurrentHashMap<>();
    private @Nullable FeedLine line;

    /** The definitions hold at a plane this far from each tip. */
    public StandardDefinitions(SelectedStandards selected, double plane, FindingLog findings) {
        this.selected = selected;
        this.defaultOffset =
                selected.delayThru().isPresent() ? 0 : selected.thruLength().orElse(0) / 2;
        this.plane = plane;
        this.findings = findings;
    }

    /**
     * The S-matrix at 50 Ω that a solver takes a standard to have. Every definition on which a result depends comes from
     * here. A one-port standard has its reflections in S11 and S22.
     */
    public Matrix2 at(MeasuredStandard<?> standard, int point) {
        return carried(standard, point, this::line);
    }

    /** The same, where it only guides the choice of a sign. */
    public Matrix2 estimate(MeasuredStandard<?> standard, int point) {
        return carried(standard, point, this::roughLine);
    }

    /** A reflect's estimate on port 1 before it is carried from its {@link #distance} to the plane. Any thread may ask. */
    public Complex ownReflection(MeasuredStandard<?> standard, int point) {
        return own(standard, 1, point).m11();
    }

    /** From a tip to where a port's definition holds. */
    public double distance(Standard standard, int port) {
        Standard part = onPort(standard, port);
        if (part instanceof Standard.Line line) {
            return line.length() / 2;
        }
        if (part instanceof Standard.Reciprocal adapter) {
            return adapter.length().orElse(0) / 2;
        }
        if (part instanceof Standard.SeriesResistor) {
            return selected.thruLength().orElse(0) / 2;
        }
        if (part instanceof Standard.Reflect reflect) {
            return reflect.offset().orElse(defaultOffset);
        }
        if (part instanceof Standard.Match match) {
            return match.offset().orElse(defaultOffset);
        }
        return part instanceof Standard.Datasheet sheet && sheet.offsetLine().isEmpty()
                ? sheet.offset().orElse(defaultOffset)
                : 0;
    }

    /** The kit's line, for a result that depends on it. The user is told that it was not measured, and what was taken. */
    public synchronized FeedLine line() {
        if (line == null && selected.kit().line().isEmpty()) {
            line = lineOfThru();
        } else if (line == null) {
            KitLine taken = KitLine.of(selected.kit()).orElseThrow();
            FrequencyGrid grid = selected.grid();
            line = taken.feed();
            findings.add(taken.assumedBy(selected.method(), grid));
            taken.inherited(grid).forEach(findings::add);
        }
        return line;
    }

    /** Whether some of the kit's line lies between the plane and a port's definition. */
    public boolean isOffset(MeasuredStandard<?> standard, int port) {
        return distance(standard.standard(), port) != plane;
    }

    /**
     * A reflect's reflection at the plane and 50 Ω, as it would be if the line to its termination had no loss. It has a
     * magnitude of 1 if the termination has.
     */
    public Complex withoutLineLoss(MeasuredStandard<?> reflect, int port, Complex reflection, int point) {
        if (!isOffset(reflect, port)) {
            return reflection;
        }
        double beyond = distance(reflect.standard(), port) - plane;
        double omega = selected.grid().omega(point);
        Complex gamma = line().gamma().apply(omega);
        Complex zc = line().impedance(omega);
        Matrix2 atTermination = moved(onBothPorts(reflection), gamma, zc, beyond, beyond);
        return moved(atTermination, Complex.imaginary(gamma.im()), Complex.real(zc.re()), -beyond, -beyond)
                .m11();
    }

    /** The attenuator's arms: from this model if it is a circuit, and else at DC. */
    public static Optional<TeeCircuit> circuit(Standard.Attenuator pad, Optional<AttenuatorModel> model) {
        return model.map(known -> known instanceof MeasuredModel measured ? measured.fit() : known)
                .filter(TeeCircuit.class::isInstance)
                .map(TeeCircuit.class::cast)
                .or(pad::dcResistance);
    }

    public static Standard onPort(Standard standard, int port) {
        return standard instanceof Standard.PerPort ports ? (port == 1 ? ports.port1() : ports.port2()) : standard;
    }

    private FeedLine roughLine() {
        return selected.kit().line().map(FeedLine::lossless).orElseGet(this::line);
    }

    /** A thru by delay defines the way to its centre exactly, so nothing is assumed. It serves no other length. */
    private FeedLine lineOfThru() {
        if (selected.delayThru().isEmpty()
                || selected.all().stream()
                        .filter(each -> !(each.standard() instanceof Standard.SeriesResistor))
                        .anyMatch(each -> distance(each.standard(), 1) != 0 || distance(each.standard(), 2) != 0)) {
            throw noLine();
        }
        return new FeedLine(omega -> Propagation.lossless(1, omega), OptionalDouble.empty());
    }

    private static InputException noLine() {
        return new InputException(
                "The kit has no line.effectivePermittivity, which is needed for the line between the standards and the plane. Add a rough estimate, or choose the plane at which the standards are defined.");
    }

    private Matrix2 carried(MeasuredStandard<?> measured, int point, Supplier<FeedLine> feed) {
        Standard standard = measured.standard();
        Matrix2 s = standard.type().isOnePort()
                ? Matrix2.diagonal(
                        own(measured, 1, point).m11(), own(measured, 2, point).m22())
                : own(measured, 1, point);
        double toPlane1 = plane - distance(standard, 1);
        double toPlane2 = plane - distance(standard, 2);
        if (toPlane1 == 0 && toPlane2 == 0) {
            return s;
        }
        FeedLine along = feed.get();
        double omega = selected.grid().omega(point);
        return moved(s, along.gamma().apply(omega), along.impedance(omega), toPlane1, toPlane2);
    }

    /** From 50 Ω to 50 Ω, with each plane moved toward the standard. */
    private static Matrix2 moved(Matrix2 s, Complex gamma, Complex zc, double port1, double port2) {
        Complex step = PseudoWaves.reflection(FeedLine.FIFTY_OHMS, zc);
        Matrix2 moved = PseudoWaves.movePlanes(PseudoWaves.renormalise(s, step, step), gamma, port1, port2);
        return PseudoWaves.renormalise(moved, step.negate(), step.negate());
    }

    private Matrix2 own(MeasuredStandard<?> measured, int port, int point) {
        Standard standard = onPort(measured.standard(), port);
        double omega = selected.grid().omega(point);
        if (standard instanceof Standard.Reflect reflect) {
            return onBothPorts(reflect.reflection(omega, FeedLine.FIFTY_OHMS));
        }
        if (standard instanceof Standard.Match match) {
            return onBothPorts(PseudoWaves.reflection(
                    new Complex(match.resistance(), omega * match.inductance()), FeedLine.FIFTY_OHMS));
        }
        if (standard instanceof Standard.SeriesResistor resistor) {
            return resistor.s(omega, FeedLine.FIFTY_OHMS);
        }
        if (standard instanceof Standard.Datasheet sheet) {
            return sheet.s(omega);
        }
        if (standard instanceof Standard.DelayThru thru) {
            return thru.s(omega);
        }
        if (standard instanceof Standard.Tabulated tabulated) {
            Network data = onGrid.computeIfAbsent(
                    (measured.standard() instanceof Standard.PerPort ? port : 0) + measured.id(),
                    key -> data(measured, tabulated));
            return data.ports() == 1 ? onBothPorts(data.s(point).m11()) : data.s(point);
        }
        return standard instanceof Standard.Reciprocal adapter
                ? IDEAL_THRU.times(Complex.polar(1, -omega * adapter.delay()))
                : IDEAL_THRU;
    }

    private Network data(MeasuredStandard<?> measured, Standard.Tabulated standard) {
        String name = "The data of %s, %s,".formatted(measured.name(), standard.file());
        Network network = standard.data()
                .orElseThrow(() -> new InputException(name + " has not been read. Load the kit from its file."))
                .network();
        if (network.ports() == 1 && !standard.type().isOnePort()) {
            throw new InputException(name + " is a one-port. Give a two-port file.");
        }
        return KnownData.definition(selected.kit(), selected.grid(), network, name, findings);
    }

    private static Matrix2 onBothPorts(Complex reflection) {
        return Matrix2.diagonal(reflection, reflection);
    }
}
