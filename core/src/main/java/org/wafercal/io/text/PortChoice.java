package org.wafercal.io.text;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wafercal.InputException;

/**
 * The ports that a user picks from a file, by ending its name like "thru.s4p#1,3". Being part of the name, the choice
 * works wherever a file can be given.
 *
 * @param file the name without the choice
 * @param picked one or two ports; none if the name picks none
 */
public record PortChoice(String file, List<Integer> picked) {
    private static final Pattern SUFFIX = Pattern.compile("(?<=\\.\\w{1,8})#(\\d{1,3})(?:,(\\d{1,3}))?$");

    public static PortChoice of(String name) {
        Matcher suffix = SUFFIX.matcher(name);
        if (name.indexOf('#') < 0 || !suffix.find()) {
            return new PortChoice(name, List.of());
        }
        return new PortChoice(
                name.substring(0, suffix.start()),
                Stream.of(suffix.group(1), suffix.group(2))
                        .filter(Objects::nonNull)
                        .map(Integer::valueOf)
                        .toList());
    }

    /** The one or two ports to read, of those that the file has. What that leaves out or renames gets a note. */
    public List<Integer> among(List<Integer> present, List<String> notes) {
        if (picked.isEmpty() && present.size() > 2) {
            throw new InputException(
                    ("The file has %d ports, and only one or two can be read. Pick them by adding \"#%d,%d\" or the"
                                    + " like to its name, or with \"convert --ports\".")
                            .formatted(present.size(), present.get(0), present.get(1)));
        }
        if (!present.containsAll(picked) || Set.copyOf(picked).size() < picked.size()) {
            throw new InputException(
                    "Its ports are %s. Pick one of them, or two different ones.".formatted(Text.list(present)));
        }
        List<Integer> chosen = picked.isEmpty() ? present : picked;
        if (!chosen.equals(present) || chosen.get(chosen.size() - 1) != chosen.size()) {
            notes.add((chosen.size() == 1
                            ? "Its port " + chosen.get(0) + " is read as a one-port"
                            : "Its ports " + chosen.get(0) + " and " + chosen.get(1) + " are read as ports 1 and 2")
                    + (chosen.size() < present.size() ? ", with the others ended in their reference impedance." : "."));
        }
        return chosen;
    }
}
