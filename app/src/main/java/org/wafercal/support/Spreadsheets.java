package org.wafercal.support;

/** Text on its way into a spreadsheet, through a file or the clipboard. */
public final class Spreadsheets {
    private Spreadsheets() {}

    /**
     * An apostrophe keeps a name such as "=A1" from being run as a formula, and a signed number is left as it is. Tabs
     * and line ends could start a new cell.
     */
    public static String inert(String cell) {
        String line = cell.replaceAll("\\p{Cc}", " ").strip();
        boolean signedNumber = line.matches("[+-][\\d.]+([eE][+-]?\\d+)?( ?[\\p{L}%°/]+)?");
        return line.matches("(?s)[=@+\"'-].*") && !signedNumber ? "'" + line : line;
    }
}
