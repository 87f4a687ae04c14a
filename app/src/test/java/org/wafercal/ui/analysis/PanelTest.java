package org.wafercal.ui.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.TableView;
import org.wafercal.cli.Run;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;

/** A window beside a small simulated visit, whose calibrations the command line solves. */
public abstract class PanelTest extends WindowTest {
    /** Simulates into a subfolder and returns it. */
    protected Path simulate(String name, Object... more) {
        return simulate(folder.resolve(name), more);
    }

    public static Path simulate(Path day, Object... more) {
        Run.succeeding(Stream.concat(Stream.of("simulate", "--points", "44", "-o", day), Stream.of(more))
                .toArray());
        return day;
    }

    public static Path solve(Path day, String method) {
        Path solved = day.resolve(method + ".wcal");
        Run.succeeding("solve", day.resolve(method + ".recipe.json"), "-o", solved);
        return solved;
    }

    /** Lists a file in the project. */
    protected <T> Item<T> add(ItemType<T> type, Path file) {
        Item<T> item = type.read(file);
        return onFxThread(() -> services().project().add(item));
    }

    /** The cells of a table, a row each. */
    protected List<List<String>> cells(String query) {
        return onFxThread(() -> {
            TableView<?> table = lookup(query).queryTableView();
            return IntStream.range(0, table.getItems().size())
                    .mapToObj(row -> table.getColumns().stream()
                            .map(column -> String.valueOf(column.getCellData(row)))
                            .toList())
                    .toList();
        });
    }

    /** The value of a headline's figure. */
    protected String figure(String query) {
        return text(query).lines().findFirst().orElseThrow();
    }

    /** What a command prints as "max 0.1, mean 0.05" on the line with this label, as the window writes it. */
    protected static String bounds(Run run, String label) {
        Matcher found =
                Pattern.compile(label + ".*?max ([^,]+), mean ([\\d.e+-]+)").matcher(run.out());
        assertThat(found.find()).as(run.out()).isTrue();
        return found.group(1) + " / " + found.group(2);
    }

    /** Saves the project, and opens it in a new window. */
    protected void saveAndReopen() {
        Path project = folder.resolve("saved.wcproj");
        menu("Save project as…", project);
        restart();
        open(project);
    }
}
