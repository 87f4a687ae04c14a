package org.wafercal.ui.impedance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.io.KitFormat;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.Band;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

class ZrefPageTest extends PanelTest {
    private Path day;
    private Path reference;

    @BeforeEach
    void listAReferenceAndTwoReadings() {
        day = simulate("day");
        reference = solve(day, "multiline-trl");
        add(ItemType.CALIBRATION, reference);
        add(ItemType.MEASUREMENT, day.resolve("raw/attenuator-3db.s2p"));
        add(ItemType.MEASUREMENT, day.resolve("raw/attenuator-10db.s2p"));
    }

    @Test
    void aDraggedBandIsLeftOutAsOnTheCommandLine() {
        ZrefPage page =
                show(services -> new ZrefPage(PageState.of(ZrefPage.KIND).with("model", "circuit"), services));
        String whole = figure("#zref-rms");
        Bounds plot = onFxThread(() -> {
            Node node = lookup("#zref-real").query();
            return node.localToScreen(node.getLayoutBounds());
        });
        moveTo(plot.getMinX() + 0.5 * plot.getWidth(), plot.getCenterY() - 10)
                .press(MouseButton.PRIMARY)
                .moveTo(plot.getMinX() + 0.8 * plot.getWidth(), plot.getCenterY() - 10)
                .release(MouseButton.PRIMARY);
        awaitIdle();

        Band dragged = ZrefModel.options(page.state()).excluded().get(0);
        assertThat(dragged.from()).isBetween(10e9, 28e9);
        assertThat(dragged.to()).isBetween(30e9, 43e9);
        Run run = characterize("--exclude", dragged.from() + "Hz:" + dragged.to() + "Hz");
        assertThat(figure("#zref-rms")).isNotEqualTo(whole);
        assertThat(run.out())
                .contains(
                        figure("#zref-rms"),
                        lookup("#zref-coefficients")
                                .queryTextInputControl()
                                .getText()
                                .lines()
                                .findFirst()
                                .orElseThrow());
        assertThat(figure("#zref-misfit")).isEqualTo(bounds(run, "Misfit"));

        click("#zref-include");
        assertThat(figure("#zref-rms")).isEqualTo(whole);
        retype("#zref-excluded", "1 GHz to 50 GHz");
        assertThat(text("#zref-remarks")).contains("No usable point");
        assertThat(isDisabled("#zref-save")).isTrue();
    }

    @Test
    void theLiveBoundIsThatOfARealLarInsideTheFitBand() throws IOException {
        open(PageState.of(ZrefPage.KIND).with("model", "circuit").with(ZrefModel.TO.key(), "30 GHz"));
        characterize("--band", "0Hz:30GHz");
        Files.copy(folder.resolve("cli.json"), day.resolve("kit.json"), StandardCopyOption.REPLACE_EXISTING);
        Path recipe = day.resolve("lar.recipe.json");
        Files.writeString(
                recipe, Files.readString(recipe).replace("\"method\"", "\"band\": {\"to\": \"30 GHz\"}, \"method\""));
        Path lar = solve(day, "lar");
        String expected =
                bounds(Run.succeeding("compare", lar, reference, "-o", folder.resolve("cli.csv")), "First order");

        assertThat(text("#zref-trial")).contains(expected, "optimistic");
        click("#browse-zref-lar", lar);
        assertThat(text("#zref-trial")).contains(expected, "chosen readings");
    }

    @Test
    void savesCollectInOneKitAndNoInputIsOverwrittenUnasked() throws IOException {
        Path kitFile = day.resolve("kit.json");
        String original = Files.readString(kitFile);
        add(ItemType.KIT, kitFile);
        open(PageState.of(ZrefPage.KIND));
        click("#zref-save");
        choose("#zref-standard", "attenuator-3db");
        assertThat(text("#zref-headline")).contains("attenuator-3db, 2.9", "SIMULATED");
        click("#zref-save");

        assertThat(services().project().kits())
                .extracting(Item::name)
                .containsExactly("kit.json", "kit (characterised)");
        Kit saved = services().project().kits().get(1).value();
        assertThat(Stream.of("attenuator-3db", "attenuator-10db")
                        .map(id -> ((Standard.Attenuator) saved.standard(id)).model()))
                .allMatch(Optional::isPresent);

        click("#zref-write", reference);
        assertThat(dialogs.told).singleElement().asString().contains("is one of the inputs");
        click("#zref-write", kitFile);
        assertThat(kitFile).hasContent(original);
        dialogs.replies.add("OK");
        click("#zref-write", kitFile);
        assertThat(Files.readAllBytes(kitFile)).isEqualTo(KitFormat.toBytes(saved));
    }

    @Test
    void aPoorFitIsSavedOnlyAfterAQuestion() {
        // A constant cannot follow the attenuator's reactance this far.
        Path wide = simulate("wide", "--to", "67GHz");
        open(ZrefPage.of(
                        add(ItemType.CALIBRATION, solve(wide, "multiline-trl")),
                        "attenuator-10db",
                        add(ItemType.MEASUREMENT, wide.resolve("raw/attenuator-10db.s2p")),
                        AttenuatorModel.Kind.POLYNOMIAL)
                .with(ZrefModel.DEGREE.key(), "0"));
        click("#zref-save");
        assertThat(dialogs.told).singleElement().asString().contains("The model misses", "all the same?");
        assertThat(services().project().kits()).isEmpty();
        dialogs.replies.add("OK");
        click("#zref-save");
        assertThat(services().project().kits()).hasSize(1);
    }

    private Run characterize(String... options) {
        return Run.succeeding(Stream.concat(
                        Stream.of(
                                "characterize",
                                reference,
                                day.resolve("raw/attenuator-10db.s2p"),
                                "--kit",
                                "gaas",
                                "--standard",
                                "attenuator-10db",
                                "--model",
                                "circuit",
                                "-o",
                                folder.resolve("cli.json")),
                        Stream.of(options))
                .toArray());
    }
}
