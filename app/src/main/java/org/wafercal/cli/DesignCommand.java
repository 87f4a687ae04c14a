package org.wafercal.cli;

import picocli.CommandLine.Command;

@Command(
        name = "design",
        description = "Designs a coplanar kit: its line, its attenuators and its line lengths.",
        subcommands = {
            DesignLineCommand.class,
            DesignAttenuatorCommand.class,
            DesignLengthsCommand.class,
            DesignKitCommand.class,
            DesignTryCommand.class
        })
final class DesignCommand extends Subcommand {
    @Override
    public void run() {
        throw wrongCall("Say what to design: line, attenuator, lengths or kit; or try a kit.");
    }
}
