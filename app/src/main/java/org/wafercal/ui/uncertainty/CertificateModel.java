package org.wafercal.ui.uncertainty;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.uncertainty.NormalisedError;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.UncertaintyStudy;

/** A verification device's certified values, and the normalised error of the present result against them. */
final class CertificateModel {
    private static final String KEY = "certificate";

    final ObjectProperty<Optional<EmbeddedFile>> file = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<NormalisedError>> result = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty problem = new SimpleStringProperty("");

    private final UncertaintyModel model;
    private final Services services;
    private final Background.Latest reading;
    private Optional<UncertainNetwork> certified = Optional.empty();
    private Optional<Path> origin = Optional.empty();

    CertificateModel(UncertaintyModel model, PageState state, Services services) {
        this.model = model;
        this.services = services;
        reading = services.background().latest();
        file.set(state.file(KEY));
        file.get()
                .ifPresent(stored -> reading.run(
                        "Opening " + stored.name(),
                        () -> UncertaintyStudy.readReference(services.project().path(stored)),
                        values -> take(file.get(), Optional.of(values), Optional.empty()),
                        problem::set));
        model.analysis.subscribe((before, now) -> compare());
    }

    PageState store(PageState state) {
        return file.get().map(chosen -> state.with(KEY, chosen)).orElse(state);
    }

    void read(Path path) {
        reading.run(
                "Opening " + path.getFileName(),
                () -> Map.entry(
                        EmbeddedFile.of(String.valueOf(path.getFileName()), InputFiles.read(path)),
                        UncertaintyStudy.readReference(path)),
                read -> take(Optional.of(read.getKey()), Optional.of(read.getValue()), Optional.of(path)),
                services.dialogs()::error);
    }

    void remove() {
        reading.drop();
        take(Optional.empty(), Optional.empty(), Optional.empty());
    }

    Optional<Path> origin() {
        return origin;
    }

    /** What the verdict rests on. */
    String basis() {
        return certified
                .flatMap(values -> result.get()
                        .map(errors ->
                                "Compared at the %d of the certificate's %d frequencies that were measured; nothing is interpolated.%s"
                                        .formatted(
                                                errors.grid().size(),
                                                values.network().grid().size(),
                                                isExact(values)
                                                        ? " The file states no uncertainty, so its values count as exact."
                                                        : "")))
                .orElse("");
    }

    private static boolean isExact(UncertainNetwork values) {
        return IntStream.range(0, values.network().grid().size())
                .allMatch(i -> IntStream.range(0, values.parts()).allMatch(part -> values.standard(i, part) == 0));
    }

    private void take(Optional<EmbeddedFile> chosen, Optional<UncertainNetwork> values, Optional<Path> from) {
        certified = values;
        origin = from;
        file.set(chosen);
        compare();
    }

    private void compare() {
        problem.set("");
        result.set(Optional.empty());
        try {
            result.set(model.analysis
                    .get()
                    .flatMap(analysis -> certified.map(values -> NormalisedError.of(analysis.total(), values))));
        } catch (InputException e) {
            problem.set(String.valueOf(e.getMessage()));
        }
    }
}
