package org.wafercal.io.sweeps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.Text;
import org.wafercal.network.FrequencyGrid;

/**
 * One sweep over frequency.
 *
 * @param columns the real values beside the S-parameters, such as currents: by name, and then by the index of the grid
 */
public record FileSweep(List<Variable> variables, TouchstoneFile file, Map<String, IntToDoubleFunction> columns) {
    public FrequencyGrid grid() {
        return file.network().grid();
    }

    /** Other S-parameters, at all or some of its frequencies, with the same variables and columns. */
    public FileSweep with(TouchstoneFile other) {
        FrequencyGrid fewer = other.network().grid();
        if (fewer.equals(grid())) {
            return new FileSweep(variables, other, columns);
        }
        Map<String, IntToDoubleFunction> kept = new LinkedHashMap<>();
        columns.forEach((name, column) -> kept.put(
                name, i -> column.applyAsDouble(grid().indexOf(fewer.hertz(i)).orElseThrow())));
        return new FileSweep(variables, other, kept);
    }

    /** With these notes before its own. */
    public FileSweep noting(List<String> first) {
        List<String> notes = new ArrayList<>(first);
        notes.addAll(file.notes());
        return new FileSweep(variables, new TouchstoneFile(file.network(), file.comments(), notes), columns);
    }

    /** For a result that keeps its real columns, whatever becomes of the S-parameters. */
    public Optional<String> noteOnCopiedColumns() {
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of("These columns are copied unchanged: " + Text.list(List.copyOf(columns.keySet())) + ".");
    }

    /** Only the S-parameters, with a note on the columns that this leaves out. */
    public TouchstoneFile alone() {
        return columns.isEmpty()
                ? withVariables()
                : noting(List.of("These columns are left out: " + Text.list(List.copyOf(columns.keySet())) + "."))
                        .withVariables();
    }

    /** Its S-parameters, which keep the variables so that the files of one device can be compared. */
    public TouchstoneFile withVariables() {
        Map<String, String> values = new HashMap<>();
        variables.forEach(variable -> values.put(variable.name(), variable.value()));
        return new TouchstoneFile(file.network(), file.comments(), file.notes(), values);
    }

    /** For a format that states the variables in its own way. */
    public List<String> commentsWithoutVariables() {
        return file.comments().stream()
                .filter(comment -> variables.stream().noneMatch(variable -> variable.isStatedBy(comment)))
                .toList();
    }

    /** Those of {@link #commentsWithoutVariables} that are not written once for all sweeps. */
    public List<String> commentsBeyond(List<String> shared) {
        List<String> own = new ArrayList<>(commentsWithoutVariables());
        own.removeAll(new HashSet<>(shared));
        return own;
    }
}
