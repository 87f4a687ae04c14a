package org.wafercal.ui.substrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Comparisons;
import org.wafercal.workflow.SolveJob;

class SubstratePageTest extends PanelTest {
    @Test
    void aPlantedCapacitanceIsFoundBothWaysAndCompensated() {
        Path onKit = solve(simulate("kit", "--contact", "0fF", "--placement", "0um"), "multiline-trl");
        Path wafer = simulate("wafer", "--contact", "0fF", "--placement", "0um", "--tip-capacitance", "5fF");
        Path onWafer = solve(wafer, "multiline-trl");
        add(ItemType.CALIBRATION, onKit);
        open(PageState.of(SubstratePage.KIND));
        assertThat(text("#substrate-missing")).contains("Choose a calibration on the device's wafer");

        click("#browse-substrate-device-wafer", onWafer);
        Run run = Run.succeeding("substrate", onKit, onWafer, "-o", folder.resolve("cli.csv"));
        assertThat(run.out()).contains(figure("#substrate-value"));
        assertThat(found()).isCloseTo(5e-15, within(0.05e-15));
        assertThat(List.of(figure("#substrate-before"), figure("#substrate-after")))
                .containsExactly(bounds(run, "Before"), bounds(run, "After"));
        click("#substrate-export", folder.resolve("window.csv"));
        assertThat(folder.resolve("window.csv")).hasSameTextualContentAs(folder.resolve("cli.csv"));

        click("#substrate-compensate");
        CalibrationFile compensated = services().project().calibrations().get(2).value();
        CalibrationFile atTips = SolveJob.of(CalibrationFile.read(onWafer))
                .with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS))
                .solve();
        assertThat(ResultText.bounds(Comparisons.compare(compensated, atTips))).isEqualTo(bounds(run, "After"));

        choose("#substrate-way", "One line");
        click("#browse-substrate-line", wafer.resolve("raw/line-1.s2p"));
        retype("#substrate-length", "2.685 mm");
        assertThat(found()).isCloseTo(5e-15, within(0.05e-15));
        click("#substrate-device-wafer-clear");
        assertThat(text("#substrate-missing")).contains("The line's γ is needed");
        retype("#substrate-permittivity", "6.95");
        assertThat(text("#substrate-after")).contains("estimated");
        String value = figure("#substrate-value");
        assertThat(Run.succeeding(
                                "substrate",
                                onKit,
                                "--line",
                                wafer.resolve("raw/line-1.s2p"),
                                "--length",
                                "2.685mm",
                                "--permittivity",
                                "6.95")
                        .out())
                .contains(value);
        saveAndReopen();
        assertThat(figure("#substrate-value")).isEqualTo(value);
    }

    private double found() {
        return Quantity.CAPACITANCE.parse(figure("#substrate-value"));
    }
}
