package org.wafercal.workflow.pads;

import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.Finding;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.RawDevice;

/**
 * One sweep of a device or a dummy, corrected but still with its pads.
 *
 * @param raw what the chain's calibration has corrected. Empty if the file came corrected
 * @param findings of the file and of the calibration behind it
 */
public record PaddedSweep(ChainFile source, FileSweep sweep, Optional<RawDevice> raw, List<Finding> findings) {
    public Network network() {
        return sweep.file().network();
    }
}
