package org.wafercal.ui.training;

import java.util.HashMap;
import java.util.Map;

/** Where the controls of a lesson stand. */
record Positions(Map<String, Double> moved) {
    static final Positions START = new Positions(Map.of());

    Positions with(Knob knob, double position) {
        Map<String, Double> all = new HashMap<>(moved);
        all.put(knob.id(), position);
        return new Positions(Map.copyOf(all));
    }

    double of(Knob knob) {
        return moved.getOrDefault(knob.id(), knob.start());
    }

    <T> T chosen(Knob.Choice<T> choice) {
        return choice.options().get((int) of(choice));
    }
}
