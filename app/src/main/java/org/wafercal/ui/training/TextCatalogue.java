package org.wafercal.ui.training;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.text.StringSubstitutor;

/**
 * The words of one page, from the UTF-8 resource {@code <name>.txt} of this package. An entry starts with {@code [key]}
 * at the start of a line and runs to the next. {@code ${name}} in it stands for a computed value.
 */
final class TextCatalogue {
    private static final Pattern ENTRY = Pattern.compile("^\\[([\\w.-]+)]", Pattern.MULTILINE);

    final Map<String, String> entries = new LinkedHashMap<>();

    TextCatalogue(String name) {
        String all = read(name + ".txt");
        List<MatchResult> keys = ENTRY.matcher(all).results().toList();
        for (int i = 0; i < keys.size(); i++) {
            int end = i + 1 < keys.size() ? keys.get(i + 1).start() : all.length();
            entries.put(
                    keys.get(i).group(1), all.substring(keys.get(i).end(), end).strip());
        }
    }

    /** The key of an enum constant, or of any other option. */
    static String keyOf(Object option) {
        return option.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String get(String key) {
        return get(key, Map.of());
    }

    /** Prose, whose paragraphs are parted by blank lines. */
    String get(String key, Map<String, String> values) {
        return verbatim(key, values).replaceAll("(?<!\n)\n(?!\n)", " ");
    }

    String verbatim(String key, Map<String, String> values) {
        return new StringSubstitutor(values)
                .setEnableUndefinedVariableException(true)
                .setDisableSubstitutionInValues(true)
                .replace(Objects.requireNonNull(entries.get(key), key));
    }

    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(TextCatalogue.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
