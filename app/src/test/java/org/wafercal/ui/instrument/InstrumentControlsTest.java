package org.wafercal.ui.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoublePredicate;
import javafx.scene.Node;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.Sweep;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.ui.WindowTest;
import org.wafercal.workflow.NetworkFiles;

class InstrumentControlsTest extends WindowTest {
    @Test
    void measuresSolvesAndUploadsWithoutHardware() {
        StationPage page = show(StationPage::new);
        assertThat(text(".connection-bar")).contains("not been tried on hardware");
        assertThat(lookup("#instrument-address").queryTextInputControl().getText())
                .isEmpty();
        click("#start-virtual");
        assertThat(text("#instrument-identity")).contains("Virtual Keysight", "173 points");
        click("#readings-folder", folder);
        setSweep("4 GHz", "20 GHz", "9");
        assertThat(isDisabled("#check-drift")).isTrue();

        interact(() -> lookup("#instrument-repeats").<Spinner<?>>query().increment());
        click("#measure-thru");
        click("#measure-short");
        click("#measure-line-1");
        assertThat(lookup("#measure-short").queryButton().getText()).isEqualTo("Measure again");
        click("#measure-short");
        dialogs.replies.add("amplifier");
        click("#measure-device");
        click("#check-drift");
        assertThat(text("#instrument-notice")).contains("within the limit");
        assertThat(NetworkFiles.in(folder))
                .hasSize(12)
                .allMatch(file -> TouchstoneFile.read(file).isSimulated())
                .contains(
                        folder.resolve("short_01.s2p"),
                        folder.resolve("short_take2_02.s2p"),
                        folder.resolve("switch-terms.s2p"));

        assertThat(isDisabled("#upload")).isTrue();
        click("#solve");
        click("#upload");
        dialogs.forms.add(form -> type(form, "#upload-name", "a';*RST"));
        click("#upload");
        assertThat(dialogs.told).containsExactly("Which simulated device?");
        dialogs.forms.add(form -> type(form, "#upload-name", "Mine"));
        click("#upload");
        assertThat(dialogs.told).last().asString().contains("12 error terms", "the cal set Mine");

        List<Network> corrected = new ArrayList<>();
        Analyser analyser = onFxThread(page.session::analyser);
        analyser.simulateConnecting("series-resistor");
        analyser.read(Analyser.Data.CORRECTED, sweep -> sweep, 1, read -> corrected.add(read.network()));
        // 100 Ω in series passes half the wave; the rest is the simulated landing and noise.
        assertThat(corrected.get(0).s(4).m21().abs()).isCloseTo(0.5, within(0.01));

        setSweep("4 GHz", "20 GHz", "5");
        assertThat(text("#instrument-notice")).contains("Measure every standard again");
    }

    @Test
    void theLiveTraceFollowsTheProbesAndMakesWayForAReading() throws TimeoutException {
        StationPage page = show(StationPage::new);
        click("#start-virtual");
        click("#readings-folder", folder);
        clickOn("#live");
        awaitLive(page, transmission -> transmission > 0.1);
        assertThat(text("#live-trace")).contains("not saved", "173 points");
        assertThat(folder).isEmptyDirectory();

        clickOn("#measure-short");
        awaitLive(page, transmission -> transmission < 0.01);
        assertThat(folder.resolve("short.s2p")).exists();
        interact(() -> lookup("#virtual-probes").<String>queryComboBox().setValue("amplifier"));
        awaitLive(page, transmission -> transmission > 1);

        click("#cancel");
        // A cancelled job reports only once it has put the analyser back.
        await("the live trace to go", () -> !lookup("#live-trace").query().isVisible());
    }

    @Test
    void saysWhatWentWrongAndKeepsEarlierReadings() {
        show(StationPage::new);
        retype("#instrument-address", "5025");
        click("#instrument-connect");
        assertThat(text("#instrument-notice")).contains("HOST:PORT");
        try (VirtualAnalyser outside =
                VirtualAnalyser.start(Dialect.ANRITSU, 0, StationPage.KIT, Imperfections.NONE, 1)) {
            retype("#instrument-address", outside.address().toString());
            click("#instrument-connect");
            click("#readings-folder", folder);
            click("#measure-thru");

            Analyser.at(outside.address(), Analyser.USUAL_TIMEOUT).setSweep(new Sweep(1e9, 2e9, 3, 1000, -10));
            click("#measure-short");
            assertThat(dialogs.told).singleElement().asString().contains("The sweep has changed");
        }
        assertThat(NetworkFiles.in(folder))
                .containsExactly(folder.resolve("switch-terms.s2p"), folder.resolve("thru.s2p"));
        click("#instrument-disconnect");
        assertThat(onFxThread(() -> lookup("#measure-thru").query().isVisible()))
                .isFalse();
    }

    private void awaitLive(StationPage page, DoublePredicate transmission) throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                1,
                TimeUnit.MINUTES,
                () -> onFxThread(page.session.live.latest::get)
                        .filter(live -> transmission.test(live.s(0).m21().abs()))
                        .isPresent());
    }

    private void setSweep(String start, String stop, String points) {
        dialogs.forms.add(form -> {
            type(form, "#sweep-start", start);
            type(form, "#sweep-stop", stop);
            type(form, "#sweep-points", points);
        });
        click("#edit-sweep");
        assertThat(text("#instrument-identity")).contains(start + " to " + stop + ", " + points + " points");
    }

    private static void type(Node form, String field, String text) {
        ((TextField) form.lookup(field)).setText(text);
    }
}
