package org.wafercal.cli;

import java.util.List;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: results go to standard output, and messages to standard error. */
abstract class Subcommand implements Runnable {
    @Spec
    private CommandSpec spec;

    void print(String line) {
        spec.commandLine().getOut().println(line);
    }

    void tell(String kind, List<String> messages) {
        messages.forEach(message -> spec.commandLine().getErr().println(kind + ": " + message));
    }

    CommandLine.ParameterException wrongCall(String message) {
        return new CommandLine.ParameterException(spec.commandLine(), message);
    }

    /** An option's value: a bare number in SI units, or a number with its unit. */
    double quantity(String option, String text, Quantity kind) {
        try {
            return (text.matches("[-+0-9.eE]+") ? Quantity.NUMBER : kind).parse(text);
        } catch (InputException e) {
            throw wrongCall(option + ": " + e.getMessage());
        }
    }
}
