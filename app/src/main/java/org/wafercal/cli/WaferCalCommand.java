package org.wafercal.cli;

import java.util.List;
import org.wafercal.Product;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** The bare command, and what all commands inherit. */
@Command(
        name = "wafercal",
        description =
                "Calibrates vector network analysers at the probe station. Without a command, it opens the workbench.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = WaferCalCommand.Version.class,
        subcommands = {
            SolveCommand.class,
            ApplyCommand.class,
            ExportCommand.class,
            CompareCommand.class,
            CharacterizeCommand.class,
            CapacitanceCommand.class,
            SubstrateCommand.class,
            UncertaintyCommand.class,
            ReportCommand.class,
            VerifyCommand.class,
            ConvertCommand.class,
            SimulateCommand.class,
            DesignCommand.class,
            AcquireCommand.class,
            UploadCommand.class,
            VirtualVnaCommand.class,
            DemoCommand.class,
            OpenCommand.class
        })
final class WaferCalCommand implements Runnable {
    @Override
    public void run() {
        OpenCommand.open(List.of());
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"WaferCal " + Product.version()};
        }
    }
}
