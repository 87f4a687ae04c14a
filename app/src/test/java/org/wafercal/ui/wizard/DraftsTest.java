package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Method;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.workflow.Kits;

/** The wizard's state, without a window. */
class DraftsTest {
    private final Kit gaas = Kits.bundled("gaas");

    @Test
    void editingOneFieldKeepsWhatTheFormDoesNotShow() {
        Kit kit = Kits.load("../core/src/test/resources/formats/kit-1.json", Path.of(""));
        KitDraft draft = new KitDraft();
        draft.load(kit);
        assertThat(draft.toKit()).isEqualTo(kit);
        draft.rows.get(2).value.set("90 µm");
        assertThat(draft.toKit().standard("short"))
                .isEqualTo(new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(90e-6), 4e-12));
        draft.rows.get(2).id.set("open");
        assertThatThrownBy(draft::toKit).hasMessageContaining("a name of its own");
    }

    @Test
    void changingTheMethodLosesNoChoice() {
        Assignments assignments = new Assignments();
        gaas.standards().keySet().forEach(id -> assignments.propose(id, new Reading.Single(id)));
        assertThat(assignments.used(gaas, Method.LAR)).containsOnlyKeys("thru", "short", "attenuator-10db");
        assignments.tick("line-3", true);
        assignments.tick("line-5", false);
        assertThat(assignments.used(gaas, Method.TRL)).containsOnlyKeys("thru", "short", "line-3");
        assertThat(assignments.used(gaas, Method.MULTILINE_TRL))
                .containsOnlyKeys("thru", "short", "line-1", "line-2", "line-3", "line-4");
    }

    @Test
    void aProposalDoesNotBringBackAStandardThatTheUserCleared() {
        Assignments assignments = new Assignments();
        assignments.assign("line-1", Optional.empty());
        assignments.propose("line-1", new Reading.Single("line-1.s2p"));
        assertThat(assignments.used(gaas, Method.MULTILINE_TRL)).isEmpty();
    }
}
