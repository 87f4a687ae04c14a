package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.KitData;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.support.DesignText;
import org.wafercal.support.ModelText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** The drawing and the fields of the selected standard. */
final class StandardForm extends VBox {
    private static final double FIELD_WIDTH = 320;

    private final KitEditorModel model;
    private final Services services;
    private final VBox picture = new VBox();
    private final StringProperty problem = new SimpleStringProperty("");

    StandardForm(KitEditorModel model, Services services) {
        this.model = model;
        this.services = services;
        setId("standard-form");
        getStyleClass().add("side-panel");
        model.draft.subscribe((before, now) -> follow());
        model.selected.subscribe((before, now) -> build());
        model.revision.subscribe(now -> build());
    }

    private void follow() {
        model.standard().ifPresent(standard -> {
            problem.set(model.draft.get().problem(standard));
            picture.getChildren().setAll(Pictures.standard(standard.type(), standard.medium(), standard.summary()));
        });
    }

    private void build() {
        StandardDraft standard = model.standard().orElse(null);
        if (standard == null) {
            getChildren()
                    .setAll(Controls.paragraph("This kit has no standard yet. Add one on the left.", "placeholder"));
            return;
        }
        StringProperty id = new SimpleStringProperty(standard.id());
        id.subscribe((before, now) -> model.typeInStandard("id", draft -> draft.named(now)));
        VBox about = new VBox(
                8,
                Controls.heading("Type: " + standard.type().id()),
                Controls.labelled("Name", kept(Controls.field("standard-id", id, "", 8), id)));
        if (standard.type().isOnePort()) {
            CheckBox apart = new CheckBox("The two ports differ");
            apart.setId("standard-per-port");
            apart.setSelected(standard.isPerPort());
            apart.setOnAction(event -> change(apart, draft -> draft.perPort(apart.isSelected())));
            about.getChildren().add(apart);
        }
        about.getChildren().add(Layouts.problem("standard-problem", problem));
        getChildren().setAll(new HBox(16, picture, Controls.stretched(about)));
        for (int port = 0; port < standard.ports().size(); port++) {
            getChildren().addAll(definition(standard, port));
        }
        follow();
    }

    private List<Node> definition(StandardDraft standard, int port) {
        Definition definition = standard.ports().get(port);
        String prefix = port == 0 ? "standard-" : "port2-";
        List<Node> nodes = new ArrayList<>();
        if (standard.isPerPort()) {
            nodes.add(Controls.heading("Port " + (port + 1)));
        }
        boolean measured = definition.form() == Form.MEASURED;
        ComboBox<Form> forms = Controls.choice(
                prefix + "form-choice",
                measured ? List.of(Form.MEASURED) : Form.of(standard.type()),
                form -> form.title);
        forms.setValue(definition.form());
        forms.setDisable(measured);
        forms.valueProperty()
                .subscribe((before, now) -> change(forms, draft -> draft.with(port, each -> each.with(now))));
        nodes.add(Controls.labelled("Defined by", forms));
        definition.measuredModel().ifPresent(fit -> nodes.add(measured(fit)));
        if (definition.form() == Form.DATA) {
            nodes.add(Controls.row(
                    Controls.button(prefix + "data", "Choose a file…", () -> chooseData(port)),
                    Controls.stretched(Controls.paragraph(definition
                            .file()
                            .map(StandardForm::describe)
                            .orElse("A Touchstone file that holds at the tips or connectors.")))));
        }
        for (Form.Section section : definition.form().sections(standard.type())) {
            if (!section.hint().isEmpty()) {
                nodes.add(Layouts.hint(section.hint()));
            }
            FlowPane fields = new FlowPane(16, 6);
            fields.setRowValignment(VPos.TOP);
            for (Key key : section.keys()) {
                HBox field = field(
                        prefix,
                        key,
                        definition.texts().get(key),
                        text -> model.typeInStandard(
                                prefix + key, draft -> draft.with(port, each -> each.with(key, text))));
                field.setPrefWidth(key.isList() ? 2 * FIELD_WIDTH + fields.getHgap() : FIELD_WIDTH);
                fields.getChildren().add(field);
            }
            nodes.add(fields);
        }
        return nodes;
    }

    /** The form is built anew, and the control's successor takes over the focus. */
    private void change(Node control, UnaryOperator<StandardDraft> change) {
        model.changeStandard(change);
        lookup("#" + control.getId()).requestFocus();
    }

    /** A labelled field that tells of what is typed into it. */
    static HBox field(String prefix, Key key, String start, Consumer<String> typed) {
        StringProperty text = new SimpleStringProperty(start);
        text.subscribe((before, now) -> typed.accept(now));
        String id = prefix + key.id();
        return Controls.labelled(
                key.label,
                kept(
                        key.isList()
                                ? Controls.field(id, text, key.prompt, 8)
                                : Controls.quantity(id, key.kind, text, key.prompt),
                        text));
    }

    /** A binding holds its property only weakly. */
    static Region kept(Region field, StringProperty text) {
        field.setUserData(text);
        return field;
    }

    private void chooseData(int port) {
        StandardDraft standard = model.standard().orElseThrow();
        services.dialogs()
                .openFile("Choose the data of " + standard.id(), Dialogs.Kind.TOUCHSTONE)
                .ifPresent(file -> services.background()
                        .run(
                                "Reading " + file.getFileName(),
                                () -> KitData.read(
                                        new Standard.Tabulated(standard.type(), String.valueOf(file.getFileName())),
                                        file.resolveSibling("")),
                                data -> model.useData(standard, port, data, file),
                                services.dialogs()::error));
    }

    private static String describe(Standard.Tabulated file) {
        return file.data()
                .map(data -> "%s: %s%d-port, %s. The kit holds a copy of it."
                        .formatted(
                                file.file(),
                                data.isSimulated() ? "SIMULATED, " : "",
                                data.network().ports(),
                                data.network().grid()))
                .orElse(file.file() + " has not been read. Choose the file to put a copy into the kit.");
    }

    private static Node measured(MeasuredModel fit) {
        MeasuredModel.Origin origin = fit.origin();
        List<String> lines = new ArrayList<>(ModelText.values(fit));
        lines.add("Valid from " + fit.band() + ", with a residual of "
                + DesignText.text(origin.residual(), Quantity.RESISTANCE)
                + (fit.relativeToLines() ? ". It is relative to the lines' Zc." : "."));
        if (!origin.illConditioned().isEmpty()) {
            lines.add("Ill-conditioned at "
                    + origin.illConditioned().stream().map(Band::toString).collect(Collectors.joining(", ")) + ".");
        }
        HBox title = Controls.row(Controls.label(
                "Characterised on " + origin.date() + ", and kept as it was measured", Styles.TEXT_BOLD));
        if (origin.simulated()) {
            title.getChildren().add(Controls.simulatedBadge());
        }
        VBox box = new VBox(
                4,
                title,
                Controls.paragraph(String.join("\n", lines)),
                Layouts.hint("Calibration: " + origin.calibration() + "\nRaw file: " + origin.reading()));
        box.setId("measured-model");
        box.getStyleClass().add("note");
        return box;
    }
}
