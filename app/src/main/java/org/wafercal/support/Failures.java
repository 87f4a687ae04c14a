package org.wafercal.support;

import java.nio.file.InvalidPathException;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.workflow.failure.UnexpectedFailures;

/** Turns a failure into words for the user. One that is not expected also goes to the {@link Log}. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        if (failure instanceof InputException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof InvalidPathException unusable) {
            return describe(InputFiles.unusable(unusable));
        }
        return UnexpectedFailures.logged(failure, unexpected(failure));
    }

    private static String unexpected(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Give it more, as in \"java -Xmx4g -jar wafercal.jar\".";
        }
        StackTraceElement[] trace = failure.getStackTrace();
        String place = trace.length == 0 ? "" : " in " + trace[0].getFileName() + ", line " + trace[0].getLineNumber();
        return "WaferCal failed unexpectedly (%s%s). Please report this, with the files that caused it."
                .formatted(failure, place);
    }
}
