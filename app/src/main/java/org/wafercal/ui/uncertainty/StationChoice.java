package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.StationProfile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.StationProfiles;

/** Where the station's own sources come from, if they are not typed: the redundant standards, or a profile. */
final class StationChoice extends VBox {
    private static final String TOO_FEW =
            "These standards are too few for that. Measure a thru, two or more lines and a reflect, or use a profile.";

    private final SourcesDraft draft;

    /** The actions stand beside the one that chooses a profile. */
    StationChoice(SourcesDraft draft, Node... actions) {
        super(3);
        this.draft = draft;
        Form form = draft.form;
        ObservableValue<Boolean> ticked = form.watch(SourcesDraft.FROM_DATA::in);
        ObservableValue<Optional<StationProfile>> profile = form.watch(SourcesDraft::profile);

        Region tick = form.row(SourcesDraft.FROM_DATA);
        // A tick that cannot be followed must still be removable.
        tick.disableProperty().bind(ticked.flatMap(on -> draft.redundant.map(possible -> !possible && !on)));
        Node tooFew = Controls.shownWhile(
                profile.flatMap(chosen -> draft.redundant.map(possible -> !possible && chosen.isEmpty())),
                Controls.withId("u-too-few", Controls.hint(TOO_FEW)));

        ObservableValue<String> described = Bindings.createStringBinding(
                () -> profile.getValue()
                        .map(chosen -> describe(chosen, ticked.getValue() && draft.redundant.get()))
                        .orElse(""),
                profile,
                ticked,
                draft.redundant);
        Label name = Controls.paragraph("u-profile", described, Styles.TEXT_SMALL);
        Node chosen = Controls.shownWhile(
                profile.map(Optional::isPresent),
                Controls.row(
                        Controls.stretched(name),
                        Controls.dropButton(
                                "u-drop-profile", "Use no profile", () -> form.clear(SourcesDraft.PROFILE))));

        HBox buttons = Controls.row(Controls.button("u-use-profile", "Use a profile…", this::browse, Styles.SMALL));
        buttons.getChildren().addAll(actions);
        getChildren().addAll(tick, tooFew, chosen, buttons);
        Controls.acceptDrops(this, files -> read(files.get(0)));
    }

    private static String describe(StationProfile profile, boolean unused) {
        StationProfile.Origin origin = profile.origin().orElseThrow();
        return (origin.simulated() ? "SIMULATED profile of " : "Profile of ") + origin.date() + ", "
                + (unused ? "not used while the standards give an estimate" : profile.band());
    }

    private void browse() {
        Services.of(this)
                .dialogs()
                .openFile("Choose a station profile", Dialogs.Kind.PROFILE)
                .ifPresent(this::read);
    }

    /** A file that cannot be read does not replace the profile before. */
    private void read(Path file) {
        Services.of(this).run("Opening " + file.getFileName(), () -> StationProfiles.read(file), draft::use);
    }
}
