package org.wafercal.cli;

import picocli.CommandLine.Command;

@Command(name = "derive", description = "Writes the gains of a transistor, or the elements of a passive device.")
final class DeriveCommand extends ResultCommand {
    @Override
    public void run() {
        throw wrongCall("This command is not available yet.");
    }
}
