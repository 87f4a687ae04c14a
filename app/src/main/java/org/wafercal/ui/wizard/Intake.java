package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.wafercal.calibration.Method;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Proposal;

/** The files of a calibration in the making: their folder, what was proposed, and the verdict on each. */
final class Intake {
    final Assignments assignments = new Assignments();
    final Inspector inspector = new Inspector();
    final ObjectProperty<Optional<RawFolder>> folder = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Inspector.Report> report = new SimpleObjectProperty<>(Inspector.Report.EMPTY);
    final StringProperty notes = new SimpleStringProperty("");

    /** The folder's path, which a restored wizard knows before the folder has been listed. */
    String folderName = "";

    private final Services services;
    private final Runnable changed;
    private final Background.Latest proposing;
    private final Background.Latest inspecting;
    private List<Object> proposedFor = List.of();
    private List<Object> inspectedFor = List.of();

    /** The callback is told when a proposal has changed the assignments. */
    Intake(Services services, Runnable changed) {
        this.services = services;
        this.changed = changed;
        proposing = services.background().latest();
        inspecting = services.background().latest();
    }

    List<Path> files() {
        return folder.get().map(RawFolder::files).orElse(List.of());
    }

    /** Proposes and judges afresh, since a file may have been measured again under its old name. */
    void use(RawFolder listed) {
        folder.set(Optional.of(listed));
        folderName = listed.path().toString();
        notes.set(
                listed.files().isEmpty()
                        ? "This folder holds no files of S-parameters yet. They are taken in as they arrive."
                        : "");
        proposedFor = List.of();
        inspectedFor = List.of();
    }

    /** Proposes again only if the kit's standards or the folder have changed. */
    void propose(Kit kit) {
        List<Path> files = files();
        List<Object> inputs = List.of(kit.standards(), kit.line(), files);
        if (!files.isEmpty() && !inputs.equals(proposedFor)) {
            proposedFor = inputs;
            proposing.run(
                    "Looking at " + files.size() + " files",
                    () -> Proposal.of(kit, files),
                    proposal -> {
                        assignments.propose(proposal);
                        notes.set(String.join("\n", proposal.notes()));
                        changed.run();
                    },
                    problem -> {
                        proposedFor = List.of();
                        services.background().say(problem);
                    });
        }
    }

    /** Judges again only if the kit or an assignment has changed. */
    void inspect(Kit kit, Method method) {
        Map<String, Reading> readings = assignments.all();
        readings.keySet()
                .removeIf(id -> !kit.standards().containsKey(id)
                        || !method.uses(kit.standard(id).type()));
        List<Object> inputs = List.of(kit, readings);
        if (!inputs.equals(inspectedFor)) {
            inspectedFor = inputs;
            report.set(Inspector.Report.EMPTY);
            inspecting.run(
                    "Checking the readings",
                    () -> inspector.inspect(kit, readings),
                    report::set,
                    problem -> inspectedFor = List.of());
        }
    }

    void dispose() {
        proposing.drop();
        inspecting.drop();
    }
}
