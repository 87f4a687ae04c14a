package org.wafercal.kit;

import java.util.List;
import org.wafercal.InputException;
import org.wafercal.network.Band;

/**
 * A caution or a fault that is stored with a measured value, and that every calibration which uses the value inherits.
 *
 * @param code that of the original finding
 * @param bands in which it concerns the value; empty for every frequency
 */
public record StoredFinding(boolean isFault, String code, String text, List<Band> bands) {
    public StoredFinding {
        if (!code.matches("[a-z0-9-]+")) {
            throw new InputException("A finding's code consists of small letters, digits and hyphens. Correct it.");
        }
        bands = List.copyOf(bands);
    }
}
