package org.wafercal.ui.wizard;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.io.Reading;
import org.wafercal.workflow.Proposal;

/** The place for one reading: what the user chose, or else what was proposed. */
final class AssignedReading {
    /** Changed only through the methods, as is the proposal. */
    Optional<Reading> reading = Optional.empty();
    /** Empty once the user has chosen or confirmed. */
    Optional<Proposal.Match> proposal = Optional.empty();

    private boolean chosen;

    /** Whether it holds a proposal that is too doubtful to be solved unseen. */
    boolean needsConfirming() {
        return proposal.isPresent() && proposal.get().confidence() == Proposal.Confidence.LOW;
    }

    /** No file is a choice too, which a proposal respects. */
    void choose(Optional<Reading> choice) {
        reading = choice;
        proposal = Optional.empty();
        chosen = true;
    }

    /** Replaces an earlier proposal, but never a choice. */
    void propose(Optional<Proposal.Match> match) {
        if (!chosen) {
            proposal = match;
            reading = match.map(Proposal.Match::reading);
        }
    }

    void clear() {
        chosen = false;
        propose(Optional.empty());
    }

    /** All but the reading, which is stored in a recipe. */
    String state() {
        Optional<String> proposed = proposal.map(match -> match.confidence().name() + " " + match.reason());
        return chosen ? "chosen" : proposed.orElse("");
    }

    void restore(Optional<Reading> stored, String state) {
        clear();
        List<String> parts = List.of(state.split(" ", 2));
        if (parts.size() == 2) {
            Proposal.Confidence confidence = Stream.of(Proposal.Confidence.values())
                    .filter(each -> each.name().equals(parts.get(0)))
                    .findFirst()
                    .orElse(Proposal.Confidence.LOW);
            propose(stored.map(present -> new Proposal.Match(present, confidence, parts.get(1))));
        } else if (!state.isEmpty() || stored.isPresent()) {
            choose(stored);
        }
    }
}
