package org.wafercal.ui.instrument;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.SolveJob;

/** The smallest page that holds every instrument control.  */
public final class StationPage implements Page {
    static final Kit KIT = Kits.bundled("gaas");

    final Map<String, SavedMeasurement> measured = new LinkedHashMap<>();
    final ObjectProperty<Optional<CalibrationFile>> solved = new SimpleObjectProperty<>(Optional.empty());
    final InstrumentSession session;
    private final BorderPane pane = new BorderPane();

    public StationPage(Services services) {
        session = new InstrumentSession(services, () -> Optional.of(KIT));
        VBox buttons = new VBox(6);
        for (String id : List.of("thru", "short", "line-1")) {
            buttons.getChildren()
                    .add(Controls.row(
                            Controls.stretched(Controls.label(id)),
                            MeasureButton.standard(session, id, KIT.standard(id), files -> measured.put(id, files))));
        }
        buttons.getChildren()
                .addAll(
                        MeasureButton.device(session, files -> measured.put("device", files)),
                        Controls.button("solve", "Solve", this::solve),
                        UploadButton.of(session, solved));
        pane.setTop(new ConnectionBar(session));
        pane.setLeft(Controls.sidePanel(320, buttons));
        pane.setCenter(new LiveTrace(session));
    }

    @Override
    public String title() {
        return "Station";
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public PageState state() {
        return PageState.of("station");
    }

    @Override
    public void dispose() {
        session.close();
    }

    private void solve() {
        Map<String, Reading> readings = new LinkedHashMap<>();
        measured.forEach((id, files) -> readings.put(id, files.reading()));
        readings.remove("device");
        Recipe recipe = new Recipe(
                Settings.of(Method.TRL),
                "gaas",
                readings,
                Objects.requireNonNull(measured.get("thru")).switchTerms(),
                Optional.empty(),
                Recipe.Band.WHOLE);
        solved.set(Optional.of(SolveJob.of(recipe, KIT, Path.of("")).solve()));
    }
}
