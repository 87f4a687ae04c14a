package org.wafercal.cli;

import static org.wafercal.kit.shared.Words.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.workflow.CapacitanceStudy;
import org.wafercal.workflow.Kits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "capacitance",
        description =
                "Finds the lines' capacitance from the DC resistance of a load, of a series resistor or of the line.")
final class CapacitanceCommand extends ResultCommand {
    @Parameters(
            paramLabel = "LINES.wcal",
            description = "A calibration that measured the lines, down to low frequencies.")
    private Path calibration;

    @Option(
            names = "--load",
            paramLabel = "RAW",
            description = "A load's raw file. Without it or a series resistor, the resistance is the line's.")
    private @Nullable Path load;

    @Option(
            names = "--series-resistor",
            paramLabel = "RAW",
            description = "The raw file of a resistor in series at the thru's centre.")
    private @Nullable Path series;

    @Option(
            names = "--resistance",
            required = true,
            paramLabel = "R",
            description = "At DC: such as 53ohm for a load or a series resistor, or 8.5ohm/cm for the line.")
    private String resistance;

    @Option(names = "--offset", paramLabel = "L", description = "From the tip to the load. Half the thru if absent.")
    private @Nullable String offset;

    @Option(names = "--to", paramLabel = "F", description = "The highest frequency to fit.")
    private @Nullable String to;

    @Option(
            names = "--degree",
            paramLabel = "N",
            description = "Of the polynomial that extrapolates to 0 Hz. 2 if absent.")
    private @Nullable Integer givenDegree;

    @Option(names = "--table", paramLabel = "FILE.csv", description = "Write the apparent capacitance and its fit.")
    private @Nullable Path table;

    @Option(names = "--kit", paramLabel = "KIT", description = "The kit to add it to. The calibration's own if absent.")
    private @Nullable String kit;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "NEW_KIT",
            description = "Write the kit with this capacitance.")
    private @Nullable Path output;

    @Mixin
    private SweepOption sweep = new SweepOption();

    @Override
    public void run() {
        int most = ImpedancePolynomials.MAX_DEGREE;
        int degree = Objects.requireNonNullElse(givenDegree, LineCapacitance.USUAL_DEGREE);
        if (series != null && (load != null || offset != null || givenDegree != null)) {
            throw wrongCall("--series-resistor takes no --load, --offset or --degree.");
        }
        Path resistor = series == null ? load : series;
        if ((resistor == null && (offset != null || sweep.isGiven()))
                || (kit != null && output == null)
                || degree < 0
                || degree > most) {
            throw wrongCall("--offset goes with --load, as --sweep does, --kit goes with -o, and --degree is from 0 to "
                    + most + ".");
        }
        double ohms = quantity(
                "--resistance", resistance, resistor == null ? Quantity.RESISTANCE_PER_LENGTH : Quantity.RESISTANCE);
        OptionalDouble top = optional("--to", to, Quantity.FREQUENCY);
        CalibrationFile lines = CalibrationFile.read(calibration);
        CapacitanceStudy study = CapacitanceStudy.of(lines);
        LineCapacitance found;
        if (resistor == null) {
            found = study.fromLine(ohms, top, degree);
        } else {
            Path raw = sweep.in(resistor);
            String name = String.valueOf(raw.getFileName());
            OptionalDouble distance = optional("--offset", offset, Quantity.LENGTH);
            found = series == null
                    ? study.fromLoad(RawMeasurement.read(raw), name, distance, ohms, top, degree)
                    : study.fromSeriesResistor(RawMeasurement.read(raw), name, ohms, top);
        }
        Band fitted = new Band(found.fit().from(), found.fit().to());
        results()
                .put("capacitance", found.value())
                .put("spread", found.spread())
                .put("degree", degree)
                .put("band", fitted)
                .put("simulated", lines.isSimulated());
        Kit before = kit == null ? lines.kit() : Kits.load(kit, Path.of(""));
        judge(CapacitanceStudy.forKit(before, found).findings());
        List<Path> ofKit = kit == null ? List.of() : Kits.files(kit, Path.of(""));
        try (OutputFiles out = new OutputFiles(inputs(ofKit, calibration, resistor))) {
            if (output != null) {
                out.add(output, KitFormat.toBytes(study.toKit(before, found)));
            }
            Optional.ofNullable(table).ifPresent(path -> out.add(path, study.toCsv(found)));
            out.commit();
        }
        String value = Quantity.CAPACITANCE_PER_LENGTH.format(found.value());
        print("Capacitance", value + " at 0 Hz" + simulated(lines.isSimulated()));
        print("Fit", (series == null ? "degree " + degree : "C + a·f²") + " over " + fitted);
        print(
                "Spread",
                format(
                        "%.3f %% %s",
                        100 * found.spread() / found.value(),
                        series == null ? "with one degree more" : "from the band's mean"));
        tell("Warning", found.warnings());
    }
}
