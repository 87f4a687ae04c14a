package org.wafercal.support;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.analysis.FitOptions;
import org.wafercal.analysis.Ohms;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.simulation.silicon.SiliconLine;
import org.wafercal.simulation.silicon.SiliconWafer;
import org.wafercal.support.SampleStudy.Case;
import org.wafercal.workflow.Characterisation;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.derive.TransistorLimits;
import org.wafercal.workflow.derive.TransistorStudy;
import org.wafercal.workflow.line.LineStudy;
import org.wafercal.workflow.pads.ChainFile;
import org.wafercal.workflow.pads.DeviceChain;
import org.wafercal.workflow.simulated.SiliconSimulation;
import org.wafercal.workflow.simulated.SimulatedFolder;

/**
 * The {@link SampleStudy}'s chapter on silicon. The first day measures the transistor, the lines' Zc, the attenuator and
 * the resistor's inductance. The second day calibrates with those, behind other error boxes and with other contacts.
 *
 * @param kit with the table of Zc and the attenuator's model
 * @param reference the second day's multiline TRL with that table, against which the cases are compared
 * @param resistor a thru, a series resistor and a short, where only the DC resistance is known
 * @param measuredResistor the same with the inductance from the first day
 * @param padded the transistor at the probe tips; {@code bare} is without its pads
 */
public record SiliconChapter(
        Path folder,
        CalibrationFile tips,
        CalibrationFile lines,
        LineStudy line,
        Kit kit,
        CalibrationFile reference,
        Case constant,
        Case lar,
        Case resistor,
        Case measuredResistor,
        TransistorLimits padded,
        TransistorLimits bare,
        TransistorLimits truth) {
    /** The folders of its two days within the study's. */
    public static final String FIRST_DAY = "silicon";

    public static final String SECOND_DAY = "silicon-second-day";

    public static final String CAPACITOR = "series-capacitor";
    public static final String TRANSISTOR = "devices/transistor.mdm";

    /** Simulates into the study's folder and works through the chapter. */
    static SiliconChapter run(Path folder) {
        Path first =
                simulate(folder.resolve(FIRST_DAY), SampleStudy.simulation().seed());
        Path second = simulate(folder.resolve(SECOND_DAY), SampleStudyRun.SECOND_SEED);
        CalibrationFile tips = job(first, "tips").solve();
        CalibrationFile lines = job(first, "lines").solve();
        LineStudy line = new LineStudy(tips, lines);
        Kit withTable = line.toKit(lines.kit());
        CalibrationFile characterising = solve(first, "constant-capacitance", withTable);
        Characterisation attenuator = Characterisation.measure(
                characterising, SampleStudy.raw(first, SiliconWafer.ATTENUATOR), withTable, SiliconWafer.ATTENUATOR);
        AttenuatorFit fit = AttenuatorFit.of(attenuator.measured(), FitOptions.of(AttenuatorModel.Kind.POLYNOMIAL));
        Kit kit = attenuator.toKit(fit, LocalDate.now(ZoneId.systemDefault()));
        Kit withInductance = lines.kit().with(SiliconWafer.RESISTOR, measureResistor(characterising, first));
        CalibrationFile reference = solve(second, "constant-capacitance", withTable);
        Map<Dummy, ChainFile> dummies = Map.of(
                Dummy.OPEN, ChainFile.read(first.resolve(dummy(Dummy.OPEN))),
                Dummy.SHORT, ChainFile.read(first.resolve(dummy(Dummy.SHORT))));
        Path transistor = first.resolve(TRANSISTOR);
        return new SiliconChapter(
                folder,
                tips,
                lines,
                line,
                kit,
                reference,
                Case.of(
                        "constant-capacitance",
                        "Multiline TRL, constant C",
                        job(second, "constant-capacitance").solve(),
                        reference),
                Case.of("lar", "LAR, Zc table", solve(second, "lar", kit), reference),
                Case.of(
                        "series-resistor",
                        "Resistor, DC value only",
                        job(second, "series-resistor").solve(),
                        reference),
                Case.of(
                        "series-resistor-with-l",
                        "Resistor, with its L",
                        solve(second, "series-resistor", withInductance),
                        reference),
                limits(new DeviceChain(Optional.of(tips), Optional.empty(), Map.of()), transistor),
                limits(new DeviceChain(Optional.of(tips), Optional.of(PadMethod.OPEN_SHORT), dummies), transistor),
                limits(DeviceChain.NONE, first.resolve("truth/transistor.mdm")));
    }

    /** Its path within a day's folder. */
    public static String dummy(Dummy kind) {
        return "devices/" + kind.id() + "-dummy.s2p";
    }

    public List<Case> cases() {
        return List.of(constant, lar, resistor, measuredResistor);
    }

    /** The largest |ΔS| from its truth that a calibration of the second day leaves in the series capacitor. */
    public double error(CalibrationFile calibration) {
        Path day = folder.resolve(SECOND_DAY);
        Network known =
                TouchstoneFile.read(day.resolve("truth/" + CAPACITOR + ".s2p")).network();
        return DeviceChecks.difference(corrected(calibration, day, CAPACITOR), known)
                .value();
    }

    /** The rms error of the measured Zc, as a share of the true one. */
    public double impedanceError() {
        return Math.sqrt(IntStream.range(0, line.grid().size())
                .mapToObj(i -> line.at(i)
                        .impedance()
                        .dividedBy(SiliconLine.impedance(line.grid().omega(i))))
                .mapToDouble(ratio -> ratio.minus(Complex.ONE).absSquared())
                .average()
                .orElseThrow());
    }

    /** Such as "42.7 − j5.1 Ω at 2 GHz". */
    public String impedanceAt(int point) {
        return Ohms.format(line.at(point).impedance()) + " at "
                + Quantity.FREQUENCY.format(line.grid().hertz(point));
    }

    /** What the constant capacitance draws. */
    public Optional<Finding> caution() {
        return constant.file().calibration().findings().stream()
                .filter(FindingKind.SUBSTRATE_LOSSY::is)
                .findFirst();
    }

    /** Those of every result. */
    public List<Finding> findings() {
        Stream<CalibrationFile> solved =
                Stream.concat(Stream.of(tips, reference), cases().stream().map(Case::file));
        return Stream.concat(
                        solved.map(file -> file.calibration().findings()), Stream.of(line.findings(), bare.findings()))
                .flatMap(List::stream)
                .toList();
    }

    /** The highest value of any bias, in hertz. */
    public static double peak(TransistorLimits limits, GainLimit limit) {
        return limits.of(limit, limits.peak(limit).orElseThrow()).hertz();
    }

    /** Adds the calibrations, the kit, the tables and the transistor without its pads under results/silicon/. */
    void addTo(OutputFiles out) {
        Path results = folder.resolve("results").resolve(FIRST_DAY);
        out.add(results.resolve("tips.wcal"), tips.toBytes());
        out.add(results.resolve("lines.wcal"), lines.toBytes());
        out.add(results.resolve("line.csv"), line.toCsv());
        out.add(results.resolve("characterised-kit.json"), KitFormat.toBytes(kit));
        out.add(results.resolve("transistor.mdm"), bare.study().result().file().getValue());
        out.add(results.resolve("transistor-over-bias.csv"), bare.toCsv());
        Path later = results.resolve(SampleStudy.SECOND_DAY);
        out.add(later.resolve("multiline-trl.wcal"), reference.toBytes());
        cases().forEach(each -> each.addTo(out, later));
    }

    private static Path simulate(Path day, long seed) {
        Simulation gaas = SampleStudy.simulation();
        SiliconSimulation.writeTo(day, new SimulatedFolder(gaas.grid(), gaas.imperfections(), seed, gaas.landing()));
        return day;
    }

    /** Its inductance is its mean reactance over the mean ω. */
    private static Standard measureResistor(CalibrationFile calibration, Path day) {
        Network measured = corrected(calibration, day, SiliconWafer.RESISTOR);
        FrequencyGrid grid = measured.grid();
        double reactances = IntStream.range(0, grid.size())
                .mapToDouble(i -> Parameters.sToAbcd(measured.s(i), Complex.real(50))
                        .m12()
                        .im())
                .sum();
        double omegas = IntStream.range(0, grid.size()).mapToDouble(grid::omega).sum();
        Standard.SeriesResistor atDc =
                (Standard.SeriesResistor) calibration.kit().standard(SiliconWafer.RESISTOR);
        return new Standard.SeriesResistor(atDc.resistance(), reactances / omegas);
    }

    private static Network corrected(CalibrationFile calibration, Path day, String id) {
        return Corrections.correct(calibration, SampleStudy.raw(day, id), OptionalInt.empty())
                .network();
    }

    private static TransistorLimits limits(DeviceChain chain, Path file) {
        return TransistorStudy.of(chain.apply(ChainFile.read(file)), sweep -> Optional.empty())
                .limits(Optional.empty());
    }

    private static CalibrationFile solve(Path day, String recipe, Kit kit) {
        SolveJob job = job(day, recipe);
        return job.with(job.recipe(), kit).solve();
    }

    private static SolveJob job(Path day, String recipe) {
        return SolveJob.read(day.resolve(recipe + ".recipe.json"));
    }
}
