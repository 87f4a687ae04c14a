package org.wafercal.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.wafercal.ui.common.Dialogs;

/** Answers file dialogs from a script, and records what the user was told. */
final class ScriptedDialogs implements Dialogs {
    final Queue<Path> answers = new ConcurrentLinkedQueue<>();
    final List<String> told = new CopyOnWriteArrayList<>();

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
        told.add(question);
        return false;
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
