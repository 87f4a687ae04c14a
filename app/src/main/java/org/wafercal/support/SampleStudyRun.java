package org.wafercal.support;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.analysis.FitOptions;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.support.SampleStudy.Case;
import org.wafercal.workflow.Characterisation;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.SubstrateStudy;
import org.wafercal.workflow.simulated.SiliconSimulation;

/** Works through the {@link SampleStudy}, with the operations that the commands use. */
final class SampleStudyRun {
    /** As an operator lands by eye. It makes two multiline calibrations differ by about the thesis's 0.02. */
    private static final Imperfections CONTACTS = new Imperfections(1e-4, 0.4e-15, 3e-6);

    static final long SECOND_SEED = 2011;

    private final Path folder;
    private final FrequencyGrid grid = SampleStudy.simulation().grid();
    private final CalibrationFile characterising;
    private final SolveJob lar;
    private final CalibrationFile reference;

    SampleStudyRun(Path folder) {
        this.folder = folder;
        SampleStudy.simulation().writeTo(folder);
        simulate(SampleStudy.SECOND_DAY, Landing.FIRST);
        characterising = job("", Method.MULTILINE_TRL).solve();
        lar = job(SampleStudy.SECOND_DAY, Method.LAR);
        reference = job(SampleStudy.SECOND_DAY, Method.MULTILINE_TRL).solve();
    }

    /** The chapter on silicon needs nothing from the rest, so it runs beside it. */
    SampleStudy tell() {
        CompletableFuture<SiliconChapter> silicon = CompletableFuture.supplyAsync(() -> SiliconChapter.run(folder));
        try {
            return tell(silicon::join);
        } catch (CompletionException e) {
            throw e.getCause() instanceof InputException failure ? failure : e;
        } finally {
            // After a failure, nothing may still write into the folder.
            silicon.handle((chapter, failure) -> chapter).join();
        }
    }

    private SampleStudy tell(Supplier<SiliconChapter> silicon) {
        Kit kit = characterising.kit();
        List<SampleStudy.Pad> pads = new ArrayList<>();
        for (String id : characterising.kit().standards().keySet()) {
            if (kit.standard(id).type() == Standard.Type.ATTENUATOR) {
                Characterisation job = characterise(kit, id);
                AttenuatorFit fit = AttenuatorFit.of(job.measured(), FitOptions.of(AttenuatorModel.Kind.POLYNOMIAL));
                kit = job.toKit(fit, today());
                SolveJob withPad = larWith(kit, id);
                Case plain = compared(id + "-plain", "Plain LAR, " + id, plain(withPad));
                pads.add(new SampleStudy.Pad(id, fit, plain, compared(id, "LAR, " + id, withPad)));
            }
        }
        CalibrationFile onAlumina = calibrateOnAlumina();
        double length = ((Standard.Line) onAlumina.kit().standard(SampleStudy.ALUMINA_LINE)).length();
        Path raw = SampleStudy.raw(folder.resolve(SampleStudy.ALUMINA), SampleStudy.ALUMINA_LINE);
        SubstrateStudy.Line line = new SubstrateStudy.Line(raw, length, OptionalDouble.empty(), 0);
        CalibrationFile trl = job("", Method.TRL).solve();
        CalibrationFile plainLar = job("", Method.LAR).solve();
        return new SampleStudy(
                folder,
                Stream.of(characterising, trl, plainLar).map(this::againstTruth).toList(),
                kit,
                reference,
                cases(kit),
                pads,
                lopsided(),
                onAlumina,
                SubstrateStudy.of(reference, onAlumina),
                SubstrateStudy.of(reference, line, Optional.of(onAlumina)),
                silicon.get());
    }

    static TouchstoneFile correct(CalibrationFile calibration, Path day, Device device) {
        return Corrections.correct(calibration, SampleStudy.raw(day, device.id()), OptionalInt.empty());
    }

    private List<Case> cases(Kit kit) {
        simulate("second-day-again", new Landing(1, 0));
        SolveJob modelled = larWith(kit, SampleStudy.ATTENUATOR);
        SolveJob firstOrder = corrected(modelled, LarCorrection.FIRST_ORDER);
        return List.of(
                compared("repeated", "Multiline TRL, landed again", job("second-day-again", Method.MULTILINE_TRL)),
                compared("lar-plain", "Plain LAR", plain(modelled)),
                compared("lar-mean", "LAR, mean, polynomial", corrected(modelled, LarCorrection.MEAN)),
                compared("lar-first-order", "LAR, first-order, polynomial", firstOrder),
                compared("lar-per-port", "LAR, per-port, polynomial", modelled),
                withModel(AttenuatorModel.Kind.CIRCUIT),
                withModel(AttenuatorModel.Kind.TABLE),
                compared("lar-l", "LAR-L", job(SampleStudy.SECOND_DAY, Method.LAR_L)));
    }

    private Case withModel(AttenuatorModel.Kind kind) {
        Kit kit = withModel(characterise(characterising.kit(), SampleStudy.ATTENUATOR), kind);
        return compared("lar-" + kind.id(), "LAR, per-port, " + kind.id(), larWith(kit, SampleStudy.ATTENUATOR));
    }

    private CalibrationFile calibrateOnAlumina() {
        Kit kit = Kits.bundled("alumina").withCapacitance(SiliconSimulation.ALUMINA_CAPACITANCE);
        simulate(SampleStudy.ALUMINA, kit, CONTACTS, SECOND_SEED, new Landing(2, SampleStudy.PLANTED_CAPACITANCE));
        return job(SampleStudy.ALUMINA, Method.MULTILINE_TRL)
                .with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS))
                .solve();
    }

    /** The pad is landed on each day's analyser, beside that day's thru and short. */
    private List<Case> lopsided() {
        Kit gaas = characterising.kit();
        String id = "lopsided-pad";
        TeeCircuit arms =
                new TeeCircuit(new TeeCircuit.Arm(12, 0), new TeeCircuit.Arm(40, 0), new TeeCircuit.Arm(35, 0));
        Kit kit = new Kit(gaas.name(), gaas.line(), Map.of("thru", gaas.standard("thru")))
                .with("short", gaas.standard("short"))
                .with(id, new Standard.Attenuator(10, Optional.of(arms), Optional.empty()));
        Simulation firstDay = SampleStudy.simulation();
        simulate("lopsided-first-day", kit, firstDay.imperfections(), firstDay.seed(), Landing.FIRST);
        simulate("lopsided-second-day", kit, CONTACTS, SECOND_SEED, Landing.FIRST);
        Characterisation job = Characterisation.measure(
                characterising, SampleStudy.raw(folder.resolve("lopsided-first-day"), id), kit, id);
        SolveJob plain = job("lopsided-second-day", Method.LAR);
        SolveJob modelled = plain.with(plain.recipe(), withModel(job, AttenuatorModel.Kind.POLYNOMIAL));
        return List.of(
                compared("lopsided-mean", "Lopsided pad, mean", corrected(modelled, LarCorrection.MEAN)),
                compared("lopsided-per-port", "Lopsided pad, per-port", modelled));
    }

    private static Kit withModel(Characterisation job, AttenuatorModel.Kind kind) {
        return job.toKit(AttenuatorFit.of(job.measured(), FitOptions.of(kind)), today());
    }

    private static SolveJob corrected(SolveJob job, LarCorrection correction) {
        return job.with(settings -> settings.withLarCorrection(correction));
    }

    private void simulate(String subfolder, Kit kit, Imperfections imperfections, long seed, Landing landing) {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            // The blank keeps this passing path out of the folder's README.
            Path file = scratch.path().resolve("the kit.json");
            OutputFiles.write(file, KitFormat.toBytes(kit), List.of());
            new Simulation(file.toString(), grid, imperfections, seed, landing).writeTo(folder.resolve(subfolder));
        }
    }

    private void simulate(String subfolder, Landing landing) {
        new Simulation("gaas", grid, CONTACTS, SECOND_SEED, landing).writeTo(folder.resolve(subfolder));
    }

    private SolveJob job(String subfolder, Method method) {
        return SolveJob.read(folder.resolve(subfolder).resolve(method.id() + ".recipe.json"));
    }

    private Characterisation characterise(Kit kit, String id) {
        return Characterisation.measure(characterising, SampleStudy.raw(folder, id), kit, id);
    }

    private SolveJob larWith(Kit kit, String id) {
        Map<String, Reading> measurements = new LinkedHashMap<>(lar.recipe().measurements());
        measurements.remove(SampleStudy.ATTENUATOR);
        measurements.put(id, new Reading.Single("raw/" + id + ".s2p"));
        return lar.with(lar.recipe().withMeasurements(measurements), kit);
    }

    private Case compared(String id, String title, SolveJob job) {
        return Case.of(id, title, job.solve(), reference);
    }

    private SampleStudy.Outcome againstTruth(CalibrationFile calibration) {
        Map<Device, DeviceChecks.Worst> errors = new EnumMap<>(Device.class);
        for (Device device : Device.values()) {
            TouchstoneFile corrected = correct(calibration, folder, device);
            errors.put(device, DeviceChecks.difference(corrected.network(), device.truth(grid)));
        }
        return new SampleStudy.Outcome(calibration, errors);
    }

    private static SolveJob plain(SolveJob job) {
        return job.with(settings -> settings.withImpedance(ReferenceImpedance.NATIVE));
    }

    private static LocalDate today() {
        return LocalDate.now(ZoneId.systemDefault());
    }
}
