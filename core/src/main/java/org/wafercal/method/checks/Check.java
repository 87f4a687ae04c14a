package org.wafercal.method.checks;

import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.method.standards.SelectedStandards;

/** Looks at a solved calibration for one kind of trouble. To add one, write its class and name it in {@link #ALL}. */
@FunctionalInterface
public interface Check {
    /** In the order in which their findings are told. */
    List<Check> ALL = List.of(
            new InheritedFindingsCheck(),
            new AttenuatorModelCheck(),
            new NominalAttenuationCheck(),
            new FlaggedBandsCheck());

    /**
     * A calibration with what it was solved from.
     *
     * @param standards free of switch terms and leakage
     */
    record Solved(Calibration calibration, SelectedStandards standards, Settings settings) {
        /** Empty unless the kit has one and the method takes it. */
        Optional<AttenuatorModel> attenuatorModel() {
            return standards
                    .attenuator()
                    .filter(pad -> MethodDefinition.of(calibration).has(MethodDefinition.Trait.ATTENUATOR_MODEL))
                    .flatMap(pad -> pad.standard().model());
        }
    }

    void run(Solved solved, FindingLog findings);
}
