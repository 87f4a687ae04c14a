package org.wafercal.method.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Standard;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.standards.SelectedStandards;

/** Looks at a solved calibration for one kind of trouble. To add one, write its class and name it in {@link #ALL}. */
@FunctionalInterface
public interface Check {
    /** In the order in which their findings are told. */
    List<Check> ALL = List.of(
            new ImpedanceTableCheck(),
            new GuessesCheck(),
            new InheritedFindingsCheck(),
            new AttenuatorModelCheck(),
            new NominalAttenuationCheck(),
            new MistakesCheck(),
            new CapacitanceCheck(),
            new LossySubstrateCheck(),
            new WaveguideCheck(),
            new FlaggedBandsCheck(),
            new UncertaintySourcesCheck(),
            new BlindSpotsCheck());

    /**
     * A calibration with what it was solved from.
     *
     * @param standards free of switch terms and leakage
     * @param atCentre each point before it is referred to the user's plane and impedance
     */
    record Solved(
            Calibration calibration,
            SelectedStandards standards,
            Settings settings,
            Readings readings,
            IntFunction<LinePoint> atCentre) {
        /** Its closed forms have looked for mistakes already, each among its own standards. */
        boolean isGeneralFit() {
            return MethodDefinition.of(calibration).gives(MethodDefinition.Evidence.FIT_STATISTICS);
        }

        /** Behind an attenuator, two reflects agree only once each port is corrected to its own impedance. */
        boolean hasSpareReflect() {
            return MethodDefinition.of(calibration).gives(MethodDefinition.Evidence.SPARE_REFLECT)
                    && standards.of(Standard.Type.SHORT, Standard.Type.OPEN).size() > 1
                    && (standards.attenuator().isEmpty()
                            || (settings.larCorrection() == LarCorrection.PER_PORT
                                    && !calibration.impedance().equals(ReferenceImpedance.NATIVE)));
        }

        /** ln |Z_in/Z_out| of the attenuator's model at a point, or NaN without one. */
        double attenuatorAsymmetry(int point) {
            SolvedStandards solved = atCentre.apply(point).standards();
            return standards.attenuator().isEmpty()
                    ? Double.NaN
                    : Math.log(solved.nativeImpedance1().abs()
                            / solved.nativeImpedance2().abs());
        }

        /** Empty unless the kit has one and the method takes it. */
        Optional<AttenuatorModel> attenuatorModel() {
            return standards
                    .attenuator()
                    .flatMap(pad -> pad.standard().model())
                    .filter(model -> MethodDefinition.of(calibration).has(MethodDefinition.Trait.ATTENUATOR_MODEL));
        }
    }

    void run(Solved solved, FindingLog findings);
}
