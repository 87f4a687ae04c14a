package org.wafercal.ui.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.wafercal.kit.shared.Words;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Services;

/** Offers, newest first, the autosaves of windows that did not close properly. */
public final class Recovery {
    private static final String RECOVER = "Recover";
    private static final String DISCARD = "Discard";
    private static final String LOOKING = "Looking for unsaved work";

    private final ProjectSession session;
    private final Services services;
    private final Path root;
    private final Set<Path> passedOver = ConcurrentHashMap.newKeySet();

    public Recovery(ProjectSession session, Services services, Preferences preferences) {
        this.session = session;
        this.services = services;
        this.root = preferences.autosaveFolder();
    }

    /** Goes on once one is recovered or none is left. Those that are not discarded are offered again at the next start. */
    public void offer(Runnable next) {
        Callable<Runnable> look = () -> Autosave.claimAbandoned(root, passedOver)
                .map(found -> asking(found, next))
                .orElse(next);
        services.background().run(LOOKING, look, Runnable::run, reason -> {
            services.dialogs().error(reason);
            next.run();
        });
    }

    /** Reads in the background, and returns what then asks. */
    private Runnable asking(Autosave autosave, Runnable next) {
        String name = autosave.origin().map(SavedFile::name).orElse("Untitled");
        String when = Words.format("%1$tF %1$tR", autosave.written());
        String question =
                "WaferCal did not close properly. Recover the project \"%s\" as it was at %s?\nCancel keeps it for the next start.";
        return () -> ask(autosave, question.formatted(name, when), next);
    }

    private void ask(Autosave autosave, String question, Runnable next) {
        passedOver.add(autosave.file());
        Consumer<Runnable> goOnAfter = tidy -> services.run(LOOKING, Executors.callable(tidy), ignored -> offer(next));
        String answer =
                services.dialogs().choose(question, List.of(RECOVER, DISCARD)).orElse("");
        if (answer.equals(RECOVER)) {
            session.recover(autosave, next, reason -> {
                services.dialogs().error(reason);
                goOnAfter.accept(autosave::release);
            });
        } else {
            goOnAfter.accept(answer.equals(DISCARD) ? autosave::discard : autosave::release);
        }
    }
}
