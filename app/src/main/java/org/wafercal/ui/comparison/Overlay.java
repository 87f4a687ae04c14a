package org.wafercal.ui.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;

/**
 * Calibrations compared with one reference. One that cannot be compared is named among the problems, and stops no other.
 *
 * @param repeatability of a repeat of the reference
 */
record Overlay(Side reference, List<Row> rows, Optional<Row> repeatability, List<String> problems) {
    /** What the reference is. */
    enum Against {
        CALIBRATION,
        IDENTITY,
        TERMS
    }

    static final Field<Against> AGAINST = Field.choice(
            "against", "Reference", List.of(Against.values()), Field::lowerCase, against -> switch (against) {
                case CALIBRATION -> "A calibration";
                case IDENTITY -> "The identity (second tier)";
                case TERMS -> "Another tool's error terms";
            });
    static final Field<Item<CalibrationFile>> REFERENCE = Field.item(
                    "reference", "Reference calibration", ItemType.CALIBRATION)
            .asking("Choose the calibration to trust, from the project or from a .wcal file.");
    static final Field<EmbeddedFile> REFERENCE_TERMS = Field.file("reference-terms", "")
            .prompt("CSV or CITI")
            .asking("Choose the file with the twelve error terms, as CSV or CITI.");
    static final Field<List<Item<CalibrationFile>>> TESTS = Field.list(
            "test", "Calibrations to test", n -> Field.item("test-" + (n + 1), "", ItemType.CALIBRATION), Item::name);
    static final Field<List<EmbeddedFile>> TERMS =
            Field.list("terms", "", n -> Field.file("terms-" + (n + 1), ""), EmbeddedFile::name);
    static final Field<Boolean> FIRST_TIER = Field.flag("first-tier", Side.IDENTITY.name());
    static final Field<Item<CalibrationFile>> REPEAT =
            Field.item("repeat", "Repeatability: a repeat of the reference", ItemType.CALIBRATION);

    record Row(Side side, Comparison comparison) {}

    /** The entries that it follows from. */
    static PageState entries(PageState state) {
        return Field.only(state, AGAINST, REFERENCE, REFERENCE_TERMS, TESTS, TERMS, FIRST_TIER, REPEAT);
    }

    /** Not for the JavaFX thread. */
    static Overlay of(PageState state) {
        Side reference = switch (AGAINST.in(state)) {
            case CALIBRATION -> Side.of(REFERENCE.in(state));
            case IDENTITY -> Side.IDENTITY;
            case TERMS -> Side.of(REFERENCE_TERMS.in(state));
        };
        List<String> problems = new ArrayList<>();
        Function<Side, Optional<Row>> compare = side -> Attempt.noting(
                problems, side.name() + " is not compared. ", () -> new Row(side, side.against(reference)));
        List<Row> rows = new ArrayList<>();
        TESTS.in(state).forEach(item -> compare.apply(Side.of(item)).ifPresent(rows::add));
        TERMS.in(state).forEach(file -> compare.apply(Side.of(file)).ifPresent(rows::add));
        if (FIRST_TIER.in(state)) {
            compare.apply(Side.IDENTITY).ifPresent(rows::add);
        }
        Optional<Row> repeatability = REPEAT.find(state).map(Side::of).flatMap(compare);
        if (rows.isEmpty() && repeatability.isEmpty()) {
            throw new InputException(
                    problems.isEmpty() ? "Add at least one calibration to test." : String.join("\n\n", problems));
        }
        return new Overlay(reference, List.copyOf(rows), repeatability, List.copyOf(problems));
    }

    /** The tested ones, and then the repeat. */
    List<Row> all() {
        return Stream.concat(rows.stream(), repeatability.stream()).toList();
    }

    boolean isSimulated() {
        return reference.isSimulated() || all().stream().anyMatch(row -> row.side.isSimulated());
    }
}
