package org.wafercal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wafercal.InputException;
import org.wafercal.ui.Workbench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "open",
        description = "Opens the workbench with a project, calibrations, recipes, kits, measurements or folders.")
final class OpenCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "0..*", description = "What to open.")
    private List<Path> files = new ArrayList<>();

    @Override
    public void run() {
        open(files);
    }

    static void open(List<Path> files) {
        for (Path file : files) {
            if (!Files.exists(file)) {
                throw new InputException(file + " does not exist. Check the path.");
            }
        }
        Workbench.startToolkit().ifPresent(obstacle -> {
            throw new InputException("The window cannot open (" + obstacle
                    + "). The other commands need none: see \"wafercal --help\".");
        });
        Workbench.show(files, false);
    }
}
