package org.wafercal.ui.form;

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

    public static <T> Attempt<T> failed(String problem) {
        return new Attempt<>(Optional.empty(), problem);
    }
}
