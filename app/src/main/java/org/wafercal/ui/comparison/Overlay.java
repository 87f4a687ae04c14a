package org.wafercal.ui.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.ui.analysis.Choice;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

/**
 * Calibrations held against one reference. One that cannot be compared is named among the problems, and stops no other.
 *
 * @param repeatability of a repeat of the reference
 */
record Overlay(Side reference, List<Row> rows, Optional<Row> repeatability, List<String> problems) {
    static final String REFERENCE = "reference";
    static final String REFERENCE_TERMS = "reference-terms";
    static final String TESTS = "test";
    static final String TERMS = "terms";
    static final String FIRST_TIER = "first-tier";
    static final String REPEAT = "repeat";

    /** What the reference is. */
    enum Against {
        CALIBRATION,
        IDENTITY,
        TERMS
    }

    static final Choice<Against> AGAINST = Choice.of("against", Against.class, against -> switch (against) {
        case CALIBRATION -> "A calibration";
        case IDENTITY -> "The identity (second tier)";
        case TERMS -> "Another tool's error terms";
    });

    record Row(Side side, Comparison comparison) {}

    /** Not for the JavaFX thread. */
    static Overlay of(PageState state) {
        Side reference = reference(state);
        List<String> problems = new ArrayList<>();
        List<Row> rows = Stream.of(
                        Entries.items(state, TESTS, ItemType.CALIBRATION).stream()
                                .map(Side::of),
                        Entries.files(state, TERMS).stream().map(Side::of),
                        Stream.of(Side.IDENTITY).filter(side -> Entries.flag(state, FIRST_TIER)))
                .flatMap(sides -> sides)
                .flatMap(side -> row(side, reference, problems).stream())
                .toList();
        Optional<Row> repeatability =
                state.item(REPEAT, ItemType.CALIBRATION).flatMap(item -> row(Side.of(item), reference, problems));
        if (rows.isEmpty() && repeatability.isEmpty()) {
            throw new InputException(
                    problems.isEmpty() ? "Add at least one calibration to test." : String.join("\n\n", problems));
        }
        return new Overlay(reference, rows, repeatability, List.copyOf(problems));
    }

    /** The tested ones, and then the repeat. */
    List<Row> all() {
        return Stream.concat(rows.stream(), repeatability.stream()).toList();
    }

    boolean isSimulated() {
        return reference.isSimulated() || all().stream().anyMatch(row -> row.side.isSimulated());
    }

    private static Side reference(PageState state) {
        return switch (AGAINST.in(state)) {
            case CALIBRATION ->
                Side.of(Entries.required(
                        state,
                        REFERENCE,
                        ItemType.CALIBRATION,
                        "Choose the calibration to trust, from the project or from a .wcal file."));
            case IDENTITY -> Side.IDENTITY;
            case TERMS ->
                Side.of(state.file(REFERENCE_TERMS)
                        .orElseThrow(() ->
                                new InputException("Choose the file with the twelve error terms, as CSV or CITI.")));
        };
    }

    private static Optional<Row> row(Side side, Side reference, List<String> problems) {
        try {
            return Optional.of(new Row(side, side.against(reference)));
        } catch (InputException e) {
            problems.add(side.name() + " is not compared. " + e.getMessage());
            return Optional.empty();
        }
    }
}
