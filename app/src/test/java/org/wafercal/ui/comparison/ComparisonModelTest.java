package org.wafercal.ui.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.chart.SParameter;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.ui.ModelTest;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

class ComparisonModelTest extends ModelTest {
    private Path day;
    private Item<CalibrationFile> reference;
    private Item<CalibrationFile> plain;

    @BeforeEach
    void solveTwo() {
        day = PanelTest.simulate(folder.resolve("day"));
        reference = add(ItemType.CALIBRATION, PanelTest.solve(day, "multiline-trl"));
        plain = add(ItemType.CALIBRATION, PanelTest.solve(day, "lar"));
    }

    @Test
    void aDevicesActualDifferenceIsThatOfItsCorrectedFilesAndLiesUnderTheBound() {
        Item<TouchstoneFile> device = ItemType.MEASUREMENT.read(day.resolve("raw/series-capacitor.s2p"));
        PageState state = ComparisonPage.withDevices(ComparisonPage.of("", reference, List.of(plain)), List.of(device));
        Differences.Curve curve =
                Differences.of(Overlay.of(state), state).curves().get(0);
        Network tested = plain.value().calibration().correct(device.value().network());
        Network trusted = reference.value().calibration().correct(device.value().network());
        for (SParameter parameter : SParameter.values()) {
            Criteria criteria = Criteria.of(state.with("bound", "guaranteed").with("parameter", parameter.name()));
            for (int i = 0; i < tested.grid().size(); i++) {
                assertThat(criteria.sizeOf(curve.difference().get(i)))
                        .isEqualTo(parameter.of(tested.s(i).minus(trusted.s(i))).abs())
                        .isLessThan(criteria.acceptance()
                                .boundAt(curve.row().comparison().points().get(i)));
            }
        }
    }

    @Test
    void theSummaryKeepsItsReleasedColumns() throws IOException {
        ComparisonModel model = make(() -> new ComparisonModel(PageState.of(ComparisonPage.KIND), services));
        dialogs.answers.add(folder.resolve("table.csv"));
        act(model::exportTable);
        assertThat(Files.readAllLines(folder.resolve("table.csv")))
                .first()
                .asString()
                .startsWith(
                        "calibration,method,attenuator,reference,bound,max,mean,limit_max,limit_mean,verdict,z_port1_re,z_port1_im,z_port2_re,z_port2_im,plane_port1_m,plane_port2_m,impedance_alone,plane_alone,remainder,plain_max,plain_mean,measured_zref_max,measured_zref_mean,zref_measured_re,zref_measured_im,zref_modelled_re,zref_modelled_im,simulated,");
    }

    @Test
    void aListIsNumberedAnewAndALimitStartsNoComparison() {
        Item<CalibrationFile> second = plain.named("Second");
        ComparisonModel model =
                make(() -> new ComparisonModel(ComparisonPage.of("", reference, List.of(plain, second)), services));
        act(() -> model.form.remove(Overlay.TESTS, plain));
        assertThat(model.form.state().items()).isEqualTo(Map.of("reference", reference, "test-1", second));

        Overlay compared = model.overlay.get().orElseThrow();
        act(() -> model.form.type(Criteria.LIMIT, "0"));
        assertThat(model.overlay.get()).containsSame(compared);
        assertThat(model.criteria.getValue().problem()).isEqualTo("There is no verdict. A limit must be above zero.");
    }
}
