package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;

/** Picks a {@link VerifyFile} from a list that is made afresh each time it opens, from a file, or by a drop. */
final class VerifyFileChooser extends HBox {
    private final ChoiceList<Optional<VerifyFile>> list;
    private final ObjectProperty<Optional<VerifyFile>> chosen;
    private final Supplier<Stream<VerifyFile>> offered;

    VerifyFileChooser(
            String id,
            ObjectProperty<Optional<VerifyFile>> chosen,
            Supplier<Stream<VerifyFile>> offered,
            Supplier<Optional<Path>> browse,
            Consumer<Path> taken) {
        super(4);
        this.chosen = chosen;
        this.offered = offered;
        list = new ChoiceList<>(
                id, List.of(), source -> source.map(VerifyFile::name).orElse("None"));
        list.setAccessibleText("The " + id);
        list.onPicked(chosen::set);
        list.setOnShowing(event -> refresh());
        list.focusedProperty().subscribe(now -> refresh());
        chosen.subscribe(now -> refresh());
        Button button =
                Controls.button("browse-" + id, "File…", () -> browse.get().ifPresent(taken));
        button.setAccessibleText("Choose the " + id + " from a file");
        getChildren().addAll(Controls.stretched(list), button);
        Controls.acceptDrops(this, files -> taken.accept(files.get(0)));
    }

    private void refresh() {
        List<Optional<VerifyFile>> options = new ArrayList<>(List.of(Optional.empty()));
        Stream.concat(offered.get(), chosen.get().stream()).distinct().forEach(file -> options.add(Optional.of(file)));

        // The list may be in the middle of a selection, during which it must stay as it is.
        boolean keep = list.isShowing() && list.getItems().containsAll(options);
        list.follow(keep ? list.getItems() : options, chosen.get());
    }
}
