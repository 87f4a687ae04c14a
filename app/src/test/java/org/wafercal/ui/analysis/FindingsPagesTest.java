package org.wafercal.ui.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Quality;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.StoredFinding;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.comparison.ComparisonPage;
import org.wafercal.ui.impedance.ZrefPage;
import org.wafercal.ui.substrate.SubstratePage;
import org.wafercal.workflow.SolveJob;

/** A fault in a calibration is in sight on every page that builds on it. */
class FindingsPagesTest extends PanelTest {
    private static final List<StoredFinding> FAULT =
            List.of(new StoredFinding(true, "planted", "A planted fault.", List.of()));

    private Path day;
    private Item<CalibrationFile> faulty;

    @BeforeEach
    void solveWithAFaultyCapacitance() {
        day = simulate("day");
        SolveJob job = SolveJob.read(day.resolve("multiline-trl.recipe.json"));
        Path saved = folder.resolve("faulty.wcal");
        job.save(
                job.with(job.recipe(), job.kit().withCapacitance(1.7882e-10, FAULT))
                        .solve(),
                saved);
        faulty = add(ItemType.CALIBRATION, saved);
    }

    @Test
    void aFaultyModelIsSavedOnlyAfterAQuestionAndKeepsItsFault() {
        Item<TouchstoneFile> pad = add(ItemType.MEASUREMENT, day.resolve("raw/attenuator-10db.s2p"));
        open(ZrefPage.of(faulty, "attenuator-10db", pad, AttenuatorModel.Kind.POLYNOMIAL));
        assertThat(text("#zref-remarks")).contains("FAIL", "A planted fault.");

        click("#zref-save");
        assertThat(dialogs.told).singleElement().asString().contains("FAIL", "A planted fault.");
        assertThat(services().project().kits()).isEmpty();

        dialogs.replies.add("OK");
        click("#zref-save");
        saveAndReopen();
        SolveJob lar = SolveJob.read(day.resolve("lar.recipe.json"));
        Kit kit = services().project().kits().get(0).value();
        assertThat(lar.with(lar.recipe(), kit).solve().calibration().count(Quality.Status.GOOD))
                .isZero();
    }

    @Test
    void aComparisonWithinItsLimitsFailsWithItsCalibration() throws IOException {
        Item<CalibrationFile> sound = add(ItemType.CALIBRATION, solve(day, "multiline-trl"));
        open(ComparisonPage.withLimits(ComparisonPage.of("Both", sound, List.of(faulty)), 0.1, 0.1));

        assertThat(cells("#comparison-table").get(0)).endsWith("Fail");
        assertThat(text("#comparison-remarks")).contains("FAIL", "is within the limits", "A planted fault.");
        click("#comparison-export", folder.resolve("table.csv"));
        assertThat(Files.readAllLines(folder.resolve("table.csv")).get(1))
                .contains(",Fail,", ",FAIL,", "fault:planted");
    }

    @Test
    void aCalibrationThatIsCompensatedWithAFaultyDeltaCpFails() {
        Item<CalibrationFile> sound =
                add(ItemType.CALIBRATION, solve(simulate("wafer", "--tip-capacitance", "5fF"), "multiline-trl"));
        open(SubstratePage.of(sound, faulty));
        assertThat(text("#substrate-remarks")).contains("FAIL", "on the device's wafer", "A planted fault.");

        click("#substrate-compensate");
        saveAndReopen();
        CalibrationFile compensated = services().project().calibrations().get(2).value();
        assertThat(SolveJob.of(compensated).solve().calibration().warnings())
                .anyMatch(text -> text.contains("find ΔCp again"));
    }
}
