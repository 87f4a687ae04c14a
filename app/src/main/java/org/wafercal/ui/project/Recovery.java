package org.wafercal.ui.project;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Services;

/** Offers, newest first, the autosaves of windows that did not close properly. */
public final class Recovery {
    private static final String RECOVER = "Recover";
    private static final String DISCARD = "Discard";

    private final ProjectSession session;
    private final Services services;
    private final Path root;
    private final Set<Path> passedOver = ConcurrentHashMap.newKeySet();

    private record Offer(Autosave autosave, String question) {}

    public Recovery(ProjectSession session, Services services, Preferences preferences) {
        this.session = session;
        this.services = services;
        this.root = preferences.autosaveFolder();
    }

    /** Goes on once one is recovered or none is left. Those that are not discarded are offered again at the next start. */
    public void offer(Runnable next) {
        services.background()
                .run(
                        "Looking for unsaved work",
                        () -> Autosave.claimAbandoned(root, passedOver).map(Recovery::describe),
                        found -> found.ifPresentOrElse(offer -> ask(offer, next), next),
                        reason -> {
                            services.dialogs().error(reason);
                            next.run();
                        });
    }

    private static Offer describe(Autosave autosave) {
        String when = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
                .format(Instant.ofEpochMilli(autosave.file().toFile().lastModified())
                        .atZone(ZoneId.systemDefault()));
        return new Offer(
                autosave,
                "WaferCal did not close properly. Recover the project \"%s\" as it was at %s?\nCancel keeps it for the next start."
                        .formatted(autosave.origin().map(SavedFile::name).orElse("Untitled"), when));
    }

    private void ask(Offer offer, Runnable next) {
        Autosave autosave = offer.autosave;
        passedOver.add(autosave.file());
        Consumer<Runnable> goOnAfter = tidy -> services.background()
                .run(
                        "Looking for unsaved work",
                        Executors.callable(tidy),
                        ignored -> offer(next),
                        services.dialogs()::error);
        String answer = services.dialogs()
                .choose(offer.question, List.of(RECOVER, DISCARD))
                .orElse("");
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
