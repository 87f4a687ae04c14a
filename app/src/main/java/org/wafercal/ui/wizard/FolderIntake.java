package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.wafercal.calibration.Method;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Proposal;

/** Takes a folder into the wizard: lists it, watches it, proposes which file is which, and judges each. */
final class FolderIntake {
    final ReadingInspector inspector = new ReadingInspector();
    final ObjectProperty<Optional<RawFolder>> folder = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<ReadingInspector.Report> report = new SimpleObjectProperty<>(ReadingInspector.Report.EMPTY);
    final StringProperty notes = new SimpleStringProperty("");

    /** The folder's path, which a restored wizard knows before the folder has been listed. */
    String folderName = "";

    /** Until the user has chosen or typed a kit, one that lies beside the files is taken. */
    boolean kitChosen;

    private final WizardModel model;
    private final Services services;
    private final RawFolderWatch watch = new RawFolderWatch(this::offerFolder);
    private final Background.Latest listing;
    private final Background.Latest proposing;
    private final Background.Latest inspecting;
    private List<Object> proposedFor = List.of();
    private List<Object> inspectedFor = List.of();

    FolderIntake(WizardModel model) {
        this.model = model;
        services = model.services;
        listing = services.background().latest();
        proposing = services.background().latest();
        inspecting = services.background().latest();
    }

    /** Choices made in another folder give way. */
    void useFolder(Path path) {
        list(path, this::moveTo, services.dialogs()::error);
    }

    /** Offers the other files beside those already chosen. If the folder has gone, the solve names what it misses. */
    void offerFolder(Path path) {
        list(path, this::use, missing -> {});
    }

    /** Watches, proposes and judges as far as the wizard's step calls for it. */
    void followStep() {
        Step step = model.step.get();
        watch.watch(folder.get().filter(listed -> step == Step.ACQUIRE));
        // Not at each key typed into the kit, nor in the later steps, where no file may change its standard unseen.
        if (step == Step.ACQUIRE || (step == Step.KIT && !model.draft.isEdited())) {
            model.kit().ifPresent(this::propose);
        }
        if (step == Step.ACQUIRE) {
            model.kit().ifPresent(kit -> inspect(kit, model.method.get()));
        }
    }

    List<Path> files() {
        return folder.get().map(RawFolder::files).orElse(List.of());
    }

    void dispose() {
        List.of(listing, proposing, inspecting).forEach(Background.Latest::drop);
        watch.watch(Optional.empty());
    }

    private void list(Path path, Consumer<RawFolder> take, Consumer<String> failed) {
        listing.run(
                "Listing " + path, () -> RawFolder.read(path), found -> model.atOnce(() -> take.accept(found)), failed);
    }

    private void moveTo(RawFolder found) {
        boolean holdsChosenFile =
                model.storedRecipe().rawPaths().stream().map(Path::of).anyMatch(found.files()::contains);
        boolean cameWithRecipe = !model.loaded.measurements().isEmpty();
        boolean moved =
                folder.get().map(old -> !old.path().equals(found.path())).orElse(cameWithRecipe);
        if (moved && !holdsChosenFile) {
            model.verify().clearFiles();
            model.assignments.clearFiles();
        }
        found.kit().filter(item -> !kitChosen && isWanted(item.value())).ifPresent(this::adopt);
        use(found);
    }

    /** In the kit step the change is in plain sight, so only the other steps ask. */
    private boolean isWanted(Kit beside) {
        Kit present = model.draft.loaded;
        String question = "The kit \"%s\" lies beside these files. Use it in place of \"%s\"?"
                .formatted(beside.name(), present.name());
        return !beside.equals(present)
                && (model.step.get() == Step.KIT || services.dialogs().confirm(question));
    }

    private void adopt(Item<Kit> item) {
        model.useKit(item);
        kitChosen = false;
        services.background()
                .say("Using the kit beside the files: " + item.value().name());
        MethodRoles.methodFor(item.value(), model.method.get()).ifPresent(model.method::set);
    }

    /** Proposes and judges afresh, since a file may have been measured again under its old name. */
    private void use(RawFolder listed) {
        folder.set(Optional.of(listed));
        folderName = listed.path().toString();
        model.verify().offer(listed.files());
        String empty = "This folder holds no files of S-parameters yet. They are taken in as they arrive.";
        notes.set(listed.files().isEmpty() ? empty : "");
        proposedFor = List.of();
        inspectedFor = List.of();
    }

    /** Proposes again only if the kit's standards or the folder have changed. */
    private void propose(Kit kit) {
        List<Path> files = files();
        List<Object> inputs = List.of(kit.standards(), kit.line(), files);
        if (!files.isEmpty() && !inputs.equals(proposedFor)) {
            proposedFor = inputs;
            Consumer<Proposal> take = proposal -> {
                model.assignments.propose(proposal);
                notes.set(String.join("\n", proposal.notes()));
                model.changed();
            };
            proposing.run("Looking at " + files.size() + " files", () -> Proposal.of(kit, files), take, problem -> {
                proposedFor = List.of();
                services.background().say(problem);
            });
        }
    }

    /** Judges again only if the kit or an assignment has changed. */
    private void inspect(Kit kit, Method method) {
        Map<String, Reading> readings = model.assignments.all();
        Predicate<String> wanted = id -> kit.standards().containsKey(id)
                && (method.uses(kit.standard(id).type()) || model.pairs().contains(id));
        readings.keySet().removeIf(wanted.negate());
        List<Object> inputs = List.of(kit, readings);
        if (!inputs.equals(inspectedFor)) {
            inspectedFor = inputs;
            report.set(ReadingInspector.Report.EMPTY);
            Consumer<String> failed = problem -> inspectedFor = List.of();
            inspecting.run("Checking the readings", () -> inspector.inspect(kit, readings), report::set, failed);
        }
    }
}
