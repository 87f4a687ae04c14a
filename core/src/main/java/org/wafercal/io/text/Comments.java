package org.wafercal.io.text;

import java.util.List;
import java.util.stream.Collectors;
import org.wafercal.io.TouchstoneFile;

/** The comments above the data of a file. */
public final class Comments {

    private Comments() {}

    public static boolean saysSimulated(String comment) {
        return comment.regionMatches(true, 0, TouchstoneFile.SIMULATED, 0, TouchstoneFile.SIMULATED.length());
    }

    /** HFSS says so where the data is referred to each port's own impedance. */
    public static boolean deniesOptionLine(String comment) {
        return comment.startsWith("Data is not renormalized");
    }

    /** A line break in a user's text must not end its comment. */
    public static String oneLine(String text) {
        char[] line = text.replace("\r\n", " ").toCharArray();
        for (int at = 0; at < line.length; at++) {
            boolean breaks = Character.isISOControl(line[at]) || line[at] == '\u2028' || line[at] == '\u2029';
            line[at] = breaks ? ' ' : line[at];
        }
        return new String(line).strip();
    }

    /** One line for each comment, behind this mark. */
    public static String write(String mark, List<String> comments) {
        return comments.stream()
                .map(comment -> oneLine(mark + " " + comment) + "\n")
                .collect(Collectors.joining());
    }
}
