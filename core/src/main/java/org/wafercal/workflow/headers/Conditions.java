package org.wafercal.workflow.headers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;

/** The analyser, the time, the power and the IF bandwidth of some measurements, as far as their headers state them. */
public final class Conditions {
    /** Opens the comment of a corrected file on its calibration's conditions. */
    static final String OF_STANDARDS = "Standards: ";

    private final List<Condition.Stated<?>> stated;

    Conditions(List<Header> files) {
        this.stated = Condition.ALL.stream()
                .<Condition.Stated<?>>map(condition -> condition.in(files))
                .toList();
    }

    /** Those of its standards, from the raw files that it holds. */
    public static Conditions of(CalibrationFile calibration) {
        return new Conditions(StandardFiles.headers(calibration));
    }

    /** Those of a device's raw file, or of the file corrected from it. */
    public static Conditions of(TouchstoneFile file) {
        return new Conditions(List.of(new Header("", file.comments())));
    }

    /** From "Analyser", "Measured", "Power" and "IF bandwidth" to the value or the range, if any file states it. */
    public Map<String, Optional<String>> byLabel() {
        Map<String, Optional<String>> all = new LinkedHashMap<>();
        stated.forEach(each -> all.put(each.condition().label(), each.words()));
        return all;
    }

    public Optional<String> analyser() {
        return byLabel().getOrDefault(Condition.ANALYSER.label(), Optional.empty());
    }

    /** If the tested calibration and the reference state different analysers, each as {@link #analyser} gives it. */
    public static Optional<Finding> analysersDiffer(String tested, String reference) {
        BiFunction<String, String, Header> header =
                (name, analyser) -> new Header(name, List.of(Condition.ANALYSER.label() + ": " + analyser));
        return Condition.ANALYSER
                .in(List.of(header.apply("the reference", reference)))
                .differenceFrom(header.apply("The tested calibration", tested));
    }

    /** One line, such as "Analyser: MS4647B; Measured: 2021-12-09 16:08:55 to 2021-12-09 16:43:40". */
    public Optional<String> describe() {
        return Optional.of(String.join("; ", comments())).filter(line -> !line.isEmpty());
    }

    List<String> comments() {
        return stated.stream()
                .flatMap(each -> each.words().map(words -> each.condition().label() + ": " + words).stream())
                .toList();
    }

    /** Among its own files. */
    List<Finding> differences() {
        return stated.stream().flatMap(each -> each.difference().stream()).toList();
    }

    List<Finding> differencesFrom(Header device) {
        return stated.stream()
                .flatMap(each -> each.differenceFrom(device).stream())
                .toList();
    }
}
