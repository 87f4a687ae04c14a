package org.wafercal.workflow.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.analysis.device.Branch;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.device.Element;
import org.wafercal.analysis.device.PassiveElements;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.math.sweep.Lists;
import org.wafercal.workflow.pads.ChainResult;

/** The elements of a passive device in every sweep of its file. */
public final class PassiveStudy {
    private final ChainResult result;
    private final List<Optional<DeviceUncertainties>> uncertainties;
    private final List<PassiveElements> elements;
    private final List<Finding> ofFile;

    private PassiveStudy(ChainResult result, IntFunction<Optional<DeviceUncertainties>> uncertainties) {
        this.result = result;
        this.uncertainties = Lists.of(size(), uncertainties);
        elements = result.sweeps().stream()
                .map(sweep -> PassiveElements.of(sweep.after()))
                .toList();
        ofFile = DeviceState.findings(
                result,
                FindingKind.IMPEDANCE_NATIVE.withText(
                        Finding.Severity.FAULT,
                        "The reference impedance is native, and is not known in ohms, so R, L and C are wrong by its ratio to the nominal one. Calibrate to a real impedance."));
    }

    /** The function gives the uncertainties of the sweep with an index, if they are known. */
    public static PassiveStudy of(ChainResult result, IntFunction<Optional<DeviceUncertainties>> uncertainties) {
        return new PassiveStudy(result, uncertainties);
    }

    public ChainResult result() {
        return result;
    }

    public int size() {
        return result.sweeps().size();
    }

    public PassiveElements elements(int sweep) {
        return elements.get(sweep);
    }

    /** The standard uncertainty of a value such as {@code Element::inductance}; NaN if none is known. */
    public double uncertainty(int sweep, Branch branch, int point, ToDoubleFunction<Element> value) {
        PassiveElements own = elements(sweep);
        return uncertainties
                .get(sweep)
                .filter(known -> !Double.isNaN(value.applyAsDouble(own.element(branch, point))))
                .map(known -> known.at(point, s -> value.applyAsDouble(own.element(branch, point, s))))
                .orElse(Double.NaN);
    }

    /** Those of the chain, and where the device is not passive or not reciprocal. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(Inheritance.joined(result.findings(), ofFile));
        if (elements.stream().anyMatch(PassiveElements::isAmbiguous)) {
            findings.add(
                    FindingKind.FILE_NOTE.withText(
                            "The device may lie between the ports or go to ground, since neither arm dominates at the lowest frequencies. Read the T's shunt arm if it goes to ground, and the other branches if not."));
        }
        List<Integer> odd = IntStream.range(0, size())
                .filter(n -> !ofKind(n).isEmpty())
                .boxed()
                .toList();
        // The bands differ from sweep to sweep, so one sweep speaks for all.
        odd.stream()
                .findFirst()
                .ifPresent(first -> ofKind(first)
                        .forEach(finding -> findings.add(
                                size() == 1
                                        ? finding
                                        : Inheritance.changed(
                                                finding,
                                                " That is sweep %d. Of the %d sweeps, %d are not those of a passive, reciprocal device."
                                                        .formatted(first + 1, size(), odd.size()),
                                                List.of()))));
        return findings;
    }

    public byte[] toCsv() {
        DerivedTable table = new DerivedTable(result);
        eachColumn((name, branch, value) ->
                table.real(name, (n, i) -> value.applyAsDouble(elements(n).element(branch, i))));
        if (uncertainties.get(0).isPresent()) {
            eachColumn((name, branch, value) -> table.real("u_" + name, (n, i) -> uncertainty(n, branch, i, value)));
        }
        if (size() > 1) {
            table.bias(BiasColumn.variables(result.after()));
        }
        List<IntPredicate> flagged = Lists.of(
                size(),
                n -> DeviceState.doubtful(result.sweeps().get(n))
                        .or(elements(n)::isNonReciprocal)
                        .or(elements(n)::hasGain));
        return table.toBytes(
                n -> elements(n).grid(),
                (n, i) -> flagged.get(n).test(i) ? 1 : 0,
                n -> Inheritance.joined(result.sweeps().get(n).findings(), ofFile, ofKind(n)));
    }

    private interface ColumnUser {
        void take(String name, Branch branch, ToDoubleFunction<Element> value);
    }

    private void eachColumn(ColumnUser user) {
        for (Branch branch : elements(0).branches()) {
            String name = branch.id().replace('-', '_');
            user.take(name + "_r_ohm", branch, Element::resistance);
            user.take(name + "_l_h", branch, Element::inductance);
            user.take(name + "_c_f", branch, Element::capacitance);
            user.take(name + "_q", branch, Element::quality);
        }
    }

    private List<Finding> ofKind(int sweep) {
        PassiveElements own = elements(sweep);
        return Stream.of(
                        where(
                                own,
                                own::isNonReciprocal,
                                "S21 and S12 differ at %s, so the device is not reciprocal, and neither a Π nor a T describes it there."),
                        where(
                                own,
                                own::hasGain,
                                "The device has gain at %s, so it is not passive. Check the calibration and the dummies, or treat it as a transistor."))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Finding> where(PassiveElements elements, IntPredicate test, String text) {
        return Optional.of(Bands.where(elements.grid(), test))
                .filter(bands -> !bands.isEmpty())
                .map(bands -> Inheritance.changed(
                        FindingKind.DEVICE_NOT_OF_KIND.of(text.replace("%s", bands.text())), "", bands.runs()));
    }
}
