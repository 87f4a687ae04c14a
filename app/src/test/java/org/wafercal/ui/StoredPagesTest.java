package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.TabPane;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;
import org.wafercal.io.ProjectFile;
import org.wafercal.ui.analysis.PanelTest;

/**
 * A page's state is a stored format. The project here holds one page of each kind on simulated data, and never changes:
 * a new kind of page, or a new form of a state, gets a project of its own.
 */
class StoredPagesTest extends PanelTest {
    private static final Path PROJECT = Path.of("src/test/resources/formats/pages-1.wcproj");

    /** What each kind of page showed when the project was saved. Only its stored state can bring that back. */
    private static final Map<String, List<String>> CONTENT = Map.ofEntries(
            page("wizard", "series-resistor.s2p", "INCOMPLETE: 2 of 3", "port 1 at -100 µm", "SIMULATED"),
            page("calibration", "series-resistor.s2p", "LAR, 11 points", "INCOMPLETE: 1 of 3", "SIMULATED"),
            page("measurements", "attenuator-10db.s2p", "series-resistor.s2p", "11 points", "SIMULATED"),
            page("guide", "Read the notes", "They name the wafer."),
            page("notes", "Wafer 7, at 23 °C"),
            page("kit-trial", "4 GHz to 20 GHz", "Multiline TRL"),
            page("lessons", "1 of 8 done", "5. LAR"),
            page("probe-station", "Land the probes"),
            page("exercise", "exercise 12", "S21 ripples"),
            page("exercise-results", "Read a folder…"),
            page("zref", "49.88 + j0.81 Ω", "R3 = 35.8", "9 GHz to 11 GHz", "LAR on the chosen readings"),
            page("capacitance", "1.78839 pF/cm", "50 Ω"),
            page("comparison", "Against multiline-trl.wcal", "0.04677", "Fail", "Dots: actual"),
            page("substrate", "7.9041 fF"),
            page("batch", "LAR, 11 points", "Measured on port 2"),
            page("uncertainty", "series-resistor.s2p", "0.0003", "Ellipses: 95 %"),
            page("kit-design", "Wide lines", "strip 100 µm"),
            page("kit-editor", "7.1", "20.245 mm"));

    private static final Map<String, List<String>> ON_SILICON = Map.ofEntries(
            page(
                    "device",
                    "transistor.mdm",
                    "SIMULATED",
                    "behind the pads",
                    "5 of 13",
                    "fT, from 20 GHz to 40 GHz",
                    "vb (V)",
                    "fT with pads",
                    "tips.wcal"),
            page("line", "lines.wcal", "Compared with tips.wcal", "Zc at 40 GHz"));

    @Test
    void eachPageOpensWithItsContent() {
        assertOpens(PROJECT, CONTENT);
        assertThat(rows()).contains("kit.json", "match.s2p", "lar.wcal", "Plain LAR");
    }

    @Test
    void thePagesPastTheProbeTipsOpenWithTheirContent() {
        assertOpens(PROJECT.resolveSibling("silicon-1.wcproj"), ON_SILICON);
        select("Inductor");
        menu("Open");
        assertThat(text("#pages")).contains("L at 10 GHz", "Π, series arm");
    }

    private void assertOpens(Path project, Map<String, List<String>> content) {
        open(project);
        List<String> kinds = ProjectFile.read(project).pages().stream()
                .map(ProjectFile.Page::kind)
                .toList();
        assertThat(kinds).containsExactlyInAnyOrderElementsOf(content.keySet());
        for (int tab = 0; tab < kinds.size(); tab++) {
            assertThat(words(tab)).as(kinds.get(tab)).contains(content.get(kinds.get(tab)));
        }
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void everyPageOfTheMenusHasAStoredExample() {
        Pages pages = new Pages();
        assertThat(Stream.concat(pages.tools.keySet().stream(), pages.training.keySet().stream()))
                .allMatch(kind -> CONTENT.containsKey(kind) || ON_SILICON.containsKey(kind));
    }

    private static Map.Entry<String, List<String>> page(String kind, String... words) {
        return Map.entry(kind, List.of(words));
    }

    /** Brings a tab to the front, and gives what its visible labels and fields say. */
    private String words(int tab) {
        TabPane pages = lookup("#pages").query();
        interact(() -> pages.getSelectionModel().select(tab));
        awaitIdle();
        return onFxThread(() -> words(pages.getTabs().get(tab).getContent()).collect(Collectors.joining("\n")));
    }

    private static Stream<String> words(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        if (node instanceof Text text) {
            return Stream.ofNullable(text.getText()).filter(each -> !each.isEmpty());
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(StoredPagesTest::words)
                : Stream.empty();
    }
}
