package org.wafercal.ui.project;

import java.util.List;
import java.util.stream.Stream;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;

/**
 * The whole project at one moment. It is immutable and quick to take, so it can be written in the background.
 *
 * @param pages those that are open, each under its title
 * @param selected the index of the page in front, or -1
 */
record ProjectSnapshot(Project.Contents contents, List<Project.NamedPage> pages, int selected) {
    static final ProjectSnapshot EMPTY = new ProjectSnapshot(Project.Contents.EMPTY, List.of(), -1);

    /** Looking at another tab is no change. */
    boolean sameAs(ProjectSnapshot other) {
        return contents.equals(other.contents) && states().equals(other.states());
    }

    /** The files of the open pages and of the stored comparisons. */
    List<EmbeddedFile> files() {
        return Stream.concat(states().stream(), contents.comparisons().stream().map(Project.NamedPage::state))
                .flatMap(state -> state.files().values().stream())
                .distinct()
                .toList();
    }

    private List<PageState> states() {
        return pages.stream().map(Project.NamedPage::state).toList();
    }
}
