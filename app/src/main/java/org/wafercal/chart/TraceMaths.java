package org.wafercal.chart;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** How networks are set against one of them, as in an analyser's trace maths. */
public enum TraceMaths {
    OVERLAY("Overlay", ""),
    /** The complex difference. In dB it is the size of the error vector. */
    DIFFERENCE("Difference from", " − "),
    /** The complex ratio, which gives the difference in dB, in phase and in group delay. */
    RATIO("Ratio to", " / ");

    private final String title;
    private final String sign;

    TraceMaths(String title, String sign) {
        this.title = title;
        this.sign = sign;
    }

    public String title() {
        return title;
    }

    /** Compares at the points that both have, if there are any, and adds to the notes what the reader must know. */
    public Optional<NamedNetwork> of(NamedNetwork tested, NamedNetwork baseline, Collection<String> notes) {
        Network first = tested.network();
        Network second = baseline.network();
        String name = tested.name() + sign + baseline.name();
        double[] common = Grids.shared(first.grid(), second.grid());
        if (common.length == 0) {
            notes.add(name + " is not shown: they have no frequency in common, and nothing is interpolated.");
            return Optional.empty();
        }
        FrequencyGrid grid = FrequencyGrid.of(common);
        if (!first.grid().matches(second.grid())) {
            notes.add("%s uses only the common points (%s). Nothing is interpolated.".formatted(name, grid));
        }
        int ports = Math.min(first.ports(), second.ports());
        if ((tested.basis() == Reference.Basis.NATIVE) != (baseline.basis() == Reference.Basis.NATIVE)
                || IntStream.rangeClosed(1, ports)
                        .anyMatch(port -> first.referenceOhms(port) != second.referenceOhms(port))) {
            notes.add(name + " includes the difference of their reference impedances. Nothing is renormalised.");
        }
        if (tested.covariances() != null || baseline.covariances() != null) {
            notes.add("No uncertainty is shown, since the correlation between the networks is not known.");
        }
        Network a = first.croppedTo(grid);
        Network b = second.croppedTo(grid);
        Network result = ports == 1
                ? Network.onePort(grid, i -> combine(a.s(i), b.s(i)).m11())
                : Network.twoPort(grid, i -> combine(a.s(i), b.s(i)));
        return Optional.of(new NamedNetwork(name, result)
                .withFlagged(i -> isFlagged(tested, common[i]) || isFlagged(baseline, common[i])));
    }

    private Matrix2 combine(Matrix2 a, Matrix2 b) {
        return this == RATIO
                ? new Matrix2(
                        a.m11().dividedBy(b.m11()),
                        a.m12().dividedBy(b.m12()),
                        a.m21().dividedBy(b.m21()),
                        a.m22().dividedBy(b.m22()))
                : a.minus(b);
    }

    private static boolean isFlagged(NamedNetwork named, double hertz) {
        return named.flagged().test(named.network().grid().indexOf(hertz).orElseThrow());
    }
}
