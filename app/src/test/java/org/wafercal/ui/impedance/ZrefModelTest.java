package org.wafercal.ui.impedance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.ModelTest;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

class ZrefModelTest extends ModelTest {
    @Test
    void aWrongReadingIsNamedWithoutATemporaryFolder() {
        Path day = PanelTest.simulate(folder.resolve("day"));
        add(ItemType.CALIBRATION, PanelTest.solve(day, "multiline-trl"));
        add(ItemType.MEASUREMENT, day.resolve("raw/attenuator-10db.s2p"));
        ZrefModel model = make(() -> new ZrefModel(PageState.of(ZrefPage.KIND), services));
        assertThat(model.fitted.isCurrent().get()).isTrue();

        Item<TouchstoneFile> thru = add(ItemType.MEASUREMENT, day.resolve("raw/thru.s2p"));
        act(() -> model.form.set(ZrefModel.READING, thru));
        assertThat(model.measurement.firstProblem().getValue())
                .startsWith("thru.s2p: This is not the reading of an attenuator");
        assertThat(model.fitted.isCurrent().get()).isFalse();
    }
}
