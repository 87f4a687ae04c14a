package org.wafercal.report.checks;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;

/** Recognises a file of switch terms under any name, so that it is not taken for a device. */
public record SwitchTermFile(long size, String sha256) {
    private static final Pattern SOURCE =
            Pattern.compile("Taken from (\\d{1,18}) bytes with SHA-256 (\\p{XDigit}{64})");

    public static SwitchTermFile of(byte[] bytes) {
        return new SwitchTermFile(bytes.length, InputFiles.sha256(bytes));
    }

    /** With the files that they were taken from. Reciprocal devices that gave the switch terms are still devices. */
    public static List<SwitchTermFile> allOf(CalibrationFile file) {
        return file.recipe().switchTerms().stream()
                .filter(reading -> !(reading instanceof Reading.Reciprocals))
                .flatMap(reading -> reading.paths().stream())
                .map(file::rawFile)
                .flatMap(bytes -> Stream.concat(Stream.of(of(bytes)), sources(bytes)))
                .toList();
    }

    /** For the header of a file that is taken from this one. Stored calibrations hold it, so it never changes. */
    public String asSource() {
        return "Taken from " + size + " bytes with SHA-256 " + sha256;
    }

    public boolean is(byte[] bytes) {
        return bytes.length == size && equals(of(bytes));
    }

    private static Stream<SwitchTermFile> sources(byte[] bytes) {
        return SOURCE.matcher(new String(bytes, StandardCharsets.UTF_8))
                .results()
                .map(match -> new SwitchTermFile(Long.parseLong(match.group(1)), match.group(2)));
    }
}
