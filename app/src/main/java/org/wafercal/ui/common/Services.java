package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.PopupWindow;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.wafercal.io.OutputFiles;

/**
 * What views and their models get from the frame.
 *
 * @param onCalibrationSaved told of each .wcal that is written, which then joins the project
 * @param remembered the value that the preferences hold under a key, or an empty text
 */
public record Services(
        Background background,
        Dialogs dialogs,
        Consumer<Path> onCalibrationSaved,
        Project project,
        UnaryOperator<String> remembered) {
    /** Without preferences. */
    public Services(Background background, Dialogs dialogs, Consumer<Path> onCalibrationSaved, Project project) {
        this(background, dialogs, onCalibrationSaved, project, key -> "");
    }

    /** The services of the window that shows this node, or that owns its dialog or popup. Call it when the user acts. */
    public static Services of(Node node) {
        Scene scene = node.getScene();
        while (scene != null) {
            if (scene.getProperties().get(Services.class) instanceof Services services) {
                return services;
            }
            Window owner = scene.getWindow() instanceof PopupWindow popup
                    ? popup.getOwnerWindow()
                    : scene.getWindow() instanceof Stage stage ? stage.getOwner() : null;
            scene = owner == null ? null : owner.getScene();
        }
        throw new IllegalStateException("The node is in no window of the workbench");
    }

    /** Makes these the services {@link #of} every node in a scene. */
    public void serve(Scene scene) {
        scene.getProperties().put(Services.class, this);
    }

    /** Works in the background, and tells of a failure in a dialog. */
    public <T> void run(String title, Callable<T> work, Consumer<T> done) {
        background.run(title, work, done, dialogs::error);
    }

    /** As {@link #run}, for a long job that reports its progress. */
    public <T> void runWithProgress(String title, Background.Work<T> work, Consumer<T> done) {
        background.runWithProgress(title, work, done, dialogs::error, () -> {});
    }

    /** Reads a file in the background, lists it in the project and hands it on as listed. */
    public <T> void add(ItemType<T> type, Path file, Consumer<Item<T>> listed) {
        run("Opening " + file.getFileName(), () -> type.read(file), item -> listed.accept(project.add(item)));
    }

    /** Lists a result in the project, and says so in the status bar. */
    public void keep(Item<?> item) {
        background.say("Added " + project.add(item).name() + " to the project");
    }

    /** Asks where to save, and then writes in the background. It never replaces a file that the project has read. */
    public void export(String title, Dialogs.Kind kind, String suggestedName, Supplier<byte[]> content) {
        export(title, kind, suggestedName, content, List::of, () -> {});
    }

    /** Nor does it replace one of the page's own inputs, which are listed in the background. */
    public void export(
            String title,
            Dialogs.Kind kind,
            String suggestedName,
            Supplier<byte[]> content,
            Supplier<List<Path>> inputs,
            Runnable afterwards) {
        List<Path> read = new ArrayList<>(project.now().origins());
        Consumer<Path> write = target -> {
            read.addAll(inputs.get());
            OutputFiles.write(target, content.get(), read);
        };
        save(title, kind, suggestedName, write, target -> afterwards.run());
    }

    /** For a writer that protects its inputs itself. */
    public void save(
            String title, Dialogs.Kind kind, String suggestedName, Consumer<Path> write, Consumer<Path> afterwards) {
        dialogs.saveFile(title, kind, suggestedName)
                .ifPresent(target -> background.save(
                        target, () -> write.accept(target), () -> afterwards.accept(target), dialogs::error));
    }
}
