package org.wafercal.analysis.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** One sweep of a passive device as a Π and as a T. Both are reciprocal, and take the mean of the two directions. */
public final class PassiveElements {
    /** In standard deviations: what is smaller than this may be noise. */
    private static final double SIGNIFICANCE = 5;

    /** Below this, a determinant is rounding error. */
    private static final double SMALLEST_DETERMINANT = 1e-9;

    /** A calibration and the removal of pads together leave errors of up to this in S. */
    private static final double CALIBRATION_ERROR = 0.05;

    /** As determinants: those of 0.75 Ω in series or 3.3 kΩ to ground, which a calibration can just tell from a thru. */
    private static final double SLIGHT_ARM = 0.03;

    /** And those of about 10 Ω in series or 250 Ω to ground, which are more than a lead or a leak. */
    private static final double PLAIN_ARM = 0.4;

    /** An arm that disturbs the line this many times less than the other is that one's parasitic. */
    private static final double DOMINANCE = 3;

    private final Network device;
    private final Immittances immittances;
    private final boolean[] hasPi;
    private final boolean[] hasT;
    private final double[] noise;
    private final List<Resonance> resonances;

    private PassiveElements(Network device) {
        this.device = device;
        immittances = Immittances.of(device);
        // Y exists unless the first is zero, as for a shunt element, and Z unless the second is, as for a series
        // element.
        IntFunction<Complex> ofY = i -> Matrix2.IDENTITY.plus(device.s(i)).determinant();
        IntFunction<Complex> ofZ = i -> Matrix2.IDENTITY.minus(device.s(i)).determinant();
        hasPi = aboveNoise(ofY);
        hasT = aboveNoise(ofZ);
        noise = SweepNoise.ofComplex(grid(), i -> device.s(i).m11());
        resonances = (device.ports() == 1 ? Stream.of(Branch.PORT1) : describing(ofY, ofZ))
                .map(this::resonance)
                .toList();
    }

    /**
     * The two determinants are 2·S21 times the series impedance and the shunt admittance, in units of the reference. They
     * are compared at the lowest frequencies that tell the device from a thru, since parasitics take over higher up.
     */
    private Stream<Branch> describing(IntFunction<Complex> series, IntFunction<Complex> shunt) {
        int[] points = DoubleStream.of(SLIGHT_ARM, PLAIN_ARM)
                .mapToInt(size -> IntStream.range(0, grid().size())
                        .filter(i ->
                                Math.max(series.apply(i).abs(), shunt.apply(i).abs()) > size)
                        .findFirst()
                        .orElse(grid().size() - 1))
                .toArray();
        List<Branch> branches = new ArrayList<>();
        if (IntStream.of(points).anyMatch(i -> counts(series, shunt, i))) {
            // A coil is stated at its terminals, and any other part without its capacitance to ground.
            if (resonance(Branch.PI_SERIES).nature() != Resonance.Nature.INDUCTIVE) {
                branches.add(Branch.PI_SERIES);
            }
            branches.addAll(List.of(Branch.PORT1, Branch.PORT2, Branch.DIFFERENTIAL));
        }
        if (branches.isEmpty() || IntStream.of(points).anyMatch(i -> counts(shunt, series, i))) {
            boolean likelier = !counts(series, shunt, points[1])
                    || (!counts(series, shunt, points[0]) && counts(shunt, series, points[1]));
            branches.add(likelier ? 0 : branches.size(), Branch.T_SHUNT);
        }
        return branches.stream();
    }

    /** However small it is, a capacitor in series is no lead, and a coil to ground is no stray capacitance. */
    private boolean counts(IntFunction<Complex> arm, IntFunction<Complex> other, int point) {
        Complex own = arm.apply(point);
        Complex value = own.dividedBy(mutual(device.s(point)));
        return DOMINANCE * own.abs() > other.apply(point).abs()
                || (own.abs() > SLIGHT_ARM && value.im() < -Math.abs(value.re()));
    }

    private Resonance resonance(Branch branch) {
        return Resonance.of(branch, grid(), i -> value(branch, i, device.s(i)).times(1 / immittances.ohms1()));
    }

    public static PassiveElements of(Network device) {
        return new PassiveElements(device);
    }

    public FrequencyGrid grid() {
        return device.grid();
    }

    public List<Branch> branches() {
        return device.ports() == 1 ? List.of(Branch.PORT1) : List.of(Branch.values());
    }

    /** Its values are NaN where the Π or the T does not exist, or cannot be told from one that does not. */
    public Element element(Branch branch, int point) {
        return element(branch, point, device.s(point));
    }

    /** For an S-matrix near the measured one, as an uncertainty needs it. */
    public Element element(Branch branch, int point, Matrix2 s) {
        Complex value = value(branch, point, s);
        return branch.isParallel()
                ? Element.parallel(value, grid().omega(point))
                : Element.series(value, grid().omega(point));
    }

    /** Of a device between the ports, or of the T's shunt arm if it goes to ground, or of both with the likelier first. */
    public List<Resonance> resonances() {
        return resonances;
    }

    /** Whether it may as well lie between the ports as go to ground. */
    public boolean isAmbiguous() {
        return resonances.size() > 1 && resonances.stream().anyMatch(each -> each.branch() == Branch.T_SHUNT);
    }

    public boolean isNonReciprocal(int point) {
        Matrix2 s = device.s(point);
        return s.m21().minus(s.m12()).abs() > allowance(point);
    }

    public boolean hasGain(int point) {
        return DeviceChecks.gainAt(device.s(point)) > 1 + allowance(point);
    }

    private double allowance(int point) {
        return CALIBRATION_ERROR + SIGNIFICANCE * Math.sqrt(2) * noise[point];
    }

    /** The admittance of a parallel branch, and the impedance of any other. */
    private Complex value(Branch branch, int point, Matrix2 s) {
        if (device.ports() == 1) {
            return immittances.z(s).m11();
        }
        Matrix2 y = hasPi[point] ? immittances.y(s) : Matrix2.IDENTITY.times(Complex.NAN);
        Matrix2 z = hasT[point] ? immittances.z(s) : Matrix2.IDENTITY.times(Complex.NAN);
        return switch (branch) {
            case PI_SERIES -> mutual(y).negate().reciprocal();
            case PI_SHUNT1 -> y.m11().plus(mutual(y));
            case PI_SHUNT2 -> y.m22().plus(mutual(y));
            case T_SERIES1 -> z.m11().minus(mutual(z));
            case T_SERIES2 -> z.m22().minus(mutual(z));
            case T_SHUNT -> mutual(z);
            case PORT1 -> y.m11().reciprocal();
            case PORT2 -> y.m22().reciprocal();
            // Where the shunt arms are too small to give a T, they are taken as equal.
            case DIFFERENTIAL ->
                hasT[point]
                        ? z.m11().plus(z.m22()).minus(mutual(z).times(2))
                        : y.m11()
                                .plus(y.m22())
                                .minus(mutual(y).times(2))
                                .reciprocal()
                                .times(4);
        };
    }

    private static Complex mutual(Matrix2 m) {
        return m.m12().plus(m.m21()).times(0.5);
    }

    private boolean[] aboveNoise(IntFunction<Complex> determinant) {
        double[] scatter = SweepNoise.ofComplex(grid(), determinant);
        boolean[] above = new boolean[scatter.length];
        IntStream.range(0, above.length)
                .forEach(i -> above[i] =
                        determinant.apply(i).abs() > Math.max(SMALLEST_DETERMINANT, SIGNIFICANCE * scatter[i]));
        return above;
    }
}
