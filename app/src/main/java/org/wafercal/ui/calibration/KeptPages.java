package org.wafercal.ui.calibration;

import java.util.function.Function;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** Keeps a page's checks under a name in the project's tree, where they outlast their tab. */
public final class KeptPages {
    private KeptPages() {}

    /** Asks for the name, and again before it replaces anything. */
    public static void ask(Services services, String question, String suggested, Function<String, PageState> state) {
        Project project = services.project();
        services.dialogs()
                .askText(question, suggested)
                .filter(name -> project.now().comparisons().stream()
                                .noneMatch(other -> other.name().equals(name))
                        || services.dialogs().confirm("The project has \"" + name + "\" already. Replace it?"))
                .ifPresent(name -> {
                    project.storeComparison(name, state.apply(name));
                    services.background().say("Added " + name + " to the project");
                });
    }
}
