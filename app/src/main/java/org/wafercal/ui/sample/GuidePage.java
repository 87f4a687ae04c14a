package org.wafercal.ui.sample;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;

/** Steps that each state a result and open the page that shows it. The state holds those pages' states, keyed by step. */
public final class GuidePage extends SimplePage {
    public static final String KIND = "guide";
    static final String TITLE = "Guide to the sample study";

    private static final String INTRODUCTION =
            "A thru, a reflect and one attenuator can stand in for a set of lines, once the attenuator's impedance is known. Each figure is the largest first-order bound on |ΔS| against multiline TRL.";

    private final PageState state;

    record Step(String title, String text, PageState page) {}

    public GuidePage(PageState state, Services services) {
        super(KIND, TITLE);
        this.state = state;
        VBox column = new VBox(
                Controls.row(
                        Controls.label("Traceable LAR, step by step", Styles.TITLE_3),
                        Controls.simulatedBadge(),
                        Controls.spacer(),
                        Help.button("sample")),
                Controls.paragraph(INTRODUCTION, Styles.TEXT_MUTED));
        column.setId("guide");

        List<Step> steps = steps(state);
        for (int i = 0; i < steps.size(); i++) {
            column.getChildren().add(row(i + 1, steps.get(i), services.project()));
        }
        ScrollPane scroll = new ScrollPane(Controls.styled(column, "guide", GuidePage.class, "guide.css"));
        scroll.setFitToWidth(true);
        setCenter(scroll);
    }

    static PageState of(List<Step> steps) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, Item<?>> items = new LinkedHashMap<>();
        Map<String, EmbeddedFile> files = new LinkedHashMap<>();
        for (int n = 1; n <= steps.size(); n++) {
            Step step = steps.get(n - 1);
            String prefix = n + "/";
            values.put(n + "-title", step.title);
            values.put(n + "-text", step.text);
            values.put(n + "-kind", step.page.kind());
            step.page.values().forEach((key, value) -> values.put(prefix + key, value));
            step.page.items().forEach((key, item) -> items.put(prefix + key, item));
            step.page.files().forEach((key, file) -> files.put(prefix + key, file));
        }
        return new PageState(KIND, values, items, files);
    }

    @Override
    public PageState state() {
        return state;
    }

    private static List<Step> steps(PageState state) {
        return Stream.iterate(1, n -> state.values().containsKey(n + "-kind"), n -> n + 1)
                .map(n -> new Step(
                        state.value(n + "-title", ""),
                        state.value(n + "-text", ""),
                        new PageState(
                                state.value(n + "-kind", ""),
                                under(n, state.values()),
                                under(n, state.items()),
                                under(n, state.files()))))
                .toList();
    }

    private static <V> Map<String, V> under(int step, Map<String, V> all) {
        String prefix = step + "/";
        Map<String, V> own = new LinkedHashMap<>();
        all.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return own;
    }

    private static Node row(int number, Step step, Project project) {
        Button open = Controls.button("guide-open-" + number, "Show", () -> project.open(step.page));
        open.setAccessibleText("Show: " + step.title);
        HBox row = new HBox(
                Controls.label(Integer.toString(number), "guide-number"),
                Controls.stretched(
                        new VBox(Controls.label(step.title, Styles.TEXT_BOLD), Controls.paragraph(step.text))),
                open);
        row.setId("guide-step-" + number);
        row.getStyleClass().add("guide-step");
        return row;
    }
}
