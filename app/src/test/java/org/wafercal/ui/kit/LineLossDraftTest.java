package org.wafercal.ui.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.wafercal.InputException;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Kits;

class LineLossDraftTest {
    private final KitDraft gaas = KitDraft.of(Kits.bundled("gaas"));

    @Test
    void aTypedLossAndItsUncertaintyOutliveTheProjectAndTheEditor() {
        Kit kit = gaas.withLine(KitKey.LINE_LOSS, "2 dB/cm")
                .withLine(KitKey.LOSS_FREQUENCY, "40 GHz")
                .withLine(KitKey.LOSS_UNCERTAINTY, "0 dB/mm")
                .withLine(KitKey.PERMITTIVITY_UNCERTAINTY, "0.05")
                .toKit();
        LineMedium line = kit.line().orElseThrow();
        assertThat(line.loss()).contains(LineLoss.of(200, 40e9));
        assertThat(line.uncertainty()).isEqualTo(new LineUncertainty(OptionalDouble.of(0), OptionalDouble.of(0.05)));
        assertThat(KitDraft.restore(KitDraft.of(kit).storedIn(PageState.of(""))).map(KitDraft::toKit))
                .contains(kit);
    }

    @Test
    void aFrequencyNeedsItsLoss() {
        assertThat(gaas.withLine(KitKey.LINE_LOSS, "0.1 dB/mm").toKit().line().flatMap(LineMedium::loss))
                .contains(LineLoss.of(100, 10e9));
        assertThatThrownBy(gaas.withLine(KitKey.LOSS_FREQUENCY, "40 GHz")::toKit)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Line loss");
    }
}
