package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.layout.StackPane;
import org.wafercal.ui.common.Dialogs;

/** Answers dialogs from a script, and records what the user was told. An unscripted question is declined. */
public final class ScriptedDialogs implements Dialogs {
    /** For file and folder dialogs. */
    public final Queue<Path> answers = new ConcurrentLinkedQueue<>();

    /** For {@link #askText}, the text; for {@link #choose}, the option; for {@link #confirm}, "OK". */
    public final Queue<String> replies = new ConcurrentLinkedQueue<>();

    /** For {@link #show}: each fills in the dialog's content, and OK is then pressed if it is enabled. */
    public final Queue<Consumer<Node>> forms = new ConcurrentLinkedQueue<>();

    public final List<String> told = new CopyOnWriteArrayList<>();

    @Override
    public List<Path> openFiles(String title, Kind kind) {
        return List.of(answers.remove());
    }

    @Override
    public Optional<Path> openFile(String title, Kind kind) {
        return Optional.of(answers.remove());
    }

    @Override
    public Optional<Path> openFolder(String title) {
        return Optional.of(answers.remove());
    }

    @Override
    public Optional<Path> saveFile(String title, Kind kind, String suggestedName) {
        return Optional.of(answers.remove());
    }

    @Override
    public boolean confirm(String question) {
        return choose(question, List.of("OK")).isPresent();
    }

    @Override
    public Optional<String> choose(String question, List<String> options) {
        told.add(question);
        Optional<String> reply = Optional.ofNullable(replies.poll());
        reply.ifPresent(option -> assertThat(options).contains(option));
        return reply;
    }

    @Override
    public Optional<String> askText(String question, String suggested) {
        return Optional.ofNullable(replies.poll());
    }

    @Override
    public boolean show(String title, Node content, String okText, ObservableValue<Boolean> complete) {
        Consumer<Node> form = forms.poll();
        if (form == null) {
            return false;
        }
        // Skins, and so the children that a lookup finds, exist only in a scene.
        new Scene(new StackPane(content)).getRoot().applyCss();
        form.accept(content);
        return complete.getValue();
    }

    @Override
    public void inform(String message) {
        told.add(message);
    }

    @Override
    public void error(String message) {
        told.add(message);
    }
}
