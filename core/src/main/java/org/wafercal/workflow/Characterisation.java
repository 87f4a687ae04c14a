package org.wafercal.workflow;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Fitted;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.SweepTable;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.io.text.SwitchTermRatios;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.method.checks.LossySubstrateCheck;
import org.wafercal.method.checks.NominalAttenuationCheck;
import org.wafercal.method.standards.ImpedanceTableUse;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.ModelCovariance;
import org.wafercal.uncertainty.Problem;
import org.wafercal.workflow.evidence.FitStudy;
import org.wafercal.workflow.evidence.RestatedCalibration;
import org.wafercal.workflow.headers.DeviceFiles;

/** Measures one of a kit's attenuators with a reference calibration, and stores its model in the kit. */
public final class Characterisation {
    /** In metres. Thrus that differ by less are the same thru. */
    private static final double SAME_LENGTH = 1e-9;

    private final CalibrationFile reference;
    private final Kit kit;
    private final String id;
    private final Standard.Attenuator attenuator;
    private final String readingHash;
    private final boolean simulated;
    private final Network reading;
    private final Calibration centred;
    private final MeasuredAttenuator measured;
    /** Those of the raw file and its use, whatever the fit. */
    private final List<Finding> own = new ArrayList<>();

    private @Nullable LinearUncertainty sensitivities;

    private Characterisation(CalibrationFile reference, Path raw, Kit kit, String id) {
        if (!(kit.standard(id) instanceof Standard.Attenuator pad)) {
            throw new InputException(
                    "\"%s\" is not an attenuator with a nominal attenuation. Choose one of the kit's attenuators."
                            .formatted(id));
        }

        byte[] content = InputFiles.read(raw);
        TouchstoneFile reading = RawMeasurement.parse(content, raw.toString());
        SwitchTermRatios.refuseAsDevice(raw.toString(), reading.comments());
        RestatedCalibration resolved = RestatedCalibration.at(reference, ReferencePlane.THRU_CENTRE, Optional.empty());
        if (resolved.calibration().onlyPort().isPresent()) {
            throw new InputException(
                    "A one-port calibration cannot measure an attenuator. Use a multiline-trl calibration.");
        }
        requireSameKindOfLine(kit, reference.kit());
        requireSameThru(kit, resolved.calibration());
        this.reference = reference;
        this.kit = kit;
        this.id = id;
        this.attenuator = pad;
        this.readingHash = InputFiles.sha256(content);
        this.simulated = reference.isSimulated() || reading.isSimulated();
        this.reading = reading.network();
        this.centred = resolved.calibration();
        this.measured = InputException.naming(
                raw,
                () -> MeasuredAttenuator.of(
                        centred, reading.network(), reference.kit().waveguide().isPresent()));
        own.addAll(resolved.notes());
        own.addAll(new DeviceFiles(reference).check(NetworkFiles.name(raw), reading, OptionalInt.empty()));
        if (NominalAttenuationCheck.disagree(measured.attenuation(), pad.attenuation())) {
            own.add(FindingKind.CHARACTERISED_ATTENUATION_NOT_NOMINAL.of(
                    measured.attenuation(), Quantity.ATTENUATION.format(pad.attenuation()), id));
        }
        if (reference.recipe().measurements().containsKey(id) && FitStudy.restsOn(reference, id)) {
            own.add(FindingKind.CHARACTERISED_BY_ITSELF.of(id));
        }
        if (measured.relativeToLines()) {
            own.add(FindingKind.MODEL_RELATIVE_TO_LINES.of());
            List<Standard> used = reference.recipe().measurements().keySet().stream()
                    .map(reference.kit()::standard)
                    .toList();
            LossySubstrateCheck.of(centred, used)
                    .filter(any -> reference.kit().waveguide().isEmpty())
                    .ifPresent(own::add);
        }
        tableToStore()
                .ifPresent(table -> own.add(FindingKind.IMPEDANCE_FROM_TABLE.of(
                        "The reference calibration's impedance table is stored in the kit, so that LAR can move its reference plane along these lines: "
                                + table.describe() + ".")));
    }

    /** Corrects the attenuator's raw file. The reference may have any plane. */
    public static Characterisation measure(CalibrationFile reference, Path raw, Kit kit, String id) {
        return new Characterisation(reference, raw, kit, id);
    }

    /** To be fitted by {@link AttenuatorFit#of}, as often as the options change. */
    public MeasuredAttenuator measured() {
        return measured;
    }

    public boolean isSimulated() {
        return simulated;
    }

    /** What the user should be told, whatever the fit. */
    public List<String> notes() {
        return Inheritance.texts(own);
    }

    /** Those of the raw file, of the fit, and of the reference calibration at the points that the fit used. */
    public List<Finding> findings(AttenuatorFit fit) {
        return Inheritance.joined(own, fit.findings(), inherited(fit));
    }

    /** The kit with this model in its attenuator, the model's origin, and the covariance that follows from the reference's. The first call can take a second. */
    public Kit toKit(AttenuatorFit fit, LocalDate date) {
        MeasuredModel model = new MeasuredModel(
                fit.model(),
                fit.band(),
                measured.relativeToLines(),
                line(fit),
                new MeasuredModel.Origin(
                        date,
                        reference.sha256(),
                        readingHash,
                        fit.residual(),
                        fit.illConditioned(),
                        simulated,
                        stored(fit)),
                ModelCovariance.of(sensitivities(), reading, fit));
        return tableToStore()
                .map(kit::withImpedance)
                .orElse(kit)
                .with(
                        id,
                        new Standard.Attenuator(
                                attenuator.attenuation(), attenuator.dcResistance(), Optional.of(model)));
    }

    /** The measured impedances and the model's, as CSV. */
    public byte[] toCsv(AttenuatorFit fit) {
        FrequencyGrid grid = measured.grid();
        List<MeasuredAttenuator.Point> points = measured.points();
        IntFunction<IterativeImpedances> modelled = i -> fit.band().contains(grid.hertz(i))
                ? fit.model().impedances(grid.omega(i))
                : new IterativeImpedances(Complex.NAN, Complex.NAN);
        return new SweepTable(grid)
                .complex("z1", i -> points.get(i).z1())
                .complex("z2", i -> points.get(i).z2())
                .complex("z3", i -> points.get(i).z3())
                .complex("z_in", i -> points.get(i).impedances().input())
                .complex("z_out", i -> points.get(i).impedances().output())
                .complex("z_ref", i -> points.get(i).impedances().mean())
                .complex("model_z_in", i -> modelled.apply(i).input())
                .complex("model_z_out", i -> modelled.apply(i).output())
                .flag("fitted", fit::uses)
                .flag("relative_to_lines", i -> measured.relativeToLines())
                .flag("flagged", i -> points.get(i).status() != Quality.Status.GOOD)
                .flag("simulated", i -> simulated)
                .findings(Inheritance.joined(findings(fit), Inheritance.from(centred, grid, i -> true)))
                .toBytes();
    }

    /** The one that gave the model its ohms, unless the kit has its own. */
    private Optional<LineImpedanceTable> tableToStore() {
        return ImpedanceTableUse.by(centred, reference.kit())
                .filter(table -> kit.line().isPresent() && kit.impedance().isEmpty());
    }

    private List<Finding> inherited(AttenuatorFit fit) {
        List<Finding> concerning = Inheritance.from(centred, measured.grid(), fit::uses);
        return Findings.inherited(
                "the calibration behind the attenuator's model",
                fit.model().kind() == AttenuatorModel.Kind.TABLE ? concerning : Inheritance.throughFit(concerning));
    }

    /** The origin holds the residual and the ill-conditioned bands already, and LAR tells of them itself. */
    private List<StoredFinding> stored(AttenuatorFit fit) {
        List<Finding> misfit = fit.findings().stream()
                .filter(FindingKind.MODEL_LOCAL_MISFIT::is)
                .toList();
        return Inheritance.stored(Inheritance.joined(
                inherited(fit),
                Findings.inherited("the characterisation of the attenuator", Inheritance.joined(own, misfit))));
    }

    /** Made once, since it does not depend on the fit, which the window changes live. */
    private synchronized LinearUncertainty sensitivities() {
        if (sensitivities == null) {
            sensitivities = new LinearUncertainty(referenceProblem());
        }
        return sensitivities;
    }

    private Problem referenceProblem() {
        if (!measured.relativeToLines() || reference.kit().waveguide().isPresent()) {
            return RestatedCalibration.job(reference, ReferencePlane.THRU_CENTRE, centred.impedance())
                    .problem();
        }
        // The model is in the ohms of a capacitance that is exact by definition.
        SolveJob job = RestatedCalibration.job(reference, ReferencePlane.THRU_CENTRE, ReferenceImpedance.FIFTY_OHMS);
        Kit nominal = job.kit()
                .withoutImpedance()
                .withCapacitance(measured.nominalCapacitance().orElseThrow());
        UnaryOperator<Settings> exact = settings ->
                settings.withUncertainty(settings.uncertainty().with(UncertaintySource.LINE_CAPACITANCE, 0));
        return job.with(job.recipe(), nominal).with(exact).problem();
    }

    /** The model does not inherit a fault at points that were left out, so it must not keep their γ either. */
    private Optional<MeasuredModel.MeasuredLine> line(AttenuatorFit fit) {
        FrequencyGrid grid = centred.grid();
        List<Finding> banded = centred.findings().stream()
                .filter(finding -> !finding.bands().isEmpty())
                .toList();
        IntPredicate dropped = i -> centred.status(i) == Quality.Status.INCONSISTENT
                || (Findings.faultAt(banded, grid.hertz(i))
                        && measured.grid().indexOf(grid.hertz(i)).stream().noneMatch(fit::uses));
        IntFunction<Complex> gamma = i -> centred.points().get(i).standards().gamma();
        Subgrid sound = new Subgrid(grid, i -> gamma.apply(i).isFinite() && !dropped.test(i));
        if (sound.isEmpty()) {
            return Optional.empty();
        }

        OptionalDouble capacitance =
                measured.relativeToLines() ? measured.nominalCapacitance() : capacitanceOfReference();
        return Optional.of(new MeasuredModel.MeasuredLine(new Curve(sound.grid(), sound.map(gamma)), capacitance));
    }

    /** As its series resistor gave it, or else its kit, unless that has a table. */
    private OptionalDouble capacitanceOfReference() {
        OptionalDouble fitted = centred.fitted().stream()
                .filter(each -> each.kind() == Quantity.CAPACITANCE_PER_LENGTH)
                .mapToDouble(Fitted::value)
                .findFirst();
        return fitted.isPresent()
                ? fitted
                : reference
                        .kit()
                        .line()
                        .filter(line -> line.impedance().isEmpty())
                        .map(LineMedium::capacitance)
                        .orElse(OptionalDouble.empty());
    }

    private static void requireSameKindOfLine(Kit kit, Kit ofReference) {
        if (kit.waveguide().isPresent() != ofReference.waveguide().isPresent()) {
            throw new InputException(
                    "Only one of the kit and the reference calibration is a waveguide's. Use a calibration of this kit.");
        }
    }

    private static void requireSameThru(Kit kit, Calibration reference) {
        double[] thrus =
                SelectedStandards.thruLengths(kit.standards().values().stream()).toArray();
        if (reference.thruLength() == 0 && thrus.length > 0 && thrus[0] > 0) {
            throw new InputException(
                    "The reference calibration has no thru with a length, so it cannot reach the centre of this kit's thru. Use a multiline-trl calibration of this kit.");
        }
        if (thrus.length > 0
                && Arrays.stream(thrus).noneMatch(length -> Math.abs(length - reference.thruLength()) < SAME_LENGTH)) {
            throw new InputException(
                    "The kit's thru is %s long, but the reference calibration's is %s, so their centres are different planes. Use a calibration of this kit."
                            .formatted(
                                    Quantity.LENGTH.format(thrus[0]), Quantity.LENGTH.format(reference.thruLength())));
        }
    }
}
