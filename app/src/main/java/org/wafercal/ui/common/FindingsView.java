package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.report.Wording;

/**
 * A verdict and its findings, the gravest first. What the standards cannot show comes before the other notes.
 * It is as high as its text, so a page with plots puts it into a {@code CappedPane}.
 */
public final class FindingsView extends VBox {
    private final Label verdict = Controls.label("");
    private final Label summary = Controls.paragraph("", Styles.TEXT_SMALL);
    private final VBox rows = new VBox(3);
    private @Nullable Consumer<Finding> showEvidence;
    private Function<Finding, List<Action>> remedies = finding -> List.of();
    private List<?> shown = List.of();

    /** A button beside a finding. */
    public record Action(String id, String text, Runnable action) {}

    public FindingsView() {
        super(3);
        setId("findings");
        getStyleClass().add("findings");
        verdict.setId("findings-verdict");
        verdict.setMinWidth(USE_PREF_SIZE);
        summary.setId("findings-summary");
        getChildren().addAll(Controls.row(verdict, Controls.stretched(summary)), rows);
    }

    /** Makes each finding answer a click. Call it before {@link #show}. */
    public void onChosen(Consumer<Finding> action) {
        showEvidence = action;
    }

    /** Asked for each finding whenever findings are shown. */
    public void setRemedies(Function<Finding, List<Action>> offered) {
        remedies = offered;
    }

    /** For what must be read before any finding. */
    public void addUnderVerdict(Node remark) {
        getChildren().add(getChildren().indexOf(rows), remark);
    }

    public void show(List<Finding> findings) {
        show(Verdict.of(findings), "", findings);
    }

    /**
     * For a verdict that rests on more than the findings.
     *
     * @param remark a sentence that follows the count of the findings, or nothing
     */
    public void show(Verdict given, String remark, List<Finding> findings) {
        showBadge(verdict, given);
        summary.setText((Wording.count(findings) + " " + remark).strip());
        List<Finding> ordered = findings.stream()
                .sorted(Comparator.comparingInt(FindingsView::rank))
                .toList();
        // A live solve mostly repeats its findings. Keeping their rows keeps the focus and the scrolled place.
        List<?> wanted = ordered.stream()
                .map(finding -> List.of(
                        finding,
                        remedies.apply(finding).stream().map(Action::text).toList()))
                .toList();
        if (!wanted.equals(shown)) {
            shown = wanted;
            rows.getChildren().setAll(ordered.stream().map(this::row).toList());
        }
    }

    public static void showBadge(Label badge, Verdict verdict) {
        badge.setText(verdict.name());
        badge.getStyleClass().setAll("label", "verdict-badge", style(verdict));
    }

    /** The style class that gives a note or a badge the verdict's colour. */
    public static String style(Verdict verdict) {
        return switch (verdict) {
            case PASS -> "pass";
            case CAUTION, INCOMPLETE -> "caution";
            case FAIL -> "fail";
        };
    }

    private Node row(Finding finding) {
        boolean unchecked = FindingKind.NOT_CHECKED.is(finding);
        String severity = switch (finding.severity()) {
            case FAULT -> "Fault";
            case CAUTION -> "Caution";
            case NOTE -> unchecked ? "Not checked" : "Note";
        };
        Label tag = Controls.label(severity, Styles.TEXT_SMALL, Styles.TEXT_BOLD);
        tag.setMinWidth(USE_PREF_SIZE);
        HBox row = Controls.row(
                tag, Controls.stretched(Controls.paragraph(WindowWords.of(finding.text()), Styles.TEXT_SMALL)));
        Controls.styled(Controls.withId("finding-" + finding.code(), row), "note", "finding");
        if (finding.severity() != Finding.Severity.NOTE) {
            Controls.styled(row, style(Verdict.of(finding)));
        }
        VBox buttons = new VBox(2);
        for (Action remedy : remedies.apply(finding)) {
            Button button = Controls.button(remedy.id, remedy.text, remedy.action, Styles.SMALL);
            button.setMaxWidth(Double.MAX_VALUE);
            buttons.getChildren().add(button);
        }
        Consumer<Finding> action = showEvidence;
        if (action != null && !unchecked) {
            Controls.styled(row, "choosable").setOnMouseClicked(event -> action.accept(finding));
            Button show = Controls.button(
                    "evidence-" + finding.code(), "Show", () -> action.accept(finding), Styles.SMALL, Styles.FLAT);
            row.getChildren().add(Controls.described(show, "Show the evidence for this finding"));
        }
        if (!buttons.getChildren().isEmpty()) {
            buttons.setMaxHeight(USE_PREF_SIZE);
            row.getChildren().add(buttons);
        }
        return row;
    }

    private static int rank(Finding finding) {
        return switch (finding.severity()) {
            case FAULT -> 0;
            case CAUTION -> 1;
            case NOTE -> FindingKind.NOT_CHECKED.is(finding) ? 2 : 3;
        };
    }
}
