package org.wafercal.ui.common;

import javafx.beans.value.ObservableValue;

/** Runs a step again whenever something that it depends on has changed. */
public final class Changes {
    private Changes() {}

    /** After each change of any of the values, but not at once. */
    public static void after(Runnable step, ObservableValue<?>... values) {
        for (ObservableValue<?> value : values) {
            value.subscribe((before, now) -> step.run());
        }
    }
}
