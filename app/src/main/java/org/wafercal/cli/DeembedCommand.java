package org.wafercal.cli;

import picocli.CommandLine.Command;

@Command(name = "deembed", description = "Removes the pads from devices, with the help of dummy structures.")
final class DeembedCommand extends ResultCommand {
    @Override
    public void run() {
        throw wrongCall("This command is not available yet.");
    }
}
