package org.wafercal.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Comparisons;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SubstrateStudy;

/**
 * The sample study: the thesis's story on the simulator. The attenuators are characterised on one day and used on
 * another, behind other error boxes and with other contacts, so that the result is not circular.
 *
 * @param firstDay TRL, multiline TRL and plain LAR; the multiline calibration comes first and characterises the kit
 * @param kit with a polynomial model of each attenuator
 * @param reference the second day's multiline TRL, against which the cases are compared
 * @param cases of the second day, with the 10 dB attenuator; the first is the reference's repeatability
 * @param lopsided LAR with a pad whose series arms differ widely: corrected by the mean, and then per port
 * @param onAlumina multiline TRL on a wafer that adds {@link #PLANTED_CAPACITANCE} at each tip, at the tips
 */
public record SampleStudy(
        Path folder,
        List<Outcome> firstDay,
        Kit kit,
        CalibrationFile reference,
        List<Case> cases,
        List<Pad> pads,
        List<Case> lopsided,
        CalibrationFile onAlumina,
        SubstrateStudy substrateFromCalibrations,
        SubstrateStudy substrateFromLine,
        SiliconChapter silicon) {
    /** In farads: the middle of what the thesis finds between GaAs and alumina. */
    public static final double PLANTED_CAPACITANCE = 8e-15;

    public static final String ATTENUATOR = "attenuator-10db";
    public static final String ALUMINA_LINE = "line-1";

    /** The folders of the later simulations within the study's. The first day's files lie in the folder itself. */
    public static final String SECOND_DAY = "second-day";

    public static final String ALUMINA = "alumina";

    /** One method's calibration, and the largest |ΔS| that it leaves in each device. */
    public record Outcome(CalibrationFile file, Map<Device, DeviceChecks.Worst> errors) {}

    /** A calibration of the second day, held against that day's multiline TRL. Its id names its files. */
    public record Case(String id, String title, CalibrationFile file, Comparison comparison) {
        static Case of(String id, String title, CalibrationFile file, CalibrationFile reference) {
            return new Case(id, title, file, Comparisons.compare(file, reference));
        }

        public Comparison.Summary bound() {
            return comparison.summary(Comparison.Point::firstOrder);
        }

        void addTo(OutputFiles out, Path folder) {
            out.add(folder.resolve(id + ".wcal"), file.toBytes());
            out.add(folder.resolve(id + ".csv"), Comparisons.toCsv(comparison, true));
        }
    }

    /** One attenuator: its first-day fit, and LAR with it on the second day before and after the correction. */
    public record Pad(String id, AttenuatorFit fit, Case plain, Case corrected) {}

    /** The first day's simulation, which is the sample-measurements folder. */
    public static Simulation simulation() {
        return new Simulation("gaas", FrequencyGrid.linear(2e9, 45e9, 173), Imperfections.TYPICAL, 2010);
    }

    /** Simulates into a folder and works through the story. */
    public static SampleStudy run(Path folder) {
        return new SampleStudyRun(folder).tell();
    }

    /** The file of a structure in the folder of one simulation. */
    public static Path raw(Path day, String id) {
        return day.resolve("raw").resolve(id + ".s2p");
    }

    /** That of the 10 dB attenuator. */
    public AttenuatorFit fit() {
        return pads.stream()
                .filter(pad -> pad.id.equals(ATTENUATOR))
                .findFirst()
                .orElseThrow()
                .fit;
    }

    /** Writes the calibrations, the characterised kit, the comparison tables and the corrected devices under results/. */
    public void save() {
        Path results = folder.resolve("results");
        try (OutputFiles out = new OutputFiles(List.of())) {
            for (Outcome outcome : firstDay) {
                String method = outcome.file.calibration().method().id();
                out.add(results.resolve(method + ".wcal"), outcome.file.toBytes());
                for (Device device : Device.values()) {
                    out.add(
                            results.resolve(method).resolve(device.id() + ".s2p"),
                            SampleStudyRun.correct(outcome.file, folder, device).toBytes(TouchstoneFile.Version.ONE));
                }
            }
            out.add(results.resolve("characterised-kit.json"), KitFormat.toBytes(kit));
            Path later = results.resolve(SECOND_DAY);
            out.add(later.resolve("multiline-trl.wcal"), reference.toBytes());
            List<Case> all = new ArrayList<>(cases);
            all.addAll(lopsided);
            pads.forEach(pad -> all.addAll(List.of(pad.plain, pad.corrected)));
            all.forEach(each -> each.addTo(out, later));
            out.add(later.resolve("alumina.wcal"), onAlumina.toBytes());
            out.add(later.resolve("substrate.csv"), substrateFromCalibrations.toCsv());
            silicon.addTo(out);
            out.commit();
        }
    }
}
