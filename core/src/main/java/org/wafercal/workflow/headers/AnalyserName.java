package org.wafercal.workflow.headers;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An analyser as a header names it.
 *
 * @param serial empty if it is not stated
 */
record AnalyserName(String model, String serial) {
    /** The reply to *IDN?, which our own files and those of Keysight's and the newer Rohde & Schwarz analysers hold. */
    private static final Pattern IDENTITY = Pattern.compile(
            "(?i)(?:Analyser: [^,]*|(?:Keysight|Agilent|Hewlett.Packard|Rohde|Anritsu|CMT|Copper Mountain)[^,]{0,20}),\\h*([^,\\h]*\\d[^,\\h]*|LibreVNA[^,]*),([^,]*)(?:,[^,]*)?");

    private static final Pattern ZVA = Pattern.compile("(?i)Rohde ?& ?Schwarz (Z\\w+).*?(?:SN: *(\\S+).*)?");
    private static final Pattern WINCAL = Pattern.compile("(?:VAR .*?)?read from VNA \\((.+)\\).*");
    private static final Pattern OURS = Pattern.compile("Analyser: (.+?)(?: \\(serial number (.+)\\))?");

    /** A FieldFox states both on lines of their own. */
    private static final Pattern MODEL = Pattern.compile("(?i)Model[:\\h]\\h*([A-Z]+\\d+[A-Z]?)");

    private static final Pattern SERIAL = Pattern.compile("(?i)Serial[:\\h]\\h*(\\w+)");

    /** The type within a model's name, without the maker or the number of ports. A family like 37xxx gives its start. */
    private static final Pattern TYPE = Pattern.compile("[A-Z]*\\d+[A-Z]*");

    static Optional<AnalyserName> in(List<String> comments) {
        return Stream.of(IDENTITY, ZVA, OURS)
                .flatMap(pattern -> matches(pattern, comments))
                .map(line -> new AnalyserName(
                        line.group(1).strip(),
                        Objects.requireNonNullElse(line.group(2), "").strip()))
                .findFirst()
                .or(() -> matches(SERIAL, comments)
                        .findFirst()
                        .flatMap(serial -> matches(MODEL, comments)
                                .findFirst()
                                .map(model -> new AnalyserName(model.group(1), serial.group(1)))))
                .or(() -> matches(WINCAL, comments).findFirst().map(line -> new AnalyserName(line.group(1), "")));
    }

    /**
     * Programs spell one analyser differently: WinCal may give only its family, and a ZVA's file has only the end of the
     * serial number that it reports remotely.
     */
    boolean differsFrom(AnalyserName other) {
        if (type().isEmpty() || other.type().isEmpty()) {
            return model.equalsIgnoreCase(other.model) && serialDiffers(other);
        }
        return !(type().startsWith(other.type()) || other.type().startsWith(type())) || serialDiffers(other);
    }

    @Override
    public String toString() {
        return model + (serial.isEmpty() ? "" : " (serial number " + serial + ")");
    }

    private boolean serialDiffers(AnalyserName other) {
        return !serial.endsWith(other.serial) && !other.serial.endsWith(serial);
    }

    private String type() {
        Matcher type = TYPE.matcher(model.toUpperCase(Locale.ROOT).replaceAll("^HP|(?<=\\d)XX+\\w*", ""));
        return type.find() ? type.group() : "";
    }

    private static Stream<Matcher> matches(Pattern pattern, List<String> comments) {
        return comments.stream().map(pattern::matcher).filter(Matcher::matches);
    }
}
