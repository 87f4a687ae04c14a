package org.wafercal.ui.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.WindowTest;

/** From a standard that stands out to its scores, the remedy and the tables. */
class FitJourneyTest extends WindowTest {
    @Test
    void aStandardThatStandsOutIsShownAndLeftOut() throws IOException {
        SampleStudy.simulation().writeTo(folder);
        GeneralFits.spoilContact(folder, "match", 10);
        open(GeneralFits.recipe(folder, "thru line-1 line-2 line-3 short match", ""));
        click("#step-solve");
        click("#finding-standard-stands-out");
        assertThat(scores()).startsWith("[[match, ");
        assertThat(text("#evidence")).contains("Limit of the median");

        click("#finding-standard-stands-out #leave-out-line");
        assertThat(text("#findings")).doesNotContain("Fault");
        assertThat(scores()).endsWith("[short, cannot be judged]]").doesNotContain("match");

        click("#export-table");
        click("covariance…", folder.resolve("covariance.csv"));
        assertThat(Files.readString(folder.resolve("covariance.csv"))).contains("cov_e00_re_e00_im");
    }

    private String scores() {
        return onFxThread(
                () -> lookup("#fit-scores").queryTableView().getItems().toString());
    }
}
