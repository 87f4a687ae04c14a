package org.wafercal.support;

import java.nio.file.InvalidPathException;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;

/** Turns a failure into words for the user. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        if (failure instanceof InputException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof InvalidPathException unusable) {
            return describe(InputFiles.unusable(unusable));
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Give it more, as in \"java -Xmx4g -jar wafercal.jar\".";
        }
        StackTraceElement[] trace = failure.getStackTrace();
        return "WaferCal failed unexpectedly (%s%s). Please report this, with the files that caused it."
                .formatted(
                        failure,
                        trace.length == 0
                                ? ""
                                : " in " + trace[0].getFileName() + ", line " + trace[0].getLineNumber());
    }
}
