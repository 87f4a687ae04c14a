package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.report.Wording;
import org.wafercal.support.StationText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** The fields of a {@link SourcesDraft}, for a side panel. A source's field has the id {@code u-<source>}. */
public final class SourcesForm extends VBox {
    private final SourcesDraft draft;

    /** The actions stand beside "Use a profile". */
    public SourcesForm(SourcesDraft draft, Node... stationActions) {
        this.draft = draft;
        Controls.styled(this, "sources-form", SourcesForm.class, "uncertainty.css");
        getChildren().add(Controls.heading("Standard uncertainties", "uncertainty-sources"));
        getChildren().add(new StationChoice(draft, stationActions));
        StationProfile.SOURCES.forEach(source -> getChildren().add(row(source)));
        getChildren()
                .addAll(
                        Controls.message(
                                "u-scale",
                                draft.station.map(station ->
                                        station.map(SourcesForm::explain).orElse("")),
                                Styles.TEXT_SMALL,
                                Styles.TEXT_MUTED),
                        others(),
                        Controls.button(
                                "u-examples",
                                "Fill the blanks with examples",
                                draft::fillBlanksWithExamples,
                                Styles.SMALL));
    }

    private static String explain(StationProfile station) {
        return (station.origin().isPresent() ? "The profile's sizes" : "The estimated sizes")
                + " are on the right. The scatter is " + StationText.scale(station) + ".";
    }

    private Node row(UncertaintySource source) {
        Form form = draft.form;
        String example = Examples.of(source);
        Field<Double> field = SourcesDraft.field(source)
                .prompt("none" + example.replaceFirst("^[\\d.]+", "").replaceFirst("^ (.*)", " ($1)"))
                .help("The standard uncertainty " + source.description() + ", such as " + example);
        Label mark = Controls.label("example", "example-mark");
        mark.setMinWidth(USE_PREF_SIZE);
        mark.setTooltip(new Tooltip("An example, not a value of your station. Type your own."));
        Controls.shownWhile(form.watch(state -> SourcesDraft.isExample(state, source)), mark);
        VBox beside = new VBox(mark);
        beside.setAlignment(Pos.CENTER_LEFT);
        beside.setMinWidth(USE_PREF_SIZE);
        if (StationProfile.SOURCES.contains(source)) {
            ObservableValue<String> size = draft.station.map(
                    station -> station.filter(found -> found.sizes().containsKey(source))
                            .map(found -> StationText.size(found, source))
                            .orElse(""));
            Label found = Controls.label("u-found-" + source.id(), size, "found-size");
            beside.getChildren().add(Controls.shownWhile(draft.station.map(Optional::isPresent), found));
        }
        return new HBox(Controls.stretched(form.row(field, form.id(source.id()))), beside);
    }

    /** The sources that no scatter shows. A value that is folded away still counts, so the title tells of it. */
    private Node others() {
        List<UncertaintySource> sources = SourcesDraft.STATED.stream()
                .filter(source -> !StationProfile.SOURCES.contains(source))
                .toList();
        VBox rows = new VBox(3);
        sources.forEach(source -> rows.getChildren().add(row(source)));
        rows.getChildren().add(perStandard());
        ObservableValue<PageState> typed = draft.form.watch(all -> all);
        Callable<String> title = () -> {
            PageState state = typed.getValue();
            long stated = ownDefinitions(state)
                    + sources.stream()
                            .filter(source ->
                                    !SourcesDraft.field(source).text(state).isBlank())
                            .count();
            long examples = sources.stream()
                    .filter(source -> SourcesDraft.isExample(state, source))
                    .count();
            String own = (stated == 0 ? "none" : stated - examples) + " stated";
            String marked = Wording.count((int) examples, "example");
            return "The kit and others: " + (examples == 0 ? own : examples == stated ? marked : own + ", " + marked);
        };
        return Controls.folded("u-others", Bindings.createStringBinding(title, typed, draft.standards), rows);
    }

    private Node perStandard() {
        VBox rows = new VBox(3);
        Runnable list = () -> rows.getChildren()
                .setAll(draft.standards.stream()
                        .map(id -> draft.form.row(SourcesDraft.definition(id).prompt("none of its own"), "u-of-" + id))
                        .toList());
        draft.standards.subscribe(list);
        list.run();
        ObservableValue<PageState> typed = draft.form.watch(all -> all);
        Callable<String> title = () -> {
            long own = ownDefinitions(typed.getValue());
            return "Definitions of single standards" + (own == 0 ? "" : " (" + own + " stated)");
        };
        Node pane =
                Controls.folded("u-per-standard", Bindings.createStringBinding(title, typed, draft.standards), rows);
        return Controls.shownWhile(Bindings.isNotEmpty(draft.standards), pane);
    }

    private long ownDefinitions(PageState state) {
        return draft.standards.stream()
                .filter(id -> !SourcesDraft.definition(id).text(state).isBlank())
                .count();
    }
}
