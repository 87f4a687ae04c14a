package org.wafercal.ui.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.KitKey;
import org.wafercal.io.json.LineFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.Waveguide;
import org.wafercal.kit.shared.DerivedValue;
import org.wafercal.kit.shared.ProbeTipKit;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;

/**
 * A kit as the user is typing it, in the kit editor or in the wizard, mistakes included. It is immutable, so that undo
 * is a list of drafts.
 *
 * @param capacitance as it was measured; its findings hold while the text gives that value
 * @param impedance the table of the lines' Zc; a waveguide keeps it, but does not read it
 */
public record KitDraft(
        String name,
        PageState line,
        List<StandardDraft> standards,
        DerivedValue capacitance,
        Optional<LineImpedanceTable> impedance) {
    public static final String TYPE_PERMITTIVITY = "Type a rough estimate of the lines' ε_eff.";
    /** Among the line's texts, it marks a waveguide. The texts of the other kind of line are kept, but not read. */
    private static final String WAVEGUIDE = "waveguide";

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
        this(name, KitFields.NONE, standards, DerivedValue.NONE, Optional.empty());
    }

    public static KitDraft of(Kit kit) {
        return new KitDraft(
                kit.name(),
                kit.line().map(KitDraft::texts).orElse(KitFields.NONE),
                kit.standards().entrySet().stream()
                        .map(each -> StandardDraft.of(each.getKey(), each.getValue()))
                        .toList(),
                DerivedValue.capacitanceOf(kit),
                kit.impedance());
    }

    /** The draft that {@link #storedIn} left in a state, if there is one. */
    static Optional<KitDraft> restore(PageState state) {
        Optional<Kit> heldKit = state.item("held", ItemType.KIT).map(Item::value);
        Map<String, Standard> held = heldKit.map(Kit::standards).orElse(Map.of());
        DerivedValue capacitance = heldKit.map(DerivedValue::capacitanceOf).orElse(DerivedValue.NONE);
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
        PageState line = marked(restoreTexts(state, "line."), state.values().containsKey("line." + WAVEGUIDE));
        return Optional.ofNullable(state.values().get("name"))
                .map(name -> new KitDraft(name, line, standards, capacitance, heldKit.flatMap(Kit::impedance)));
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
        // The permittivity of this line is never read.
        Optional<LineMedium> measured = Optional.of(capacitance)
                .filter(known -> !known.findings().isEmpty())
                .map(known -> new LineMedium(1, OptionalDouble.of(known.value()), known.findings()))
                .or(() -> impedance.map(any -> new LineMedium(1, OptionalDouble.empty())))
                .map(medium -> medium.withImpedance(impedance));
        return state.with(values).with("held", Item.of("held", new Kit("held", measured, held)));
    }

    /** The same line under another name and with other standards. */
    public KitDraft with(String newName, List<StandardDraft> newStandards) {
        return new KitDraft(newName, line, newStandards, capacitance, impedance);
    }

    public KitDraft withImpedance(Optional<LineImpedanceTable> table) {
        return new KitDraft(name, line, standards, capacitance, table);
    }

    public String lineText(KitKey key) {
        return KitFields.of(key).text(line);
    }

    public KitDraft withLine(KitKey key, String text) {
        return new KitDraft(name, KitFields.with(line, key, text), standards, capacitance, impedance);
    }

    public boolean isWaveguide() {
        return line.values().containsKey(WAVEGUIDE);
    }

    /** A waveguide of this size, or of one that is still to be typed. */
    public KitDraft withWaveguide(Optional<Waveguide> size) {
        Function<ToDoubleFunction<Waveguide>, String> text =
                side -> size.map(guide -> Field.exactly(side.applyAsDouble(guide), Quantity.LENGTH))
                        .orElse("");
        return new KitDraft(name, marked(line, true), standards, capacitance, impedance)
                .withLine(KitKey.WAVEGUIDE_WIDTH, text.apply(Waveguide::width))
                .withLine(KitKey.WAVEGUIDE_HEIGHT, text.apply(Waveguide::height));
    }

    public KitDraft withoutWaveguide() {
        return new KitDraft(name, marked(line, false), standards, capacitance, impedance);
    }

    /** The fields of its kind of line that every method may need. */
    public List<KitKey> estimateKeys() {
        return isWaveguide()
                ? List.of(KitKey.WAVEGUIDE_WIDTH, KitKey.WAVEGUIDE_HEIGHT)
                : List.of(KitKey.PERMITTIVITY, KitKey.LINE_CAPACITANCE);
    }

    /** The others, which matter most to the methods that measure no line. */
    List<KitKey> lossKeys() {
        return isWaveguide()
                ? List.of(KitKey.WALL_CONDUCTIVITY, KitKey.WAVEGUIDE_FILLING, KitKey.WIDTH_UNCERTAINTY)
                : List.of(
                        KitKey.LINE_LOSS,
                        KitKey.LOSS_FREQUENCY,
                        KitKey.LOSS_UNCERTAINTY,
                        KitKey.PERMITTIVITY_UNCERTAINTY);
    }

    /** Whether anything is said about its line. */
    boolean hasLine() {
        return isWaveguide()
                || impedance.isPresent()
                || lineKeys().stream().anyMatch(key -> !lineText(key).isEmpty());
    }

    /** The name of the waveguide that is typed, if it has one. */
    Optional<String> standardSize() {
        ToDoubleFunction<KitKey> side = key -> KitFields.of(key).in(line).get(0);
        return Attempt.of(() -> new Waveguide(
                        side.applyAsDouble(KitKey.WAVEGUIDE_WIDTH), side.applyAsDouble(KitKey.WAVEGUIDE_HEIGHT)))
                .value()
                .flatMap(Waveguide::name);
    }

    /** In words: where a short, an open or a match lies that states no offset. */
    public String usualOffset() {
        return standards.stream()
                .filter(standard -> standard.type() == Standard.Type.THRU)
                .map(standard -> standard.ports().get(0).kind())
                .filter(kind -> kind == DefinitionKind.PLAIN || kind == DefinitionKind.BY_DELAY)
                .findFirst()
                .filter(DefinitionKind.PLAIN::equals)
                .map(thru -> "at the thru's centre")
                .orElse(isWaveguide() ? "at the flange" : "at the tips");
    }

    KitDraft withStandards(Consumer<List<StandardDraft>> change) {
        List<StandardDraft> changed = new ArrayList<>(standards);
        change.accept(changed);
        return with(name, changed);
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
        Optional<LineMedium> medium = medium();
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
        ProbeTipKit.caution(new Kit(name, Optional.empty(), Map.of())).ifPresent(cautions::add);
        if (!hasLine() && standards.stream().anyMatch(standard -> standard.type() == Standard.Type.LINE)) {
            cautions.add("Lines need an estimate of ε_eff to be solved, or the size of their waveguide.");
        }
        Attempt.of(this::medium)
                .value()
                .flatMap(medium -> medium)
                .ifPresent(medium -> cautions.addAll(faults("The line capacitance", medium.capacitanceFindings())));
        impedance
                .filter(any -> !isWaveguide())
                .ifPresent(table -> cautions.addAll(
                        faults("The impedance table", table.origin().findings())));
        for (StandardDraft standard : standards) {
            standard.ports().stream()
                    .filter(port -> port.kind() == DefinitionKind.MEASURED)
                    .flatMap(port -> port.measuredModel().stream())
                    .forEach(model -> cautions.addAll(faults(
                            "The model of " + standard.id(), model.origin().findings())));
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

    private Optional<LineMedium> medium() {
        if (!hasLine()) {
            return Optional.empty();
        }
        boolean hasFrequency = !lineText(KitKey.LOSS_FREQUENCY).isEmpty();
        LineMedium typed = LineFormat.read(
                Json.of(KitFields.toJson(line, lineKeys(), key -> hasFrequency && key == KitKey.LINE_LOSS)));
        List<StoredFinding> findings =
                capacitance.findingsOf(typed.capacitance().orElse(Double.NaN));
        return Optional.of(typed.withCapacitance(typed.capacitance(), findings)
                .withImpedance(impedance.filter(any -> !isWaveguide())));
    }

    private List<KitKey> lineKeys() {
        return Stream.concat(estimateKeys().stream(), lossKeys().stream()).toList();
    }

    private static PageState texts(LineMedium medium) {
        boolean isWaveguide = medium.waveguide().isPresent();
        KitDraft blank =
                new KitDraft("", marked(KitFields.NONE, isWaveguide), List.of(), DerivedValue.NONE, Optional.empty());
        return marked(KitFields.texts(LineFormat.toJson(medium), blank.lineKeys()), isWaveguide);
    }

    private static PageState marked(PageState texts, boolean isWaveguide) {
        return isWaveguide ? texts.with(WAVEGUIDE, "true") : texts.without(WAVEGUIDE);
    }

    private static List<String> faults(String value, List<StoredFinding> findings) {
        return findings.stream()
                .filter(StoredFinding::isFault)
                .limit(1)
                .map(fault -> value + " is faulty. " + fault.text())
                .toList();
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
