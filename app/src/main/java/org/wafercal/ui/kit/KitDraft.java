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
import org.wafercal.io.json.Json;
import org.wafercal.io.json.KitKey;
import org.wafercal.io.json.StandardFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;

/**
 * A kit as the user is typing it, in the kit editor or in the wizard, mistakes included. It is immutable, so that undo
 * is a list of drafts.
 */
public record KitDraft(String name, PageState line, List<StandardDraft> standards) {
    public static final String TYPE_PERMITTIVITY = "Type a rough estimate of the lines' ε_eff.";
    static final List<KitKey> LINE_KEYS = List.of(KitKey.PERMITTIVITY, KitKey.LINE_CAPACITANCE);

    /** A thru, a line and a short, with their dimensions still to be typed. */
    static final KitDraft NEW = new KitDraft(
            "My kit",
            List.of(
                    StandardDraft.blank("thru", Standard.Type.THRU),
                    StandardDraft.blank("line", Standard.Type.LINE),
                    StandardDraft.blank("short", Standard.Type.SHORT)));

    public KitDraft {
        standards = List.copyOf(standards);
    }

    /** With no line yet. */
    public KitDraft(String name, List<StandardDraft> standards) {
        this(name, KitFields.NONE, standards);
    }

    public static KitDraft of(Kit kit) {
        return new KitDraft(
                kit.name(),
                kit.line()
                        .map(line -> KitFields.texts(StandardFormat.toJson(line), LINE_KEYS))
                        .orElse(KitFields.NONE),
                kit.standards().entrySet().stream()
                        .map(each -> StandardDraft.of(each.getKey(), each.getValue()))
                        .toList());
    }

    /** The draft that {@link #storedIn} left in a state, if there is one. */
    static Optional<KitDraft> restore(PageState state) {
        Map<String, Standard> held = state.item("held", ItemType.KIT)
                .map(item -> item.value().standards())
                .orElse(Map.of());
        List<StandardDraft> standards = new ArrayList<>();
        for (int n = 0; state.values().containsKey(n + ".id"); n++) {
            List<DefinitionDraft> ports = Stream.of(n + ".0.", n + ".1.")
                    .filter(prefix -> state.values().containsKey(prefix + "form"))
                    .map(prefix -> new DefinitionDraft(
                            DefinitionKind.valueOf(state.value(prefix + "form", "")),
                            restoreTexts(state, prefix),
                            Optional.ofNullable(held.get(prefix))))
                    .toList();
            standards.add(new StandardDraft(
                    state.value(n + ".id", ""), Standard.Type.valueOf(state.value(n + ".type", "")), ports));
        }
        return Optional.ofNullable(state.values().get("name"))
                .map(name -> new KitDraft(name, restoreTexts(state, "line."), standards));
    }

    /** The typed texts go into the state's values, and what cannot be typed into a kit of its own. */
    PageState storedIn(PageState state) {
        Map<String, String> values = new LinkedHashMap<>(Map.of("name", name));
        Map<String, Standard> held = new LinkedHashMap<>();
        values.putAll(PageState.prefixed("line.", line.values()));
        for (int n = 0; n < standards.size(); n++) {
            StandardDraft standard = standards.get(n);
            values.put(n + ".id", standard.id());
            values.put(n + ".type", standard.type().name());
            for (int port = 0; port < standard.ports().size(); port++) {
                String prefix = n + "." + port + ".";
                DefinitionDraft definition = standard.ports().get(port);
                values.put(prefix + "form", definition.kind().name());
                values.putAll(PageState.prefixed(prefix, definition.texts().values()));
                definition.held().ifPresent(part -> held.put(prefix, part));
            }
        }
        return state.with(values).with("held", Item.of("held", new Kit("held", Optional.empty(), held)));
    }

    public String lineText(KitKey key) {
        return KitFields.of(key).text(line);
    }

    public KitDraft withLine(KitKey key, String text) {
        return new KitDraft(name, KitFields.with(line, key, text), standards);
    }

    KitDraft withStandards(Consumer<List<StandardDraft>> change) {
        List<StandardDraft> changed = new ArrayList<>(standards);
        change.accept(changed);
        return new KitDraft(name, line, changed);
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
        return Attempt.of(() -> checked(standard)).problem();
    }

    /** The kit, or an error that names the first thing that is wrong. */
    public Kit toKit() {
        Optional<LineMedium> medium = line.values().isEmpty()
                ? Optional.empty()
                : Optional.of(StandardFormat.line(Json.of(KitFields.toJson(line, LINE_KEYS, key -> false))));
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
        if (line.values().isEmpty() && standards.stream().anyMatch(standard -> standard.type() == Standard.Type.LINE)) {
            cautions.add("Lines need an estimate of ε_eff to be solved.");
        }
        List<Double> lengths = standards.stream()
                .flatMap(standard -> Attempt.of(standard::toStandard).value().stream())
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

    private static PageState restoreTexts(PageState state, String prefix) {
        PageState texts = KitFields.NONE;
        for (KitKey key : KitKey.values()) {
            texts = KitFields.with(texts, key, state.value(prefix + key, ""));
        }
        return texts;
    }

    private Standard checked(StandardDraft standard) {
        if (standard.id().isBlank() || uses(standard.id()) > 1) {
            throw new InputException("Give it a name of its own, which no other standard has.");
        }
        return standard.toStandard();
    }

    private long uses(String id) {
        return standards.stream().filter(standard -> standard.id().equals(id)).count();
    }
}
