package org.wafercal.cli;

import static org.wafercal.kit.shared.Words.format;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.support.Failures;

/** What the commands share: results go to standard output, and messages to standard error. */
abstract class Subcommand implements Runnable {

    /** The arguments make no sense together. */
    static final class WrongCall extends RuntimeException {
        private static final long serialVersionUID = 1L;

        WrongCall(String message) {
            super(message);
        }
    }

    private PrintWriter out = new PrintWriter(Writer.nullWriter());
    private PrintWriter err = out;

    /**
     * Runs it, and returns its exit status.
     *
     * @param name such as "design line"
     * @throws WrongCall which only the parser can explain
     */
    int execute(String name, PrintWriter results, PrintWriter messages) {
        connect(results, messages);
        return status(failureOf(this));
    }

    final void connect(PrintWriter results, PrintWriter messages) {
        out = results;
        err = messages;
    }

    /** Runs a job, and returns why it failed, if it did. */
    static Optional<String> failureOf(Runnable job) {
        try {
            job.run();
            return Optional.empty();
        } catch (WrongCall wrong) {
            throw wrong;
        } catch (RuntimeException | OutOfMemoryError e) {
            return Optional.of(Failures.describe(e));
        }
    }

    /** Tells the error, if there is one, and returns the exit status. */
    final int status(Optional<String> error) {
        error.ifPresent(message -> err.println("Error: " + message));
        return error.isPresent() ? 1 : 0;
    }

    void print(String line) {
        out.println(line);
    }

    /** A line of a result, with the values aligned. */
    void print(String label, String value) {
        print("%-13s%s".formatted(label + ":", value));
    }

    static String describe(Comparison.Summary bound) {
        return format("max %.4g, mean %.4g", bound.max(), bound.mean());
    }

    static String firstOrder(Comparison comparison) {
        return describe(comparison.summary(Comparison.Point::firstOrder));
    }

    /** Ends a line of a result. */
    static String simulated(boolean simulated) {
        return simulated ? ", on SIMULATED data" : "";
    }

    void tell(String kind, String message) {
        err.println(kind + ": " + message);
    }

    void tell(String kind, List<String> messages) {
        messages.forEach(message -> tell(kind, message));
    }

    static WrongCall wrongCall(String message) {
        return new WrongCall(message);
    }

    /** An option's value: a bare number in SI units, or a number with its unit. */
    static double quantity(String option, String text, Quantity kind) {
        try {
            return (text.matches("[-+0-9.eE]+") ? Quantity.NUMBER : kind).parse(text);
        } catch (InputException e) {
            throw wrongCall(option + ": " + e.getMessage());
        }
    }

    /** As {@link #quantity}, for an option that may be absent. */
    static OptionalDouble optional(String option, @Nullable String text, Quantity kind) {
        return text == null ? OptionalDouble.empty() : OptionalDouble.of(quantity(option, text, kind));
    }

    /** An option's value such as 2GHz:40GHz. */
    static Band band(String option, String text) {
        String[] ends = text.split(":", -1);
        if (ends.length != 2) {
            throw wrongCall(option + " takes two frequencies, such as 2GHz:40GHz.");
        }
        return InputException.naming(
                option,
                () -> new Band(
                        quantity(option, ends[0], Quantity.FREQUENCY), quantity(option, ends[1], Quantity.FREQUENCY)));
    }

    /** The value of --port. */
    static OptionalInt port(@Nullable String text) {
        return text == null
                ? OptionalInt.empty()
                : OptionalInt.of(oneOf("--port", text, List.of(1, 2), String::valueOf));
    }

    /** The files that a command reads and so must not replace. Options that are absent are left out. */
    static List<Path> inputs(List<Path> files, @Nullable Path... more) {
        return Stream.concat(files.stream(), Stream.of(more).filter(Objects::nonNull))
                .toList();
    }

    /** The choice that an option's value names. */
    static <T> T oneOf(String option, String text, List<T> choices, Function<T, String> id) {
        return choices.stream()
                .filter(choice -> id.apply(choice).equals(text))
                .findFirst()
                .orElseThrow(() -> wrongCall(
                        option + " is one of: " + choices.stream().map(id).collect(Collectors.joining(", ")) + "."));
    }
}
