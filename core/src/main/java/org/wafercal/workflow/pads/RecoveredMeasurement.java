package org.wafercal.workflow.pads;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.RawForm;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.io.text.PortChoice;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.workflow.headers.PadFiles;

/** Finds the raw measurement behind a corrected file, by putting back the error terms that were removed from it. */
final class RecoveredMeasurement {
    private RecoveredMeasurement() {}

    /** @throws InputException if the file is no longer as this calibration left it */
    static RawDevice behind(PaddedSweep sweep, Calibration calibration) {
        Subgrid solved = new Subgrid(calibration.grid(), i -> calibration.status(i) != Quality.Status.UNSOLVED);
        obstacle(sweep, calibration, solved.grid()).ifPresent(reason -> {
            throw new InputException("The uncertainty of %s cannot be found, since %s. Give its raw file instead."
                    .formatted(sweep.source(), reason));
        });
        Network corrected = sweep.network().croppedTo(solved.grid());
        IntFunction<EightTerms> terms =
                i -> calibration.points().get(solved.index(i)).terms();
        if (corrected.ports() == 1) {
            int port = calibration.onlyPort().orElse(1);
            Function<EightTerms, PortTerms> ofPort = port == 1 ? EightTerms::port1 : EightTerms::port2;
            Network raw = Network.onePort(
                    solved.grid(),
                    i -> measured(ofPort.apply(terms.apply(i)), corrected.s(i).m11()));
            return new RawDevice(List.of(raw), OptionalInt.of(port));
        }
        RawForm form = form(sweep, calibration);
        Network raw = Network.twoPort(solved.grid(), i -> RawForms.measure(form, terms.apply(i), corrected.s(i)));
        return new RawDevice(List.of(raw), OptionalInt.empty(), form);
    }

    private static Complex measured(PortTerms port, Complex reflection) {
        Complex loop = Complex.ONE.minus(port.sourceMatch().times(reflection));
        return port.directivity()
                .plus(port.reflectionTracking().times(reflection).dividedBy(loop));
    }

    private static Optional<String> obstacle(PaddedSweep sweep, Calibration calibration, FrequencyGrid solved) {
        Network network = sweep.network();
        if (PadFiles.isDeembedded(sweep.sweep().file())) {
            return Optional.of("its pads were removed earlier, with dummies that are not known here");
        }
        if (network.grid().size() != solved.size()) {
            return Optional.of("it has other frequencies than its calibration has solved");
        }
        if (calibration.impedance() instanceof ReferenceImpedance.Real real
                && (network.referenceOhms(1) != real.ohms() || network.referenceOhms(network.ports()) != real.ohms())) {
            return Optional.of("it was renormalised after its correction");
        }
        boolean unknownPort = network.ports() == 1
                ? calibration.onlyPort().isEmpty() && !calibration.isOnePath()
                : PortChoice.of(sweep.source().name()).picked().equals(List.of(2, 1));
        return Optional.of("it does not show on which port it was measured").filter(reason -> unknownPort);
    }

    private static RawForm form(PaddedSweep sweep, Calibration calibration) {
        if (calibration.isOnePath()) {
            return sweep.findings().stream().anyMatch(FindingKind.ONE_PATH_NOT_FLIPPED::is)
                    ? RawForm.FORWARD_ONLY
                    : RawForm.FLIPPED;
        }
        // Twelve terms cannot tell their switch terms from their load matches.
        return sweep.sweep().file().comments().stream().anyMatch(line -> line.endsWith("(scattered waves)"))
                        && MethodDefinition.of(calibration).errorModel() != MethodDefinition.ErrorModel.TWELVE_TERM
                ? RawForm.WAVES
                : RawForm.RATIOS;
    }
}
