package org.wafercal.ui.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

/** A kit as the user is typing it, mistakes included. It is immutable, so that undo is a list of drafts. */
record EditorDraft(String name, Texts line, List<StandardDraft> standards) {
    /** A thru, a line and a short, with their dimensions still to be typed. */
    static final EditorDraft NEW = new EditorDraft(
            "My kit",
            Texts.NONE,
            List.of(
                    StandardDraft.blank("thru", Standard.Type.THRU),
                    StandardDraft.blank("line", Standard.Type.LINE),
                    StandardDraft.blank("short", Standard.Type.SHORT)));

    EditorDraft {
        standards = List.copyOf(standards);
    }

    static EditorDraft of(Kit kit) {
        return new EditorDraft(
                kit.name(),
                kit.line()
                        .map(line -> Texts.NONE
                                .with(Key.PERMITTIVITY, line.effectivePermittivity())
                                .with(Key.LINE_CAPACITANCE, line.capacitance()))
                        .orElse(Texts.NONE),
                kit.standards().entrySet().stream()
                        .map(each -> StandardDraft.of(each.getKey(), each.getValue()))
                        .toList());
    }

    /** The draft that {@link #storedIn} left in a state, if there is one. */
    static Optional<EditorDraft> restore(PageState state) {
        Map<String, Standard> held = state.item("held", ItemType.KIT)
                .map(item -> item.value().standards())
                .orElse(Map.of());
        List<StandardDraft> standards = new ArrayList<>();
        for (int n = 0; state.values().containsKey(n + ".id"); n++) {
            List<Definition> ports = Stream.of(n + ".0.", n + ".1.")
                    .filter(prefix -> state.values().containsKey(prefix + "form"))
                    .map(prefix -> new Definition(
                            Form.valueOf(state.value(prefix + "form", "")),
                            Texts.restore(state, prefix),
                            Optional.ofNullable(held.get(prefix))))
                    .toList();
            standards.add(new StandardDraft(
                    state.value(n + ".id", ""), Standard.Type.valueOf(state.value(n + ".type", "")), ports));
        }
        return Optional.ofNullable(state.values().get("name"))
                .map(name -> new EditorDraft(name, Texts.restore(state, "line."), standards));
    }

    /** The typed texts go into the state's values, and what cannot be typed into a kit of its own. */
    PageState storedIn(PageState state) {
        Map<String, String> values = new LinkedHashMap<>(Map.of("name", name));
        Map<String, Standard> held = new LinkedHashMap<>();
        line.store(values, "line.");
        for (int n = 0; n < standards.size(); n++) {
            StandardDraft standard = standards.get(n);
            values.put(n + ".id", standard.id());
            values.put(n + ".type", standard.type().name());
            for (int port = 0; port < standard.ports().size(); port++) {
                String prefix = n + "." + port + ".";
                Definition definition = standard.ports().get(port);
                values.put(prefix + "form", definition.form().name());
                definition.texts().store(values, prefix);
                definition.held().ifPresent(part -> held.put(prefix, part));
            }
        }
        return state.with(values).with("held", Item.of("held", new Kit("held", Optional.empty(), held)));
    }

    EditorDraft withStandards(Consumer<List<StandardDraft>> change) {
        List<StandardDraft> changed = new ArrayList<>(standards);
        change.accept(changed);
        return new EditorDraft(name, line, changed);
    }

    /** The wanted name, with a number if it is taken. */
    String freeId(String wanted) {
        return Stream.concat(Stream.of(wanted), Stream.iterate(2, n -> n + 1).map(n -> wanted + "-" + n))
                .filter(id -> uses(id) == 0)
                .findFirst()
                .orElseThrow();
    }

    /** Empty if nothing is wrong with this standard. */
    String problem(StandardDraft standard) {
        return Checked.of(() -> checked(standard)).problem();
    }

    /** The kit, or an error that names the first thing that is wrong. */
    Kit toKit() {
        Optional<LineMedium> medium = line.typed().isEmpty()
                ? Optional.empty()
                : Optional.of(new LineMedium(line.required(Key.PERMITTIVITY), line.optional(Key.LINE_CAPACITANCE)));
        Map<String, Standard> made = new LinkedHashMap<>();
        standards.forEach(standard -> made.put(
                standard.id(),
                InputException.naming(
                        standard.id().isBlank() ? standard.type().id() : standard.id(), () -> checked(standard))));
        return new Kit(name, medium, made);
    }

    /** What a file may hold, but a calibration will stumble over. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (line.typed().isEmpty() && standards.stream().anyMatch(standard -> standard.type() == Standard.Type.LINE)) {
            cautions.add("Lines need an estimate of ε_eff to be solved.");
        }
        List<Double> lengths = standards.stream()
                .flatMap(standard -> Checked.of(standard::toStandard).value().stream())
                .filter(Standard.Line.class::isInstance)
                .map(standard -> ((Standard.Line) standard).length())
                .toList();
        lengths.stream()
                .distinct()
                .filter(length -> Collections.frequency(lengths, length) > 1)
                .forEach(length -> cautions.add("Two standards are " + Quantity.LENGTH.format(length)
                        + " long, so their phases do not differ."));
        return cautions;
    }

    private Standard checked(StandardDraft standard) {
        if (standard.id().isBlank() || uses(standard.id()) > 1) {
            throw new InputException("Give it a name that no other standard has.");
        }
        return standard.toStandard();
    }

    private long uses(String id) {
        return standards.stream().filter(standard -> standard.id().equals(id)).count();
    }
}
