package org.wafercal.cli;

import java.nio.file.Path;
import org.wafercal.network.Band;
import org.wafercal.workflow.KitTrial;
import org.wafercal.workflow.Kits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "try", description = "Simulates a kit, solves it by each method that it allows, and prints the errors.")
final class DesignTryCommand extends DesignSubcommand {
    @Parameters(paramLabel = "KIT", description = "A kit file, or gaas or alumina.")
    private String kit;

    @Option(names = "--band", required = true, paramLabel = "F:F", description = "Such as 2GHz:45GHz.")
    private String band;

    @Override
    public void run() {
        Band range = band("--band", band);
        KitTrial trial = trial(Kits.load(kit, Path.of("")), range);
        judge(trial);
        print(trial);
    }
}
