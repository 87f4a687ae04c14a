package org.wafercal.ui.uncertainty;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.Recipe;
import org.wafercal.io.json.StationFormat;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.WindowWords;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.StationProfiles;

/** The standard uncertainties of a calibration's inputs as the user is typing them. A blank source is zero. */
public final class SourcesDraft {
    /** Those that a user states, rather than those that follow from the data. */
    static final List<UncertaintySource> STATED = Arrays.stream(UncertaintySource.values())
            .filter(source -> source.quantity().isPresent())
            .toList();

    static final Field<Boolean> FROM_DATA = Field.flag("from-data", WindowWords.FROM_DATA)
            .help("Finds the noise, drift, contacts and placement below from the scatter of the standards");

    /** Held as its JSON, so that a project needs no other file. */
    static final Field<StationProfile> PROFILE = Field.parsed(
            "profile",
            "Station profile",
            text -> StationFormat.parse(text.getBytes(UTF_8), "its text"),
            profile -> new String(StationFormat.toBytes(profile), UTF_8));

    private static final String SOURCE = "source.";
    private static final String DEFINITION = "definition.";

    /** Holds the text that is the example, or "true" for the usual one. */
    private static final String EXAMPLE = "example.";

    /** The ids of the standards that may have an uncertainty of their own. */
    final ObservableList<String> standards = FXCollections.observableArrayList();

    final Form form = new Form(PageState.of(""), "u-", null, SourcesDraft::unmarkChangedExamples);

    /** Whether the standards allow an estimate. */
    final BooleanProperty redundant = new SimpleBooleanProperty(true);

    /** The sizes that are shown beside the typed ones. */
    final ObjectProperty<Optional<StationProfile>> station = new SimpleObjectProperty<>(Optional.empty());

    private Set<UncertaintySource> relevant = Set.of();

    public void onChange(Runnable listener) {
        form.onChange(listener);
    }

    /** Offers the standards that a recipe uses, and picks the examples that suit them. It is not told as a change. */
    public void fit(Recipe recipe, Kit kit) {
        List<String> used = kit.standards().keySet().stream()
                .filter(id -> recipe.measurements().containsKey(id)
                        && recipe.settings().method().uses(kit.standard(id).type()))
                .toList();
        relevant = Examples.relevantTo(used.stream().map(kit::standard).toList(), kit, recipe);
        redundant.set(StationProfiles.isPossible(kit, recipe));
        List<String> offered = Stream.concat(
                        used.stream(), recipe.settings().uncertainty().definitions().keySet().stream())
                .distinct()
                .toList();
        if (!offered.equals(standards)) {
            standards.setAll(offered);
        }
    }

    /** Replaces what is typed. */
    public void load(InputUncertainty stated) {
        form.change(now -> {
            Map<String, String> texts = new LinkedHashMap<>();
            stated.stated()
                    .forEach(
                            (source, value) -> texts.put(SOURCE + source.id(), Field.exactly(value, quantity(source))));
            stated.definitions()
                    .forEach((id, value) -> texts.put(DEFINITION + id, Field.exactly(value, Quantity.NUMBER)));
            stated.examples()
                    .forEach(source -> texts.put(EXAMPLE + source.id(), texts.getOrDefault(SOURCE + source.id(), "")));
            PageState loaded = FROM_DATA.set(PageState.of("").with(texts), stated.fromData());
            return stated.profile().map(profile -> PROFILE.set(loaded, profile)).orElse(loaded);
        });
    }

    /**
     * What is typed.
     *
     * @throws InputException naming the first field that is wrong
     */
    public InputUncertainty value() {
        Map<UncertaintySource, Double> stated = new EnumMap<>(UncertaintySource.class);
        STATED.forEach(source -> field(source).find(form.state()).ifPresent(value -> stated.put(source, value)));
        Map<String, Double> own = new TreeMap<>();
        standards.forEach(id -> definition(id).find(form.state()).ifPresent(value -> own.put(id, value)));
        Set<UncertaintySource> examples = STATED.stream()
                .filter(source -> isExample(form.state(), source))
                .collect(Collectors.toSet());
        return new InputUncertainty(stated, own, form.get(FROM_DATA), PROFILE.find(form.state()), examples);
    }

    public void setFromData(boolean estimate) {
        form.set(FROM_DATA, estimate);
    }

    /** For a {@link PageState}. */
    public Map<String, String> state() {
        Map<String, String> state =
                new TreeMap<>(form.state().only(key -> key.startsWith(EXAMPLE)).values());
        state.putAll(form.texts(List.of(FROM_DATA, PROFILE)));
        state.putAll(form.texts(STATED.stream().map(SourcesDraft::field).toList()));
        state.putAll(form.texts(standards.stream().map(SourcesDraft::definition).toList()));
        return state;
    }

    public void restore(PageState state) {
        PageState own = state.only(key -> Stream.of(SOURCE, DEFINITION, EXAMPLE, FROM_DATA.key(), PROFILE.key())
                .anyMatch(key::startsWith));
        form.change(now -> now.with(own.values()));
    }

    /** The estimate would go before the profile, so it is switched off. */
    void use(StationProfile profile) {
        form.change(now -> FROM_DATA.set(PROFILE.set(now, profile), false));
    }

    /** Nothing that the user has typed is replaced, and no example stands in for what was measured. */
    void fillBlanksWithExamples() {
        boolean measured = form.get(FROM_DATA) || profile(form.state()).isPresent();
        for (UncertaintySource source : relevant) {
            boolean ofStation = StationProfile.SOURCES.contains(source) || source == UncertaintySource.SWITCH_NOISE;
            if (field(source).text(form.state()).isBlank() && !(measured && ofStation)) {
                form.change(now ->
                        now.with(SOURCE + source.id(), Examples.of(source)).with(EXAMPLE + source.id(), "true"));
            }
        }
    }

    /** Empty too for a stored text that cannot be read, which {@link #value} reports. */
    static Optional<StationProfile> profile(PageState state) {
        return Attempt.of(() -> PROFILE.find(state)).value().flatMap(found -> found);
    }

    static Field<Double> field(UncertaintySource source) {
        return uncertainty(SOURCE + source.id(), source.title(), quantity(source));
    }

    static Field<Double> definition(String standard) {
        return uncertainty(DEFINITION + standard, standard, Quantity.NUMBER).named("Definition of " + standard);
    }

    static boolean isExample(PageState state, UncertaintySource source) {
        return state.values().containsKey(EXAMPLE + source.id());
    }

    private static Field<Double> uncertainty(String key, String label, Quantity kind) {
        return Field.quantity(key, label, kind)
                .checked(value -> value >= 0, "a standard uncertainty must be zero or more.");
    }

    private static Quantity quantity(UncertaintySource source) {
        return source.quantity().orElseThrow();
    }

    private static String example(PageState state, UncertaintySource source) {
        String marked = state.value(EXAMPLE + source.id(), "true");
        return marked.equals("true") ? Examples.of(source) : marked;
    }

    /** A source is marked as an example only until its text is changed. */
    private static PageState unmarkChangedExamples(PageState state) {
        Set<String> changed = STATED.stream()
                .filter(source -> !field(source).text(state).equals(example(state, source)))
                .map(source -> EXAMPLE + source.id())
                .collect(Collectors.toSet());
        return state.only(key -> !changed.contains(key));
    }
}
