package org.wafercal.ui.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.beans.value.ObservableValue;
import javafx.util.Subscription;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Form;

/** A page's entries and what is computed from them. It needs no window. Each control has the id {@code <kind>-<key>}. */
public abstract class AnalysisModel {
    public final Form form;
    public final Services services;
    public final UnpackedFiles files;
    private final List<Subscription> subscriptions = new ArrayList<>();

    /** Whenever the entries or the project change, {@code complete} fills in what the page needs and still lacks. */
    protected AnalysisModel(PageState state, Services services, UnaryOperator<PageState> complete) {
        this.services = services;
        form = new Form(state, state.kind() + "-", services, complete);
        files = new UnpackedFiles(services.project());
        subscriptions.add(services.project().contents().subscribe((before, now) -> form.change(same -> same)));
    }

    /** Asks where to save, and never writes over a file that the project or this page has read. */
    public final void export(String title, Dialogs.Kind kind, String suggestedName, Supplier<byte[]> content) {
        List<Path> inputs = inputs();
        services.export(title, kind, suggestedName, content, () -> inputs, () -> {});
    }

    /** The files that this page has read. */
    public final List<Path> inputs() {
        List<Path> inputs = new ArrayList<>(files.origins);
        form.state().items().values().forEach(item -> item.origin().ifPresent(inputs::add));

        return inputs;
    }

    /** Stops the work under way, and lets go of the project. */
    public final void dispose() {
        subscriptions.forEach(Subscription::unsubscribe);
    }

    public final void onDispose(Subscription subscription) {
        subscriptions.add(subscription);
    }

    /** Works out a result now, and again whenever these entries change. */
    protected final <T> Computation<T> compute(
            String title, ObservableValue<PageState> entries, Function<PageState, T> work) {
        return new Computation<>(this, null, title, entries.map(Optional::of), work);
    }

    /** Solves in the background, lists the result in the project and hands it on as listed. */
    protected final void addCalibration(
            String title, String name, Callable<CalibrationFile> solve, Consumer<Item<CalibrationFile>> listed) {
        services.run(
                title,
                () -> Item.hashed(name, solve.call()),
                item -> listed.accept(services.project().add(item)));
    }
}
