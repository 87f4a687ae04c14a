package org.wafercal.ui.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wafercal.io.ProjectFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Project;

/** The project's tree as the content of a file, without the open tabs. */
final class OpenProject {
    private OpenProject() {}

    /** Not for the JavaFX thread. */
    static ProjectFile toFile(Project.Contents contents) {
        return new ProjectFile(
                contents.notes(),
                contents.items().stream().map(OpenProject::part).toList(),
                contents.comparisons().stream().map(OpenProject::page).toList(),
                List.of(),
                -1);
    }

    private static ProjectFile.Part part(Item<?> item) {
        return new ProjectFile.Part(
                item.type().id(), item.name(), item.file().name(), item.file().bytes());
    }

    private static ProjectFile.Page page(Project.Comparison kept) {
        Map<String, ProjectFile.Part> items = new LinkedHashMap<>();
        Map<String, ProjectFile.Part> files = new LinkedHashMap<>();
        kept.state().items().forEach((key, item) -> items.put(key, part(item)));
        kept.state()
                .files()
                .forEach((key, file) ->
                        files.put(key, new ProjectFile.Part("file", file.name(), file.name(), file.bytes())));
        return new ProjectFile.Page(
                kept.state().kind(), kept.name(), kept.state().values(), items, files);
    }
}
