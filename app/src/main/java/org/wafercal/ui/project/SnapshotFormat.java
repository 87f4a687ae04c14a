package org.wafercal.ui.project;

import java.nio.file.Path;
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
        return new ProjectFile(
                contents.notes(),
                contents.items().stream().map(SnapshotFormat::part).toList(),
                contents.comparisons().stream()
                        .map(kept -> page(kept.name(), kept.state(), pageFiles))
                        .toList(),
                snapshot.pages().stream()
                        .map(open -> page(open.title(), open.state(), pageFiles))
                        .toList(),
                snapshot.selected());
    }

    static ProjectSnapshot read(Path file) {
        ProjectFile stored = ProjectFile.read(file);
        // Equal parts share their bytes, so one that the tree and three pages hold is parsed once.
        Map<ProjectFile.Part, Item<?>> parsed = new ConcurrentHashMap<>();
        Function<ProjectFile.Part, Item<?>> item = part -> parsed.computeIfAbsent(part, SnapshotFormat::item);
        return InputException.naming(
                file,
                () -> new ProjectSnapshot(
                        new Project.Contents(
                                stored.items().parallelStream().map(item).toList(),
                                stored.comparisons().stream()
                                        .map(page -> new Project.Comparison(page.title(), state(page, item)))
                                        .toList(),
                                stored.notes()),
                        stored.pages().stream()
                                .map(page -> new ProjectSnapshot.OpenPage(page.title(), state(page, item)))
                                .toList(),
                        stored.selected()));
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

    private static PageState state(ProjectFile.Page page, Function<ProjectFile.Part, Item<?>> item) {
        return new PageState(
                page.kind(),
                page.values(),
                mapped(page.items(), item),
                mapped(page.files(), part -> EmbeddedFile.of(part.fileName(), part.bytes())));
    }

    private static <A, B> Map<String, B> mapped(Map<String, A> map, Function<A, B> convert) {
        Map<String, B> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> converted.put(key, convert.apply(value)));
        return converted;
    }
}
