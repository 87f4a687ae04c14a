package org.wafercal.ui.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.wafercal.io.OutputFiles;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** Ties the workspace to a project file: new, open and save, the question before a loss, and the autosave. */
public final class ProjectSession {
    private static final String SAVE = "Save";
    private static final String DISCARD = "Don't save";

    private final Workspace workspace;
    private final Services services;
    private final Preferences preferences;
    private final StringProperty title = new SimpleStringProperty("");
    private final PageFiles pageFiles = new PageFiles();
    private Autosave autosave;
    private Optional<SavedFile> origin = Optional.empty();

    /** What the project's file holds. Empty after a recovery, when that is not known. */
    private Optional<ProjectSnapshot> saved = Optional.of(ProjectSnapshot.EMPTY);

    private Optional<ProjectSnapshot> autosaved = Optional.empty();
    private boolean autosaving;
    private boolean autosaveFailed;

    /** Counts the projects that this window has held. */
    private int generation;

    /** Reopened pages fill themselves in over a moment. Until the user acts, that is no change. */
    private boolean settling;

    public ProjectSession(Workspace workspace, Services services, Preferences preferences) {
        this.workspace = workspace;
        this.services = services;
        this.preferences = preferences;
        this.autosave = new Autosave(preferences.autosaveFolder());
        services.project().contents().subscribe(now -> refresh());
    }

    /** The project's name, with a star while it has changes. */
    public ReadOnlyStringProperty title() {
        return title;
    }

    /** Brings the titles of the window and its tabs up to date. */
    public void refresh() {
        title.set(name() + (wouldLoseWork() ? "*" : ""));
    }

    /** To be called before each key, click or drop takes effect. */
    public void userActs() {
        if (settling) {
            saved = Optional.of(workspace.snapshot());
            settling = false;
        }
    }

    public void newProject() {
        afterAsking(() -> replace(workspace.prepare(ProjectSnapshot.EMPTY), Optional.empty()));
    }

    /** Opens a project, and then goes on. If it is refused, the open one stays. */
    public void open(Path file, Runnable next) {
        Runnable opened = () -> {
            preferences.addRecent(file);
            services.background().say("Opened " + file);
            next.run();
        };
        afterAsking(() -> load(file, () -> Optional.of(SavedFile.of(file)), opened, services.dialogs()::error));
    }

    /** Runs a step that closes the project, once the user has saved or given up any changes. */
    public void afterAsking(Runnable step) {
        if (!wouldLoseWork()) {
            step.run();
            return;
        }
        String question = "The project \"" + name() + "\" has changes that are not saved. Save them?";
        String answer =
                services.dialogs().choose(question, List.of(SAVE, DISCARD)).orElse("");
        if (answer.equals(SAVE)) {
            // The user can go on working while it is written.
            save(() -> afterAsking(step));
        } else if (answer.equals(DISCARD)) {
            step.run();
        }
    }

    /** Writes the autosave if anything has changed since the last one, and removes it if nothing is unsaved. */
    public void autosave() {
        ProjectSnapshot now = workspace.snapshot();
        if (!isChanged(now)) {
            dropAutosave();
        } else if (!autosaving && autosaved.filter(now::sameAs).isEmpty()) {
            Autosave place = autosave;
            Optional<SavedFile> itsOrigin = origin;
            autosaving = true;
            autosaved = Optional.of(now);
            Runnable write = () -> place.write(pack(now, leftOut -> {}), itsOrigin);
            services.background().quietly(write, () -> autosaving = false, this::autosaveFailed);
        }
    }

    /** Frees the autosave once the background has finished. Any that {@link #dropAutosave} did not remove can be recovered. */
    public void release() {
        autosave.release();
    }

    /** Opens an abandoned autosave as the project that it was, and carries on with it as this window's own. */
    void recover(Autosave abandoned, Runnable done, Consumer<String> failed) {
        Runnable recovered = () -> {
            autosave = abandoned;
            autosaved = Optional.of(workspace.snapshot());
            saved = Optional.empty();
            settling = false;
            refresh();
            done.run();
        };
        load(abandoned.file(), abandoned::origin, recovered, failed);
    }

    private void load(Path file, Supplier<Optional<SavedFile>> itsOrigin, Runnable done, Consumer<String> failed) {
        ProjectSnapshot before = workspace.snapshot();
        Callable<Runnable> read = () -> {
            Optional<SavedFile> found = itsOrigin.get();
            Runnable install = workspace.prepare(SnapshotFormat.read(file));
            return () -> {
                replace(install, found);
                done.run();
            };
        };
        Consumer<Runnable> putInPlace = step -> {
            if (workspace.snapshot().sameAs(before)) {
                step.run();
            } else {
                afterAsking(step);
            }
        };
        services.background().run("Opening " + file.getFileName(), read, putInPlace, failed);
    }

    private void replace(Runnable install, Optional<SavedFile> newOrigin) {
        dropAutosave();
        install.run();
        generation++;
        origin = newOrigin;
        ProjectSnapshot opened = workspace.snapshot();
        saved = Optional.of(opened);
        // Read now, while the files that the pages have just found are certain to be there.
        services.background().quietly(() -> pageFiles.read(opened, missing -> {}), () -> {}, services.dialogs()::error);
        settling = newOrigin.isPresent();
        refresh();
    }

    public void save(Runnable next) {
        String question =
                " has been changed by something else since this window read it. Replace it? To keep both, cancel and use Save project as.";
        SavedFile known = origin.orElse(null);
        if (known == null) {
            saveAs(next);
        } else if (!known.isOvertaken() || services.dialogs().confirm(known.file() + question)) {
            write(known.file(), next);
        }
    }

    public void saveAs(Runnable next) {
        services.dialogs()
                .saveFile("Save the project", Dialogs.Kind.PROJECT, name() + ".wcproj")
                .ifPresent(file -> write(file.toAbsolutePath(), next));
    }

    private void write(Path file, Runnable next) {
        ProjectSnapshot now = workspace.snapshot();
        List<String> leftOut = new CopyOnWriteArrayList<>();
        int opened = generation;
        Runnable write = () ->
                OutputFiles.write(file, pack(now, leftOut::add), now.contents().origins());
        Runnable written = () -> {
            preferences.addRecent(file);
            // Another project may have taken its place while it was written.
            if (opened == generation) {
                origin = Optional.of(SavedFile.of(file));
                saved = Optional.of(now);
                dropAutosave();
                refresh();
            }
            if (leftOut.isEmpty()) {
                next.run();
            } else {
                services.dialogs()
                        .error("The project is saved, but without these files:\n" + String.join("\n", leftOut));
            }
        };
        services.background().save(file, write, written, services.dialogs()::error);
    }

    private byte[] pack(ProjectSnapshot snapshot, Consumer<String> leftOut) {
        return SnapshotFormat.toFile(snapshot, pageFiles.read(snapshot, leftOut))
                .toBytes();
    }

    /** Leaves nothing to recover, as when the window closes after {@link #afterAsking}. */
    public void dropAutosave() {
        if (autosaved.isPresent()) {
            autosaved = Optional.empty();
            services.background().quietly(autosave::discard, () -> {}, this::autosaveFailed);
        }
    }

    private void autosaveFailed(String reason) {
        autosaving = false;
        // Tried again at the next turn, but said only once.
        autosaved = Optional.of(ProjectSnapshot.EMPTY);
        if (!autosaveFailed) {
            autosaveFailed = true;
            services.dialogs().error("The autosave fails, so save your project often. " + reason);
        }
    }

    private boolean isChanged(ProjectSnapshot now) {
        return !settling && saved.filter(now::sameAs).isEmpty();
    }

    /** Empty pages of a project that was never saved are not worth a question. */
    private boolean wouldLoseWork() {
        ProjectSnapshot now = workspace.snapshot();
        return isChanged(now)
                && (origin.isPresent()
                        || saved.isEmpty()
                        || workspace.hasUnsavedPage()
                        || !now.contents().equals(Project.Contents.EMPTY));
    }

    private String name() {
        return origin.map(SavedFile::name).orElse("Untitled");
    }
}
