package org.wafercal.workflow.pads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.network.Network;
import org.wafercal.workflow.device.SweepFindings;
import org.wafercal.workflow.headers.PadFiles;

/**
 * What a {@link DeviceChain} makes of one file.
 *
 * @param before corrected, but with the pads
 * @param after without the pads, and with the comments that say so. Without a method, it is {@code before}
 */
public record ChainResult(
        ChainFile source, Optional<PadMethod> method, SweepFile before, SweepFile after, List<Sweep> sweeps) {
    /**
     * One sweep, with all that went into it.
     *
     * @param dummies in the order of the method's, on the device's grid and in its reference impedance
     * @param findings of the calibration, the device, the dummies and the removal
     * @param lumpedLimit in hertz, from which the lumped model of the pads fails. Empty if it holds throughout
     */
    public record Sweep(
            PaddedSweep device,
            List<PaddedSweep> dummies,
            Network after,
            List<Finding> findings,
            OptionalDouble lumpedLimit) {
        public Network before() {
            return device.network();
        }
    }

    /** Those of all sweeps, each once. A finding names its sweeps, unless all of them have it. */
    public List<Finding> findings() {
        return SweepFindings.merged(sweeps.stream().map(Sweep::findings).toList());
    }

    public boolean isSimulated() {
        return after.sweeps().stream().anyMatch(sweep -> sweep.file().isSimulated());
    }

    /** Whether the file came with its pads removed, so that the calibration that it names is not all that made it. */
    public boolean cameDeembedded() {
        return before.sweeps().stream().anyMatch(sweep -> PadFiles.isDeembedded(sweep.file()));
    }

    /** The result under the input's name, and in its format. */
    public Map.Entry<String, byte[]> file() {
        return ResultFile.of(source, after, new ArrayList<>());
    }

    /** The lowest of any sweep. */
    public OptionalDouble lumpedLimit() {
        return sweeps.stream()
                .flatMapToDouble(sweep -> sweep.lumpedLimit.stream())
                .min();
    }

    /** The reference plane of the result, in words. */
    public String plane() {
        return PadFiles.plane(after.sweeps().get(0).file());
    }

    /** The reference impedance of the result, in words. */
    public String impedance() {
        return PadFiles.impedance(after.sweeps().get(0).file());
    }
}
