package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.TitledPane;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.workflow.SolveJob;

/** What the wizard adds to a recipe, and what has to travel with one. */
class WizardRecipeTest extends PanelTest {
    @Test
    void statedUncertaintiesSurviveTheWizardAndAProject() throws IOException {
        Path recipe = simulate("day").resolve("multiline-trl.recipe.json");
        Recipe plain = SolveJob.read(recipe).recipe();
        InputUncertainty stated =
                new InputUncertainty(Map.of(UncertaintySource.LINE_LENGTH, 1.23456789e-6), Map.of("short", 0.004));
        Files.write(
                recipe, RecipeFormat.toBytes(plain.withSettings(plain.settings().withUncertainty(stated))));
        open(recipe);
        click("#step-solve");
        TitledPane pane = lookup("#uncertainty").query();
        assertThat(pane.isExpanded()).isFalse();
        assertThat(pane.getText()).endsWith("from the data, 2 stated");

        type("#u-noise", "-1");
        assertThat(text("#solve-problem")).contains("Uncertainty", "zero or more");
        assertThat(isDisabled("#save-calibration")).isTrue();
        type("#u-noise", "0.0002");
        saveAndReopen();

        assertThat(saved().recipe().settings().uncertainty())
                .isEqualTo(stated.with(UncertaintySource.NOISE, 0.0002).withFromData(true));
    }

    @Test
    void swappingMendsSwitchTermsThatWereStoredTheWrongWayRound() throws IOException {
        Path day = simulate("day");
        String right = errorTerms(CalibrationFile.read(solve(day, "multiline-trl")));
        Path file = day.resolve("raw/switch-terms.s2p");
        TouchstoneFile terms = TouchstoneFile.read(file);
        Network both = terms.network();
        Network crossed = Network.twoPort(
                both.grid(),
                i -> new Matrix2(Complex.ZERO, both.s(i).m21(), both.s(i).m12(), Complex.ZERO));
        Files.write(file, new TouchstoneFile(crossed, terms.comments(), List.of()).toBytes(TouchstoneFile.Version.ONE));
        open(day.resolve("multiline-trl.recipe.json"));
        click("#step-solve");
        String wrong = errorTerms(saved());
        assertThat(wrong).isNotEqualTo(right);

        swap();
        saveAndReopen();
        assertThat(errorTerms(saved())).isEqualTo(right);
        swap();
        assertThat(errorTerms(saved())).isEqualTo(wrong);
    }

    @Test
    void aKitOfDataFilesTravelsWholeInAProjectAndInAnExportedRecipe() throws IOException {
        Path day = simulate("day");
        Path data = day.resolve("match.s1p");
        FrequencyGrid grid =
                TouchstoneFile.read(day.resolve("raw/match.s2p")).network().grid();
        Files.write(
                data,
                new TouchstoneFile(Network.onePort(grid, i -> new Complex(0.01, 0.001 * i)), List.of(), List.of())
                        .toBytes(TouchstoneFile.Version.ONE));
        Files.writeString(day.resolve("data-kit.json"), """
                {"format": "wafercal-kit/1", "name": "By data", "line": {"effectivePermittivity": 6.95}, "standards": {
                 "thru": {"type": "thru", "length": "550 um"}, "short": {"type": "short", "offset": "125 um"},
                 "match": {"type": "match", "data": "match.s1p"}}}""");
        Path recipe = Files.writeString(day.resolve("data.recipe.json"), """
                {"format": "wafercal-recipe/1", "method": "lrm", "kit": "data-kit.json", "switchTerms": "raw/switch-terms.s2p",
                 "measurements": {"thru": "raw/thru.s2p", "short": "raw/short.s2p", "match": "raw/match.s2p"}}""");
        assertTravels(day, recipe, day.resolve("data-kit.json"));
    }

    @Test
    void soDoesTheCertifiedCoaxialKit() throws IOException {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        Path source = Path.of(cases, "coax-certified");
        Path copy = folder.resolve("coax");
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(source.relativize(file));
                Files.createDirectories(target.getParent());
                Files.write(target, Files.readAllBytes(file));
            }
        }
        assertTravels(copy, copy.resolve("solt.recipe.json"), copy.resolve("kit.json"));
    }

    private void assertTravels(Path originals, Path recipe, Path kit) throws IOException {
        CalibrationFile expected = SolveJob.read(recipe).solve();
        add(ItemType.KIT, kit);
        open(recipe);
        click("#step-solve");
        menu("Save project as…", folder.resolve("here.wcproj"));
        restart();
        try (Stream<Path> files = Files.walk(originals)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        open(Files.move(
                folder.resolve("here.wcproj"),
                Files.createDirectory(folder.resolve("moved")).resolve("there.wcproj")));

        assertThat(services().project().kits()).extracting(Item::value).containsExactly(expected.kit());
        assertThat(errorTerms(saved())).isEqualTo(errorTerms(expected));
        select("window.wcal");
        menu("Export its recipe…", folder.resolve("again.recipe.json"));
        assertThat(errorTerms(CalibrationFile.read(solve(folder, "again")))).isEqualTo(errorTerms(expected));
        assertThat(dialogs.told).isEmpty();
    }

    private void swap() {
        click("#step-acquire");
        click("#browse-switch-terms");
        click("Swap forward and reverse");
        click("#step-solve");
    }

    /** The field may be folded away. */
    private void type(String field, String text) {
        interact(() -> lookup(field).queryTextInputControl().setText(text));
        awaitIdle();
    }

    private CalibrationFile saved() {
        click("#save-calibration", folder.resolve("window.wcal"));
        return CalibrationFile.read(folder.resolve("window.wcal"));
    }

    private static String errorTerms(CalibrationFile file) {
        return new String(Table.ERROR_TERMS.toCsv(file), StandardCharsets.UTF_8);
    }
}
