package org.wafercal.instrument.virtual;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;

/** What stands before the virtual analyser: a simulated wafer, with the probes on one of its structures. */
public final class VirtualWafer {
    /** The raw S-parameters of one sweep, and its switch terms, forward in S21 and reverse in S12. */
    record Raw(Network s, Network switchTerms) {}

    private final Kit kit;
    private final Imperfections landing;
    private final double noise;
    private final long seed;
    private final Random random;
    private volatile String connected;

    public VirtualWafer(Kit kit, Imperfections imperfections, long seed) {
        this.kit = kit;
        // The station would give every sweep the same noise, so noise is added here.
        this.landing = new Imperfections(
                0,
                imperfections.contactCapacitance(),
                imperfections.placement(),
                imperfections.drift(),
                imperfections.contactResistance(),
                imperfections.contactReflection());
        this.noise = imperfections.noise();
        this.seed = seed;
        this.random = new Random(seed);
        this.connected = kit.standards().keySet().stream()
                .filter(id -> kit.standard(id).type() == Standard.Type.THRU)
                .findFirst()
                .orElseThrow(() -> new InputException("The virtual analyser needs a kit with a thru. Add one."));
        connect(connected);
    }

    public List<String> choices() {
        Stream<String> devices = Stream.of(Device.values()).map(Device::id);
        return Stream.concat(kit.standards().keySet().stream(), devices)
                .distinct()
                .toList();
    }

    public String connected() {
        return connected;
    }

    public void connect(String id) {
        if (!choices().contains(id)) {
            throw new InputException("There is no %s on the simulated wafer. Use one of: %s."
                    .formatted(Scpi.shown(id), String.join(", ", choices())));
        }
        // A standard that cannot be simulated is refused now rather than at the next sweep.
        measure(new ProbeStation(kit, FrequencyGrid.of(1e9), landing, seed), id);
        connected = id;
    }

    Raw sweep(FrequencyGrid grid) {
        ProbeStation station = new ProbeStation(kit, grid, landing, seed);
        Network clean = measure(station, connected);
        Network noisy = Network.twoPort(grid, i -> clean.s(i).plus(new Matrix2(noise(), noise(), noise(), noise())));
        return new Raw(noisy, station.switchTerms());
    }

    private Network measure(ProbeStation station, String id) {
        return Stream.of(Device.values())
                .filter(device -> device.id().equals(id) && !kit.standards().containsKey(id))
                .findFirst()
                .map(station::measure)
                .orElseGet(() -> station.measure(id));
    }

    private Complex noise() {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(noise);
    }
}
