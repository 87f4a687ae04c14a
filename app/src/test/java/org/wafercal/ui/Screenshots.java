package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.scene.image.Image;
import javax.imageio.ImageIO;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.training.LessonsPage;
import org.wafercal.workflow.Corrections;

/**
 * Remakes the pictures in docs/ from the real window: {@code mvn -q -Pscreenshots test-compile}. For another, add a
 * line to {@link #shots}. Each starts from a new window and uses the same steps as the window's tests.
 */
public final class Screenshots extends WindowTest {
    private static final Path SAMPLE = Path.of("sample-measurements");
    private static final Path WORK = Path.of("app", "target", "screenshots");
    private static final int WIDTH = 1366;
    private static final int HEIGHT = 740;

    private record Shot(String name, Consumer<Screenshots> steps) {}

    private static List<Shot> shots() {
        return List.of(
                new Shot("workbench", Screenshots::verifiedSample),
                new Shot("project", Screenshots::overlayInTheDark),
                new Shot("batch", Screenshots::correctedFolder),
                new Shot("zref", window -> window.sample(3)),
                new Shot("comparison", window -> window.sample(4)),
                new Shot("lesson", Screenshots::lesson));
    }

    /** Run in the repository's root. Any arguments name the only shots to take. */
    public static void main(String[] names) throws Exception {
        System.setProperty("prism.lcdtext", "false");
        // JavaFX would keep the process alive after a failure.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        Run.succeeding("solve", SAMPLE.resolve("multiline-trl.recipe.json"), "-o", WORK.resolve("multiline-trl.wcal"));
        Run.succeeding("solve", SAMPLE.resolve("lar.recipe.json"), "-o", WORK.resolve("lar.wcal"));
        for (Shot shot : shots()) {
            if (names.length == 0 || List.of(names).contains(shot.name)) {
                new Screenshots().take(shot);
            }
        }
        System.exit(0);
    }

    private void verifiedSample() {
        sample(1);
        click("#step-solve");
        click("#next");
    }

    /** Opens a step of the sample study's guide, which may lie below the fold. */
    private void sample(int step) {
        click("#start-sample");
        interact(() -> lookup("#guide-open-" + step).queryButton().fire());
        awaitIdle();
    }

    private void lesson() {
        open(PageState.of(LessonsPage.KIND).with("lesson", "lar"));
    }

    private void overlayInTheDark() {
        click("#toolbar-theme");
        for (String method : List.of("multiline-trl", "lar")) {
            Path calibration = WORK.resolve(method + ".wcal");
            TouchstoneFile corrected = Corrections.correct(
                    CalibrationFile.read(calibration), SAMPLE.resolve("raw/series-capacitor.s2p"), OptionalInt.empty());
            open(calibration);
            interact(() -> services().project().add(Item.of("C by " + method, corrected)));
        }
        select("C by multiline-trl", "C by lar");
        menu("Plot together");
    }

    private void correctedFolder() {
        click("#toolbar-batch");
        click("#browse-batch-calibration", WORK.resolve("multiline-trl.wcal"));
        // The page shows whole paths, and those of a temporary folder say nothing about this checkout.
        Run.succeeding("simulate", "-o", folder);
        click("#batch-folder", folder.resolve("raw"));
        click("#batch-output", folder.resolve("corrected"));
        click("#batch-correct");
        assertThat(folder.resolve("corrected")).isNotEmptyDirectory();
    }

    private void take(Shot shot) throws Exception {
        try (TemporaryFolder temporary = new TemporaryFolder()) {
            folder = temporary.path();
            home = folder.resolve("home");
            Files.writeString(
                    Files.createDirectory(home).resolve("preferences.properties"),
                    "window.width=" + WIDTH + "\nwindow.height=" + HEIGHT);
            internalBefore();
            shot.steps.accept(this);
            moveTo("#status");
            awaitIdle();
            assertThat(dialogs.told).isEmpty();
            write(onFxThread(() -> stage().getScene().snapshot(null)), Path.of("docs", shot.name + ".png"));
            closeWithoutErrors();
            internalAfter();
        }
    }

    private static void write(Image image, Path file) throws IOException {
        BufferedImage picture =
                new BufferedImage((int) image.getWidth(), (int) image.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < picture.getHeight(); y++) {
            for (int x = 0; x < picture.getWidth(); x++) {
                picture.setRGB(x, y, image.getPixelReader().getArgb(x, y));
            }
        }
        ImageIO.write(picture, "png", file.toFile());
    }
}
