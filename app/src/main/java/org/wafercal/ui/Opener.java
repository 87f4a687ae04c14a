package org.wafercal.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.kit.KitEditorPage;
import org.wafercal.ui.project.ProjectSession;
import org.wafercal.ui.project.Workspace;
import org.wafercal.ui.sample.SampleProject;

/** Opens files, folders and the sample study in the workspace. */
record Opener(Services services, Workspace workspace, ProjectSession session) {
    /** Beyond this many measurements at once, tabs would be too many to tell apart, and the tree lists them instead. */
    private static final int MOST_TABS = 8;

    void chooseFiles() {
        open(services.dialogs().openFiles("Open", Dialogs.Kind.ANY));
    }

    void chooseFolder() {
        services.dialogs().openFolder("Choose the folder of raw files").ifPresent(folder -> open(List.of(folder)));
    }

    /** A project among them is opened first, and the others then join it. One bad file does not stop the rest. */
    void open(List<Path> paths) {
        Map<Boolean, List<Path>> isProject = paths.stream()
                .map(Path::toAbsolutePath)
                .collect(Collectors.partitioningBy(Dialogs.Kind.PROJECT::matches));
        List<Path> projects = isProject.getOrDefault(true, List.of());
        List<Path> others = isProject.getOrDefault(false, List.of());
        if (projects.size() > 1) {
            services.dialogs()
                    .error("A window holds one project. Open one of them, and start WaferCal again for another.");
        } else if (projects.isEmpty()) {
            add(others);
        } else {
            session.open(projects.get(0), () -> add(others));
        }
    }

    void newCalibration() {
        workspace.show(Wizards.fresh(services));
    }

    void openSample() {
        services.run(
                "Simulating the sample study",
                () -> Map.entry(new SampleProject(services.project().newFolder()), Wizards.sample(services)),
                sample -> {
                    // The guide opens the wizard, from this state.
                    Page wizard = sample.getValue().get();
                    workspace.show(sample.getKey().addTo(services, wizard.state()));
                    wizard.dispose();
                });
    }

    private void add(List<Path> files) {
        if (files.isEmpty()) {
            return;
        }
        String title = "Opening " + (files.size() == 1 ? files.get(0).getFileName() : files.size() + " files");
        Background.Work<List<Runnable>> read = progress -> readAll(files, progress);
        services.background()
                .runWithProgress(
                        title, read, steps -> steps.forEach(Runnable::run), services.dialogs()::error, () -> {});
    }

    private List<Runnable> readAll(List<Path> files, Background.Progress progress) {
        List<Runnable> steps = new ArrayList<>();
        List<String> refused = new ArrayList<>();
        for (int i = 0; i < files.size() && !progress.isCancelled(); i++) {
            try {
                steps.add(read(files.get(i), files.size() <= MOST_TABS));
            } catch (InputException e) {
                refused.add(String.valueOf(e.getMessage()));
            }
            progress.report((i + 1.0) / files.size());
        }
        if (!refused.isEmpty()) {
            String more = refused.size() > MOST_TABS
                    ? "\n\n" + (refused.size() - MOST_TABS) + " more files were refused."
                    : "";
            steps.add(() -> services.dialogs()
                    .error(refused.stream().limit(MOST_TABS).collect(Collectors.joining("\n\n")) + more));
        }
        return steps;
    }

    /** Reads in the background, and returns what then has to happen in the window. */
    private Runnable read(Path file, boolean inTab) {
        if (Files.isDirectory(file)) {
            return () -> workspace.show(Wizards.ofFolder(file, services));
        }
        if (Dialogs.Kind.RECIPE.matches(file) && !KitFormat.isKit(InputFiles.read(file))) {
            Supplier<Page> wizard = Wizards.ofRecipe(file, String.valueOf(file.getFileName()), services);
            return () -> workspace.show(wizard.get());
        }
        ItemType<?> type = Dialogs.Kind.KIT.matches(file)
                ? ItemType.KIT
                : Dialogs.Kind.CALIBRATION.matches(file) ? ItemType.CALIBRATION : ItemType.MEASUREMENT;
        Item<?> item = type.read(file);
        return () -> {
            Item<?> listed = services.project().add(item);
            if (inTab) {
                show(listed);
            }
        };
    }

    /** A calibration's page also holds the device that it corrects, whereas an overlay is another page. */
    private static boolean isSubject(PageState open, PageState wanted) {
        return wanted.kind().equals(MeasurementPage.KIND)
                ? open.items().equals(wanted.items())
                : open.items().entrySet().containsAll(wanted.items().entrySet());
    }

    /** Shows an item in the page of its type, or brings that page to the front. */
    void show(Item<?> item) {

        item.as(ItemType.MEASUREMENT)
                .map(one -> MeasurementPage.of(List.of(one)))
                .or(() -> item.as(ItemType.KIT).map(KitEditorPage::of))
                .or(() -> item.as(ItemType.CALIBRATION)
                        .map(one -> PageState.of(CalibrationPage.KIND).with(CalibrationPage.KIND, one)))
                .ifPresent(state -> workspace.reveal(state, open -> isSubject(open, state)));
    }
}
