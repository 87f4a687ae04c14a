package org.wafercal.ui.form;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.wafercal.InputException;

/** What came of the user's entries: a value, or the reason why there is none. */
public record Attempt<T>(Optional<T> value, String problem) {
    public static <T> Attempt<T> of(Supplier<T> work) {
        try {
            return new Attempt<>(Optional.of(work.get()), "");
        } catch (InputException e) {
            return failed(String.valueOf(e.getMessage()));
        }
    }

    /** Does some work that must not stop the rest. A problem is added to a list, after these words. */
    public static <T> Optional<T> noting(List<String> problems, String words, Supplier<T> work) {
        Attempt<T> attempt = of(work);
        if (attempt.value.isEmpty()) {
            problems.add(words + attempt.problem);
        }
        return attempt.value;
    }

    public static <T> Attempt<T> failed(String problem) {
        return new Attempt<>(Optional.empty(), problem);
    }
}
