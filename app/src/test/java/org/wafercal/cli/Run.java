package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
    public static Run of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    public static Run succeeding(Object... args) {
        Run run = of(args);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    void assertFailed(int expectedStatus, String... words) {
        assertThat(status).isEqualTo(expectedStatus);
        assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
        assertThat(out).isEmpty();
    }
}
