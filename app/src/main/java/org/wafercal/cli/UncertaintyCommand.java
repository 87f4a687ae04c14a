package org.wafercal.cli;

import static org.wafercal.kit.shared.Words.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.sweep.Median;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.NormalisedError;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.UncertaintyStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "uncertainty",
        description = "Gives a device's uncertainty budget, and checks it by Monte Carlo or against a certificate.")
final class UncertaintyCommand extends Subcommand {
    private static final List<String> PARAMETERS = List.of("S11", "S21", "S12", "S22");

    @Parameters(
            index = "0",
            paramLabel = "CAL.wcal",
            description = "A calibration whose recipe states its uncertainty or has repeats.")
    private Path calibration;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "RAW",
            description = "The device's raw file. Several are repeats of one device.")
    private List<Path> raws;

    @Option(
            names = "--port",
            paramLabel = "1|2",
            description = "The port on which a one-port was measured, also within a two-port file.")
    private @Nullable String port;

    @Option(
            names = "--monte-carlo",
            paramLabel = "TRIALS",
            description = "Check the linear result with so many trials.")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "Of the Monte Carlo trials. 1 if absent.")
    private long seed = 1;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Certified values to test against. The status is 1 if they disagree.")
    private @Nullable Path certificate;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.csv",
            description = "Write the budget at every frequency.")
    private @Nullable Path output;

    @Override
    public void run() {
        OptionalInt onPort = port(port);
        List<TouchstoneFile> files = raws.stream().map(TouchstoneFile::read).toList();
        Optional<UncertainNetwork> certified = Optional.ofNullable(certificate).map(UncertaintyStudy::readReference);
        RawDevice device =
                new RawDevice(files.stream().map(TouchstoneFile::network).toList(), onPort);
        UncertaintyStudy study = UncertaintyStudy.of(CalibrationFile.read(calibration));
        Budget budget = study.budget(device);
        Optional<NormalisedError> agreement = certified.map(values -> NormalisedError.of(budget.total(), values));
        Optional<MonteCarlo> check = Optional.ofNullable(trials)
                .map(count -> study.monteCarlo(device, count, seed, MonteCarlo.Progress.NONE));
        boolean simulatedReading = files.stream().anyMatch(TouchstoneFile::isSimulated);

        boolean agrees = agreement.map(NormalisedError::passes).orElse(true);
        Optional<Path> saved = Optional.ofNullable(output).filter(path -> agrees);
        saved.ifPresent(path -> OutputFiles.write(
                path, study.toBudgetCsv(budget, check, simulatedReading), inputs(raws, calibration, certificate)));

        Calibration solved = study.calibration().calibration();
        print("Plane", solved.plane().describe());
        print("Impedance", solved.describeImpedance());
        print("The median and the largest √(u_re² + u_im²) over "
                + budget.total().network().grid()
                + simulated(simulatedReading || study.calibration().isSimulated()) + ":");
        printRow("Source", budget.total(), PARAMETERS::get);
        budget.bySource().forEach((source, share) -> printShare(source.title(), share));
        printShare("Combined", budget.total());
        check.ifPresent(run -> printShare("Monte Carlo", run.result()));
        check.ifPresent(run -> print(run.verdict(budget.total())));
        tell("Note", budget.notes());
        files.forEach(file -> tell("Note", file.notes()));
        if (files.stream().anyMatch(TouchstoneFile::isCorrected)) {
            tell(
                    "Note",
                    "The device's header says that it was corrected before. That is right only for a second-tier calibration.");
        }
        tell("Note", Corrections.flags(solved));
        if (!agrees) {
            throw new InputException(agreement.orElseThrow().describe()
                    + " Check the calibration, and whether its recipe states every source.");
        }
        agreement.ifPresent(result -> print(result.describe()));
        saved.ifPresent(path -> print("Saved", path.toString()));
    }

    private void printShare(String name, UncertainNetwork share) {
        printRow(name, share, parameter -> {
            double[] values = IntStream.range(0, share.network().grid().size())
                    .mapToDouble(i -> share.combined(i, parameter))
                    .toArray();
            return format(
                    "%.1e %.1e",
                    Median.upper(DoubleStream.of(values)),
                    DoubleStream.of(values).max().orElseThrow());
        });
    }

    private void printRow(String name, UncertainNetwork share, IntFunction<String> cell) {
        print(("%-24s".formatted(name)
                        + IntStream.range(0, share.parts() / 2)
                                .mapToObj(n -> "%-19s".formatted(cell.apply(n)))
                                .collect(Collectors.joining()))
                .strip());
    }
}
