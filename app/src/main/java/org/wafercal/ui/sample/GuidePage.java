package org.wafercal.ui.sample;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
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

    /** @param chapter the heading of the chapter that begins with this step, or blank */
    record Step(String chapter, String title, String text, PageState page) {
        Step(String title, String text, PageState page) {
            this("", title, text, page);
        }
    }

    public GuidePage(PageState state, Services services) {
        super(KIND, TITLE);
        this.state = state;
        Label title = Controls.label("Traceable LAR, step by step", Styles.TITLE_3);
        HBox header = Controls.row(title, Controls.simulatedBadge(), Controls.spacer(), Help.button("sample"));
        VBox column = Controls.withId("guide", new VBox(header, Controls.paragraph(INTRODUCTION, Styles.TEXT_MUTED)));
        for (int n = 1; state.values().containsKey(n + "-kind"); n++) {
            String chapter = state.value(n + "-chapter", "");
            if (!chapter.isEmpty()) {
                column.getChildren().add(Controls.label(chapter, Styles.TITLE_3));
            }
            column.getChildren().add(row(n, services.project()));
        }
        setCenter(Controls.scrolling(Controls.styled(column, "guide", GuidePage.class, "guide.css")));
    }

    static PageState of(List<Step> steps) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, Item<?>> items = new LinkedHashMap<>();
        Map<String, EmbeddedFile> files = new LinkedHashMap<>();
        for (int n = 1; n <= steps.size(); n++) {
            Step step = steps.get(n - 1);
            String prefix = n + "/";
            values.put(n + "-chapter", step.chapter);
            values.put(n + "-title", step.title);
            values.put(n + "-text", step.text);
            values.put(n + "-kind", step.page.kind());
            values.putAll(PageState.prefixed(prefix, step.page.values()));
            items.putAll(PageState.prefixed(prefix, step.page.items()));
            files.putAll(PageState.prefixed(prefix, step.page.files()));
        }
        return new PageState(KIND, values, items, files);
    }

    @Override
    public PageState state() {
        return state;
    }

    private Node row(int step, Project project) {
        String title = state.value(step + "-title", "");
        String kind = state.value(step + "-kind", "");
        String prefix = step + "/";
        PageState page = new PageState(
                kind,
                PageState.under(prefix, state.values()),
                PageState.under(prefix, state.items()),
                PageState.under(prefix, state.files()));
        Button open = Controls.button("guide-open-" + step, "Show", () -> project.open(page));
        open.setAccessibleText("Show: " + title);
        Label text = Controls.paragraph(state.value(step + "-text", ""));
        VBox words = Controls.stretched(new VBox(Controls.label(title, Styles.TEXT_BOLD), text));
        HBox row = new HBox(Controls.label(Integer.toString(step), "guide-number"), words, open);
        return Controls.withId("guide-step-" + step, Controls.styled(row, "guide-step"));
    }
}
