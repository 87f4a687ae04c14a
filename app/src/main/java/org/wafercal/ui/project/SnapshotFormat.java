package org.wafercal.ui.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.io.ProjectFile;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;

/** Between snapshots and project files. Both ways are slow, and so not for the JavaFX thread. */
public final class SnapshotFormat {
    private static final String PLAIN_FILE = "file";

    private SnapshotFormat() {}

    /** The project's tree alone, without the open tabs. */
    public static ProjectFile toFile(Project.Contents contents) {
        ProjectSnapshot tree = new ProjectSnapshot(contents, List.of(), -1);
        return toFile(tree, tree.files().stream().collect(Collectors.toMap(file -> file, EmbeddedFile::bytes)));
    }

    /** A page's file that is not among these is left out, so that the rest is saved. */
    static ProjectFile toFile(ProjectSnapshot snapshot, Map<EmbeddedFile, byte[]> pageFiles) {
        Project.Contents contents = snapshot.contents();
        Function<Project.NamedPage, ProjectFile.Page> page = each -> page(each.name(), each.state(), pageFiles);
        return new ProjectFile(
                contents.notes(),
                contents.items().stream().map(SnapshotFormat::part).toList(),
                contents.comparisons().stream().map(page).toList(),
                snapshot.pages().stream().map(page).toList(),
                snapshot.selected());
    }

    static ProjectSnapshot read(Path file) {
        ProjectFile stored = ProjectFile.read(file);
        // Equal parts share their bytes, so one that the tree and three pages hold is parsed once.
        Map<ProjectFile.Part, Item<?>> parsed = new ConcurrentHashMap<>();
        Function<ProjectFile.Part, Item<?>> item = part -> parsed.computeIfAbsent(part, SnapshotFormat::item);
        return InputException.naming(file, () -> snapshot(stored, item));
    }

    private static ProjectSnapshot snapshot(ProjectFile stored, Function<ProjectFile.Part, Item<?>> item) {
        List<Item<?>> items = stored.items().parallelStream().map(item).toList();
        Project.Contents contents = new Project.Contents(items, named(stored.comparisons(), item), stored.notes());
        return new ProjectSnapshot(contents, named(stored.pages(), item), stored.selected());
    }

    private static ProjectFile.Part part(Item<?> item) {
        return new ProjectFile.Part(
                item.type().id(), item.name(), item.file().name(), item.file().bytes());
    }

    private static ProjectFile.Page page(String title, PageState state, Map<EmbeddedFile, byte[]> pageFiles) {
        Map<String, ProjectFile.Part> files = new LinkedHashMap<>();
        state.files().forEach((key, file) -> {
            byte[] bytes = pageFiles.get(file);
            if (bytes != null) {
                files.put(key, new ProjectFile.Part(PLAIN_FILE, file.name(), file.name(), bytes));
            }
        });
        return new ProjectFile.Page(
                state.kind(), title, state.values(), mapped(state.items(), SnapshotFormat::part), files);
    }

    private static Item<?> item(ProjectFile.Part part) {
        return ItemType.ALL.stream()
                .filter(type -> type.id().equals(part.type()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "It holds a \"%s\", which WaferCal %s does not know. Open it with a newer release."
                                .formatted(part.type(), Product.version())))
                .parse(part);
    }

    private static List<Project.NamedPage> named(
            List<ProjectFile.Page> pages, Function<ProjectFile.Part, Item<?>> item) {
        List<Project.NamedPage> states = new ArrayList<>();
        for (ProjectFile.Page page : pages) {
            Map<String, EmbeddedFile> files =
                    mapped(page.files(), part -> EmbeddedFile.of(part.fileName(), part.bytes()));
            PageState state = new PageState(page.kind(), page.values(), mapped(page.items(), item), files);
            states.add(new Project.NamedPage(page.title(), state));
        }
        return states;
    }

    private static <A, B> Map<String, B> mapped(Map<String, A> map, Function<A, B> convert) {
        Map<String, B> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> converted.put(key, convert.apply(value)));
        return converted;
    }
}
