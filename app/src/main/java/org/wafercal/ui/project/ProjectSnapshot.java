package org.wafercal.ui.project;

import java.util.List;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;

/**
 * The whole project at one moment. It is immutable and quick to take, so it can be written in the background.
 *
 * @param selected the index of the page in front, or -1
 */
record ProjectSnapshot(Project.Contents contents, List<OpenPage> pages, int selected) {
    static final ProjectSnapshot EMPTY = new ProjectSnapshot(Project.Contents.EMPTY, List.of(), -1);

    record OpenPage(String title, PageState state) {}

    /** Looking at another tab is no change. */
    boolean sameAs(ProjectSnapshot other) {
        return contents.equals(other.contents) && states().equals(other.states());
    }

    List<PageState> states() {
        return pages.stream().map(OpenPage::state).toList();
    }
}
