package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.report.checks.StoredChecks;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.instrument.InstrumentSession;
import org.wafercal.ui.instrument.UploadButton;

/** A solved calibration: its evidence, and a place to correct and verify devices with it. */
public final class CalibrationPage extends TabPane implements Page {
    /** The kind of its {@link #state}, which holds the calibration as an item under the same key. */
    public static final String KIND = StoredChecks.CALIBRATION;

    private final Item<CalibrationFile> item;
    private final VerifyModel verify;
    private final InstrumentSession session;

    /** A {@link Page.Factory}. */
    public CalibrationPage(PageState state, Services services) {
        item = state.item(KIND, ItemType.CALIBRATION)
                .orElseThrow(() -> new InputException("This page holds no calibration. Open one from the project."));
        session = new InstrumentSession(services, () -> Optional.of(item.value().kit()));
        Supplier<List<Path>> inputs = () -> item.origin().stream().toList();
        Evidence evidence = new Evidence(services);
        evidence.show(item.value(), inputs, List.of());
        verify = new VerifyModel(services);
        verify.setName(item);
        Consumer<Finding> showEvidence = finding -> {
            getSelectionModel().selectFirst();
            evidence.reveal(finding);
        };

        getTabs().add(new Tab("Evidence", new BorderPane(evidence, null, null, null, origin(item.value(), services))));
        getTabs().add(new Tab("Correct a device", new VerifyView(verify, services, session, showEvidence)));
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        getStyleClass().add(Styles.DENSE);
        verify.restore(state);
        getSelectionModel().select(state.value("tab", "").equals("verify") ? 1 : 0);
        // The standards take a solve for each line, so they wait until they are wanted.
        getSelectionModel().selectedIndexProperty().subscribe(index -> {
            if (!verify.hasCalibration() && (index.intValue() == 1 || verify.isInUse())) {
                verify.setCalibration(item.value(), inputs);
            }
        });
    }

    /** The state of a page that opens with its checks in front. */
    static PageState verifying(Item<CalibrationFile> item) {
        return PageState.of(KIND).with(KIND, item).with("tab", "verify");
    }

    @Override
    public String title() {
        return item.name();
    }

    @Override
    public Node node() {
        return this;
    }

    @Override
    public PageState state() {
        return verify.store(PageState.of(KIND)
                .with(KIND, item)
                .with("tab", getSelectionModel().getSelectedIndex() == 1 ? "verify" : "evidence"));
    }

    @Override
    public void dispose() {
        verify.dispose();
        session.close();
    }

    private Node origin(CalibrationFile file, Services services) {
        Label hash = Controls.hint("");
        services.background()
                .run("Hashing the calibration", () -> "SHA-256 " + file.sha256(), hash::setText, hash::setText);
        VBox standards = new VBox(4);
        BiConsumer<String, Reading> list = (name, reading) -> {
            // The paths may be another system's.
            String files = reading.paths().stream()
                    .map(path -> path.replaceAll("(?s).*[/\\\\]", ""))
                    .collect(Collectors.joining(", "));
            standards.getChildren().add(new VBox(Controls.label(name), Controls.hint(files)));
        };
        file.recipe().measurements().forEach(list);
        file.recipe().switchTerms().ifPresent(reading -> list.accept("Switch terms", reading));
        file.recipe().isolation().ifPresent(reading -> list.accept("Isolation", reading));
        return Controls.sidePanel(
                240,
                Controls.heading("Kit"),
                Controls.paragraph(file.kit().name()),
                Controls.heading("Readings"),
                standards,
                Controls.heading("Solved by WaferCal " + file.solvedBy()),
                hash,
                UploadButton.of(session, new SimpleObjectProperty<>(Optional.of(file))));
    }
}
