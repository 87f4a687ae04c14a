package org.wafercal.ui.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import org.junit.jupiter.api.Test;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.StoredFinding;
import org.wafercal.ui.WindowTest;
import org.wafercal.workflow.SolveJob;

class FailedUploadTest extends WindowTest {
    @Test
    void aFailedCalibrationIsUploadedOnlyOnceTheUserHasOverruledItsVerdict() {
        StationPage page = show(StationPage::new);
        click("#start-virtual");
        SolveJob job = SolveJob.read(Path.of("../sample-measurements/multiline-trl.recipe.json"));
        List<StoredFinding> fault = List.of(new StoredFinding(true, "planted", "A planted fault.", List.of()));
        CalibrationFile failed = job.with(job.recipe(), job.kit().withCapacitance(1.7882e-10, fault))
                .solve();
        interact(() -> page.solved.set(Optional.of(failed)));

        List<String> shown = new ArrayList<>();
        dialogs.forms.add(form -> form.lookupAll(".label").forEach(label -> shown.add(((Label) label).getText())));
        click("#upload");
        assertThat(String.join("\n", shown)).contains("Its verdict is FAIL", "A planted fault.");
        assertThat(dialogs.told).isEmpty();

        dialogs.forms.add(form -> ((CheckBox) form.lookup("#upload-despite-fault")).fire());
        click("#upload");
        assertThat(dialogs.told).singleElement().asString().contains("12 error terms");
    }
}
