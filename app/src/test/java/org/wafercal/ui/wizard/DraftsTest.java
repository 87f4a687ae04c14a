package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.Deembedding;
import org.wafercal.io.DifferingGrids;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.json.RecipeKeys;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.Proposal;

/** The wizard's state, without a window. */
class DraftsTest {
    private static final Path FORMATS = Path.of("../core/src/test/resources/formats");

    private final Kit gaas = Kits.bundled("gaas");
    private final Assignments assignments = new Assignments();

    @Test
    void editingOneFieldKeepsWhatTheFormDoesNotShow() {
        Kit kit = Kits.load("kit-1.json", FORMATS);
        KitTable draft = new KitTable();
        draft.load(kit);
        draft.form.type(draft.rows().get(2).value(), "90 µm");
        assertThat(draft.kit().value().orElseThrow())
                .isEqualTo(
                        kit.with("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(90e-6), 4e-12)));
        draft.form.type(draft.rows().get(2).id(), "open");
        assertThat(draft.kit().problem()).contains("a name of its own");
    }

    @Test
    void aHalfTypedKitIsRestoredAsItWas() {
        KitTable draft = new KitTable();
        draft.load(gaas);
        draft.remove(draft.rows().get(1));
        draft.addLine();
        draft.form.type(draft.rows().get(0).value(), "55");
        KitTable restored = new KitTable();
        restored.load(gaas);
        restored.restore(PageState.of("wizard").with(draft.state()));
        assertThat(restored.state()).isEqualTo(draft.state()).containsEntry("kit.0.value", "55");
    }

    @Test
    void aRowKeepsItsDefinitionWhenAnotherIsRemovedOrItsTypeComesBack() {
        Kit kit = Kits.load("kit-1.json", FORMATS);
        KitTable draft = new KitTable();
        draft.load(kit);
        draft.remove(draft.rows().get(1));
        KitTable.Row row = draft.rows().get(1);
        draft.form.set(row.type(), Standard.Type.LINE);
        assertThat(draft.kit().value().orElseThrow().standard("short")).isInstanceOf(Standard.Line.class);
        draft.form.set(row.type(), Standard.Type.SHORT);
        Map<String, Standard> rest = new LinkedHashMap<>(kit.standards());
        rest.remove(List.copyOf(rest.keySet()).get(1));
        assertThat(draft.kit().value().orElseThrow().standards()).containsExactlyEntriesOf(rest);
    }

    @Test
    void everySettingOfARecipeSurvives() {
        Recipe read = RecipeFormat.parse(InputFiles.read(FORMATS.resolve("recipe-1.json")), "recipe");
        Recipe recipe = read.withSettings(read.settings()
                        .withLarCorrection(LarCorrection.MEAN)
                        .withLarDegree(OptionalInt.of(3))
                        .withModelExtrapolated(true)
                        .withSubstrateCapacitance(-1.2345678901e-15)
                        .withEstimator(Estimator.WEIGHTED_EIGEN)
                        .withPort(2))
                .withDifferingGrids(DifferingGrids.COMMON_POINTS)
                .withDeembedding(new Deembedding(Optional.of("pad.s2p"), Optional.empty()));
        SettingsDraft draft = new SettingsDraft(RecipeKeys.ALL, recipe);
        SettingsDraft restored = new SettingsDraft(RecipeKeys.ALL, RecipeKeys.defaults(Method.TRL));
        restored.restore(PageState.of("wizard").with(draft.state()));
        assertThat(restored.applyTo(recipe, recipe.settings().method())).isEqualTo(recipe);
    }

    @Test
    void changingTheMethodLosesNoChoice() {
        assignments.propose(proposing(gaas.standards().keySet()));
        assertThat(assignments.used(gaas, Method.LAR)).containsOnlyKeys("thru", "short", "attenuator-10db");
        assignments.tick("line-3", true, gaas, Method.TRL);
        assignments.tick("line-5", false, gaas, Method.MULTILINE_TRL);
        assertThat(assignments.used(gaas, Method.TRL)).containsOnlyKeys("thru", "short", "line-3");
        assertThat(assignments.used(gaas, Method.MULTILINE_TRL))
                .containsOnlyKeys("thru", "short", "line-1", "line-2", "line-3", "line-4");
    }

    @Test
    void eachMethodStartsWithTheStandardsThatItUsuallyTakes() {
        assignments.propose(proposing(gaas.standards().keySet()));
        assertThat(assignments.used(gaas, Method.LRM)).containsOnlyKeys("thru", "short", "match");
        assertThat(assignments.used(gaas, Method.LARR)).containsOnlyKeys("thru", "short", "open", "attenuator-10db");
        assertThat(assignments.used(gaas, Method.ONE_PORT)).containsOnlyKeys("short", "open", "match");
        assignments.tick("open", true, gaas, Method.TRL);
        assertThat(assignments.used(gaas, Method.TRL)).containsOnlyKeys("thru", "short", "open", "line-1");
        assertThat(assignments.used(gaas, Method.LRM)).containsOnlyKeys("thru", "short", "open", "match");
    }

    @Test
    void aProposalNeitherUndoesAChoiceNorRepeatsAChosenFile() {
        assignments.slot("line-1").choose(Optional.empty());
        assignments.slot("line-2").choose(Optional.of(new Reading.Single("line-3")));
        assignments.propose(proposing(List.of("line-1", "line-2", "line-3")));
        assertThat(assignments.all()).isEqualTo(Map.of("line-2", new Reading.Single("line-3")));
    }

    @Test
    void aRecipeIsUsedExactlyAsItIsWrittenUntilTheUserTicks() {
        List<String> ids = List.of("short", "line-1", "thru", "line-2", "match");
        Map<String, Reading> readings = new LinkedHashMap<>();
        ids.forEach(id -> readings.put(id, new Reading.Single(id)));
        assignments.load(new Recipe(
                Settings.of(Method.TRL), "gaas", readings, Optional.empty(), Optional.empty(), Recipe.Band.WHOLE));
        assignments.propose(proposing(gaas.standards().keySet()));
        assertThat(assignments.used(gaas, Method.TRL).keySet()).containsExactlyElementsOf(ids);
        assignments.tick("line-4", true, gaas, Method.TRL);
        assertThat(assignments.used(gaas, Method.TRL)).containsOnlyKeys("short", "thru", "match", "line-4");
    }

    private static Proposal proposing(Collection<String> ids) {
        return new Proposal(
                ids.stream()
                        .collect(Collectors.toMap(
                                id -> id,
                                id -> new Proposal.Match(
                                        new Reading.Single(id), Proposal.Confidence.HIGH, "Its name fits."))),
                Optional.empty(),
                List.of());
    }
}
