package org.wafercal.cli;

import picocli.CommandLine.Command;

@Command(name = "line", description = "Finds the impedance of lines by comparing two calibrations.")
final class LineCommand extends ResultCommand {
    @Override
    public void run() {
        throw wrongCall("This command is not available yet.");
    }
}
