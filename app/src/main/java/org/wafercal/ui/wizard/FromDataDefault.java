package org.wafercal.ui.wizard;

import java.util.Map;
import java.util.Optional;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.uncertainty.SourcesDraft;

/**
 * Ticks "fromData" where the standards allow it and no profile is chosen, and unticks it elsewhere. Once a user or a
 * recipe has set it otherwise, it is left as they set it.
 */
final class FromDataDefault {
    private static final String FOLLOWS = "follows-standards";

    private final SourcesDraft draft;
    private boolean follows = true;

    /** The tick as it was last seen, which shows when someone else has set it. Empty after a load. */
    private Optional<Boolean> seen = Optional.empty();

    FromDataDefault(SourcesDraft draft) {
        this.draft = draft;
    }

    /** After each change of the inputs. */
    void follow(boolean possible) {
        typed().ifPresent(typed -> {
            boolean usual = possible && typed.profile().isEmpty();
            if (!seen.equals(Optional.of(typed.fromData()))) {
                follows = typed.fromData() == usual;
            }
            seen = Optional.of(follows ? usual : typed.fromData());
            draft.setFromData(seen.get());
        });
    }

    /** Whether it is off only because the standards are too few. */
    boolean awaitsStandards() {
        return follows
                && typed().filter(typed -> !typed.fromData() && typed.profile().isEmpty())
                        .isPresent();
    }

    /** After the draft has been loaded from a recipe. */
    void loaded() {
        seen = Optional.empty();
    }

    /** For a loaded recipe that has not set it. */
    void resume() {
        follows = true;
        seen = typed().map(InputUncertainty::fromData);
    }

    Map<String, String> state() {
        return Map.of(FOLLOWS, Boolean.toString(follows));
    }

    /** After the draft has been restored. A state that does not say counts as a recipe. */
    void restore(PageState state) {
        follows = Boolean.parseBoolean(state.value(FOLLOWS, ""));
        seen = typed().map(InputUncertainty::fromData)
                .filter(tick -> state.values().containsKey(FOLLOWS));
    }

    private Optional<InputUncertainty> typed() {
        return Attempt.of(draft::value).value();
    }
}
