package org.wafercal.method;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.wafercal.InputException;
import org.wafercal.method.known.SwitchTermSolver;
import org.wafercal.network.Network;

/** Switch terms from the raw readings of three or more reciprocal devices, for an analyser with three receivers. */
public final class ReciprocalSwitchTerms {
    private ReciprocalSwitchTerms() {}

    /**
     * The forward term in S21 and the reverse one in S12.
     *
     * @param devices raw two-ports on one grid and free of leakage, by a name for messages
     * @param warn is told where the terms are doubtful
     * @throws InputException if the devices are too alike
     */
    public static Network solve(Map<String, Network> devices, Consumer<String> warn) {
        return solve(devices, Optional.empty(), warn);
    }

    /** As above, for readings that may still hold leakage. */
    public static Network solve(Map<String, Network> devices, Optional<Network> leakage, Consumer<String> warn) {
        return SwitchTermSolver.solve(devices, leakage, finding -> warn.accept(finding.text()));
    }
}
