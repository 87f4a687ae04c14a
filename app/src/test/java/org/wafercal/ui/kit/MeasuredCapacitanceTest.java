package org.wafercal.ui.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Kit;
import org.wafercal.kit.StoredFinding;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Kits;

class MeasuredCapacitanceTest {
    private static final List<StoredFinding> FAULT =
            List.of(new StoredFinding(true, "planted", "A planted fault.", List.of()));
    private static final Kit KIT = Kits.bundled("gaas").withCapacitance(1.7785912345678913e-10, FAULT);

    @Test
    void itsFindingsLastAsLongAsTheValueDoes() {
        KitDraft draft = KitDraft.of(KIT);
        KitDraft edited = draft.with("Other", draft.standards().subList(0, 3)).withLine(KitKey.PERMITTIVITY, "7");
        KitDraft retyped = edited.withLine(KitKey.LINE_CAPACITANCE, "1.8 pF/cm");
        KitDraft reopened =
                KitDraft.restore(retyped.storedIn(PageState.of("kit"))).orElseThrow();

        assertThat(draft.toKit()).isEqualTo(KIT);
        assertThat(findings(edited)).isEqualTo(FAULT);
        assertThat(edited.cautions()).singleElement().asString().contains("capacitance is faulty", "A planted fault.");
        assertThat(findings(retyped)).isEmpty();
        assertThat(retyped.cautions()).isEmpty();
        assertThat(findings(reopened.withLine(KitKey.LINE_CAPACITANCE, draft.lineText(KitKey.LINE_CAPACITANCE))))
                .isEqualTo(FAULT);
    }

    private static List<StoredFinding> findings(KitDraft draft) {
        return draft.toKit().line().orElseThrow().capacitanceFindings();
    }
}
