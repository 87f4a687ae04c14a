package org.wafercal.ui.kit;

import java.util.Optional;
import java.util.function.Supplier;
import org.wafercal.InputException;

/** What came of some typed text: a value, or the reason why there is none. */
record Checked<T>(Optional<T> value, String problem) {
    static <T> Checked<T> of(Supplier<T> work) {
        try {
            return new Checked<>(Optional.of(work.get()), "");
        } catch (InputException e) {
            return failed(String.valueOf(e.getMessage()));
        }
    }

    static <T> Checked<T> failed(String problem) {
        return new Checked<>(Optional.empty(), problem);
    }
}
